# What every target of the project has in common.

# How a search path for libraries names the folder of the file that holds it, and the C++ library
# that a C program must link.
if(APPLE)
  set(own_folder @loader_path)
  set(cxx_library -lc++)
else()
  set(own_folder $ORIGIN)
  set(cxx_library -lstdc++)
endif()

# Language level, warnings and the include root of the private headers.
function(unbessel_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  set(warnings -Wall -Wextra -Wshadow $<$<BOOL:${UNBESSEL_WERROR}>:-Werror>)
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:C,CXX>:${warnings}>")
endfunction()

# An installed library, known to its users as unbessel::NAME.
function(unbessel_library target name)
  unbessel_target(${target})
  add_library(unbessel::${name} ALIAS ${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    MACHO_COMPATIBILITY_VERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    INSTALL_RPATH "${own_folder}")
  get_target_property(type ${target} TYPE)
  if(type STREQUAL SHARED_LIBRARY AND NOT APPLE)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
  endif()
  install(TARGETS ${target} EXPORT unbessel-targets)
endfunction()

# Installs NAME.pc. `libraries` are the linker flags of the library and of all it needs.
function(unbessel_pkg_config name description libraries)
  file(RELATIVE_PATH to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  configure_file(${PROJECT_SOURCE_DIR}/cmake/library.pc.in ${PROJECT_BINARY_DIR}/${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# Sets `result` to a path by which a shell can run the program of `target`. In a build for another
# processor, that is a script of the same name that starts the emulator.
function(unbessel_runnable result target)
  if(NOT CMAKE_CROSSCOMPILING_EMULATOR)
    set(${result} $<TARGET_FILE_DIR:${target}>/$<TARGET_FILE_NAME:${target}> PARENT_SCOPE)
    return()
  endif()
  set(script ${PROJECT_BINARY_DIR}/emulated/$<TARGET_FILE_NAME:${target}>)
  set(${result} ${script} PARENT_SCOPE)
  get_target_property(has_script ${target} UNBESSEL_HAS_SCRIPT)
  if(NOT has_script)
    set_target_properties(${target} PROPERTIES UNBESSEL_HAS_SCRIPT ON)
    list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "' '" emulator)
    file(GENERATE OUTPUT ${script} CONTENT "#!/bin/sh\nexec '${emulator}' '$<TARGET_FILE:${target}>' \"$@\"\n"
      FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  endif()
endfunction()

# A test that runs the further arguments as a command.
function(unbessel_command_test name label)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

# A GoogleTest program named LABEL_test. CTest runs each of its tests alone, as LABEL.Suite.Test,
# and gives it that label.
function(unbessel_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  unbessel_target(${name})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE UNBESSEL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test bodies only drive the library; optimising them costs build time and buys nothing.
  target_compile_options(${name} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  string(REGEX REPLACE "_test$" "" label ${name})
  # The tests are listed when CTest starts, so that a build need not be able to run the program.
  gtest_discover_tests(${name} TEST_PREFIX ${label}. NO_PRETTY_VALUES
    DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

# A test program of all files in the calling folder, and of the further arguments. It sees the
# internals of tables and the validator, and may run the command.
function(unbessel_reference_test name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  unbessel_test(${name} SOURCES ${sources} ${ARGN} LIBRARIES unbessel_reference_internals)
  unbessel_runnable(command unbessel_command)
  cmake_path(GET command PARENT_PATH folder)
  target_compile_definitions(${name} PRIVATE UNBESSEL_BIN="${folder}")
  set_target_properties(${name} PROPERTIES
    UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0 CXX_EXTENSIONS OFF)
  add_dependencies(${name} unbessel_command)
endfunction()

# Writes the first C++ example of a page in the source tree to a file in the calling folder's build.
function(unbessel_page_example page file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  file(READ ${PROJECT_SOURCE_DIR}/${page} text)
  string(REGEX MATCH "```cpp\n([^`]*)```" block "${text}")
  file(GENERATE OUTPUT ${file} CONTENT "${CMAKE_MATCH_1}")
endfunction()
