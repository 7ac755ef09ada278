// exp and log of pairs, from a table and a short series each.
#pragma once

#include <unbessel/detail/kernels/double_double.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/elementary.inc>
inline namespace UNBESSEL_ISA {

/// exp(x) within 2^-69. Beyond |x| = 2^36, far outside any range, it saturates.
template <class V>
UNBESSEL_INLINE Scaled<V> exponential(DoubleDouble<V> x) {
  constexpr double kSaturation = 0x1p36;
  const V high = lesser(greater(x.hi, V(-kSaturation)), V(kSaturation));
  const V low = select(magnitude(x.hi) < kSaturation, x.lo, V(0.0));
  const V steps = nearest(high * (kExpRows / kLn2[0]));
  const DoubleDouble<V> whole = DoubleDouble<V>(kLn2[0] / kExpRows, kLn2[1] / kExpRows) * steps;
  const DoubleDouble<V> r = exact_sum(high - whole.hi, low - whole.lo);
  const DoubleDouble<V> excess(r.hi, mul_add(r.hi * r.hi, polynomial(r.hi, kExpSeries), r.lo));

  const V twos = round_down(steps * (1.0 / kExpRows));
  const auto row = fetch<Beyond::next_period>(kExp2, integer_bits(steps));
  const DoubleDouble<V> node(row[0], row[1]);
  const DoubleDouble<V> change = node * excess;
  const DoubleDouble<V> sum = ordered_sum(node.hi, change.hi);
  return {ordered_sum(sum.hi, sum.lo + (node.lo + change.lo)), twos};
}

/// `full` keeps all 104 bits, which a large order multiplies; `quick` keeps 75.
enum class Effort { quick, full };

/// atanh(t)/t - 1 at square = t^2, and atan(t)/t - 1 at square = -t^2, for |t| <= kOddSeriesLimit.
inline constexpr double kOddSeriesLimit = 0x1p-7;
template <class V>
UNBESSEL_INLINE DoubleDouble<V> odd_series_excess(DoubleDouble<V> square, Effort effort) {
  constexpr int kExactTerms = 4;
  return square * polynomial(square, kOddReciprocals, effort == Effort::full ? kExactTerms : 0);
}

/// log(x 2^twos) for x > 0.
template <class V>
UNBESSEL_OUTLINE DoubleDouble<V> logarithm(DoubleDouble<V> x, V twos, Effort effort) {
  V exponent = binary_exponent(x.hi);
  DoubleDouble<V> m = times_power_of_two(x, -exponent);
  // Reducing to [3/4, 3/2) keeps the error relative on both sides of 1.
  const auto upper = m.hi >= 1.5;
  m = m.shifted(select(upper, V(0.5), V(1.0)));
  exponent = exponent + select(upper, twos + 1.0, twos);

  const V index = nearest(m.hi * kLogNodesPerUnit);
  const V node = index * (1.0 / kLogNodesPerUnit);
  const auto row = fetch(kLog, integer_bits(index) - kLogNodesPerUnit * 3 / 4);
  const DoubleDouble<V> t = exact_sum(m.hi - node, m.lo) / (m + node);
  const DoubleDouble<V> rest = loose_sum(t, t * odd_series_excess(t * t, effort)).shifted(2.0);
  return loose_sum(DoubleDouble<V>(kLn2) * exponent, DoubleDouble<V>(row[0], row[1])) + rest;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
