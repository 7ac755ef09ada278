// J, Y, I and K of any real order: the choice of method, reflections and special values.
// The lanes share the order.
#pragma once

#include <unbessel/detail/kernels/debye.hpp>
#include <unbessel/detail/kernels/recurrence.hpp>
#include <unbessel/detail/kernels/turning_point.hpp>
#include <unbessel/detail/kernels/zero_of_i.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// Where Debye's expansions hold, the series is quicker only if its terms fall from the start.
template <class V>
UNBESSEL_INLINE auto has_falling_terms(double order, V x) {
  return x * x < (order <= kSeriesLimit ? 4 * order : 0);
}

/// Whether J takes the series, at an order below kOlverStart. It then cancels at most 29 bits.
template <class V>
UNBESSEL_INLINE auto is_before_waves(double order, V x) {
  return x < greater(order, kTemmeLimit);
}

/// Whether I is too near the origin for Debye's expansion.
template <class V>
UNBESSEL_INLINE auto is_before_debye(double order, V x) {
  return x * x < (kDebyeStart - order) * (kDebyeStart + order);
}

/// `yes` of x in the lanes of `mask`, and `no` of x in the others, which are all positive.
template <class Mask, class V, class Yes, class No>
UNBESSEL_INLINE auto by_region(Mask mask, V x, Yes yes, No no) {
  if constexpr (std::is_same_v<V, double>) {
    return mask ? yes(x) : no(x);
  } else {
    std::invoke_result_t<Yes, V> result{DoubleDouble<V>(0.0)};
    if (any(mask)) result = yes(only(mask, x));
    if (any(!mask)) result = select(mask, result, no(only(!mask, x)));
    return result;
  }
}

/// J or Y, or its derivative, at an order of kOlverStart or more.
template <bool kDerivative, class V>
UNBESSEL_INLINE Wide<V> large_order_jy(Kind kind, double order, V x) {
  return by_region(
      is_turning(order, x), x,
      [&](V near) { return across_turning_point<kDerivative>(kind, order, near); },
      [&](V far) { return debye_jy<kDerivative>(kind, order, far); });
}

/// A plain I or K, times exp(-x) or exp(x) if `scaled`.
template <class V>
UNBESSEL_INLINE Wide<V> in_form(Kind kind, bool scaled, V x, Wide<V> plain) {
  if (scaled) plain.power = plain.power + (kind == Kind::i ? -x : x);
  return plain;
}

/// One kind for order >= 0 and x > 0, both finite.
template <Kind kKind, class V>
UNBESSEL_INLINE Wide<V> positive_order(bool scaled, double order, V x) {
  if (order == 0 || order == 1) return in_form(kKind, scaled, x, first_order(kKind, order == 1, x));
  const auto series = [&](V near) {
    return in_form(kKind, scaled, near, power_series(kKind == Kind::j ? -1 : 1, order, near));
  };
  const auto expansion = [&](V far) {
    if constexpr (is_modified(kKind)) {
      return debye_modified<false>(kKind, scaled, order, far);
    } else {
      return large_order_jy<false>(kKind, order, far);
    }
  };
  if constexpr (kKind == Kind::i) {
    return by_region(is_before_debye(order, x) || has_falling_terms(order, x), x, series,
                     expansion);
  } else if constexpr (kKind == Kind::j) {
    if (order >= kOlverStart) return by_region(has_falling_terms(order, x), x, series, expansion);
    return by_region(is_before_waves(order, x), x, series,
                     [&](V far) UNBESSEL_LAMBDA { return by_recurrence<kKind>(order, far); });
  } else {
    if (order >= (kKind == Kind::k ? kDebyeStart : kOlverStart)) return expansion(x);
    return in_form(kKind, scaled, x, by_recurrence<kKind>(order, x));
  }
}

template <class V>
UNBESSEL_OUTLINE Wide<V> positive_order(Kind kind, bool scaled, double order, V x) {
  if (kind == Kind::j) return positive_order<Kind::j>(false, order, x);
  if (kind == Kind::y) return positive_order<Kind::y>(false, order, x);
  if (kind == Kind::i) return positive_order<Kind::i>(scaled, order, x);
  return positive_order<Kind::k>(scaled, order, x);
}

UNBESSEL_INLINE bool is_odd(double integer) { return 0.5 * integer != nearest(0.5 * integer); }

/// cos(order pi) and sin(order pi).
UNBESSEL_INLINE Direction<double> half_turns(double order) {
  return direction_of_quadrants(2 * modulo_four(order));
}

/// The value at the order -size, by DLMF 10.4.7, 10.4.8 and 10.27.2. `at_size` gives a kind, scaled
/// or not, at the order `size`. It may also give the derivative.
template <class V, class AtSize>
UNBESSEL_INLINE Wide<V> reflected(Kind kind, bool scaled, double size, V x, AtSize at_size) {
  const Direction<double> turn = half_turns(size);
  const Kind partner = kind == Kind::i ? Kind::k : kind == Kind::j ? Kind::y : Kind::j;
  const DoubleDouble<double> weight = kind == Kind::j ? -turn.sine : turn.sine;
  if (kind != Kind::i && turn.cosine.hi == 0) {
    const Wide<V> other = at_size(partner, false, x);
    return weight.hi < 0 ? -other : other;
  }
  const Wide<V> own = at_size(kind, scaled, x);
  if (turn.sine.hi == 0) return kind != Kind::i && is_odd(size) ? -own : own;
  if (kind != Kind::i) return combination(turn.cosine, own, weight, at_size(partner, false, x));
  // K is nothing beside I long before this, and twice this x is still finite.
  const V bounded = lesser(x, V(0x1p1000));
  const Wide<V> other = in_form(kind, scaled, bounded, at_size(partner, false, bounded));
  const Wide<V> sum =
      combination(DoubleDouble<double>(1.0), own, weight * DoubleDouble<double>(kTwoOverPi), other);
  return select(x == bounded, sum, own);
}

template <class V>
UNBESSEL_OUTLINE Wide<V> negative_order(Kind kind, bool scaled, double size, V x) {
  return reflected(kind, scaled, size, x, [&](Kind which, bool is_scaled, V at) {
    return positive_order(which, is_scaled, size, at);
  });
}

/// The value at any finite order, and a finite x > 0.
template <class V>
UNBESSEL_INLINE Wide<V> finite_order(Kind kind, bool scaled, double order, V x) {
  return order >= 0 || kind == Kind::k ? positive_order(kind, scaled, magnitude(order), x)
                                       : negative_order(kind, scaled, -order, x);
}

/// `value` of `size` in the lanes where that is positive and finite, if `valid`. The other lanes
/// get `limit` of their x, one at a time.
template <class V, class Value, class Limit>
UNBESSEL_INLINE V value_or_limit(bool valid, V size, V x, Value value, Limit limit) {
  const auto regular = size > 0.0 && size < (valid ? kInfinity : 0.0);
  V result = 0.0;
  if (any(regular)) result = value(only(regular, size));
  return any(!regular) ? select(regular, result, each_lane(!regular, x, limit)) : result;
}

/// The limit where x is 0 or infinite, or the order infinite; otherwise NaN.
UNBESSEL_OUTLINE double any_order_limit(Kind kind, Form form, double order, double x) {
  double value = kNaN;
  if (kind == Kind::k) order = magnitude(order);
  if (order == kInfinity) {
    if (x >= 0 && x < kInfinity) value = limit_value(kind, form, false, 0.0);
  } else if (order > -kInfinity) {
    value = limit_value(kind, form, order == 0, x);
    if (order < 0 && x == 0) {
      // The reflection's multiple of Y or K decides, unless it is zero.
      const Direction<double> turn = half_turns(-order);
      const double pole = kind == Kind::y ? -turn.cosine.hi : turn.sine.hi;
      const double sign = kind == Kind::j ? turn.cosine.hi : kind == Kind::y ? turn.sine.hi : 1;
      value = pole != 0 ? pole * kInfinity : sign * 0.0;
    } else if (order < 0 && !is_modified(kind) && order == nearest(order) && is_odd(order)) {
      value = -value;
    }
  }
  if (form != Form::logarithm) return value;
  return value == 0 ? -kInfinity : value == 1 ? 0 : value > 0 ? value : kNaN;
}

template <class V>
UNBESSEL_INLINE V logarithm_of(const Wide<V>& x, V sign) {
  const DoubleDouble<V> factor = x.factor.normalized().shifted(sign);
  const DoubleDouble<V> log_factor =
      short_logarithm(factor.hi, V(0.0)) + (DoubleDouble<V>(kLn2) * x.twos + factor.lo / factor.hi);
  V sum = (log_factor + x.power).hi;
  // The short logarithm's error is absolute, and would swamp a result such as log I0 at a tiny x.
  const auto small = magnitude(sum) < 0x1p-8;
  if (any(small)) sum = select(small, (logarithm(factor, x.twos, Effort::quick) + x.power).hi, sum);
  return select(factor.hi > 0.0, select(magnitude(x.power.hi) < kInfinity, sum, x.power.hi),
                V(kNaN));
}

/// log I at the order -size, where the terms of the reflection formula cancel.
UNBESSEL_OUTLINE double log_i_beside_zero(double size, double x) {
  // The factor of the plain sum is about the share of its terms that is left, unless it is so small
  // that it may be all rounding error.
  const double share = magnitude(negative_order(Kind::i, false, size, x).factor.hi);
  const double tolerance = share > 0x1p-40 ? share * kSeriesTolerance : kLeastTolerance;
  if (size <= kSeriesLimit)
    return logarithm_of(series_beside_zero(size, half_turns(size).sine, x, tolerance), 1.0);
  Wide<double> value = positive_order(Kind::i, false, size, x);
  value.factor = value.factor * debye_ratio_beside_zero(size, x, tolerance);
  return logarithm_of(value, 1.0);
}

/// log I at a negative order that is no integer.
template <class V>
UNBESSEL_OUTLINE V reflected_log_i(double order, V x) {
  const auto value = [&](V safe) {
    const Wide<V> sum = negative_order(Kind::i, false, -order, safe);
    const V result = logarithm_of(sum, V(1.0));
    // The leading term of a combination has a factor in [1, 4), so at most 3 bits cancel in the
    // other lanes. No zero lies past twice the order.
    const auto cancels = safe == x && x < -2 * order && magnitude(sum.factor.hi) < 0.5;
    if (!any(cancels)) return result;
    const auto mended = [&](double lane) { return log_i_beside_zero(-order, lane); };
    return select(cancels, each_lane(cancels, x, mended), result);
  };
  return value_or_limit(true, x, x, value, [&](double lane) {
    return any_order_limit(Kind::i, Form::logarithm, order, lane);
  });
}

/// J and I of integer order are even or odd in x. Nothing else is real for x < 0.
UNBESSEL_INLINE bool is_entire(Kind kind, double order) {
  return !is_singular(kind) && magnitude(order) < kInfinity && order == nearest(order);
}

template <class V>
UNBESSEL_OUTLINE V general_case(Kind kind, Form form, double order, V x) {
  const bool entire = is_entire(kind, order);
  const bool odd = entire && is_odd(order);
  const V sign = odd ? times_sign(V(1.0), x) : V(1.0);
  const auto value = [&](V size) {
    const Wide<V> wide = finite_order(kind, form == Form::scaled, order, size);
    return form == Form::logarithm ? logarithm_of(wide, sign) : rounded(wide) * sign;
  };
  const auto limit = [&](double lane) {
    const double at_size = any_order_limit(kind, form, order, entire ? magnitude(lane) : lane);
    if (!odd) return at_size;
    return form != Form::logarithm ? times_sign(at_size, lane) : lane < 0 ? kNaN : at_size;
  };
  return value_or_limit(magnitude(order) < kInfinity, entire ? magnitude(x) : x, x, value, limit);
}

/// The plain or scaled function, or its logarithm. The choice is made inline, so that a CUDA kernel
/// for another function does not reserve the stack that log I needs beside a zero.
template <class V>
UNBESSEL_INLINE V any_order(Kind kind, Form form, double order, V x) {
  if (form == Form::logarithm && kind == Kind::i && order < 0 && order != nearest(order))
    return reflected_log_i(order, x);
  return general_case(kind, form, order, x);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
