// Bessel functions in float and double, without GMP or MPFR. The reference is
// docs/fixed-precision.md.
//
// The forms on spans write out[k] for every k below all their sizes. `out` may be an input
// itself, but must not overlap one otherwise. Only the spreadsheet functions throw.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <string_view>

#include <unbessel/export.h>
#include <unbessel/fast_complex.hpp>

// A function of scalars. Separately compiled CUDA code may not define a function for the device
// alone. So nvcc sees an inline one under another symbol, which calls the library on the host, and
// on the device the kernel that <unbessel/cuda.cuh> defines.
// NOLINTBEGIN(bugprone-macro-parentheses): the parameters are types, names and lists
#ifdef __CUDACC__
#ifdef __CUDA_ARCH__
#define UNBESSEL_THIS_SIDE(name) detail::name##_on_device
#else
#define UNBESSEL_THIS_SIDE(name) name##_in_library
#endif
#define UNBESSEL_HOST_DEVICE __host__ __device__
#define UNBESSEL_SCALAR(T, name, parameters, arguments)            \
  inline T name##_in_library parameters noexcept {                 \
    UNBESSEL_EXPORT T name parameters noexcept;                    \
    return name arguments;                                         \
  }                                                                \
  namespace detail {                                               \
  __device__ T name##_on_device parameters noexcept;               \
  }                                                                \
  inline namespace for_nvcc {                                      \
  __host__ __device__ __forceinline__ T name parameters noexcept { \
    return UNBESSEL_THIS_SIDE(name) arguments;                     \
  }                                                                \
  }
#else
#define UNBESSEL_HOST_DEVICE
#define UNBESSEL_SCALAR(T, name, parameters, arguments) UNBESSEL_EXPORT T name parameters noexcept;
#endif
// NOLINTEND(bugprone-macro-parentheses)

namespace unbessel {

/// A row-major matrix: element (i, j) is at i * stride + j.
struct MatrixShape {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t stride = columns;
};

}  // namespace unbessel

/// name(x) for float, double and, as in <cmath>, integers; name(x, out) for spans.
#define UNBESSEL_FIXED_ORDER(name)                                                    \
  UNBESSEL_SCALAR(float, name, (float x), (x))                                        \
  UNBESSEL_SCALAR(double, name, (double x), (x))                                      \
  UNBESSEL_HOST_DEVICE double name(std::integral auto x) noexcept {                   \
    return name(static_cast<double>(x));                                              \
  }                                                                                   \
  UNBESSEL_EXPORT void name(std::span<const float> x, std::span<float> out) noexcept; \
  UNBESSEL_EXPORT void name(std::span<const double> x, std::span<double> out) noexcept

/// name(order, x) for doubles; name(order, x, out) and name(orders, x, out) for spans.
#define UNBESSEL_WITH_ORDER(Order, name)                                              \
  UNBESSEL_SCALAR(double, name, (Order order, double x), (order, x))                  \
  UNBESSEL_EXPORT void name(Order order, std::span<const double> x,                   \
                            std::span<double> out) noexcept;                          \
  UNBESSEL_EXPORT void name(std::span<const Order> orders, std::span<const double> x, \
                            std::span<double> out) noexcept
#define UNBESSEL_ANY_ORDER(name) UNBESSEL_WITH_ORDER(double, name)

/// out[k] is the function at the order first_order + k.
#define UNBESSEL_SEQUENCE(name) \
  UNBESSEL_EXPORT void name(double first_order, double x, std::span<double> out) noexcept

/// The same calls with an int for the order, and name_sequence.
#define UNBESSEL_SPHERICAL(name)  \
  UNBESSEL_WITH_ORDER(int, name); \
  UNBESSEL_EXPORT void name##_sequence(int first_order, double x, std::span<double> out) noexcept

/// name(x) for doubles; name(x, out) for spans.
#define UNBESSEL_AIRY(name)                      \
  UNBESSEL_SCALAR(double, name, (double x), (x)) \
  UNBESSEL_EXPORT void name(std::span<const double> x, std::span<double> out) noexcept

/// Small relative error.
namespace unbessel::fast {

// Correctly rounded in float, and within 1 ulp in double.
UNBESSEL_FIXED_ORDER(j0);
UNBESSEL_FIXED_ORDER(j1);
UNBESSEL_FIXED_ORDER(y0);
UNBESSEL_FIXED_ORDER(y1);
UNBESSEL_FIXED_ORDER(i0);
UNBESSEL_FIXED_ORDER(i1);
UNBESSEL_FIXED_ORDER(k0);
UNBESSEL_FIXED_ORDER(k1);
UNBESSEL_FIXED_ORDER(i0_scaled);  ///< exp(-|x|) I0(x)
UNBESSEL_FIXED_ORDER(i1_scaled);
UNBESSEL_FIXED_ORDER(k0_scaled);  ///< exp(x) K0(x)
UNBESSEL_FIXED_ORDER(k1_scaled);

// Any real order, in a time that does not grow with it.
UNBESSEL_ANY_ORDER(bessel_j);
UNBESSEL_ANY_ORDER(bessel_y);
UNBESSEL_ANY_ORDER(bessel_i);
UNBESSEL_ANY_ORDER(bessel_k);
UNBESSEL_ANY_ORDER(bessel_i_scaled);
UNBESSEL_ANY_ORDER(bessel_k_scaled);
UNBESSEL_ANY_ORDER(log_bessel_i);
UNBESSEL_ANY_ORDER(log_bessel_k);
UNBESSEL_ANY_ORDER(bessel_j_prime);  ///< the derivative in x
UNBESSEL_ANY_ORDER(bessel_y_prime);
UNBESSEL_ANY_ORDER(bessel_i_prime);
UNBESSEL_ANY_ORDER(bessel_k_prime);
UNBESSEL_ANY_ORDER(bessel_i_ratio);    ///< I at order + 1, over I at the order
UNBESSEL_ANY_ORDER(bessel_i_ratio_c);  ///< 1 - bessel_i_ratio
UNBESSEL_ANY_ORDER(bessel_k_ratio);
UNBESSEL_ANY_ORDER(bessel_k_dnu);  ///< the derivative in the order

UNBESSEL_SEQUENCE(bessel_j_sequence);
UNBESSEL_SEQUENCE(bessel_y_sequence);
UNBESSEL_SEQUENCE(bessel_i_sequence);
UNBESSEL_SEQUENCE(bessel_k_sequence);
UNBESSEL_SEQUENCE(bessel_i_scaled_sequence);
UNBESSEL_SEQUENCE(bessel_k_scaled_sequence);

// sqrt(pi/2x) times the function of order n + 1/2, for any int n.
UNBESSEL_SPHERICAL(sph_bessel_j);
UNBESSEL_SPHERICAL(sph_bessel_y);
UNBESSEL_SPHERICAL(sph_bessel_i);
UNBESSEL_SPHERICAL(sph_bessel_k);

// With zeta = (2/3) x sqrt(x), the scaled Ai has the factor exp(zeta) and is NaN for x < 0. The
// scaled Bi has the factor exp(-zeta) for x > 0, and none for x < 0.
UNBESSEL_AIRY(airy_ai);
UNBESSEL_AIRY(airy_bi);
UNBESSEL_AIRY(airy_ai_prime);
UNBESSEL_AIRY(airy_bi_prime);
UNBESSEL_AIRY(airy_ai_scaled);
UNBESSEL_AIRY(airy_bi_scaled);
UNBESSEL_AIRY(airy_ai_prime_scaled);
UNBESSEL_AIRY(airy_bi_prime_scaled);

/// The instruction set in use: "avx512", "avx2", "sse4", "neon" or "portable".
UNBESSEL_EXPORT std::string_view instruction_set() noexcept;

}  // namespace unbessel::fast

/// Tumakov's algorithms. The error is absolute: 4e-6 in float (1e-5 for jn), 5e-12 in double.
namespace unbessel::rough {

UNBESSEL_FIXED_ORDER(j0);
UNBESSEL_FIXED_ORDER(j1);

UNBESSEL_SCALAR(float, jn, (int order, float x), (order, x))
UNBESSEL_SCALAR(double, jn, (int order, double x), (order, x))
UNBESSEL_HOST_DEVICE double jn(int order, std::integral auto x) noexcept {
  return jn(order, static_cast<double>(x));
}
UNBESSEL_EXPORT void jn(int order, std::span<const float> x, std::span<float> out) noexcept;
UNBESSEL_EXPORT void jn(int order, std::span<const double> x, std::span<double> out) noexcept;

/// jn of each element of the matrix `x`, on up to `threads` threads (0: one for each core).
/// Returns false, and writes nothing, if the stride is below the columns or a span is too short.
[[nodiscard]] UNBESSEL_EXPORT bool fill_matrix(int order, std::span<const float> x,
                                               std::span<float> out, MatrixShape shape,
                                               unsigned threads = 0) noexcept;
[[nodiscard]] UNBESSEL_EXPORT bool fill_matrix(int order, std::span<const double> x,
                                               std::span<double> out, MatrixShape shape,
                                               unsigned threads = 0) noexcept;

}  // namespace unbessel::rough

/// BESSELJ and its kin: the argument comes first and the order is truncated. They throw
/// std::domain_error where a spreadsheet shows #NUM!.
namespace unbessel::spreadsheet {

UNBESSEL_EXPORT double besselj(double x, double n);
UNBESSEL_EXPORT double bessely(double x, double n);
UNBESSEL_EXPORT double besseli(double x, double n);
UNBESSEL_EXPORT double besselk(double x, double n);

}  // namespace unbessel::spreadsheet

#undef UNBESSEL_THIS_SIDE
#undef UNBESSEL_HOST_DEVICE
#undef UNBESSEL_SCALAR
#undef UNBESSEL_FIXED_ORDER
#undef UNBESSEL_WITH_ORDER
#undef UNBESSEL_ANY_ORDER
#undef UNBESSEL_SPHERICAL
#undef UNBESSEL_AIRY
#undef UNBESSEL_SEQUENCE
