// The series at 0: of I (DLMF 10.25.2), of K at an order so large that its logarithmic part is
// negligible (10.31.1), and Temme's for K at orders in [-1/2, 1/2].
//
// Each is summed twice. A pass in doubles adds up the small terms and finds, for each lane, how
// many come before them. A pass in pairs then adds up those.
#pragma once

#include <unbessel/detail/kernels/complex/term.hpp>
#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// The sum of q^k/(k! (1 + order)_k). At a negative order it must converge before k = -order - 1.
template <class V>
UNBESSEL_OUTLINE Precise<V> hypergeometric_sum(double order, const Precise<V>& q) {
  constexpr double kSmallTerm = 0x1p-7;
  const Complex<V> zero{0.0, 0.0};
  const Complex<V> near = rounded(q);
  Complex<V> term{1.0, 0.0};
  Complex<V> head = term;
  Complex<V> tail = zero;
  V last = 0.0;
  const double end = order < 0 ? -order - 1 : kInfinity;
  auto large = last == 0.0;
  auto open = large;
  for (double k = 1; k <= end && any(open); k += 1) {
    term = term * times(near, 1 / (k * (order + k)));
    const V size = size_of(term);
    const V total = size_of(head);
    large = large && size > kSmallTerm * total;
    last = select(large, V(k), last);
    head = choose(large, head + term, head);
    tail = choose(open && !large, tail + term, tail);
    open = open && size > kSeriesTolerance * total;
  }

  // Over their common denominator the coefficients are real products, so Goertzel's recurrence
  // needs two real multiplications for each term.
  const DoubleDouble<V> one(1.0);
  const DoubleDouble<V> trace = q.re.shifted(2.0);
  const DoubleDouble<V> determinant = norm(q);
  DoubleDouble<V> coefficient(0.0);
  DoubleDouble<V> now(0.0);
  DoubleDouble<V> before(0.0);
  for (double k = largest_lane(last); k > 0; k -= 1) {
    coefficient = select(last == k, one, coefficient);
    const DoubleDouble<V> next =
        loose_sum(trace * now, loose_sum(coefficient, -(determinant * before)));
    before = now;
    now = next;
    coefficient = coefficient * DoubleDouble<V>(exact_sum(order, k) * k);
  }
  coefficient = select(last == 0.0, one, coefficient);
  const Precise<V> sum{loose_sum(q.re * now, loose_sum(coefficient, -(determinant * before))),
                       q.im * now};
  return times(normalized(sum), reciprocal(coefficient)) + precise(tail);
}

/// 1/Gamma(1 + v), for v <= 100.
UNBESSEL_OUTLINE DoubleDouble<double> inverse_factorial(double v) {
  const int whole = static_cast<int>(nearest(v));
  const double mu = v - whole;
  if (mu == 0) return DoubleDouble<double>(kInverseFactorials[whole]);
  DoubleDouble<double> products[2] = {DoubleDouble<double>(1.0),
                                      DoubleDouble<double>(whole % 2 == 0 ? 1 : 1 + mu)};
  for (int k = whole; k > 1; k -= 2) {
    for (int chain = 0; chain < 2; ++chain) products[chain] = products[chain] * (mu + (k - chain));
  }
  const GammaParts parts = gamma_parts(mu);
  return (parts.even + parts.odd * mu) / (products[0] * products[1]);
}

/// (w/2)^v, for v <= 100. Whole orders and those of the spherical functions need no logarithm.
template <class V>
UNBESSEL_INLINE Term<V> power_of_half(double v, const Complex<V>& w) {
  Term<V> power{precise_real(DoubleDouble<V>(1.0))};
  if (v == 0) return power;
  const Split<V> parts = split(w);
  if (2 * v != nearest(2 * v)) {
    power.has_exponent = true;
    power.exponent = times(logarithm_of_half(parts), v);
    return power;
  }
  const Complex<V> half = times(parts.value, 0.5);
  const int n = static_cast<int>(v + 0.5);
  int bit = 1;
  while (2 * bit <= n) bit *= 2;
  power.factor = precise(half);
  for (bit /= 2; bit != 0; bit /= 2) {
    power.factor = power.factor * power.factor;
    if ((n & bit) != 0) power.factor = power.factor * half;
  }
  if (n != v) power.factor = power.factor * inverse_root_of(precise(half));
  power.twos = parts.twos * v;
  return power;
}

/// I, and K from the terms of its series before the logarithm.
template <class V>
UNBESSEL_OUTLINE void by_series(double v, const Complex<V>& w, Wanted wanted, Terms<V>& terms) {
  const Term<V> power = power_of_half(v, w);
  const DoubleDouble<double> gamma = inverse_factorial(v);
  const Precise<V> q = shifted(exact_square(w), 0.25);
  const bool has_factor = v != 0 && !power.has_exponent;
  if (wanted.i) {
    const Precise<V> sum = times(hypergeometric_sum(v, q), DoubleDouble<V>(gamma));
    terms.i = power;
    terms.i.factor = has_factor ? sum * power.factor : sum;
  }
  if (wanted.k) {
    const Precise<V> sum =
        times(hypergeometric_sum(-v, q), DoubleDouble<V>(reciprocal(gamma * (2 * v))));
    terms.k = {has_factor ? sum * inverse_of(power.factor) : sum, -power.twos, 0,
               power.has_exponent, -power.exponent};
  }
}

/// The terms f and p of Temme's series, each times q^k/k!. T is a lane of doubles or of pairs.
template <class T>
struct TemmeTerms {
  Complex<T> f;
  Complex<T> p;

  /// From k - 1 to k, given the reciprocals of k, k - mu and k + mu.
  UNBESSEL_INLINE void advance(const Complex<T>& q, const T& of_k, const T& below, const T& above) {
    const Complex<T> step = times(q, of_k);
    p = p * times(step, below);
    const Complex<T> share = times(p, above);
    f = f * times(step, above) + Complex<T>{doubled(share.re), doubled(share.im)};
  }

 private:
  template <class V>
  static UNBESSEL_INLINE V doubled(V x) {
    return x + x;
  }
  template <class V>
  static UNBESSEL_INLINE DoubleDouble<V> doubled(DoubleDouble<V> x) {
    return x.shifted(2.0);
  }
};

/// The terms at k = 0.
template <class V>
UNBESSEL_INLINE TemmeTerms<DoubleDouble<V>> first_temme_terms(double mu, const Complex<V>& w) {
  using Real = DoubleDouble<V>;
  const Precise<V> log_ratio = -logarithm_of_half(split(w));
  if (mu == 0) return {{log_ratio.re - Real(kEulerGamma), log_ratio.im}, precise_real(Real(0.5))};

  const Precise<V> sigma = times(log_ratio, mu);
  const Scaled<V> growth = exponential(sigma.re);
  const Real rising = growth.value.shifted(0.5 * power_of_two(growth.twos));
  const Real falling = reciprocal(rising).shifted(0.25);
  const Precise<V> unit = unit_at(in_quadrants(sigma.im));
  const Real sinh = rising - falling;
  const Real cosh = loose_sum(rising, falling);

  // sinh(sigma)/mu, by its series where the difference would cancel.
  constexpr double kSinhSeriesLimit = 0x1p-9;
  Precise<V> sinh_term =
      times(Precise<V>{sinh * unit.re, cosh * unit.im}, Real(reciprocal(DoubleDouble<double>(mu))));
  const Complex<V> near = rounded(sigma);
  const auto slight = size_of(near) < kSinhSeriesLimit;
  if (any(slight)) {
    const Complex<V> square = near * near;
    const Complex<V> excess = times(square, 1.0 / 6) + times(square * square, 1.0 / 120);
    sinh_term = choose(slight, log_ratio * one_plus(excess), sinh_term);
  }

  const GammaParts gamma = gamma_parts(mu);
  const DoubleDouble<double> minus = gamma.even - gamma.odd * mu;
  const DoubleDouble<double> both = reciprocal((gamma.even + gamma.odd * mu) * minus);
  const Precise<V> cosh_term{cosh * unit.re, sinh * unit.im};
  return {times(sinh_term, Real(gamma.even * both)) - times(cosh_term, Real(gamma.odd * both)),
          times(unit, rising * Real(minus * both))};
}

/// K_mu and (w/2) K_{mu+1}. About exp(|w| + Re w) cancels.
template <class V>
UNBESSEL_OUTLINE Adjacent<V> temme_sum(double mu, const Complex<V>& w) {
  using Real = DoubleDouble<V>;
  constexpr double kSmallTerm = 0x1p-12;
  TemmeTerms<Real> terms = first_temme_terms(mu, w);
  const Precise<V> q = shifted(exact_square(w), 0.25);

  const Complex<V> near = rounded(q);
  const V modulus = 0.25 * norm(w);
  TemmeTerms<V> small{rounded(terms.f), rounded(terms.p)};
  Complex<V> lower{0.0, 0.0};
  Complex<V> upper = lower;
  V last = 0.0;
  V size = 1.0;
  for (double k = 1; any(size > kSeriesTolerance); k += 1) {
    const auto open = size > kSeriesTolerance;
    const double all = 1 / (k * (k - mu) * (k + mu));
    const double of_k = all * ((k - mu) * (k + mu));
    small.advance(near, of_k, all * (k * (k + mu)), all * (k * (k - mu)));
    size = size * (modulus * (of_k * of_k));
    const auto large = size > kSmallTerm;
    last = select(large, V(k), last);
    lower = choose(open && !large, lower + small.f, lower);
    upper = choose(open && !large, upper + (small.p - times(small.f, k)), upper);
  }

  Adjacent<V> sum{terms.f + precise(lower), terms.p + precise(upper)};
  const double most = largest_lane(last);
  for (double k = 1; k <= most; k += 1) {
    terms.advance(q, reciprocal(DoubleDouble<double>(k)), reciprocal(exact_sum(k, -mu)),
                  reciprocal(exact_sum(k, mu)));
    const auto open = last >= k;
    sum = {choose(open, sum.lower + terms.f, sum.lower),
           choose(open, sum.upper + (terms.p - times(terms.f, k)), sum.upper)};
  }
  return {normalized(sum.lower), normalized(sum.upper)};
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
