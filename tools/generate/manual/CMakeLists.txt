if(NOT TARGET unbessel::check)
  return()
endif()
find_package(fmt REQUIRED)

add_executable(unbessel-manual main.cpp plots.cpp reference.cpp)
unbessel_target(unbessel-manual)
# Its time goes into the core. Without fused operations, its plots are the same on every machine.
target_compile_options(unbessel-manual PRIVATE -O0 -ffp-contract=off)
target_link_libraries(unbessel-manual PRIVATE unbessel::unbessel fmt::fmt)
set_target_properties(unbessel-manual PROPERTIES UNITY_BUILD ${UNBESSEL_UNITY})
unbessel_command_test(manual_is_current generate unbessel-manual check ${PROJECT_SOURCE_DIR}/docs)
