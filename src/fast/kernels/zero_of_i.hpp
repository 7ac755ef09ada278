// I at a negative order -v beside its zero, with a small relative error, as its logarithm needs.
//
// I_-v = I_v + (2/pi) sin(pi v) K_v has one positive zero if the sine is negative. There the two
// terms cancel, by some 50 bits at the nearest double. The functions here form the cancelling sum
// in expansions, until its terms are below `tolerance` of I_v, and all other factors in pairs.
#pragma once

#include <unbessel/detail/kernels/debye.hpp>
#include <unbessel/detail/kernels/expansion.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

inline constexpr double kLeastTolerance = 0x1p-200;

/// By the power series (DLMF 10.25.2), for v <= 100. Its first terms alternate, and are at most
/// 2^35 times I_v. Those past k = v have one sign, and their sum is about I_v.
UNBESSEL_OUTLINE Wide<double> series_beside_zero(double v, DoubleDouble<double> sine, double x,
                                                 double tolerance) {
  const Expansion q = expansion_of(0.5 * x) * (0.5 * x);
  Expansion term = expansion_of(1);
  Expansion sum = term;
  double tail = 0;
  for (double k = 1; magnitude(term.part[0]) > tolerance * tail; k += 1) {
    term = term * q / ((expansion_of(k) - expansion_of(v)) * k);
    sum = sum + term;
    if (k > v) tail += magnitude(term.part[0]);
  }
  // By DLMF 5.5.3, the first terms at the orders v and -v have the product sin(pi v)/(pi v).
  const Wide<double> mirror = first_term(v, x);
  return {leading_pair(sum) * sine * DoubleDouble<double>(kTwoOverPi) / (mirror.factor * (2 * v)),
          -mirror.power};
}

/// The sums of U_k(p)/v^k in Debye's expansions of I and K, where p = v/s.
struct LongDebyeSums {
  Expansion of_i;
  Expansion of_k;
};

/// For v > 100, beside the zero. The turning points are then at least pi v away in the exponent, so
/// term k is below k!/(3v)^k.
UNBESSEL_OUTLINE LongDebyeSums long_debye_sums(double v, const Expansion& s, double tolerance) {
  // This many reach kLeastTolerance at v = 100.
  constexpr int kMostTerms = 52;
  const Expansion inverse_s = expansion_of(1) / s;
  const Expansion p = inverse_s * v;
  const Expansion p_squared = p * p;
  // Element j is the part of U_k(p)/v^k with the power n = k + 2j of p. DLMF 10.41.9 gives the
  // next polynomial, which replaces this one from the top down.
  Expansion monomials[kMostTerms + 1] = {expansion_of(1)};
  LongDebyeSums sums = {monomials[0], monomials[0]};
  double bound = 1;
  for (int k = 0; k < kMostTerms && bound > tolerance; ++k) {
    Expansion term = {};
    for (int j = k + 1; j >= 0; --j) {
      const double n = k + 2 * j;
      Expansion next = monomials[j] * ((2 * n + 1) * (2 * n + 1));
      if (j > 0) next = next - monomials[j - 1] * p_squared * ((2 * n - 3) * (2 * n + 1));
      monomials[j] = next * inverse_s / (8 * (n + 1));
      term = term + monomials[j];
    }
    sums = {sums.of_i + term, k % 2 == 0 ? sums.of_k - term : sums.of_k + term};
    bound *= (k + 1) / (3 * v);
  }
  return sums;
}

/// I_-v/I_v by Debye's expansions (DLMF 10.41.3, 10.41.4), for v > 100.
UNBESSEL_OUTLINE DoubleDouble<double> debye_ratio_beside_zero(double v, double x,
                                                              double tolerance) {
  // Newton's method for x sinh t = v doubles the bits of t twice. Then s = x cosh t is
  // hypot(v, x), and the exponent s - v t is stationary in t, so it has more bits still.
  Expansion t = expansion_of(::asinh(v / x));
  Expansion s = {};
  for (int step = 0;; ++step) {
    const Expansion growth = exponential(t);
    const Expansion rising = growth * (0.5 * x);
    const Expansion falling = expansion_of(0.5 * x) / growth;
    s = rising + falling;
    if (step == 2) break;
    t = t - (rising - falling - expansion_of(v)) / s;
  }
  const LongDebyeSums sums = long_debye_sums(v, s, tolerance);
  const Expansion weight =
      sine_of_half_turns(magnitude(v - nearest(v))) * exponential((t * v - s) * 2) * 2;
  return leading_pair(sums.of_i - weight * sums.of_k) / leading_pair(sums.of_i);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
