add_executable(unbessel-cuda-bench bench.cu)
unbessel_cuda_target(unbessel-cuda-bench)
target_link_libraries(unbessel-cuda-bench PRIVATE unbessel::cuda)

add_custom_target(cuda-counts USES_TERMINAL COMMAND_EXPAND_LISTS VERBATIM
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/counts.sh ${CMAKE_CUDA_COMPILER} ${CMAKE_CURRENT_BINARY_DIR}
    "-I$<JOIN:$<TARGET_PROPERTY:unbessel-fast,INTERFACE_INCLUDE_DIRECTORIES>,;-I>")
