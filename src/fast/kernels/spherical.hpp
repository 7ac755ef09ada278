// The spherical functions: sqrt(pi/2x) times the cylinder function of order n + 1/2 (DLMF 10.47).
// The functions here take that order.
#pragma once

#include <unbessel/detail/kernels/any_order.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// sqrt(pi/2x), for a finite x > 0.
template <class V>
UNBESSEL_INLINE Scaled<V> spherical_factor(V x) {
  const Moderate<V> moderate(x);
  return {inverses(moderate.value).of_root * DoubleDouble<V>(kRootHalfPi), -0.5 * moderate.twos};
}

/// What stands for K in k_n(-x), times exp(-x) if `scaled`, for x > 0 and n >= 0. By DLMF 10.47.11
/// and 10.47.17 it is -pi I - (-1)^n K.
UNBESSEL_OUTLINE Wide<double> mirrored_k(bool scaled, double order, double x) {
  using Pair = DoubleDouble<double>;
  // K is nothing beside I long before this, and twice this x is still finite.
  const double bounded = lesser(x, 0x1p1000);
  return combination(
      Pair(kHalfPi).shifted(-2), positive_order(Kind::i, scaled, order, x),
      Pair(is_odd(order - 0.5) ? 1.0 : -1.0),
      in_form(Kind::i, scaled, bounded, positive_order(Kind::k, false, order, bounded)));
}

/// k_1(-1) is the only zero of a k at a rational number.
UNBESSEL_INLINE bool is_exact_zero_of_k(double order, double x) {
  return magnitude(order) == 1.5 && x == -1;
}

/// Whether j, y or i is an odd function of x (DLMF 10.47.14 to 10.47.16). So is the pole of k.
UNBESSEL_INLINE bool is_odd_spherical(Kind kind, double order) {
  return is_odd((kind == Kind::k ? magnitude(order) : order) - 0.5) != is_singular(kind);
}

/// The value where x is 0 or not finite, and that of k at a negative x.
UNBESSEL_OUTLINE double spherical_elsewhere(Kind kind, double order, double x) {
  if (!is_modified(kind) && magnitude(x) == kInfinity) return 0;
  if (kind == Kind::k && x < 0) {
    if (is_exact_zero_of_k(order, x)) return 0;
    return x == -kInfinity
               ? x
               : rounded(mirrored_k(false, magnitude(order), -x) * spherical_factor(-x));
  }
  double value = any_order_limit(kind, Form::plain, order, magnitude(x));
  // These are sin(x)/x and sinh(x)/x.
  if (x == 0 && value == 0 && magnitude(order) == 0.5) value = 1;
  return is_odd_spherical(kind, order) ? times_sign(value, x) : value;
}

template <class V>
UNBESSEL_OUTLINE V spherical(Kind kind, double order, V x) {
  const auto value = [&](V size) {
    // The factor comes first, so that its division and root overlap the rest.
    const Scaled<V> factor = spherical_factor(size);
    const Wide<V> cylinder = finite_order(kind, false, order, size);
    const V result = rounded(
        Wide<V>{cylinder.factor * factor.value, cylinder.power, cylinder.twos + factor.twos});
    return is_odd_spherical(kind, order) ? times_sign(result, x) : result;
  };
  return value_or_limit(true, kind == Kind::k ? x : magnitude(x), x, value,
                        [&](double lane) { return spherical_elsewhere(kind, order, lane); });
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
