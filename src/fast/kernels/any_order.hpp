// J, Y, I and K of any real order: the choice of method, reflections and special values.
// The lanes share the order.
#pragma once

#include <unbessel/detail/kernels/recurrence.hpp>
#include <unbessel/detail/kernels/turning_point.hpp>
#include <unbessel/detail/kernels/zero_of_i.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// Up to this order, the last for the series, J and Y do not need Debye's expansions.
inline constexpr double kRecurrenceLimit = 100;
static_assert(sizeof kInverseFactorials > kRecurrenceLimit * sizeof kInverseFactorials[0]);
/// Up to this order the recurrence crosses the turning point sooner than Taylor steps do.
inline constexpr double kTaylorStart = 600;
/// The series of J cancels about exp(x^2/(2 order)), so it serves while x^2 < this (order + 1).
inline constexpr double kSeriesReach = 40;

/// J or Y by the series or the recurrence.
template <class V>
UNBESSEL_INLINE Wide<V> moderate_jy(Kind kind, double order, V x) {
  const double least =
      kind == Kind::y ? 0 : greater(order, order == nearest(order) ? 2 : kTemmeLimitY);
  const auto climbs = x >= least;
  const auto sums = !climbs && x * x < (order <= kRecurrenceLimit ? kSeriesReach * (order + 1) : 0);
  const auto rest = !climbs && !sums;
  Wide<V> result{DoubleDouble<V>(0.0)};
  if (any(climbs)) result = recur_upward(kind, order, only(climbs, x)).lower();
  if (any(sums)) result = select(sums, power_series(-1, order, only(sums, x)), result);
  if (any(rest)) result = select(rest, Wide<V>{j_from_wronskian(order, only(rest, x))}, result);
  return result;
}

/// J or Y for order >= 0 and x > 0, both finite. Vectors need order <= kRecurrenceLimit.
template <class V>
UNBESSEL_INLINE Wide<V> positive_jy(Kind kind, double order, V x) {
  if constexpr (std::is_same_v<V, double>) {
    if (order > kRecurrenceLimit) {
      if (magnitude(x - order) >= debye_distance(order)) {
        return debye_jy<false>(kind, order, DoubleDouble<double>(x));
      }
      if (order > kTaylorStart) return across_turning_point(kind, order, x);
    }
  }
  return moderate_jy(kind, order, x);
}

/// A plain I or K, times exp(-x) or exp(x) if `scaled`.
template <class V>
UNBESSEL_INLINE Wide<V> in_form(Kind kind, bool scaled, V x, Wide<V> plain) {
  if (scaled) plain.power = plain.power + (kind == Kind::i ? -x : x);
  return plain;
}

/// I or K for order >= 0 and x > 0, both finite.
template <class V>
UNBESSEL_INLINE Wide<V> positive_ik(Kind kind, bool scaled, double order, V x) {
  if (kind == Kind::k && order < kDebyeStart) {
    return in_form(kind, scaled, x, recur_upward(kind, order, x).lower());
  }
  // Where Debye's expansion holds, the series is quicker only if its terms fall from the start.
  const bool has_series = kind == Kind::i && order <= kRecurrenceLimit;
  const auto sums =
      x * x < (has_series ? greater(kDebyeStart * kDebyeStart - order * order, 4 * order) : 0);
  Wide<V> result{DoubleDouble<V>(0.0)};
  if (any(sums)) result = in_form(kind, scaled, x, power_series(1, order, only(sums, x)));
  if (!any(!sums)) return result;
  return select(sums, result, debye_modified(kind, scaled, order, only(!sums, x)));
}

template <class V>
UNBESSEL_OUTLINE Wide<V> positive_order(Kind kind, bool scaled, double order, V x) {
  if (order == 0 || order == 1) return in_form(kind, scaled, x, first_order(kind, order == 1, x));
  return is_modified(kind) ? positive_ik(kind, scaled, order, x) : positive_jy(kind, order, x);
}

UNBESSEL_INLINE bool is_odd(double integer) { return 0.5 * integer != nearest(0.5 * integer); }

/// cos(order pi) and sin(order pi).
UNBESSEL_INLINE Direction<double> half_turns(double order) {
  return direction_of_quadrants(2 * modulo_four(order));
}

/// The value at the order -size, by DLMF 10.4.7, 10.4.8 and 10.27.2.
template <class V>
UNBESSEL_OUTLINE Wide<V> negative_order(Kind kind, bool scaled, double size, V x) {
  const Wide<V> own = positive_order(kind, scaled, size, x);
  if (size == nearest(size)) {
    return kind != Kind::i && is_odd(size) ? Wide<V>{-own.factor, own.power, own.twos} : own;
  }
  const Direction<double> turn = half_turns(size);
  if (kind == Kind::i) {
    // K is nothing beside I long before this, and twice this x is still finite.
    const V bounded = lesser(x, V(0x1p1000));
    const Wide<V> other =
        in_form(kind, scaled, bounded, positive_order(Kind::k, false, size, bounded));
    const Wide<V> sum = combination(DoubleDouble<double>(1.0), own,
                                    turn.sine * DoubleDouble<double>(kTwoOverPi), other);
    return select(x == bounded, sum, own);
  }
  const Wide<V> other = positive_order(kind == Kind::j ? Kind::y : Kind::j, false, size, x);
  return combination(turn.cosine, own, kind == Kind::j ? -turn.sine : turn.sine, other);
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
  const V sum = (logarithm(factor, x.twos, Effort::quick) + x.power).hi;
  return select(factor.hi > 0.0, select(magnitude(x.power.hi) < kInfinity, sum, x.power.hi),
                V(kNaN));
}

/// log I at the order -size, where the terms of the reflection formula cancel.
UNBESSEL_OUTLINE double log_i_beside_zero(double size, double x) {
  // The factor of the plain sum is about the share of its terms that is left, unless it is so small
  // that it may be all rounding error.
  const double share = magnitude(negative_order(Kind::i, false, size, x).factor.hi);
  const double tolerance = share > 0x1p-40 ? share * kSeriesTolerance : kLeastTolerance;
  if (size <= kRecurrenceLimit)
    return logarithm_of(series_beside_zero(size, half_turns(size).sine, x, tolerance), 1.0);
  Wide<double> value = positive_order(Kind::i, false, size, x);
  value.factor = value.factor * debye_ratio_beside_zero(size, x, tolerance);
  return logarithm_of(value, 1.0);
}

/// log I at a negative order that is no integer.
template <class V>
UNBESSEL_OUTLINE V reflected_log_i(double order, V x) {
  const auto regular = x > 0.0 && x < kInfinity;
  V result = x;
  if (any(regular)) {
    const Wide<V> value = negative_order(Kind::i, false, -order, only(regular, x));
    result = select(regular, logarithm_of(value, V(1.0)), x);
    // The leading term of a combination has a factor in [1, 4), so at most 4 bits cancel in the
    // other lanes. No zero lies past twice the order.
    const auto cancels = regular && x < -2 * order && magnitude(value.factor.hi) < 0.25;
    if (any(cancels)) {
      const auto mended = [&](double lane) { return log_i_beside_zero(-order, lane); };
      result = select(cancels, each_lane(cancels, x, mended), result);
    }
  }
  if (!any(!regular)) return result;
  return each_lane(!regular, result, [&](double lane) {
    return any_order_limit(Kind::i, Form::logarithm, order, lane);
  });
}

template <class V>
UNBESSEL_OUTLINE V general_case(Kind kind, Form form, double order, V x) {
  if constexpr (!std::is_same_v<V, double>) {
    if (!is_modified(kind) && magnitude(order) > kRecurrenceLimit) {
      return each_lane(V(0.0) == 0.0, x,
                       [&](double lane) { return general_case(kind, form, order, lane); });
    }
  }
  // J and I of integer order are even or odd in x; nothing else is real for x < 0.
  const bool finite_order = magnitude(order) < kInfinity;
  const bool entire = !is_singular(kind) && finite_order && order == nearest(order);
  const V size = entire ? magnitude(x) : x;
  const bool odd = entire && is_odd(order);
  const V sign = odd ? times_sign(V(1.0), x) : V(1.0);

  const auto regular = size > 0.0 && size < (finite_order ? kInfinity : 0.0);
  V result = 0.0;
  if (any(regular)) {
    const bool scaled = form == Form::scaled;
    const V safe = only(regular, size);
    const Wide<V> value = order >= 0 || kind == Kind::k
                              ? positive_order(kind, scaled, magnitude(order), safe)
                              : negative_order(kind, scaled, -order, safe);
    result = form == Form::logarithm ? logarithm_of(value, sign)
                                     : rounded_for<double>(in_binary(value)) * sign;
  }
  if (!any(!regular)) return result;
  const V limit = each_lane(!regular, size,
                            [&](double lane) { return any_order_limit(kind, form, order, lane); });
  if (form != Form::logarithm) return select(regular, result, limit * sign);
  return select(regular, result, select(sign < 0.0 && size > 0.0, V(kNaN), limit));
}

/// The choice is made inline, so that a CUDA kernel for another function does not reserve the stack
/// that log I needs beside a zero.
template <class V>
UNBESSEL_INLINE V any_order(Kind kind, Form form, double order, V x) {
  if (form == Form::logarithm && kind == Kind::i && order < 0 && order != nearest(order))
    return reflected_log_i(order, x);
  return general_case(kind, form, order, x);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
