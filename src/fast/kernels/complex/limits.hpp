// The limits at 0, at an infinite argument and at an infinite order, with the paths and the signs
// of zeros that the core has. z is in the upper half-plane, where a zero without a sign is +0.
#pragma once

#include <unbessel/detail/kernels/complex/connection.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

UNBESSEL_INLINE Complex<double> no_limit() { return {kNaN, kNaN}; }

/// J, Y, I or K, or the spherical function of that letter, at +0 or -0.
UNBESSEL_INLINE double real_limit_at_zero(Kind kind, bool is_spherical, double order, double zero) {
  double value = any_order_limit(kind, Form::plain, order, 0.0);
  double power = order;
  if (is_spherical) {
    // The series starts with z^n, or z^(-n - 1), and is 1 at the origin if that power is 0.
    const bool mirrors = kind == Kind::y || (kind == Kind::k && order > 0);
    power = mirrors ? -order - 0.5 : order - 0.5;
    if (power == 0) value = 1;
  } else if (is_singular(kind) || order != nearest(order)) {
    return value;
  }
  return is_odd(power) ? times_sign(value, zero) : value;
}

/// To first order in x, the scaled H1 is (J + xY) + i (Y - xJ). The added term matters only where
/// one of J and Y tends to 0, like x^v, and the other is like x^-v.
UNBESSEL_INLINE Complex<double> scaled_hankel_at_zero(double v, Complex<double> plain) {
  if (plain.re != 0 && plain.im != 0) return plain;
  const double sign = plain.re == 0 ? plain.im : -plain.re;
  double& small = plain.re == 0 ? plain.re : plain.im;
  if (v > 0.5) small = times_sign(v > 1 ? kInfinity : v == 1 ? kTwoOverPi[0] : 0.0, sign);
  return plain;
}

UNBESSEL_INLINE Complex<double> limit_at_zero(const Placement& place, double order, double zero) {
  if (place.function.letter < Letter::h1) {
    const Kind kind = place.is(Letter::j)   ? Kind::j
                      : place.is(Letter::y) ? Kind::y
                      : place.is(Letter::i) ? Kind::i
                                            : Kind::k;
    return {real_limit_at_zero(kind, place.is(Variant::spherical), order, zero), 0};
  }
  Complex<double> h1{real_limit_at_zero(Kind::j, false, order, 0.0),
                     real_limit_at_zero(Kind::y, false, order, 0.0)};
  if (place.is(Variant::scaled)) h1 = scaled_hankel_at_zero(magnitude(order), h1);
  if (place.is(Letter::h2)) h1 = conjugate(h1);
  // At the orders 1/2 and -1/2, one part of the scaled function is 0 on the whole axis.
  return place.is(Variant::scaled) && magnitude(order) == 0.5 ? h1 + Complex<double>{0, 0} : h1;
}

/// Off the positive axis, the phase of a function that grows with the order turns without end.
/// Only for H1 above the cut does it cancel the turning that a negative order brings.
UNBESSEL_INLINE Complex<double> limit_in_order(const Placement& place, double order,
                                               const Complex<double>& z) {
  if (order > 0 && (place.is(Letter::j) || place.is(Letter::i))) return {0, 0};
  const bool mirrors = order < 0 && place.is(Letter::h1);
  if (z.im != 0 || place.is_left != mirrors) return no_limit();
  if (place.is(Letter::k)) return {kInfinity, 0};
  if (order < 0 && !mirrors) return no_limit();
  if (place.is(Letter::y)) return {-kInfinity, 0};
  Complex<double> h1{0, -kInfinity};
  if (place.is(Variant::scaled)) {
    const Precise<double> unit = unit_at(reduce(magnitude(z.re), 0.0));
    h1 = {times_sign(-kInfinity, z.re == 0 ? 1 : unit.im.hi), times_sign(-kInfinity, unit.re.hi)};
  }
  return mirrors ? -conjugate(h1) : place.is(Letter::h2) ? conjugate(h1) : h1;
}

/// As Re w grows, I is like exp(w)/sqrt(w) and K like exp(-w)/sqrt(w). Each part follows the first
/// of them that has such a part. The phase of the root shows only where the rest is zero.
UNBESSEL_INLINE Complex<double> limit_along_exponential(const Placement& place, double order,
                                                        double height) {
  const Weights weights = modified_weights(place, order);
  const Scale scale = place.scale();
  Complex<double> limit{0, 0};
  for (int growth = -1; growth <= 1; growth += 2) {
    const Weight& weight = growth > 0 ? weights.falling : weights.rising;
    const Term<double> term{precise_real(DoubleDouble<double>(1.0)), 0, growth};
    const Complex<double> unit = rounded(weighted(term, weight, scale, {0, height}).value);
    const double size = growth + scale.re > 0 ? kInfinity : 0;
    for (int drift = height == 0 ? 0 : 1; drift >= 0; --drift) {
      Complex<double> trend = rotated(unit, -drift);
      if (place.conjugates()) trend = conjugate(trend);
      if (trend.re != 0) limit.re = times_sign(size, trend.re);
      if (trend.im != 0) limit.im = times_sign(size, trend.im);
    }
  }
  return limit;
}

/// As |x| grows, the scaled H1 at x + iy is exp(-i pi (order/2 + 1/4))/sqrt(z) times a positive
/// number. Here x and y keep their signs.
UNBESSEL_INLINE Complex<double> scaled_hankel_across(double order, double x, double y) {
  const double side = times_sign(1.0, y);
  const Angle<double> phase{x < 0 ? -side : 0.0, -exact_sum(modulo_four(order), 0.5)};
  Complex<double> trend = rounded(unit_at(phase));
  const double cosine = half_turns(order).cosine.hi;
  if (cosine == 0) {
    // One part of that is zero. It follows the next term, i (n (n + 1) - y)/2x times the first.
    const double product = (order - 0.5) * (order + 0.5);
    const double drift = y < product ? 1 : y > 0 ? -1 : 0;
    trend = trend + times(rotated(trend, 1), times_sign(drift, x));
  } else if (x < 0 && side < 0) {
    // Below the cut a second term oscillates (DLMF 10.11.3), and takes the sign of a smaller part.
    const double swing = 2 * magnitude(cosine) * ::exp(2 * y);
    if (magnitude(trend.re) < swing) trend.re = 0;
    if (magnitude(trend.im) < swing) trend.im = 0;
  }
  return trend;
}

/// As Im w grows every function tends to 0, and only the scaled K, H1 and H2 do not oscillate.
UNBESSEL_INLINE Complex<double> limit_across_exponential(const Placement& place, double order,
                                                         const Complex<double>& z) {
  if (place.scale().im == 0) return {0, 0};
  if (place.is(Letter::k)) return {0, -0.0};
  const double height = magnitude(z.im);
  const Complex<double> trend = place.is(Letter::h1)
                                    ? scaled_hankel_across(order, z.re, height)
                                    : conjugate(scaled_hankel_across(order, z.re, -height));
  return {trend.re < 0 ? -0.0 : 0.0, trend.im < 0 ? -0.0 : 0.0};
}

UNBESSEL_OUTLINE Complex<double> limit_at(const Placement& place, double order,
                                          const Complex<double>& z) {
  const Complex<double> w = place.w_of(z);
  if (!(magnitude(order) + w.re + w.im >= 0)) return no_limit();
  const bool is_finite = w.re < kInfinity && w.im < kInfinity;
  if (magnitude(order) == kInfinity)
    return is_finite ? limit_in_order(place, order, z) : no_limit();
  if (is_finite) return limit_at_zero(place, order, z.re);
  if (w.re < kInfinity) return limit_across_exponential(place, order, z);
  if (w.im < kInfinity) return limit_along_exponential(place, order, w.im);
  const bool falls = place.is(Variant::scaled) || modified_weights(place, order).falling.is_zero();
  return falls ? Complex<double>{0, 0} : no_limit();
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
