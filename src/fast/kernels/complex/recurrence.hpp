// K by the recurrence (DLMF 10.29.1) from orders in [-1/2, 3/2], and I from K by the Wronskian.
#pragma once

#include <unbessel/detail/kernels/complex/asymptotic.hpp>
#include <unbessel/detail/kernels/complex/series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// Sidi's variant of Levin's transformation, with the next term as the estimate of a remainder,
/// sums Hankel's divergent series. With this many terms it serves down to |w| of 2.5 to 4.
inline constexpr int kLevinTerms = 20;

/// (-1)^j binomial(n, j) (j + beta)_(n-1), over its value at j = 0.
UNBESSEL_INLINE constexpr double levin_weight(int j) {
  constexpr double kBeta = 8;
  double weight = 1;
  for (int m = 0; m < j; ++m) {
    weight *= -(kLevinTerms - m) * (m + kBeta + kLevinTerms - 1) / ((m + 1) * (m + kBeta));
  }
  return weight;
}

/// Horner's rule for the weighted sum of the reciprocal terms from j on, relative to term j. The
/// sum of all its partial results, over the last, is the transform.
template <int kJ, class V>
UNBESSEL_INLINE void levin_steps(double v, const Complex<V>& w, Complex<V>& now, Complex<V>& sum) {
  constexpr double kWeight = levin_weight(kJ);
  const Complex<V> ratio = times(w, 2 * (kJ + 3) / mul_add(v, v, -(kJ + 2.5) * (kJ + 2.5)));
  now = {mul_add(now.re, ratio.re, mul_add(-now.im, ratio.im, V(kWeight))),
         mul_add(now.re, ratio.im, now.im * ratio.re)};
  sum = sum + now;
  if constexpr (kJ > 0) levin_steps<kJ - 1>(v, w, now, sum);
}

/// sqrt(2w/pi) exp(w) K_v for v in [-1/2, 3/2]. The transformation takes the series from its third
/// term on, which is below 1/40, so doubles suffice for it. At half-integers that term is 0.
template <class V>
UNBESSEL_OUTLINE Precise<V> levin_sum(double v, const Complex<V>& w, const Precise<V>& inverse) {
  const DoubleDouble<double> coefficient = (exact_product(v, v) - 0.25).shifted(0.5);
  const Precise<V> first = times(inverse, DoubleDouble<V>(coefficient));
  const Precise<V> head{first.re + V(1.0), first.im};
  const double second = coefficient.hi * 0.25 * ((v - 1.5) * (v + 1.5));
  if (second == 0) return head;
  constexpr double kLastWeight = levin_weight(kLevinTerms);
  Complex<V> now{kLastWeight, 0.0};
  Complex<V> sum = now;
  levin_steps<kLevinTerms - 1>(v, w, now, sum);
  const Complex<V> near = rounded(inverse);
  return head + precise(times(sum * conjugate(now) * (near * near), second / norm(now)));
}

/// `count` steps of next = (rung + k) step upper + weight lower, from k = 0.
template <class V>
UNBESSEL_OUTLINE Adjacent<V> climb(Adjacent<V> values, const Precise<V>& step, V weight,
                                   double rung, double count) {
  for (double k = 0; k < count; k += 1) {
    values = {values.upper, times(step, rung + k) * values.upper + shifted(values.lower, weight)};
  }
  return values;
}

/// K by Temme's series. Near the origin each order is 2/w times the last, and a power of two taken
/// out of every step keeps that growth out of the doubles.
template <class V>
UNBESSEL_OUTLINE Term<V> k_by_temme(double v, const Complex<V>& w) {
  const double steps = nearest(v);
  const double mu = v - steps;
  const Adjacent<V> start = temme_sum(mu, w);
  if (steps == 0) return {start.lower};
  const Split<V> parts = split(w);
  const Precise<V> step = shifted(inverse_of(precise(parts.value)), 2.0);
  const V weight = times_power_of_two(V(1.0), 2.0 * parts.twos);
  return {climb({start.lower, start.upper * step}, step, weight, mu + 1, steps - 1).upper,
          -steps * parts.twos};
}

/// What the methods on Levin's sum share: K is amplitude exp(-w) times the solution they climb.
template <class V>
struct Ladder {
  Precise<V> amplitude;
  Precise<V> inverse;

  UNBESSEL_INLINE explicit Ladder(const Complex<V>& w)
      : amplitude(times(inverse_root_of(precise(w)), DoubleDouble<V>(kRootHalfPi))),
        inverse(inverse_of(precise(w))) {}

  /// The solution at mu + count and the next order.
  UNBESSEL_INLINE Adjacent<V> at(double mu, double count, const Complex<V>& w) const {
    return climb({levin_sum(mu, w, inverse), levin_sum(mu + 1, w, inverse)}, shifted(inverse, 2.0),
                 V(1.0), mu + 1, count);
  }
};

template <class V>
UNBESSEL_OUTLINE Term<V> k_by_levin(double v, const Complex<V>& w) {
  const Ladder<V> ladder(w);
  const double steps = nearest(v);
  const Precise<V> solution =
      v <= 1.5 ? levin_sum(v, w, ladder.inverse) : ladder.at(v - steps, steps - 1, w).upper;
  return {solution * ladder.amplitude, 0.0, -1};
}

/// How far above v the backward recurrence must start, for it to forget its start to 2^-60. It
/// forgets nothing below the order |w|, and above that it needs 8 |w|^(1/3) + 8 steps, or fewer.
template <class V>
UNBESSEL_INLINE V miller_steps(double v, V modulus) {
  return round_down(greater(modulus - v, V(0.0)) + mul_add(square_root(modulus), V(2.5), V(22.0)));
}

/// I and K, by DLMF 10.28.2. The ratio of two neighbouring I comes from the backward recurrence.
template <class V>
UNBESSEL_OUTLINE void by_wronskian(double v, const Complex<V>& w, Terms<V>& terms) {
  const Ladder<V> ladder(w);
  const double steps = nearest(v);
  const Adjacent<V> k = ladder.at(v - steps, steps, w);
  terms.k = {k.lower * ladder.amplitude, 0.0, -1};

  const Precise<V> step = shifted(ladder.inverse, 2.0);
  const V start = miller_steps(v, square_root(norm(w)));
  Adjacent<V> i{precise_real(DoubleDouble<V>(0.0)), precise_real(DoubleDouble<V>(0.0))};
  for (double rung = largest_lane(start); rung > 0; rung -= 1) {
    // Each lane starts at its own order and is zero until then.
    i.lower.re.hi = select(start == rung, V(1.0), i.lower.re.hi);
    i = {times(step, DoubleDouble<V>(exact_sum(v, rung))) * i.lower + i.upper, i.lower};
  }
  const Precise<V> wronskian = (i.lower * k.upper + i.upper * k.lower) * ladder.amplitude;
  terms.i = {normalized(i.lower) * ladder.inverse * inverse_of(wronskian), 0.0, 1};
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
