add_executable(unbessel-bench-core-calls core_calls.cpp)
unbessel_target(unbessel-bench-core-calls)
target_link_libraries(unbessel-bench-core-calls PRIVATE unbessel::unbessel)

add_library(unbessel-bench-complex-calls MODULE complex_calls.cpp)
unbessel_target(unbessel-bench-complex-calls)
target_link_libraries(unbessel-bench-complex-calls PRIVATE unbessel::fast)
set_target_properties(unbessel-bench-complex-calls PROPERTIES
  PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/bin>)
