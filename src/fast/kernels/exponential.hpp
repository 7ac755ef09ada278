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

/// exp(x) within 2^-59, for a normalised x, in half the time. The low part of the value reaches
/// 2^-7, so multiply by it with loose_product. Beyond |x| = 2^13 it saturates.
template <class V>
UNBESSEL_INLINE Scaled<V> short_exponential(DoubleDouble<V> x) {
  constexpr double kSaturation = 0x1p13;
  const auto beyond = magnitude(x.hi) > kSaturation;
  if (any(beyond)) x = select(beyond, DoubleDouble<V>(times_sign(V(kSaturation), x.hi)), x);
  const V steps = nearest(x.hi * (kExpRows / kLn2[0]));
  const V r = mul_add(steps, V(-kLn2ForExp[0] / kExpRows), x.hi) +
              mul_add(steps, V(-kLn2ForExp[1] / kExpRows), x.lo);
  const auto row = fetch<Beyond::next_period>(kExp2, integer_bits(steps));
  const V node = row[0];
  const V curve = tree_polynomial<0, 5>(r, kExpSeries);
  return {{node, mul_add(node * (r * r), curve, mul_add(node, r, V(row[1])))},
          round_down(steps * (1.0 / kExpRows))};
}

/// Up to this order, its product with short_logarithm is within 2^-56.
inline constexpr double kShortLogarithmLimit = 1024;

/// log(x 2^twos) within an absolute 2^-66, without a division, for a normal x > 0 and
/// |twos| <= 2^11. The low part of the result reaches 2^-15.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> short_logarithm(V x, V twos) {
  const auto row = fetch<Beyond::next_period>(kShortLog, leading_bits<kShortLogBits>(x));
  const V exponent = biased_exponent(x) + (twos - kExponentBias);
  // The short numbers of the table make r and the head exact.
  const V r = -residual(V(1.0), significand_of(x), V(row[0]));
  const DoubleDouble<V> head = ordered_sum(mul_add(exponent, V(kLn2ForLog[0]), V(row[1])), r);
  const V rest = mul_add(exponent, V(kLn2ForLog[1]), V(row[2]));
  return {head.hi, mul_add(r * r, tree_polynomial(r, kLogSeries), head.lo + rest)};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
