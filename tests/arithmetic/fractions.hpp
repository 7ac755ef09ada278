// Balls against exact fractions, which show a miss however small it is.
#pragma once

#include <vector>

#include "support/balls.hpp"

namespace unbessel::testing::fractions {

using detail::to_rational;

inline mpq_class value_of(Bound bound) {
  if (bound.is_zero()) return 0;
  return to_rational(ldexp(Ball::from_double(bound.significand()), bound.exponent()));
}

inline mpq_class radius_of(const Ball& a) { return value_of(a.radius()); }

/// The lower end for the side -1, and the upper end for 1.
inline mpq_class end_of(const Ball& a, int side) { return to_rational(a) + side * radius_of(a); }
inline Point end_of(const ComplexBall& a, int side) {
  return {end_of(a.real, side), end_of(a.imag, side)};
}

inline bool holds(const Ball& a, const mpq_class& point) {
  return !a.is_finite() || abs(point - to_rational(a)) <= radius_of(a);
}
inline bool holds(const ComplexBall& a, const Point& point) {
  return holds(a.real, point.real) && holds(a.imag, point.imag);
}

inline mpq_class norm(const Point& a) { return a.real * a.real + a.imag * a.imag; }
inline Point plus(const Point& a, const Point& b) { return {a.real + b.real, a.imag + b.imag}; }
inline Point times(const Point& a, const Point& b) {
  return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
}
inline Point inverse(const Point& a) { return {a.real / norm(a), -a.imag / norm(a)}; }

/// value +- 2^exponent.
inline Ball around(double value, long exponent) {
  return Ball::from_double(value).widen(Bound::two_to(exponent));
}

/// An exact number with this whole part and `size` limbs after the point. Most of them are all
/// ones, which makes the errors of cuts and of truncated products largest.
inline Ball with_long_fraction(Sampler& sampler, mp_limb_t whole, long size) {
  std::vector<mp_limb_t> limbs(size);
  for (mp_limb_t& limb : limbs)
    limb = sampler.chance(0.7) ? ~0UL : sampler.integer(0, (1L << 62) - 1) * 5UL;
  limbs.push_back(whole);
  return {limbs.data(), size + 1, -size, false, {}, detail::kExact};
}

}  // namespace unbessel::testing::fractions
