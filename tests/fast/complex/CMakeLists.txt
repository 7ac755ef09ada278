# The labels of these programs start with `fast` and `cuda`, so `ctest -L` finds them with the others.
unbessel_test(fast_complex_test SOURCES accuracy_test.cpp behaviour_test.cpp cuda_test.cpp
  LIBRARIES unbessel-fast-oracle unbessel::unbessel)
target_include_directories(fast_complex_test BEFORE PRIVATE ../mock_cuda)
# A test passes a real argument in braces on purpose.
target_compile_options(fast_complex_test PRIVATE $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-braced-scalar-init>)
if(TARGET unbessel::check)
  target_sources(fast_complex_test PRIVATE validator_test.cpp)
  target_link_libraries(fast_complex_test PRIVATE unbessel::check)
endif()

if(UNBESSEL_HAS_CUDA)
  unbessel_test(cuda_complex_test SOURCES cuda_test.cpp user_kernel.cu
    LIBRARIES unbessel::cuda unbessel-fast-oracle unbessel::unbessel)
  unbessel_cuda_target(cuda_complex_test)
endif()
