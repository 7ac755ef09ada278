// The power series in pairs: J and I of any order (DLMF 10.2.2, 10.25.2), and Temme's form for Y
// and K at orders in [-1/2, 1/2], which stays accurate next to order 0.
#pragma once

#include <unbessel/detail/kernels/angle.hpp>
#include <unbessel/detail/kernels/wide.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/any_order.inc>
inline namespace UNBESSEL_ISA {

/// A sum ends after the first term this far below it.
inline constexpr double kSeriesTolerance = 0x1p-60;

/// 1/Gamma(1 + mu) = even + mu odd, for |mu| <= 1/2, within 2^-70.
struct GammaParts {
  DoubleDouble<double> even;
  DoubleDouble<double> odd;
};

UNBESSEL_INLINE GammaParts gamma_parts(double mu) {
  constexpr int kExactTerms = 4;
  const DoubleDouble<double> square = exact_product(mu, mu);
  return {square * polynomial(square, kGammaEven, kExactTerms) + 1.0,
          polynomial(square, kGammaOdd, kExactTerms)};
}

/// (x/2)^order/Gamma(1 + order), for 0 < order <= 100.
template <class V>
UNBESSEL_INLINE Wide<V> first_term(double order, V x) {
  const int whole = static_cast<int>(nearest(order));
  const double mu = order - whole;
  if (mu == 0) {
    const V exponent = binary_exponent(x);
    DoubleDouble<V> square(times_power_of_two(x, -exponent));
    DoubleDouble<V> product(kInverseFactorials[whole]);
    for (int bits = whole; bits != 0; bits /= 2, square = square * square) {
      if (bits % 2 != 0) product = product * square;
    }
    return {product, DoubleDouble<V>(0.0), (exponent - 1.0) * order};
  }
  // Two products, of the even and the odd factors, halve the latency.
  DoubleDouble<double> even(1.0);
  DoubleDouble<double> odd(whole % 2 == 0 ? 1 : 1 + mu);
  for (int k = whole; k > 1; k -= 2) {
    even = even * (mu + k);
    odd = odd * (mu + (k - 1));
  }
  const GammaParts parts = gamma_parts(mu);
  return {(parts.even + parts.odd * mu) / (even * odd),
          logarithm(DoubleDouble<V>(x), V(-1.0), Effort::quick) * order};
}

/// J for sign = -1 and I for sign = 1, at an order up to 100. J loses log2(I/J) of the 104 bits.
template <class V>
UNBESSEL_OUTLINE Wide<V> power_series(double sign, double order, V x) {
  // Terms this far below the sum need no low part. Each lane changes over, and ends, by itself.
  constexpr double kSmallTerm = 0x1p-7;
  Wide<V> result = first_term(order, x);
  const DoubleDouble<V> q = exact_product(x, x).shifted(0.25 * sign);
  DoubleDouble<V> term(1.0);
  DoubleDouble<V> sum(1.0);
  V tail = 0.0;
  const auto significant = [&](double share) {
    return magnitude(term.hi) > share * magnitude(sum.hi);
  };
  double k = 1;
  for (auto large = significant(0); any(large); k += 1) {
    term = term * (q * reciprocal(exact_sum(order, k) * k));
    large = large && significant(kSmallTerm);
    sum = loose_sum(sum, select(large, term, DoubleDouble<V>(0.0)));
    tail = tail + select(large, V(0.0), term.hi);
    term.hi = select(significant(kSeriesTolerance), term.hi, V(0.0));
  }
  for (; any(significant(0)); k += 1) {
    term.hi = term.hi * (q.hi * (1 / ((order + k) * k)));
    tail = tail + term.hi;
    term.hi = select(significant(kSeriesTolerance), term.hi, V(0.0));
  }
  result.factor = result.factor * (exact_sum(sum.hi, sum.lo) + tail);
  return result;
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

/// K_mu and (x/2) K_{mu+1} for sign = 1; the same of Y for sign = -1. The names f, p and q are
/// Temme's, with their common denominator moved into the factor c.
template <class V>
UNBESSEL_OUTLINE Neighbors<V> temme_series(double sign, double mu, V x) {
  const GammaParts parts = gamma_parts(mu);
  const DoubleDouble<double> gamma_plus = reciprocal(parts.even + parts.odd * mu);
  const DoubleDouble<double> gamma_minus = reciprocal(parts.even - parts.odd * mu);
  const DoubleDouble<V> log_ratio = -logarithm(DoubleDouble<V>(x), V(-1.0), Effort::quick);
  const DoubleDouble<V> sigma = log_ratio * mu;
  const Scaled<V> growth = exponential(sigma);
  const DoubleDouble<V> rising = growth.value.shifted(0.5 * power_of_two(growth.twos));
  const DoubleDouble<V> falling = reciprocal(rising).shifted(0.25);

  // sinh(sigma)/mu, by its series where the difference would cancel.
  constexpr double kSinhSeriesLimit = 0x1p-9;
  const V square = sigma.hi * sigma.hi;
  DoubleDouble<V> sinh_term =
      log_ratio * ordered_sum(V(1.0), square * mul_add(square, V(1.0 / 120), V(1.0 / 6)));
  const auto apart = magnitude(sigma.hi) >= kSinhSeriesLimit;
  if (any(apart)) sinh_term = select(apart, (rising - falling) / DoubleDouble<V>(mu), sinh_term);

  DoubleDouble<V> f =
      (sinh_term * parts.even - (rising + falling) * parts.odd) * (gamma_plus * gamma_minus);
  DoubleDouble<V> p = rising * gamma_plus;
  DoubleDouble<V> q = falling * gamma_minus;
  constexpr double kNegligibleOrder = 0x1p-100;
  if (sign < 0 && magnitude(mu) > kNegligibleOrder) {
    const DoubleDouble<double> sine = direction_of_quadrants(mu).sine;
    const DoubleDouble<double> versine = (sine * sine).shifted(2.0);
    f = f + q * (versine / DoubleDouble<double>(mu));
    q = q * (-versine + 1.0);
  }

  const DoubleDouble<V> step = exact_product(x, x).shifted(0.25 * sign);
  Neighbors<V> sum{f, p};
  DoubleDouble<V> c(1.0);
  V size = 1.0;
  for (int index = 1;; ++index) {
    const auto open = size > kSeriesTolerance;
    if (!any(open)) break;
    const double k = index;
    const DoubleDouble<double> above = exact_sum(k, mu);
    const DoubleDouble<double> below = exact_sum(k, -mu);
    c = select(open, c * (step * reciprocal(above * below * k)), DoubleDouble<V>(0.0));
    size = select(open, size * magnitude(step.hi) * (1 / (k * k)), V(0.0));
    f = loose_sum(f * k, loose_sum(p, q));
    p = p * above;
    q = q * below;
    const DoubleDouble<V> term = c * f;
    sum = {loose_sum(sum.lower, term), loose_sum(sum.upper, loose_sum(c * p, term * -k))};
  }
  const DoubleDouble<V> factor = sign < 0 ? -DoubleDouble<V>(kTwoOverPi) : DoubleDouble<V>(1.0);
  return {exact_sum(sum.lower.hi, sum.lower.lo) * factor,
          exact_sum(sum.upper.hi, sum.upper.lo) * factor};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
