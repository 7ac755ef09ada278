find_package(fmt REQUIRED)
unbessel_test(numbers_test SOURCES real_test.cpp LIBRARIES unbessel::unbessel fmt::fmt)

unbessel_command_test(numbers_mistakes numbers
  bash ${CMAKE_CURRENT_SOURCE_DIR}/mistakes.sh ${CMAKE_CXX_COMPILER} -I${PROJECT_SOURCE_DIR}/include
  -idirafter${MPC_INCLUDE_DIR} -idirafter${MPFR_INCLUDE_DIR} -idirafter${GMP_INCLUDE_DIR})
