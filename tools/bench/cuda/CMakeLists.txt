add_executable(unbessel-cuda-bench bench.cu)
unbessel_cuda_target(unbessel-cuda-bench)
target_link_libraries(unbessel-cuda-bench PRIVATE unbessel::cuda)

set(compiler ${CMAKE_CUDA_COMPILER} ${CMAKE_CURRENT_BINARY_DIR} -I${PROJECT_SOURCE_DIR}/include
  -I${PROJECT_SOURCE_DIR}/src -I${PROJECT_BINARY_DIR}/kernel-include)
add_custom_target(cuda-counts USES_TERMINAL VERBATIM
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/counts.sh ${compiler})
add_custom_target(cuda-registers USES_TERMINAL VERBATIM
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/registers.sh all ${compiler} -arch=sm_75)
# With at most 64 registers, a block of any size can launch.
foreach(architecture sm_75 sm_90)
  unbessel_command_test(cuda_rough_registers_${architecture} cuda
    ${CMAKE_CURRENT_SOURCE_DIR}/registers.sh 64 ${compiler} -arch=${architecture})
endforeach()
