// The value of any function at a complex argument.
#pragma once

#include <unbessel/detail/kernels/complex/limits.hpp>
#include <unbessel/detail/kernels/complex/regions.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// The two components of a function, of which a sum needs only those that are `present`.
template <class V>
struct Components {
  Wanted present;
  Binary<V> falling{precise_real(DoubleDouble<V>(0.0)), 0.0};
  Binary<V> rising{precise_real(DoubleDouble<V>(0.0)), 0.0};
};

/// A real function times a weight and a scale. On the axes the real kernels give each part of the
/// result its own digits, its own range, and its exact zeros.
template <class V>
UNBESSEL_OUTLINE Binary<V> component_on_axis(Kind kind, double v, const Weight& weight, Scale scale,
                                             const Complex<V>& w) {
  const int growth = scale.re == 0 || !is_modified(kind) ? 0 : kind == Kind::i ? 1 : -1;
  Scaled<V> real = in_binary(positive_order(kind, growth != 0, v, is_modified(kind) ? w.re : w.im));
  if (scale.im != 0) {
    // The sine of a tiny argument times a small factor must not underflow.
    const V twos = binary_exponent(magnitude(real.value.hi)) - 100.0;
    real = {times_power_of_two(real.value, -twos), real.twos + twos};
  }
  return weighted(Term<V>{precise_real(real.value), real.twos, growth}, weight, scale, w);
}

/// The components that are `wanted`, at a point w of a region before Region::huge_order.
template <class V>
UNBESSEL_INLINE Components<V> components(const Placement& place, Region region, double order,
                                         const Complex<V>& w, Wanted wanted) {
  const double v = magnitude(order);
  const bool is_ordinary = region == Region::imaginary_axis;
  const Weights weights =
      is_ordinary ? ordinary_weights(place, order) : modified_weights(place, order);
  Scale scale = place.scale();
  if (is_ordinary && place.conjugates()) scale.im = -scale.im;
  wanted = {wanted.i && !weights.falling.is_zero(), wanted.k && !weights.rising.is_zero()};
  Components<V> result{wanted};
  if (is_ordinary || region == Region::real_axis) {
    if (wanted.i) {
      result.falling =
          component_on_axis(is_ordinary ? Kind::j : Kind::i, v, weights.falling, scale, w);
      result.falling.value = result.falling.value * Precise<V>{weights.cut.re, weights.cut.im};
    }
    if (wanted.k) {
      result.rising =
          component_on_axis(is_ordinary ? Kind::y : Kind::k, v, weights.rising, scale, w);
    }
  } else {
    Terms<V> terms;
    find_terms(region, v, w, wanted, terms);
    if (wanted.i) result.falling = weighted(terms.i, weights.falling, scale, w);
    if (wanted.k) result.rising = weighted(terms.k, weights.rising, scale, w);
  }

  if (place.is(Variant::spherical)) {
    // DLMF 10.47.3, 10.47.4, 10.47.7 and 10.47.9.
    const Binary<V> root = inverse_root_anywhere(is_ordinary ? Complex<V>{w.im, 0.0} : w);
    const Precise<V> factor = times(root.value, DoubleDouble<V>(kRootHalfPi));
    const auto apply = [&](Binary<V>& part) {
      part = {part.value * factor, part.twos + root.twos};
    };
    if (wanted.i) apply(result.falling);
    if (wanted.k) apply(result.rising);
  }
  if (!is_ordinary && place.conjugates()) {
    result.falling.value = conjugate(result.falling.value);
    result.rising.value = conjugate(result.rising.value);
  }
  return result;
}

/// The value in the upper half-plane.
template <class V>
UNBESSEL_OUTLINE Complex<V> value_in_region(const Placement& place, Region region, double order,
                                            const Complex<V>& w) {
  const Components<V> parts = components(place, region, order, w, {true, true});
  if (!parts.present.k) return rounded(parts.falling);
  return parts.present.i ? rounded_sum(parts.falling, parts.rising) : rounded(parts.rising);
}

/// Above kLargestOrder only an overflow or an underflow can be told, and the rest is NaN. The
/// exponent is homogeneous in v and w, so a smaller copy of the problem tells it.
UNBESSEL_OUTLINE Complex<double> value_at_huge_order(const Placement& place, double order,
                                                     const Complex<double>& w) {
  const double shrink =
      power_of_two(binary_exponent(kLargestOrder) - 1 - binary_exponent(magnitude(order)));
  const Complex<double> small{greater(w.re * shrink, DBL_MIN), greater(w.im * shrink, DBL_MIN)};
  const Region region = Borders(magnitude(order) * shrink).at(small);
  const Complex<double> value = value_in_region(place, region, order * shrink, small);
  const bool overflows = greater(magnitude(value.re), magnitude(value.im)) == kInfinity;
  return overflows || size_of(value) == 0 ? value : no_limit();
}

UNBESSEL_INLINE bool has_sign_bit(double x) { return reinterpret<std::int64_t>(x) < 0; }

UNBESSEL_OUTLINE Point value_at(ComplexFunction function, double order, Point point) {
  const Complex<double> z{point.re, point.im};
  const Placement place(function, z.re < 0, has_sign_bit(z.im));
  const Complex<double> w = place.w_of(z);
  const Region region = Borders(magnitude(order)).at(w);
  const Complex<double> value = region == Region::limit ? limit_at(place, order, z)
                                : region == Region::huge_order
                                    ? value_at_huge_order(place, order, w)
                                    : value_in_region(place, region, order, w);
  return {value.re, times_sign(value.im, z.im)};
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
