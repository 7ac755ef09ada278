option(UNBESSEL_SIMD "Build vector kernels for unbessel::fast (needs Highway's headers)" ON)

# The kernels and their tables are installed for CUDA users, as <unbessel/detail/...>.
set(kernel_root ${PROJECT_BINARY_DIR}/kernel-include)
file(MAKE_DIRECTORY ${kernel_root}/unbessel/detail)
function(kernel_headers name folder)
  file(CREATE_LINK ${folder} ${kernel_root}/unbessel/detail/${name} SYMBOLIC)
  install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/unbessel/detail/${name})
endfunction()
kernel_headers(kernels ${CMAKE_CURRENT_SOURCE_DIR}/kernels)
kernel_headers(tables ${PROJECT_SOURCE_DIR}/tables/fast)

add_library(unbessel-fast dispatch.cpp entry_points.cpp matrix.cpp spreadsheet.cpp
  complex/entry_points.cpp)
unbessel_library(unbessel-fast fast)
target_include_directories(unbessel-fast PUBLIC $<BUILD_INTERFACE:${kernel_root}>)
target_link_libraries(unbessel-fast PRIVATE Threads::Threads)
# Exact sums and products need each operation rounded as written, whatever the caller's flags. GCC 12's
# vectoriser of straight-line code fuses complex products in spite of -ffp-contract=off.
set(arithmetic -fno-fast-math -ffp-contract=off -fno-math-errno -fno-tree-slp-vectorize)
target_compile_options(unbessel-fast PRIVATE ${arithmetic})
unbessel_pkg_config(unbessel-fast "Bessel functions in float and double"
  "-lunbessel-fast -pthread")

# The kernels once more, for the instruction set that the further arguments switch on.
function(kernel_target isa)
  set(target unbessel-fast-${isa})
  add_library(${target} OBJECT instruction_set.cpp complex/instruction_set.cpp)
  unbessel_target(${target})
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden INTERPROCEDURAL_OPTIMIZATION OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${kernel_root})
  target_compile_definitions(${target} PRIVATE UNBESSEL_ISA=${isa} UNBESSEL_ISA_NAME="${isa}")
  # The kernels say what to inline and unroll; -O3 only makes them larger.
  target_compile_options(${target} PRIVATE ${arithmetic} $<$<CONFIG:Release>:-O2> ${ARGN})
  if(NOT isa STREQUAL portable)
    target_compile_definitions(${target} PRIVATE
      UNBESSEL_VECTORS HWY_COMPILE_ONLY_STATIC HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C)
    target_include_directories(${target} SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
  endif()
  # One entry for the file is enough for clang-tidy and editors.
  if(isa MATCHES "sse4|avx2" OR (isa STREQUAL portable AND UNBESSEL_SIMD))
    set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
  target_sources(unbessel-fast PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

kernel_target(portable)
if(UNBESSEL_SIMD)
  find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h)
  if(NOT HIGHWAY_INCLUDE_DIR)
    message(WARNING "Highway was not found (Debian: libhwy-dev), so unbessel::fast has no vector "
      "kernels and is several times slower. -DUNBESSEL_SIMD=OFF asks for that.")
  elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    set(avx2 -mavx2 -mfma -mbmi -mbmi2)
    kernel_target(sse4 -msse4.2 -mno-avx)
    kernel_target(avx2 ${avx2} -mno-avx512f)
    kernel_target(avx512 ${avx2} -mavx512f -mavx512cd -mavx512vl -mavx512dq -mavx512bw)
    target_compile_definitions(unbessel-fast PRIVATE UNBESSEL_X86_SETS)
  elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    # Highway's NEON functions can only be inlined with +crypto. No such instruction is emitted.
    kernel_target(neon -march=armv8-a+crypto)
    target_compile_definitions(unbessel-fast PRIVATE UNBESSEL_NEON_SET)
  endif()
endif()

if(UNBESSEL_HAS_CUDA)
  add_library(unbessel-cuda cuda/launch.cu)
  unbessel_library(unbessel-cuda cuda)
  unbessel_cuda_target(unbessel-cuda)
  set_target_properties(unbessel-cuda PROPERTIES CUDA_VISIBILITY_PRESET hidden)
  target_link_libraries(unbessel-cuda PUBLIC unbessel-fast)
  # For the C++ sources of its users; nvcc finds its own headers.
  target_include_directories(unbessel-cuda SYSTEM INTERFACE
    "$<$<COMPILE_LANGUAGE:CXX>:${CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES}>")
  if(cuda_std_20 IN_LIST CMAKE_CUDA_COMPILE_FEATURES)
    target_compile_features(unbessel-cuda PUBLIC cuda_std_20)
  else()
    # CMake before 3.25.2 does not know that nvcc has C++20.
    target_compile_options(unbessel-cuda PUBLIC $<$<COMPILE_LANGUAGE:CUDA>:-std=c++20>)
  endif()
endif()
