// Makes the scalar functions of <unbessel/fast.hpp> callable in CUDA kernels, and launches them
// over arrays and matrices. The reference is docs/fixed-precision-cuda.md.
#pragma once

#include <string>

#include <cuda_runtime.h>

#include <unbessel/fast.hpp>

namespace unbessel::cuda {

// clang-format off
enum class Function {
  j0, j1, y0, y1, i0, i1, k0, k1, i0_scaled, i1_scaled, k0_scaled, k1_scaled,
  bessel_j, bessel_y, bessel_i, bessel_k, bessel_i_scaled, bessel_k_scaled,
  log_bessel_i, log_bessel_k,
  rough_j0, rough_j1, rough_jn,
  bessel_j_prime, bessel_y_prime, bessel_i_prime, bessel_k_prime,
  bessel_i_ratio, bessel_i_ratio_c, bessel_k_ratio, bessel_k_dnu,
  sph_bessel_j, sph_bessel_y, sph_bessel_i, sph_bessel_k,
  airy_ai, airy_bi, airy_ai_prime, airy_bi_prime,
  airy_ai_scaled, airy_bi_scaled, airy_ai_prime_scaled, airy_bi_prime_scaled,
};
// clang-format on

/// A function and, if it takes one, its order: `Function::j0`, `{Function::bessel_k, 2.5}`.
struct Call {
  Call(Function which, double its_order = 0) : function(which), order(its_order) {}

  Function function;
  double order;
};

/// True on success.
struct [[nodiscard]] Status {
  cudaError_t code = cudaSuccess;
  /// The step that failed, or what is wrong with the input.
  const char* cause = "";

  explicit operator bool() const noexcept { return code == cudaSuccess; }
  UNBESSEL_EXPORT std::string message() const;
};

/// Queues out = call(x) on `stream`, for a matrix in device memory. `out` may be `x`.
UNBESSEL_EXPORT Status launch(Call call, const float* x, float* out, MatrixShape shape,
                              cudaStream_t stream = nullptr) noexcept;
UNBESSEL_EXPORT Status launch(Call call, const double* x, double* out, MatrixShape shape,
                              cudaStream_t stream = nullptr) noexcept;

/// The same for an array.
template <std::floating_point T>
Status launch(Call call, const T* x, T* out, std::size_t count,
              cudaStream_t stream = nullptr) noexcept {
  return launch(call, x, out, MatrixShape{1, count}, stream);
}

/// For arrays of one size in host memory: copies, computes on the current device, and waits.
UNBESSEL_EXPORT Status evaluate(Call call, std::span<const float> x, std::span<float> out) noexcept;
UNBESSEL_EXPORT Status evaluate(Call call, std::span<const double> x,
                                std::span<double> out) noexcept;

}  // namespace unbessel::cuda

#include <unbessel/detail/kernels/complex/device.hpp>
#ifdef __CUDACC__
#include <unbessel/detail/kernels/device.hpp>
#endif
