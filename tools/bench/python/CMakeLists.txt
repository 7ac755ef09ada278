add_executable(unbessel-bench-core-calls core_calls.cpp)
unbessel_target(unbessel-bench-core-calls)
target_link_libraries(unbessel-bench-core-calls PRIVATE unbessel::unbessel)
