# Shared with the sweep and the benchmark in tools/bench/fast.
add_library(unbessel-fast-oracle STATIC oracle.cpp)
unbessel_target(unbessel-fast-oracle)
target_include_directories(unbessel-fast-oracle PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(unbessel-fast-oracle PUBLIC unbessel::fast PRIVATE Arb::Arb)
if(BUILD_SHARED_LIBS)
  # The shared library hides the choice of instruction set, so these users take its objects.
  get_target_property(kernels unbessel-fast SOURCES)
  list(FILTER kernels INCLUDE REGEX TARGET_OBJECTS)
  target_sources(unbessel-fast-oracle PRIVATE $<TARGET_OBJECTS:unbessel-fast> ${kernels})
endif()

unbessel_test(fast_test SOURCES accuracy_test.cpp behaviour_test.cpp cuda_test.cpp cuda_on_host.cpp
  device_forms_test.cpp relatives_test.cpp zero_of_i_test.cpp LIBRARIES unbessel-fast-oracle unbessel::unbessel)
# These files compile kernels, whose exact sums need each operation rounded as written.
set_source_files_properties(device_forms_test.cpp zero_of_i_test.cpp
  PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
target_include_directories(fast_test BEFORE PRIVATE mock_cuda)
if(TARGET unbessel::check)
  target_sources(fast_test PRIVATE validator_test.cpp)
  target_link_libraries(fast_test PRIVATE unbessel::check)
endif()

if(UNBESSEL_HAS_CUDA)
  unbessel_test(cuda_test SOURCES cuda_test.cpp user_kernel.cu
    LIBRARIES unbessel::cuda unbessel-fast-oracle)
  unbessel_cuda_target(cuda_test)
  # The library is compiled as a whole program, so this covers the other mode.
  set_target_properties(cuda_test PROPERTIES CUDA_SEPARABLE_COMPILATION ON)

  unbessel_page_example(docs/fixed-precision-cuda.md page_example.cu)
  add_library(cuda_page_example OBJECT ${CMAKE_CURRENT_BINARY_DIR}/page_example.cu)
  unbessel_cuda_target(cuda_page_example)
  target_link_libraries(cuda_page_example PRIVATE unbessel::cuda)
endif()

add_subdirectory(complex)
