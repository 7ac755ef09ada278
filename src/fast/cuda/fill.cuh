// The kernels of the launchers.
#pragma once

#include <unbessel/cuda.cuh>

#include "fast/kernels/names.hpp"

namespace unbessel::cuda {
namespace {

constexpr unsigned kBlockThreads = 256;

/// The functions of any order share one kernel, as they share nearly all their code.
inline __device__ double of_any_order(Call call, double x) {
#define UNBESSEL_CASE(name, ...) \
  if (call.function == Function::name) return fast::name(call.order, x);
  UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
#define UNBESSEL_CASE(name, ...) \
  if (call.function == Function::name) return fast::name(static_cast<int>(call.order), x);
  UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
  return x;
}

/// So do the Airy functions.
inline __device__ double of_airy(Function function, double x) {
#define UNBESSEL_CASE(name, ...) \
  if (function == Function::name) return fast::name(x);
  UNBESSEL_AIRY_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
  return x;
}

template <Function kFunction, class T>
__device__ T value_of(Call call, T x) {
#define UNBESSEL_CASE(name, ...) \
  if constexpr (kFunction == Function::name) return fast::name(x);
  UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
  if constexpr (kFunction == Function::rough_j0) return rough::j0(x);
  if constexpr (kFunction == Function::rough_j1) return rough::j1(x);
  if constexpr (kFunction == Function::rough_jn) return rough::jn(static_cast<int>(call.order), x);
  if constexpr (kFunction == Function::bessel_j) return static_cast<T>(of_any_order(call, x));
  if constexpr (kFunction == Function::airy_ai) return static_cast<T>(of_airy(call.function, x));
}

/// Room for four blocks on a multiprocessor holds the compiler to 64 registers. The kernel for
/// any order would spill.
template <Function kFunction>
constexpr int kLeastBlocks = kFunction == Function::bessel_j ? 1 : 4;

template <Function kFunction, class T>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocks<kFunction>)
    fill(Call call, const T* x, T* out, MatrixShape shape) {
  for (std::size_t row = blockIdx.y * blockDim.y + threadIdx.y; row < shape.rows;
       row += gridDim.y * blockDim.y) {
    for (std::size_t column = blockIdx.x * blockDim.x + threadIdx.x; column < shape.columns;
         column += gridDim.x * blockDim.x) {
      const std::size_t index = row * shape.stride + column;
      out[index] = value_of<kFunction>(call, x[index]);
    }
  }
}

}  // namespace
}  // namespace unbessel::cuda
