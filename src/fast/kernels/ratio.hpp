// I and K at the next order over the same at the order, and one less that ratio of I. They are
// found without the functions, whose exponential factors cancel.
#pragma once

#include <unbessel/detail/kernels/spherical.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// What Debye's sums add to 1/2 in the derivative of -log(amplitude times sum) in log s. `sign` is
/// 1 for I and -1 for K.
template <class V>
UNBESSEL_INLINE V debye_drift(const DebyePoint<V>& point, double sign) {
  const V plain = point.template sums<DebyeWeight::none>().total(sign);
  const V weighted = point.template sums<DebyeWeight::of_s>().total(sign);
  return mul_add(plain, V(-0.5), weighted) / (1.0 + plain);
}

/// With d = 1/2 + debye_drift, the ratio of I is x/(s + v) - d x/s^2, and that of K is
/// (s + v)/x + d x/s^2. These hold at negative v too, where I lacks its multiple of K.
template <class V>
UNBESSEL_OUTLINE Wide<V> debye_ratio(Kind kind, double order, V x) {
  const DebyePoint<V> point(true, magnitude(order), x);
  const double sign = kind == Kind::i ? 1 : -1;
  const Moderate<V> moderate(x);
  // (s + v)(s - v) = x^2, so the first term can do without a difference.
  const bool small = (kind == Kind::i) == (order >= 0);
  const DoubleDouble<V> sum = point.s + point.a;
  const DoubleDouble<V> moved(moderate.value);
  const V share = mul_add(point.a * point.inverse, V(small ? 1.0 : -1.0), V(1.0));
  const V excess = share * point.inverse_s * (debye_drift(point, sign) + 0.5);
  return {corrected(small ? moved / sum : sum / moved, excess * -sign), DoubleDouble<V>(0.0),
          (moderate.twos - point.size.twos) * (small ? 1.0 : -1.0)};
}

/// One less the ratio of I, for v > -1, as v (1 + v/(s + x))/(s + v) + d x/s^2.
template <class V>
UNBESSEL_OUTLINE Wide<V> debye_complement(double order, V x) {
  using Pair = DoubleDouble<V>;
  const DebyePoint<V> point(true, magnitude(order), x);
  const V a = times_sign(point.a, V(order));
  const Moderate<double> moderate(greater(order, 1.0));
  const Pair first =
      (Pair(a) / (point.s + point.b) + 1.0) / (point.s + a) * (order * moderate.unit);
  const Pair second =
      Pair(point.b) / (point.s * point.s) * ordered_sum(V(0.5), debye_drift(point, 1));
  return {first + second.shifted(moderate.unit), Pair(0.0), moderate.twos - point.size.twos};
}

template <class V>
UNBESSEL_INLINE Wide<V> plus_one(const Wide<V>& x) {
  const DoubleDouble<double> one(1.0);
  return combination(one, x, one, Wide<V>{DoubleDouble<V>(1.0)});
}

/// The ratio of I or its complement, for a finite order > -1 and a finite x > 0.
template <class V>
UNBESSEL_OUTLINE Wide<V> regular_i_ratio(bool complement, double order, V x) {
  const auto series = [&](V near) {
    const NeighboringSeries<V> sums = neighboring_series(1, order, near);
    const DoubleDouble<V> ratio = sums.upper.value / sums.lower;
    if (!complement) return Wide<V>{ratio, DoubleDouble<V>(0.0), sums.upper.twos};
    return Wide<V>{-times_power_of_two(ratio, sums.upper.twos) + 1.0};
  };
  const auto debye = [&](V far) {
    return complement ? debye_complement(order, far) : debye_ratio(Kind::i, order, far);
  };
  return by_region(is_before_debye(order, x), x, series, debye);
}

/// For a finite order and a finite x > 0.
template <class V>
UNBESSEL_OUTLINE Wide<V> regular_k_ratio(double order, V x) {
  if (magnitude(order) >= kDebyeStart) return debye_ratio(Kind::k, order, x);
  // K is even in the order.
  const bool inverted = order < -0.5;
  const Rungs<V> rungs = recur_upward(Kind::k, inverted ? -order - 1 : order, x);
  return inverted ? rungs.lower() / rungs.upper() : rungs.upper() / rungs.lower();
}

/// The ratio of I or its complement at an order -v <= -1. With c = (2/pi) sin(pi v), DLMF 10.27.2
/// makes the ratio (I_{v-1} - c K_{v-1})/(I_v + c K_v).
UNBESSEL_OUTLINE Wide<double> reflected_i_ratio(bool complement, double v, double x) {
  using Pair = DoubleDouble<double>;
  const Pair one(1.0);
  const Pair sign(complement ? -1.0 : 1.0);
  // I_{v-1}/I_v is the ratio at v plus 2v/x (DLMF 10.29.1).
  const Moderate<double> moderate(x);
  const Wide<double> step{reciprocal(Pair(moderate.value)), Pair(0.0), 1 - moderate.twos};
  const Wide<double> of_i =
      combination(one, regular_i_ratio(complement, v, x), Pair(complement ? -v : v), step);
  const Pair c = half_turns(v).sine * Pair(kTwoOverPi);
  // Far past the order, K is nothing beside I.
  if (c.hi == 0 || x > 2 * v + 64) return of_i;

  const Wide<double> share =
      positive_order(Kind::k, false, v, x) / positive_order(Kind::i, false, v, x);
  Wide<double> of_k = regular_k_ratio(-v, x);
  if (complement) of_k = plus_one(of_k);
  return combination(one, of_i, -c * sign, share * Scaled<double>{of_k.factor, of_k.twos}) /
         combination(one, Wide<double>{one}, c, share);
}

/// The ratio of I where x is 0 or infinite, or the order infinite; otherwise NaN.
UNBESSEL_INLINE double i_ratio_limit(double order, double x) {
  if (!(magnitude(order) < kInfinity)) return order > 0 && x > 0 && x < kInfinity ? 0 : kNaN;
  const double at_zero = order > -1 ? 0.0 : order == nearest(order) ? kInfinity : -0.0;
  return times_sign(x == 0 ? at_zero : magnitude(x) == kInfinity ? 1 : kNaN, x);
}

/// The ratio is odd in x at every order.
template <class V>
UNBESSEL_OUTLINE V i_ratio(bool complement, double order, V x) {
  const auto one_lane = [&](double lane) {
    const bool subtracts = complement && lane > 0;
    const double size = magnitude(lane);
    Wide<double> result = order > -1 ? regular_i_ratio(subtracts, order, size)
                                     : reflected_i_ratio(subtracts, -order, size);
    if (lane < 0) result = complement ? plus_one(result) : -result;
    return rounded(result);
  };
  const auto value = [&](V size) {
    if (complement && order == -0.5) {
      // The terms of the expansion all cancel here, and leave 1 - tanh x.
      const Wide<V> fall{DoubleDouble<V>(1.0), DoubleDouble<V>(-2.0 * lesser(size, V(0x1p10)))};
      return rounded(Wide<V>{fall.factor, fall.power, 1.0} / plus_one(fall));
    }
    return rounded(regular_i_ratio(complement, order, size));
  };
  const auto elsewhere = [&](double lane) {
    if (magnitude(order) < kInfinity && lane != 0 && magnitude(lane) < kInfinity)
      return one_lane(lane);
    const double limit = i_ratio_limit(order, lane);
    return !complement ? limit : limit == 1 && order < -0.5 ? -0.0 : 1 - limit;
  };
  return value_or_limit(order > -1 && order < kInfinity, x, x, value, elsewhere);
}

/// The ratio of K where x is not positive, or an input not finite. At a negative x it is real only
/// at a half-integer order, where it is a rational function.
UNBESSEL_OUTLINE double k_ratio_elsewhere(double order, double x) {
  if (order == kInfinity && x > 0 && x < kInfinity) return order;
  if (!(magnitude(order) < kInfinity && magnitude(x) <= kInfinity)) return kNaN;
  if (magnitude(x) == kInfinity || order == -0.5) return 1;
  const bool rational = magnitude(order - nearest(order)) == 0.5;
  if (x == 0) return times_sign(order > -0.5 ? kInfinity : 0.0, rational ? x : 1.0);
  if (!rational) return kNaN;
  if (is_exact_zero_of_k(order, x)) return kNaN;
  if (is_exact_zero_of_k(order + 1, x)) return 0;
  return rounded(mirrored_k(true, magnitude(order + 1), -x) /
                 mirrored_k(true, magnitude(order), -x));
}

template <class V>
UNBESSEL_OUTLINE V k_ratio(double order, V x) {
  return value_or_limit(
      magnitude(order) < kInfinity, x, x,
      [&](V size) { return rounded(regular_k_ratio(order, size)); },
      [&](double lane) { return k_ratio_elsewhere(order, lane); });
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
