add_executable(unbessel-generate generate.cpp)
unbessel_target(unbessel-generate)
target_link_libraries(unbessel-generate PRIVATE unbessel_objects)

unbessel_runnable(generator unbessel-generate)
foreach(table j0_zeros reciprocal_gamma)
  unbessel_command_test(regenerate_${table} generate sh -c "\"$0\" ${table} | cmp - \"$1\""
    ${generator} ${PROJECT_SOURCE_DIR}/tables/${table}.inc)
endforeach()

add_subdirectory(manual)

add_executable(unbessel-fast-tables fast/main.cpp)
unbessel_target(unbessel-fast-tables)
# Its time goes into MPFR and the core, so optimising it only lengthens the build.
target_compile_options(unbessel-fast-tables PRIVATE -O0)
target_link_libraries(unbessel-fast-tables PRIVATE unbessel::unbessel)
unbessel_command_test(fast_tables generate unbessel-fast-tables check ${PROJECT_SOURCE_DIR}/tables/fast)
