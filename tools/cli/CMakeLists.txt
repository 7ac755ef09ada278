find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(unbessel_command ${sources})
unbessel_target(unbessel_command)
target_compile_options(unbessel_command PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(unbessel_command PRIVATE unbessel-reference CLI11::CLI11 fmt::fmt)
# CLI11 is slow to compile, so the one file that includes it is a unit of its own.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(unbessel_command PROPERTIES
  UNITY_BUILD ${UNBESSEL_UNITY} UNITY_BUILD_BATCH_SIZE 0
  OUTPUT_NAME unbessel INSTALL_RPATH "$ORIGIN/${to_libraries}")
install(TARGETS unbessel_command)
