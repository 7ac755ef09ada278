// The limits of a function as its argument tends to 0 or to infinity, one part at a time.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// What the real or the imaginary part of a function tends to.
struct Trend {
  /// The sign that the part keeps on the way. It is 0 for a part that is identically zero, or that
  /// oscillates as it tends to zero.
  int sign = 0;
  /// The limit of the absolute value.
  Exact size = {};

  static Trend to_zero(int sign) { return {sign, Exact()}; }
  static Trend to_infinity(int sign) { return {sign, Exact::infinity(false)}; }
  Trend times(int factor) const { return {sign * factor, size}; }
};

struct Trends {
  Trend real = {};
  Trend imag = {};
  /// The real part is still to be multiplied by pi to this power: -1, 0 or 1.
  int pi_power = 0;

  static Trends no_limit() { return {{1, Exact::nan()}, {1, Exact::nan()}}; }
  /// For a factor of 1 or -1.
  Trends times(int factor) const { return {real.times(factor), imag.times(factor), pi_power}; }
  Trends conjugate() const { return {real, imag.times(-1), pi_power}; }
};

/// (-1)^n.
inline int alternating(bool n_is_odd) { return n_is_odd ? -1 : 1; }

/// Along the positive real axis, or along the negative one to -0 if the function is single-valued.
/// Neither function takes the logarithm: for that form they give the limit of I or K.
Trends limit_at_zero(const Request& request);

/// As the infinite part of the argument grows and the other part stays as it is.
Trends limit_at_infinity(const Request& request);

}  // namespace unbessel::detail
