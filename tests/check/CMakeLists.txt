add_library(unbessel_faulty MODULE faulty.c)
target_link_libraries(unbessel_faulty PRIVATE m)

unbessel_page_example(docs/validator.md check_example.cpp)
unbessel_reference_test(check_test ${CMAKE_CURRENT_BINARY_DIR}/check_example.cpp)
target_link_libraries(check_test PRIVATE unbessel_oracle)
add_dependencies(check_test unbessel_faulty)
# The comparison is optional, and its folder comes after this one.
target_compile_definitions(check_test PRIVATE UNBESSEL_FAULTY="$<TARGET_FILE:unbessel_faulty>"
  UNBESSEL_HAS_PYTHON=$<BOOL:${UNBESSEL_PYTHON}>
  $<$<TARGET_EXISTS:unbessel-compare>:UNBESSEL_HAS_COMPARE>)

find_package(GSL QUIET)
if(GSL_FOUND)
  add_library(unbessel_gsl_airy MODULE gsl_airy.c)
  target_link_libraries(unbessel_gsl_airy PRIVATE GSL::gsl)
  add_dependencies(check_test unbessel_gsl_airy)
  target_compile_definitions(check_test PRIVATE UNBESSEL_GSL_AIRY="$<TARGET_FILE:unbessel_gsl_airy>")
endif()
