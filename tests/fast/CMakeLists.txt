# Shared with the sweep and the benchmark in tools/bench/fast.
add_library(unbessel-fast-oracle STATIC oracle.cpp)
unbessel_target(unbessel-fast-oracle)
target_include_directories(unbessel-fast-oracle PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(unbessel-fast-oracle PUBLIC unbessel::fast PRIVATE Arb::Arb)
if(BUILD_SHARED_LIBS)
  # The shared library hides the choice of instruction set, so these users take its objects.
  get_target_property(kernels unbessel-fast SOURCES)
  list(FILTER kernels INCLUDE REGEX TARGET_OBJECTS)
  target_sources(unbessel-fast-oracle PRIVATE $<TARGET_OBJECTS:unbessel-fast> ${kernels})
endif()

unbessel_test(fast_test SOURCES accuracy_test.cpp behaviour_test.cpp cuda_test.cpp cuda_on_host.cpp
  zero_of_i_test.cpp LIBRARIES unbessel-fast-oracle unbessel::unbessel)
# This file compiles kernels, whose exact sums need each operation rounded as written.
set_source_files_properties(zero_of_i_test.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
target_include_directories(fast_test BEFORE PRIVATE mock_cuda)

if(UNBESSEL_HAS_CUDA)
  unbessel_test(cuda_test SOURCES cuda_test.cpp user_kernel.cu
    LIBRARIES unbessel::cuda unbessel-fast-oracle)
  unbessel_cuda_target(cuda_test)
  # The library is compiled as a whole program, so this covers the other mode.
  set_target_properties(cuda_test PROPERTIES CUDA_SEPARABLE_COMPILATION ON)
endif()

add_subdirectory(complex)
