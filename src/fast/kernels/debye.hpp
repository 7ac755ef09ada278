// Debye's expansions (DLMF 10.19.3, 10.19.6, 10.41.3, 10.41.4), in time independent of the order.
//
// U_k(p)/v^k is a polynomial in p^2 over s^k, where s^2 = v^2 +- x^2 and p = v/s. Term k is about
// (k - 1)!/(2 xi)^k, where xi is s for I and K and the exponent or phase for J and Y. So from
// xi = kDebyeStart the sum reaches 2^-57, at any order. The exponent is found in pairs.
#pragma once

#include <unbessel/detail/kernels/order01_regions.hpp>
#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

inline constexpr double kDebyeStart = 32;

/// The sums of the even terms from k = 2 and of the odd terms.
template <class V>
struct DebyeSums {
  V even;
  V odd;
};

/// `sign` is -1 where p and s are imaginary. Near the turning point p is huge, and only the kSteep
/// form, in powers of 1/p^2 and p^2/s, does not overflow. The derivative has V_k for U_k (DLMF
/// 10.41.11), whose coefficient of p^n is that of U_k times -(2n + 1)/(2n - 1).
template <bool kSteep, bool kDerivative, class V>
UNBESSEL_OUTLINE DebyeSums<V> debye_sums(V p_squared, V inverse_s, V inverse_xi, double sign) {
  // Enough for the first term left out to be below 2^-58.
  const V terms = mul_add(square_root(inverse_xi), V(80.0), V(4.0));
  const double most_terms = largest_lane(terms);
  const V variable = (kSteep ? 1.0 / p_squared : p_squared) * sign;
  const V step = kSteep ? p_squared * inverse_s * sign : inverse_s;
  const V square = step * step * sign;
  V sums[2] = {0.0, 0.0};
  UNBESSEL_UNROLL
  for (int k = kDebyeTerms; k > 0; --k) {
    if (k > most_terms) continue;
    const double* coefficients = kDebye + (k - 1) * (k + 2) / 2;
    V value = 0.0;
    UNBESSEL_UNROLL
    for (int j = 0; j <= k; ++j) {
      const int m = kSteep ? j : k - j;
      const double n = k + 2 * m;
      const V coefficient = coefficients[m] * (kDerivative ? -(2 * n + 1) / (2 * n - 1) : 1);
      value = j == 0 ? coefficient : mul_add(value, variable, coefficient);
    }
    sums[k % 2] = select(terms >= double(k), mul_add(sums[k % 2], square, value), V(0.0));
  }
  return {sums[0] * square, sums[1] * step};
}

/// An even exponent e such that size 2^-e lies in [1, 4).
template <class V>
UNBESSEL_INLINE V even_exponent(V size) {
  return 2.0 * round_down(0.5 * binary_exponent(size));
}

/// log(top 2^twos / x), which cannot overflow.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> log_of_ratio(DoubleDouble<V> top, V twos, DoubleDouble<V> x) {
  const V exponent = binary_exponent(x.hi);
  return logarithm((top / times_power_of_two(x, -exponent)).normalized(), twos - exponent,
                   Effort::full);
}

/// I or K for hypot(order, x) >= kDebyeStart.
template <class V>
UNBESSEL_OUTLINE Wide<V> debye_modified(Kind kind, bool scaled, double order, V x) {
  const V twos = even_exponent(greater(x, V(order)));
  const V a = times_power_of_two(V(order), -twos);
  const V b = times_power_of_two(x, -twos);
  const DoubleDouble<V> s_squared = exact_product(a, a) + exact_product(b, b);
  const DoubleDouble<V> inverse = inverse_root(s_squared).normalized();
  const DoubleDouble<V> s = s_squared * inverse;
  const DoubleDouble<V> p = inverse * a;

  // asinh(order/x), which is also atanh(p).
  const auto slight = p.hi < kOddSeriesLimit;
  DoubleDouble<V> angle(0.0);
  if (any(!slight)) angle = log_of_ratio(s + a, twos, DoubleDouble<V>(x));
  if (any(slight)) angle = select(slight, p + p * odd_series_excess(p * p, Effort::full), angle);
  const double order_twos = order < 1 ? 0 : binary_exponent(order);
  const DoubleDouble<V> power = scaled
                                    ? times_power_of_two((DoubleDouble<V>(a) / (s + b) - angle) *
                                                             times_power_of_two(order, -order_twos),
                                                         V(order_twos))
                                    : times_power_of_two(s - angle * a, twos);

  const double sign = kind == Kind::i ? 1 : -1;
  const V inverse_s = times_power_of_two(inverse.hi, -twos);
  const DebyeSums<V> sums =
      debye_sums<false, false>((p * p).normalized().hi, inverse_s, inverse_s, 1.0);
  const DoubleDouble<V> amplitude =
      inverse_root(s).shifted(power_of_two(-0.5 * twos)) *
      DoubleDouble<V>(kind == Kind::i ? kInverseRootTwoPi : kRootHalfPi);
  return {amplitude * ordered_sum(V(1.0), mul_add(sums.odd, V(sign), sums.even)),
          power.shifted(sign)};
}

/// How far x must be from the order for the expansions of J and Y.
UNBESSEL_INLINE double debye_distance(double order) { return 10.6 * ::cbrt(order) + 7; }

/// The sum of two angles of any size in radians, plus exact quarter turns.
UNBESSEL_INLINE Angle<double> total_angle(double whole, DoubleDouble<double> part,
                                          double quadrants) {
  Angle<double> total{0.0, exact_sum(modulo_four(quadrants), -0.5)};
  const double pieces[] = {whole, part.hi, part.lo};
  for (const double radians : pieces) {
    const Angle<double> angle = reduce(radians, 0.0);
    total = {total.quadrant + angle.quadrant, total.fraction + angle.fraction};
  }
  return total;
}

/// J or Y, or its derivative, at least debye_distance from the turning point. Where x is more than
/// one double, it is below order sqrt(2).
template <bool kDerivative>
UNBESSEL_OUTLINE Wide<double> debye_jy(Kind kind, double order, DoubleDouble<double> x) {
  using Number = DoubleDouble<double>;
  const double twos = even_exponent(greater(x.hi, order));
  const double a = times_power_of_two(order, -twos);
  const Number b = times_power_of_two(x, -twos);
  const Number gap = b - a;
  const double sign = gap.hi > 0 ? -1 : 1;
  const Number s_squared = (gap * (b + a)).shifted(-sign);
  const Number inverse = inverse_root(s_squared).normalized();
  const Number s = (s_squared * inverse).normalized();
  const Number p = (inverse * a).normalized();

  // The exponent or the phase, less x - order pi/2 where p < 1 and x > order.
  Number xi(0.0);
  const bool past_x = sign < 0 && p.hi < 1;
  if (past_x) {
    const double order_twos = binary_exponent(order);
    xi = times_power_of_two(
        (arctangent(p) - Number(a) / (s + b)) * times_power_of_two(order, -order_twos), order_twos);
  } else {
    const Number t = s / Number(a);
    if (t.hi < kOddSeriesLimit) {
      xi = s * odd_series_excess((t * t).shifted(sign), Effort::full).shifted(sign);
    } else {
      xi = sign < 0 ? s - arctangent(t) * a : log_of_ratio(s + a, twos, x) * a - s;
    }
    xi = times_power_of_two(xi, twos);
  }

  const double p_squared = (p * p).normalized().hi;
  const double inverse_s = times_power_of_two(inverse.hi, -twos);
  const double inverse_xi = inverse_s * (1 + 3 * p_squared);
  const DebyeSums<double> sums =
      kDerivative || p_squared > 1
          ? debye_sums<true, kDerivative>(p_squared, inverse_s, inverse_xi, sign)
          : debye_sums<false, false>(p_squared, inverse_s, inverse_xi, sign);
  Number amplitude = inverse_root(s).shifted(power_of_two(-0.5 * twos)) * Number(kRootTwoOverPi);
  if constexpr (kDerivative) amplitude = amplitude * s / b;
  if (sign > 0) {
    if (kind == Kind::j) {
      return {amplitude.shifted(0.5) * ordered_sum(1.0, sums.even + sums.odd), -xi};
    }
    return {amplitude.shifted(kDerivative ? 1 : -1) * ordered_sum(1.0, sums.even - sums.odd), xi};
  }
  Angle<double> angle = past_x ? total_angle(x.hi, xi, -order) : total_angle(0, xi, 0);
  angle.quadrant += (kDerivative ? 1 : 0) - (kind == Kind::y ? 1 : 0);
  const Direction<double> wave = direction(angle);
  return {amplitude * (wave.cosine + (wave.cosine.hi * sums.even + wave.sine.hi * sums.odd))};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
