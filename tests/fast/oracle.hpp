// True values from Arb, and the measure of error, for the tests, the sweep and the benchmark.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "fast/kernels/names.hpp"

namespace unbessel::testing {

using fast::detail::AiryForm;
using fast::detail::Form;
using fast::detail::Kind;

/// The value at a finite order and a finite x > 0, to the 64 bits or more of a long double.
/// The scaled J and Y are the real and imaginary parts of exp(-ix) (J + iY). The order of a
/// spherical function is its n.
long double true_value(Kind kind, Form form, double order, double x);

/// What an error at any order is measured against: the value, except where terms may cancel.
long double error_scale(Kind kind, Form form, double order, double x, long double value);

/// The same two for the Airy functions, at any finite x.
long double true_airy(AiryForm form, double x);
long double airy_error_scale(AiryForm form, double x, long double value);

/// |got - expected| in units of the last place of a T of size `scale`. Past the largest T, only
/// infinity is right.
template <class T>
double ulp_error(T got, long double expected, long double scale) {
  using Limits = std::numeric_limits<T>;
  if (got == static_cast<T>(expected) && std::isinf(got)) return 0;
  if (!std::isfinite(got) || std::isnan(expected)) return INFINITY;
  const int exponent =
      std::clamp(std::ilogb(scale), Limits::min_exponent - 1, Limits::max_exponent - 1);
  return static_cast<double>(std::ldexp(std::abs(got - expected), Limits::digits - 1 - exponent));
}

}  // namespace unbessel::testing
