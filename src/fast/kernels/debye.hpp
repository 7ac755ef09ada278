// Debye's expansions (DLMF 10.19.3, 10.19.6, 10.41.3, 10.41.4), in time independent of the order.
//
// U_k(p)/v^k is a polynomial in p^2 over s^k, where s^2 = v^2 +- x^2 and p = v/s. Term k is about
// (k - 1)!/(2 xi)^k, where xi is s for I and K and the exponent or phase for J and Y. So from
// xi = kDebyeStart the sum reaches 2^-58, at any order. The exponent is found in pairs.
#pragma once

#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

inline constexpr double kDebyeStart = 32;

/// What the part of U_k with the power n = k + 2m of p is multiplied by. With the amplitude, that
/// part goes as v^2m s^-(n + 1/2). So the derivative in s brings down n + 1/2, and that in v brings
/// down 2m and takes one p^2 away.
enum class DebyeWeight { none, of_s, of_order };

/// The sums of the even terms from k = 2 and of the odd terms.
template <class V>
struct DebyeSums {
  V even;
  V odd;

  /// With the sign 1 for the solution that grows with x, and -1 for the other.
  UNBESSEL_INLINE V total(double sign) const { return mul_add(odd, V(sign), even); }
};

/// `sign` is -1 where p and s are imaginary. As x and the order are doubles, p^2 is below 2^53 and
/// no polynomial overflows. Each lane takes the terms that its own xi needs.
template <DebyeWeight kWeight, class V>
UNBESSEL_INLINE DebyeSums<V> debye_terms(V p_squared, V inverse_s, V xi, V sign) {
  constexpr int kPairs = 8;
  constexpr double kMargin = kWeight == DebyeWeight::none ? 1 : 1.5;
  constexpr int kLowest = kWeight == DebyeWeight::of_order ? 1 : 0;
  const V variable = p_squared * sign;
  const V square = inverse_s * inverse_s * sign;
  V power = 1.0;
  DebyeSums<V> sums{0.0, 0.0};
  UNBESSEL_UNROLL
  for (int pair = 0; pair < kPairs; ++pair) {
    V values[2];
    UNBESSEL_UNROLL
    for (int m = 2 * pair + 2; m >= kLowest; --m) {
      UNBESSEL_UNROLL
      for (int k = 2 * pair + 1; k <= 2 * pair + 2; ++k) {
        if (m > k) continue;
        const double weight = kWeight == DebyeWeight::none   ? 1
                              : kWeight == DebyeWeight::of_s ? k + 2 * m + 0.5
                                                             : 2 * m;
        const V coefficient = kDebye[(k - 1) * (k + 2) / 2 + m] * weight;
        values[k % 2] = m == k ? coefficient : mul_add(values[k % 2], variable, coefficient);
      }
    }
    sums.odd = mul_add(values[1], power, sums.odd);
    power = power * square;
    sums.even = mul_add(values[0], power, sums.even);
    const auto open = xi < kDebyeReach[pair] * kMargin;
    if (!any(open)) break;
    power = select(open, power, V(0.0));
  }
  return {sums.even, sums.odd * inverse_s};
}

template <DebyeWeight kWeight, class V>
UNBESSEL_OUTLINE DebyeSums<V> debye_sums(V p_squared, V inverse_s, V xi, V sign) {
  return debye_terms<kWeight>(p_squared, inverse_s, xi, sign);
}

/// The order, x and s, as a, b and s. They are over 2^twos, so that their squares are in range.
template <class V>
struct DebyePoint {
  Moderate<V> size;
  V a;
  V b;
  /// -1 for J and Y at an x above the order.
  V sign = 1.0;
  DoubleDouble<V> s = DoubleDouble<V>(0.0);
  V inverse;
  /// 1/s at its true size, and p^2.
  V inverse_s;
  V p_squared;
  /// A lower bound of the xi that sets the count of terms.
  V xi;

  UNBESSEL_INLINE DebyePoint(bool modified, double order, V x)
      : size(greater(x, V(order))), a(size.unit * order), b(size.unit * x) {
    if (!modified) sign = times_sign(sign, a - b);
    const DoubleDouble<V> square = modified ? loose_sum(exact_product(a, a), exact_product(b, b))
                                            : (exact_sum(a, -b) * exact_sum(a, b)).shifted(sign);
    const V root = square_root(square.hi);
    const V inverse_square = 1.0 / square.hi;
    inverse = root * inverse_square;
    s = {root, (residual(square.hi, root, root) + square.lo) * (0.5 * inverse)};
    inverse_s = inverse * size.unit;
    p_squared = a * a * inverse_square;
    // The exponent or phase of J and Y is at least s/(1.3 (1 + 3p^2)). At a scaled point it is
    // huge.
    xi = modified ? root : root / mul_add(p_squared, V(3.9), V(1.3));
    if (any(size.twos > 0.0)) xi = select(size.twos > 0.0, V(kInfinity), xi);
  }

  template <DebyeWeight kWeight>
  UNBESSEL_INLINE DebyeSums<V> sums() const {
    return debye_sums<kWeight>(p_squared, inverse_s, xi, sign);
  }

  /// constant/sqrt(s), at the true size.
  UNBESSEL_INLINE DoubleDouble<V> amplitude(const double (&constant)[2]) const {
    const V guess = square_root(inverse);
    const DoubleDouble<V> back = s * guess;
    const V defect = mul_add(-back.lo, guess, residual(V(1.0), back.hi, guess));
    const DoubleDouble<V> value =
        DoubleDouble<V>(guess, defect * (0.5 * guess)) * DoubleDouble<V>(constant);
    return any(size.twos > 0.0) ? value.shifted(power_of_two(-0.5 * size.twos)) : value;
  }

  /// A number that was found from a, b and s, at its true size. It may overflow.
  UNBESSEL_INLINE DoubleDouble<V> restored(DoubleDouble<V> value) const {
    return any(size.twos > 0.0) ? value.shifted(power_of_two(size.twos)) : value;
  }

  /// log((s + order)/x), with all the bits that its product with this order needs. The low part
  /// reaches 2^-15.
  UNBESSEL_INLINE DoubleDouble<V> angle(double order, V x) const {
    const Moderate<V> moderate(x);
    const DoubleDouble<V> top = loose_sum(s, DoubleDouble<V>(a));
    const V twos = size.twos - moderate.twos;
    if (order > kShortLogarithmLimit) {
      return logarithm((top / DoubleDouble<V>(moderate.value)).normalized(), twos, Effort::full);
    }
    const V ratio = top.hi * (1.0 / moderate.value);
    const V defect = (residual(top.hi, ratio, moderate.value) + top.lo) / top.hi;
    const DoubleDouble<V> rough = short_logarithm(ratio, twos);
    return {rough.hi, rough.lo + defect};
  }

  /// s/x.
  UNBESSEL_INLINE Scaled<V> rate(V x) const {
    const Moderate<V> moderate(x);
    return {s / DoubleDouble<V>(moderate.value), size.twos - moderate.twos};
  }

  /// The sums for the derivative, which are those of V_k (DLMF 10.41.11), from those of U_k.
  UNBESSEL_INLINE DebyeSums<V> derivative_sums(DebyeSums<V> plain) const {
    const DebyeSums<V> weighted = sums<DebyeWeight::of_s>();
    const V share = mul_add(p_squared, sign, V(-1.0)) * inverse_s;
    return {mul_add(share * sign, weighted.odd, plain.even),
            mul_add(share, weighted.even + 0.5, plain.odd)};
  }
};

/// asinh(order/x) for I and K, where it is also atanh(p). It has a small relative error if
/// `relative`.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> modified_angle(const DebyePoint<V>& point, double order, V x,
                                               bool relative) {
  const DoubleDouble<V> angle = point.angle(order, x);
  const auto slight = point.p_squared < kOddSeriesLimit * kOddSeriesLimit;
  if (!relative || !any(slight)) return angle;
  const DoubleDouble<V> p = DoubleDouble<V>(point.a) / point.s;
  return select(slight, p + p * odd_series_excess(p * p, Effort::full), angle);
}

/// I or K, or its derivative, for hypot(order, x) >= kDebyeStart.
template <bool kDerivative, class V>
UNBESSEL_OUTLINE Wide<V> debye_modified(Kind kind, bool scaled, double order, V x) {
  const DebyePoint<V> point(true, order, x);
  const DoubleDouble<V> angle = modified_angle(point, order, x, order > kShortLogarithmLimit);
  const DoubleDouble<V> power =
      point.restored(scaled ? (DoubleDouble<V>(point.a) / (point.s + point.b) - angle) * point.a
                            : point.s - angle * point.a);
  const double sign = kind == Kind::i ? 1 : -1;
  const DoubleDouble<V> amplitude =
      point.amplitude(kind == Kind::i ? kInverseRootTwoPi : kRootHalfPi);
  DebyeSums<V> sums = point.template sums<DebyeWeight::none>();
  if constexpr (kDerivative) sums = point.derivative_sums(sums);
  const Wide<V> value{corrected(amplitude, sums.total(sign)), power.shifted(sign)};
  if constexpr (kDerivative) return (kind == Kind::i ? value : -value) * point.rate(x);
  return value;
}

/// a (atanh t - t) or a (t - atan t) at t = s/a, for t below kOddSeriesLimit. Only orders above
/// 10^8 need this.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> slight_exponent(const DebyePoint<V>& point) {
  const DoubleDouble<V> t = point.s / DoubleDouble<V>(point.a);
  return point.s * odd_series_excess((t * t).shifted(point.sign), Effort::full).shifted(point.sign);
}

/// The phase of J + iY at an x above the order, but for the part that Debye's sums give.
template <class V>
UNBESSEL_INLINE Angle<V> debye_phase(const DebyePoint<V>& point, double order, V x) {
  using Pair = DoubleDouble<V>;
  // This is s - a atan(s/a). Past s = a it is s + a atan(a/s) - a pi/2.
  const auto past = point.s.hi > point.a;
  const Pair a(point.a);
  const Pair angle = arctangent(select(past, a, point.s) / select(past, point.s, a),
                                order > kShortLogarithmLimit ? Effort::full : Effort::quick);
  Pair phase = point.s + angle * select(past, point.a, -point.a);
  const V quadrants = select(past, V(-modulo_four(order)), V(0.0));
  const auto far = x >= kShortReductionLimit / 2;
  Angle<V> result = reduce_shortly(phase.hi, -0.5);
  result.fraction.lo = mul_add(phase.lo, V(kTwoOverPi[0]), result.fraction.lo);
  if (any(far)) {
    // A pair no longer holds s to the last bit of a radian, so x is taken out of it.
    phase = select(past, (angle - a / (point.s + point.b)) * point.a, phase);
    const auto slight = point.s.hi < point.a * kOddSeriesLimit;
    if (any(slight)) phase = select(slight, slight_exponent(point), phase);
    phase = point.restored(phase);
    Angle<V> total{0.0, Pair(-0.5)};
    const V parts[] = {select(past, x, V(0.0)), phase.hi, phase.lo};
    for (const V& radians : parts) {
      const Angle<V> part = reduce(radians, 0.0);
      total = {total.quadrant + part.quadrant, total.fraction + part.fraction};
    }
    result = select(far, total, result);
  }
  result.fraction = loose_sum(result.fraction, Pair(quadrants));
  return result;
}

/// J or Y, or its derivative, where the exponent or the phase is at least about kDebyeStart.
template <bool kDerivative, class V>
UNBESSEL_OUTLINE Wide<V> debye_jy(Kind kind, double order, V x) {
  const DebyePoint<V> point(false, order, x);
  const auto below = x < order;
  Wide<V> result{point.amplitude(kRootTwoOverPi)};
  const double sign = kind == Kind::j ? 1 : -1;
  if (any(below)) {
    DoubleDouble<V> xi = point.angle(order, x) * point.a - point.s;
    const auto slight = point.s.hi < point.a * kOddSeriesLimit;
    if (any(slight)) xi = select(slight, slight_exponent(point), xi);
    result.power = select(below, point.restored(xi).shifted(-sign), result.power);
  }
  Angle<V> phase{0.0, DoubleDouble<V>(0.0)};
  if (any(!below)) phase = debye_phase(point, order, x);
  DebyeSums<V> sums = point.template sums<DebyeWeight::none>();
  if constexpr (kDerivative) sums = point.derivative_sums(sums);

  const DoubleDouble<V> amplitude = result.factor;
  if (any(below)) {
    const double multiple = kind == Kind::j ? 0.5 : kDerivative ? 1 : -1;
    result.factor = corrected(amplitude.shifted(multiple), sums.total(sign));
  }
  if (any(!below)) {
    phase.quadrant = phase.quadrant + ((kDerivative ? 1.0 : 0.0) - (kind == Kind::y ? 1 : 0));
    const Direction<V> wave = direction(phase);
    const V excess = mul_add(wave.cosine.hi, sums.even, wave.sine.hi * sums.odd);
    result.factor = select(below, result.factor, amplitude * (wave.cosine + excess));
  }
  if constexpr (kDerivative) return result * point.rate(x);
  return result;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
