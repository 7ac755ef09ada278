// The functions of the float and double library that unbessel.fast wraps, by their C++ names.
#pragma once

#include <algorithm>
#include <climits>
#include <cmath>
#include <complex>
#include <span>
#include <string_view>

#include <unbessel/fast.hpp>

namespace unbessel::python {

using ComplexDouble = std::complex<double>;

template <class T>
using FixedOrder = void (*)(std::span<const T>, std::span<T>) noexcept;

struct FixedKernel {
  std::string_view name;
  FixedOrder<float> in_float;
  FixedOrder<double> in_double;
};

/// Ai, Ai', Bi and Bi', in SciPy's order.
struct AiryKernel {
  std::string_view name;
  FixedOrder<double> parts[4];
};

template <class Value>
struct AnyOrderKernel {
  std::string_view name;
  Value (*one)(double, Value) noexcept;
  void (*many)(double, std::span<const Value>, std::span<Value>) noexcept;
};

/// A spherical function takes a whole order. As in SciPy, it is NaN at a negative one.
template <class Value, Value (*kOne)(int, Value) noexcept,
          void (*kMany)(int, std::span<const Value>, std::span<Value>) noexcept>
constexpr AnyOrderKernel<Value> spherical_kernel(std::string_view name) {
  return {name,
          [](double order, Value z) noexcept {
            return order >= 0 && order <= INT_MAX ? kOne(static_cast<int>(order), z)
                                                  : Value(1) * double(NAN);
          },
          [](double order, std::span<const Value> z, std::span<Value> out) noexcept {
            if (order >= 0 && order <= INT_MAX) return kMany(static_cast<int>(order), z, out);
            std::ranges::fill(out, Value(1) * double(NAN));
          }};
}

// clang-format off
#define UNBESSEL_KERNEL(name) {#name, fast::name, fast::name}
#define UNBESSEL_SPHERICAL(Value, name) spherical_kernel<Value, fast::name, fast::name>(#name)
inline constexpr FixedKernel kFixedKernels[] = {
    UNBESSEL_KERNEL(j0), UNBESSEL_KERNEL(j1), UNBESSEL_KERNEL(y0), UNBESSEL_KERNEL(y1),
    UNBESSEL_KERNEL(i0), UNBESSEL_KERNEL(i1), UNBESSEL_KERNEL(k0), UNBESSEL_KERNEL(k1),
    UNBESSEL_KERNEL(i0_scaled), UNBESSEL_KERNEL(i1_scaled),
    UNBESSEL_KERNEL(k0_scaled), UNBESSEL_KERNEL(k1_scaled)};
inline constexpr AiryKernel kAiryKernels[] = {
    {"airy", {fast::airy_ai, fast::airy_ai_prime, fast::airy_bi, fast::airy_bi_prime}},
    {"airy_scaled", {fast::airy_ai_scaled, fast::airy_ai_prime_scaled,
                     fast::airy_bi_scaled, fast::airy_bi_prime_scaled}}};
inline constexpr AnyOrderKernel<double> kRealKernels[] = {
    UNBESSEL_KERNEL(bessel_j), UNBESSEL_KERNEL(bessel_j_prime),
    UNBESSEL_KERNEL(bessel_y), UNBESSEL_KERNEL(bessel_y_prime),
    UNBESSEL_KERNEL(bessel_i), UNBESSEL_KERNEL(bessel_i_prime), UNBESSEL_KERNEL(bessel_i_scaled),
    UNBESSEL_KERNEL(bessel_k), UNBESSEL_KERNEL(bessel_k_prime), UNBESSEL_KERNEL(bessel_k_scaled),
    // On the real axis the scale of J and Y is 1.
    {"bessel_j_scaled", fast::bessel_j, fast::bessel_j},
    {"bessel_y_scaled", fast::bessel_y, fast::bessel_y},
    UNBESSEL_SPHERICAL(double, sph_bessel_j), UNBESSEL_SPHERICAL(double, sph_bessel_y),
    UNBESSEL_SPHERICAL(double, sph_bessel_i), UNBESSEL_SPHERICAL(double, sph_bessel_k)};
inline constexpr AnyOrderKernel<ComplexDouble> kComplexKernels[] = {
    UNBESSEL_KERNEL(bessel_j), UNBESSEL_KERNEL(bessel_j_scaled),
    UNBESSEL_KERNEL(bessel_y), UNBESSEL_KERNEL(bessel_y_scaled),
    UNBESSEL_KERNEL(bessel_i), UNBESSEL_KERNEL(bessel_i_scaled),
    UNBESSEL_KERNEL(bessel_k), UNBESSEL_KERNEL(bessel_k_scaled),
    UNBESSEL_KERNEL(hankel_1), UNBESSEL_KERNEL(hankel_1_scaled),
    UNBESSEL_KERNEL(hankel_2), UNBESSEL_KERNEL(hankel_2_scaled),
    UNBESSEL_SPHERICAL(ComplexDouble, sph_bessel_j), UNBESSEL_SPHERICAL(ComplexDouble, sph_bessel_y),
    UNBESSEL_SPHERICAL(ComplexDouble, sph_bessel_i), UNBESSEL_SPHERICAL(ComplexDouble, sph_bessel_k)};
#undef UNBESSEL_KERNEL
#undef UNBESSEL_SPHERICAL
// clang-format on

/// Null if there is none.
template <class Kernel, std::size_t kCount>
const Kernel* kernel_named(const Kernel (&kernels)[kCount], std::string_view name) {
  const Kernel* found = std::ranges::find(kernels, name, &Kernel::name);
  return found == std::end(kernels) ? nullptr : found;
}

}  // namespace unbessel::python
