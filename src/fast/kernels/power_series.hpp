// The power series in pairs: J and I of any order (DLMF 10.2.2, 10.25.2), and Temme's form for Y
// and K at orders in [-1/2, 1/2], which stays accurate next to order 0.
#pragma once

#include <unbessel/detail/kernels/order01_regions.hpp>
#include <unbessel/detail/kernels/wide.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/any_order.inc>
inline namespace UNBESSEL_ISA {

/// A sum ends after the first term this far below it.
inline constexpr double kSeriesTolerance = 0x1p-60;
/// The last order for first_term.
inline constexpr double kSeriesLimit = 100;
static_assert(sizeof kInverseFactorials > kSeriesLimit * sizeof kInverseFactorials[0]);

/// 1/Gamma(1 + mu) = even + mu odd, for |mu| <= 1/2.
struct GammaParts {
  DoubleDouble<double> even;
  DoubleDouble<double> odd;
};

/// Within 2^-70, or 2^-58 if only one term of each part is exact.
UNBESSEL_INLINE GammaParts gamma_parts(double mu, int exact_terms = 4) {
  const DoubleDouble<double> square = exact_product(mu, mu);
  return {square * polynomial(square, kGammaEven, exact_terms) + 1.0,
          polynomial(square, kGammaOdd, exact_terms)};
}

/// log(x/2), for any finite x > 0.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> log_of_half(V x) {
  const Moderate<V> moderate(x);
  return short_logarithm(moderate.value, moderate.twos - 1.0);
}

/// (x/2)^order/Gamma(1 + order), for 0 <= order <= kSeriesLimit.
template <class V>
UNBESSEL_INLINE Wide<V> first_term(double order, V x) {
  const int whole = static_cast<int>(order);
  if (whole == order) {
    const Moderate<V> moderate(x);
    DoubleDouble<V> square(significand_of(moderate.value));
    DoubleDouble<V> product(kInverseFactorials[whole]);
    for (int bits = whole; bits != 0; bits /= 2, square = square * square) {
      if (bits % 2 != 0) product = product * square;
    }
    const V exponent = biased_exponent(moderate.value) + (moderate.twos - (kExponentBias + 1));
    return {product, DoubleDouble<V>(0.0), exponent * order};
  }
  const auto row = leading_bits<kLogGammaBits>(order + 1) - leading_bits<kLogGammaBits>(1.0);
  const DoubleDouble<double> log_gamma = value_in_piece(fetch(kLogGamma, row), order);
  return {DoubleDouble<V>(1.0), log_of_half(x) * V(order) - DoubleDouble<V>(log_gamma)};
}

/// The series of J (sign -1) or I (sign 1) over its first term, at the order `order` + `rise` > -1.
/// It is within 2^-57, or 2^-64 with the full effort, and J loses log2(I/J) of the 104 bits.
///
/// The terms are kept over a common denominator, so there is one division. Each lane changes from
/// pairs to doubles, and ends, by itself.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> series_sum(double sign, double order, double rise, V x,
                                           Effort effort) {
  // Terms this far below the sum need no low part.
  const double small = effort == Effort::full ? 0x1p-13 : 0x1p-6;
  const double tolerance = effort == Effort::full ? kSeriesTolerance / 32 : kSeriesTolerance * 4;
  const DoubleDouble<V> q = exact_product(x, x).shifted(0.25 * sign);
  DoubleDouble<V> numerator(1.0);
  DoubleDouble<V> denominator(1.0);
  DoubleDouble<V> power = q;
  V next = 1.0;
  for (double k = 1;; k += 1) {
    const DoubleDouble<double> divisor = exact_sum(order, k + rise) * k;
    const DoubleDouble<V> raised = numerator * DoubleDouble<V>(divisor);
    const auto large = next == k && magnitude(power.hi) > small * magnitude(raised.hi);
    if (!any(large)) break;
    numerator = select(large, loose_sum(raised, power), numerator);
    denominator = select(large, denominator * DoubleDouble<V>(divisor), denominator);
    power = select(large, power * q, power);
    next = select(large, V(k + 1), next);
  }
  // The rest is tail/below, over the same denominator. A pass adds two terms.
  const V negligible = tolerance * magnitude(numerator.hi + numerator.lo);
  V term = power.hi + power.lo;
  V tail = 0.0;
  V below = 1.0;
  for (auto open = next > 0.0; any(open); next = next + 2.0) {
    const V first = ((next + rise) + order) * next;
    const V second = ((next + (rise + 1)) + order) * (next + 1.0);
    const V both = first * second;
    tail = select(open, mul_add(tail, both, term * (second + q.hi)), tail);
    below = select(open, below * both, below);
    term = term * (q.hi * q.hi);
    open = open && magnitude(term) > negligible * (below * second);
  }
  return (exact_sum(numerator.hi, numerator.lo) + tail / below) * reciprocal(denominator);
}

/// J for sign = -1 and I for sign = 1, at an order up to kSeriesLimit.
template <class V>
UNBESSEL_OUTLINE Wide<V> power_series(double sign, double order, V x) {
  Wide<V> result = first_term(order, x);
  result.factor = result.factor * series_sum(sign, order, 0, x, Effort::quick);
  return result;
}

/// The series at one order over its first term, and the function at the next over the same.
template <class V>
struct NeighboringSeries {
  DoubleDouble<V> lower;
  Scaled<V> upper;
};

template <class V>
UNBESSEL_OUTLINE NeighboringSeries<V> neighboring_series(double sign, double order, V x) {
  DoubleDouble<V> sums[] = {DoubleDouble<V>(0.0), DoubleDouble<V>(0.0)};
  for (int rise = 0; rise < 2; ++rise) sums[rise] = series_sum(sign, order, rise, x, Effort::full);
  const Moderate<V> moderate(x);
  const DoubleDouble<V> share = reciprocal(exact_sum(order, 1.0).shifted(2));
  return {sums[0], {sums[1] * share * moderate.value, moderate.twos}};
}

/// The values at two orders that differ by one.
template <class V>
struct Neighbors {
  DoubleDouble<V> lower;
  DoubleDouble<V> upper;
};

template <class Mask, class V>
UNBESSEL_INLINE Neighbors<V> select(Mask mask, const Neighbors<V>& yes, const Neighbors<V>& no) {
  return {select(mask, yes.lower, no.lower), select(mask, yes.upper, no.upper)};
}

/// K_mu and (x/2) K_{mu+1} for sign = 1, and the same of Y for sign = -1, at an x <= 1. The names
/// f, p and q are Temme's. Their common denominators are moved into c and into the last factor.
template <class V>
UNBESSEL_OUTLINE Neighbors<V> temme_series(double sign, double mu, V x) {
  using Pair = DoubleDouble<V>;
  const GammaParts parts = gamma_parts(mu, 1);
  const DoubleDouble<double> plus = parts.even + parts.odd * mu;
  const DoubleDouble<double> minus = parts.even - parts.odd * mu;
  const Pair log_ratio = -log_of_half(x).normalized();
  const Pair sigma = log_ratio * mu;
  const Scaled<V> growth = short_exponential(sigma);
  const Pair rising = growth.value.normalized().shifted(0.5 * power_of_two(growth.twos));
  const Pair falling = reciprocal(rising).shifted(0.25);

  // sinh(sigma)/mu, by its series where the difference would cancel.
  const auto apart = magnitude(sigma.hi) >= 0.25;
  Pair sinh_term(0.0);
  if (any(!apart)) {
    const V square = sigma.hi * sigma.hi;
    V series = 0.0;
    UNBESSEL_UNROLL
    for (int k = 13; k > 1; k -= 2) series = mul_add(series, square, V(kInverseFactorials[k][0]));
    sinh_term = corrected(log_ratio, square * series);
  }
  if (any(apart)) {
    sinh_term =
        select(apart, (rising - falling) * Pair(reciprocal(DoubleDouble<double>(mu))), sinh_term);
  }

  Pair f = sinh_term * Pair(parts.even) - (rising + falling) * Pair(parts.odd);
  Pair p = rising * Pair(minus);
  Pair q = falling * Pair(plus);
  constexpr double kNegligibleOrder = 0x1p-100;
  if (sign < 0 && magnitude(mu) > kNegligibleOrder) {
    const DoubleDouble<double> sine = direction_of_quadrants(mu).sine;
    const DoubleDouble<double> versine = (sine * sine).shifted(2.0);
    f = f + q * Pair(versine / DoubleDouble<double>(mu));
    q = q * Pair(-versine + 1.0);
  }

  // With x <= 1, term k is below 4^-k/k!^2. So from k = 3 on it needs no low part.
  const Pair step = exact_product(x, x).shifted(0.25 * sign);
  Neighbors<V> head{f, p};
  Pair c(1.0);
  UNBESSEL_UNROLL
  for (int index = 1; index <= 2; ++index) {
    const double k = index;
    const DoubleDouble<double> above = ordered_sum(k, mu);
    const DoubleDouble<double> below = ordered_sum(k, -mu);
    c = c * (step * Pair(reciprocal((above * below).shifted(k))));
    f = loose_sum(f.shifted(k), loose_sum(p, q));
    p = p * Pair(above);
    q = q * Pair(below);
    head = {loose_sum(head.lower, c * f), loose_sum(head.upper, c * loose_sum(p, f.shifted(-k)))};
  }
  V plain_c = c.hi;
  V plain_f = f.hi + f.lo;
  V plain_p = p.hi;
  V plain_q = q.hi;
  V lower = 0.0;
  V upper = 0.0;
  for (double k = 3; k <= 10; k += 1) {
    plain_c = plain_c * (step.hi * (1 / (k * mul_add(-mu, mu, k * k))));
    plain_f = mul_add(plain_f, V(k), plain_p + plain_q);
    plain_p = plain_p * (k + mu);
    plain_q = plain_q * (k - mu);
    lower = mul_add(plain_c, plain_f, lower);
    upper = mul_add(plain_c, mul_add(plain_f, V(-k), plain_p), upper);
  }
  DoubleDouble<double> factor = reciprocal(plus * minus);
  if (sign < 0) factor = factor * -DoubleDouble<double>(kTwoOverPi);
  return {exact_sum(head.lower.hi, head.lower.lo + lower) * Pair(factor),
          exact_sum(head.upper.hi, head.upper.lo + upper) * Pair(factor)};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
