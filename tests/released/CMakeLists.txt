set(pages tests/released/pages)

unbessel_page_example(${pages}/validator.md validator_example.cpp)
unbessel_reference_test(released_test enums.cpp ${CMAKE_CURRENT_BINARY_DIR}/validator_example.cpp)
# Each of these must compile with the headers that it names, and no others.
set_target_properties(released_test PROPERTIES UNITY_BUILD OFF)

# A program that is the first example of a page, and that must end with status 0.
function(released_example page library)
  set(name released_${page}_example)
  unbessel_page_example(${pages}/${page}.md ${name}.cpp)
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_link_libraries(${name} PRIVATE ${library})
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  unbessel_command_test(${name} released ${name})
endfunction()
released_example(tables unbessel::table)
released_example(fixed-precision unbessel::fast)

add_executable(released_old_headers old_headers.cpp)
target_include_directories(released_old_headers BEFORE PRIVATE include)
target_link_libraries(released_old_headers PRIVATE unbessel::check)
unbessel_command_test(released_old_headers released released_old_headers)

unbessel_command_test(released_programs released
  bash ${CMAKE_CURRENT_SOURCE_DIR}/programs.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

set(libraries unbessel unbessel-fast unbessel-reference)
if(UNBESSEL_HAS_CUDA)
  list(APPEND libraries unbessel-cuda)
  target_link_libraries(released_test PRIVATE unbessel::cuda)
  target_compile_definitions(released_test PRIVATE UNBESSEL_HAS_CUDA)
  unbessel_page_example(${pages}/fixed-precision-cuda.md kernel_example.cu)
  add_library(released_kernel_example OBJECT ${CMAKE_CURRENT_BINARY_DIR}/kernel_example.cu)
  unbessel_cuda_target(released_kernel_example)
  target_link_libraries(released_kernel_example PRIVATE unbessel::cuda)
endif()

# The lists hold the names as they are mangled on 64-bit Linux with libstdc++.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  foreach(library ${libraries})
    unbessel_command_test(released_symbols_${library} released bash ${CMAKE_CURRENT_SOURCE_DIR}/symbols.sh
      $<TARGET_FILE:${library}> ${CMAKE_CURRENT_SOURCE_DIR}/symbols/${library}.txt)
  endforeach()
endif()
