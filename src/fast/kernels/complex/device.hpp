// The functions of a complex argument for CUDA's complex types, on the device and on the host.
#pragma once

#include <concepts>
#include <type_traits>

#include <unbessel/fast_complex.hpp>

#include <unbessel/detail/kernels/complex/names.hpp>

#ifdef __CUDACC__
#include <unbessel/detail/kernels/complex/value.hpp>
#define UNBESSEL_BOTH_SIDES __host__ __device__
#else
#define UNBESSEL_BOTH_SIDES
#endif

namespace unbessel::fast {
namespace detail {

/// cuda::std::complex or thrust::complex. Naming neither spares every user their headers.
template <class Z, class Part = typename Z::value_type>
concept DeviceComplex = std::floating_point<Part> && std::constructible_from<Z, Part, Part> &&
                        !std::derived_from<Z, std::complex<Part>> &&
                        !std::convertible_to<Z, double> && requires(const Z& z) {
  z.real() + z.imag();
};

}  // namespace detail

#ifdef __CUDA_ARCH__
#define UNBESSEL_THIS_SIDE(name, letter, variant)                                         \
  const double offset = detail::Variant::variant == detail::Variant::spherical ? 0.5 : 0; \
  const auto [re, im] = detail::plane::value_at(                                          \
      {detail::Letter::letter, detail::Variant::variant}, order + offset, {z.real(), z.imag()})
#else
#define UNBESSEL_THIS_SIDE(name, letter, variant)                                           \
  const std::complex<double> value = name(order, std::complex<double>(z.real(), z.imag())); \
  const double re = value.real();                                                           \
  const double im = value.imag()
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): the parameters are types and names
#define UNBESSEL_DEFINE(name, Order, letter, variant)       \
  template <detail::DeviceComplex Z>                        \
  UNBESSEL_BOTH_SIDES Z name(Order order, Z z) noexcept {   \
    using Part = typename Z::value_type;                    \
    UNBESSEL_THIS_SIDE(name, letter, variant);              \
    return Z(static_cast<Part>(re), static_cast<Part>(im)); \
  }
// NOLINTEND(bugprone-macro-parentheses)
UNBESSEL_COMPLEX_FUNCTIONS(UNBESSEL_DEFINE)
#undef UNBESSEL_DEFINE
#undef UNBESSEL_THIS_SIDE
#undef UNBESSEL_BOTH_SIDES

}  // namespace unbessel::fast
