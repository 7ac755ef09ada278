// The expansions of Hankel (DLMF 10.40.2, 10.40.5) and of Debye (10.41.3 to 10.41.6). Both are
//
//   K = sqrt(pi/2s) exp(-eta) (1 + even - odd),   I = exp(eta) (1 + even + odd)/sqrt(2 pi s),
//
// with s = eta = w for Hankel's. Above the turning point w = iv, I gains i exp(i pi v) K/pi.
#pragma once

#include <unbessel/detail/kernels/complex/term.hpp>
#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// The odd terms add up to first + odd, so that a large first term is not rounded.
template <class V>
struct AsymptoticSums {
  Complex<V> even;
  Complex<V> odd;
  Complex<V> first{0.0, 0.0};
};

/// `leading` is exp(eta)/sqrt(s).
template <class V>
UNBESSEL_OUTLINE void assemble(double v, const Complex<V>& w, const Term<V>& leading,
                               const AsymptoticSums<V>& sums, Wanted wanted, Terms<V>& terms) {
  using Real = DoubleDouble<V>;
  const Precise<V> falling = one_plus(-sums.first) + precise(sums.even - sums.odd);
  if (wanted.k) {
    terms.k = {times(leading.factor, Real(kRootHalfPi)) * falling, leading.twos, -leading.growth,
               leading.has_exponent, -leading.exponent};
  }
  if (!wanted.i) return;
  // The Stokes line leaves the turning point at 30 degrees and ends level with Im w = pi v/2.
  // Between it and Im w = v the second term is negligible wherever an expansion holds.
  constexpr double kNegligible = 22;
  Precise<V> rising = one_plus(sums.first) + precise(sums.even + sums.odd);
  const auto oscillates =
      w.im > v && leading.exponent.re.hi + w.re * double(leading.growth) < kNegligible;
  if (any(oscillates)) {
    const Term<V> second{falling, 0.0, -2 * leading.growth, leading.has_exponent,
                         shifted(leading.exponent, -2.0)};
    const Weight turn{DoubleDouble<double>(1.0), exact_sum(2 * modulo_four(v), 1.0)};
    const Binary<V> value = weighted(second, turn, Scale(), w);
    rising = choose(oscillates, normalized(rising + shifted(value.value, power_of_two(value.twos))),
                    rising);
  }
  terms.i = leading;
  terms.i.factor = times(leading.factor, Real(kInverseRootTwoPi)) * rising;
}

/// 1/sqrt(w) for any finite w that is not 0.
template <class V>
UNBESSEL_OUTLINE Binary<V> inverse_root_anywhere(const Complex<V>& w) {
  const Split<V> parts = split(w);
  return {inverse_root_of(precise(parts.value)), -0.5 * parts.twos};
}

/// From this |w| on, the terms of Hankel's expansion fall below the tolerance before they rise.
inline constexpr double kHankelStart = 20;

/// For |w| >= kHankelStart and |w| >= 2 v^2, where the first term is at most 1/4.
template <class V>
UNBESSEL_OUTLINE void by_hankel(double v, const Complex<V>& w, Wanted wanted, Terms<V>& terms) {
  constexpr double kTolerance = 0x1p-58;
  const Binary<V> root = inverse_root_anywhere(w);
  const V power = power_of_two(root.twos);
  const Precise<V> square = root.value * root.value;
  const Complex<V> inverse = times(times(rounded(square), power), power);
  const DoubleDouble<V> coefficient = (exact_product(v, v) - 0.25).shifted(-0.5);
  const Precise<V> first = times(square, coefficient.shifted(power).shifted(power));
  const auto ratio = [&](double k) {
    return times(inverse, (k - 0.5 - v) * ((k - 0.5 + v) / (2 * k)));
  };
  AsymptoticSums<V> sums{{0.0, 0.0}, {first.re.lo, first.im.lo}, {first.re.hi, first.im.hi}};
  Complex<V> odd = rounded(first);
  auto open = size_of(odd) > kTolerance;
  for (double k = 2; k < 2 * kHankelStart && any(open); k += 2) {
    const Complex<V> step = ratio(k);
    const Complex<V> even = odd * step;
    odd = odd * (step * ratio(k + 1));
    sums.even = choose(open, sums.even + even, sums.even);
    sums.odd = choose(open, sums.odd + odd, sums.odd);
    open = open && size_of(odd) > kTolerance;
  }
  assemble(v, w, Term<V>{root.value, root.twos, 1}, sums, wanted, terms);
}

/// The sums of U_k(p)/v^k, or of V_k for the derivative, as in the real kernel.
template <bool kDerivative, class V>
UNBESSEL_OUTLINE AsymptoticSums<V> debye_series(double v, const Complex<V>& inverse_s) {
  const Complex<V> square = inverse_s * inverse_s;
  const Complex<V> p_squared = times(square, v * v);
  const V inverse_norm = norm(inverse_s);
  const V inverse_xi = square_root(inverse_norm) * mul_add(inverse_norm, V(3 * v * v), V(1.0));
  const V count = mul_add(square_root(inverse_xi), V(80.0), V(4.0));
  const double most = largest_lane(count);
  const V trace = p_squared.re + p_squared.re;
  const V determinant = -norm(p_squared);
  const Complex<V> zero{0.0, 0.0};
  Complex<V> sums[2] = {zero, zero};
  UNBESSEL_UNROLL
  for (int k = kDebyeTerms; k > 0; --k) {
    if (k > most) continue;
    // Goertzel's recurrence for the polynomial in p^2.
    V now = 0.0;
    V before = 0.0;
    UNBESSEL_UNROLL
    for (int m = k; m >= 0; --m) {
      const double n = k + 2 * m;
      V next = kDebye[(k - 1) * (k + 2) / 2 + m] * (kDerivative ? -(2 * n + 1) / (2 * n - 1) : 1);
      if (m < k - 1) next = mul_add(determinant, before, next);
      if (m < k) next = mul_add(m == 0 ? p_squared.re : trace, now, next);
      before = now;
      now = next;
    }
    const Complex<V> value{now, p_squared.im * before};
    sums[k % 2] = choose(count >= double(k), sums[k % 2] * square + value, zero);
  }
  return {sums[0] * square, sums[1] * inverse_s};
}

/// The exponent has an error of about 2^-103 v, so above this order few digits would be left.
inline constexpr double kLargestOrder = 0x1p72;

template <class V>
struct DebyeVariables {
  Term<V> leading;
  Precise<V> s;
  Complex<V> inverse_s;
};

/// s = sqrt(v^2 + w^2) and eta = s - v log((v + s)/w), for v <= kLargestOrder and |w| < 2^150.
template <class V>
UNBESSEL_OUTLINE DebyeVariables<V> debye_variables(double v, const Complex<V>& w) {
  // Below this order |w| < 2^28, and neither the logarithm nor s needs all its bits.
  constexpr double kModerateOrder = 0x1p12;
  const Precise<V> square = normalized(Precise<V>{
      loose_sum(exact_product(w.re, w.re), exact_sum(V(v), -w.im) * exact_sum(V(v), w.im)),
      exact_product(w.re + w.re, w.im)});
  const Precise<V> inverse = inverse_root_of(square);
  const Precise<V> s = square * inverse;

  // The direction of (v + s)/w is that of (v + s) conj(w), so no complex quotient is needed.
  const Effort effort = v < kModerateOrder ? Effort::quick : Effort::full;
  const Split<V> parts = split(w);
  const Precise<V> top{s.re + V(v), s.im};
  const DoubleDouble<V> norms = (norm(top) / norm(precise(parts.value))).normalized();
  const Precise<V> log_ratio{logarithm(norms, -2.0 * parts.twos, effort).shifted(0.5),
                             phase_of(normalized(top * conjugate(parts.value)), effort)};

  Term<V> leading{inverse_root_of(s), 0.0, 0, true, s};
  if (effort == Effort::full) {
    // s - w, whose error does not grow with w.
    leading.growth = 1;
    leading.exponent = times(inverse_of(s + precise(w)), DoubleDouble<V>(exact_product(v, v)));
  }
  leading.exponent = normalized(leading.exponent - times(log_ratio, v));
  return {leading, s, rounded(inverse)};
}

template <class V>
UNBESSEL_INLINE void by_debye(double v, const Complex<V>& w, Wanted wanted, Terms<V>& terms) {
  const DebyeVariables<V> at = debye_variables(v, w);
  assemble(v, w, at.leading, debye_series<false>(v, at.inverse_s), wanted, terms);
}

/// Debye's expansions reach 2^-57 where w is kDebyeReach v^(1/3) + kDebyeMargin from the turning
/// point, and at least kLeastDebyeDistance.
inline constexpr double kDebyeReach = 10.6;
inline constexpr double kDebyeMargin = 16;
inline constexpr double kLeastDebyeDistance = 32;

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
