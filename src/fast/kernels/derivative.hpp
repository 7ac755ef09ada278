// The derivatives of J, Y, I and K in the argument. The regions are those of the functions.
#pragma once

#include <unbessel/detail/kernels/any_order.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// J' for sign = -1 and I' for sign = 1, as (order/x) f + sign g, where g is the function f at the
/// next order (DLMF 10.6.2, 10.29.2).
template <class V>
UNBESSEL_INLINE Wide<V> derivative_by_series(double sign, double order, V x) {
  Wide<V> result = first_term(order, x);
  const NeighboringSeries<V> sums = neighboring_series(sign, order, x);
  // At a tiny x the two terms are far apart in size. The first leads, unless the order is tinier.
  const Moderate<V> moderate(x);
  const V twos = moderate.twos * (order > 0x1p-700 ? -1 : 0.5);
  const V lifted = times_power_of_two(V(order), -moderate.twos - twos);
  const DoubleDouble<V> sum =
      sums.lower * (DoubleDouble<V>(lifted) / DoubleDouble<V>(moderate.value)) +
      times_power_of_two(sums.upper.value.shifted(sign), moderate.twos - twos);
  return Wide<V>{sum, result.power, result.twos + twos} * Scaled<V>{result.factor, 0.0};
}

/// J', Y' or K' by the same formula, with the sign -1.
template <class V>
UNBESSEL_INLINE Wide<V> derivative_by_recurrence(Kind kind, double order, V x) {
  const Rungs<V> rungs = recur_upward(kind, order, x);
  const V moved = times_power_of_two(lesser(x, V(kLargestStepped)), rungs.shift);
  const DoubleDouble<V> share = DoubleDouble<V>(V(order)) / DoubleDouble<V>(moved);
  Wide<V> result = rungs.upper();
  result.factor = rungs.values.lower * share - result.factor;
  return result;
}

/// For order >= 0 and x > 0, both finite.
template <class V>
UNBESSEL_OUTLINE Wide<V> positive_derivative(Kind kind, double order, V x) {
  const auto series = [&](V near) {
    return derivative_by_series(kind == Kind::i ? 1 : -1, order, near);
  };
  const auto recurrence = [&](V at) { return derivative_by_recurrence(kind, order, at); };
  const auto debye = [&](V far) { return debye_modified<true>(kind, false, order, far); };
  if (kind == Kind::i) return by_region(is_before_debye(order, x), x, series, debye);
  if (kind == Kind::k && order >= kDebyeStart) return debye(x);
  if (order >= kOlverStart) return large_order_jy<true>(kind, order, x);
  return by_region(is_before_waves(order, x) && x > (kind == Kind::j ? 0 : kInfinity), x, series,
                   recurrence);
}

/// The limit where x is 0 or infinite, or the order infinite; otherwise NaN.
UNBESSEL_OUTLINE double derivative_limit(Kind kind, double order, double x) {
  const bool finite = magnitude(order) < kInfinity;
  if (finite && !is_modified(kind) && magnitude(x) == kInfinity) return 0;
  const bool entire = is_entire(kind, order);
  const bool vanishes = order == kInfinity && !is_singular(kind);
  const double value =
      any_order_limit(kind, Form::plain, order, entire || vanishes ? magnitude(x) : x);
  // K falls everywhere, and so does the size of a function beside its pole.
  if (kind == Kind::k || (magnitude(value) == kInfinity && magnitude(x) < kInfinity)) return -value;
  double slope = value;
  if (x == 0 && finite) {
    // The function is a multiple of (x/2)^size, whose sign its zero value has kept.
    const double size = magnitude(order);
    slope = size == 0 ? (kind == Kind::j ? -0.0 : 0.0)
                      : times_sign(size < 1    ? kInfinity
                                   : size == 1 ? 0.5
                                               : 0.0,
                                   value);
  }
  return entire && !is_odd(order) ? times_sign(slope, x) : slope;
}

template <class V>
UNBESSEL_OUTLINE V derivative(Kind kind, double order, V x) {
  const bool entire = is_entire(kind, order);
  const auto value = [&](V size) {
    const auto at_size = [&](Kind which, bool /*scaled*/, V at) {
      return positive_derivative(which, magnitude(order), at);
    };
    const V result =
        rounded(order >= 0 || kind == Kind::k ? at_size(kind, false, size)
                                              : reflected(kind, false, -order, size, at_size));
    return entire && !is_odd(order) ? times_sign(result, x) : result;
  };
  return value_or_limit(magnitude(order) < kInfinity, entire ? magnitude(x) : x, x, value,
                        [&](double lane) { return derivative_limit(kind, order, lane); });
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
