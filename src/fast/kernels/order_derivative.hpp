// The derivative of K in its order.
#pragma once

#include <unbessel/detail/kernels/ratio.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// For hypot(order, x) >= kDebyeStart, by the logarithmic derivative of Debye's expansion. That is
/// asinh(v/x), and v/s^2 times what the amplitude and the sum give.
template <class V>
UNBESSEL_INLINE Wide<V> k_dnu_by_debye(double order, V x) {
  const DebyePoint<V> point(true, order, x);
  const V plain = point.template sums<DebyeWeight::none>().total(-1);
  const V own = point.template sums<DebyeWeight::of_order>().total(-1) / (1.0 + plain);
  const V rest = point.a * point.inverse * point.inverse_s * (own - debye_drift(point, -1) - 0.5);
  return positive_order(Kind::k, false, order, x) *
         Scaled<V>{modified_angle(point, order, x, true) + rest, 0.0};
}

/// The integral of t sinh(v t) exp(-x cosh t) over t > 0 (DLMF 10.32.9), by the trapezoidal rule,
/// for hypot(v, x) < kDebyeStart. Every term is positive. The count of terms is about 20, and up to
/// 12 more for each factor e in 1/x.
template <class V>
UNBESSEL_INLINE Wide<V> k_dnu_by_integral(double v, V x) {
  using Pair = DoubleDouble<V>;
  // A term this far below the largest, as a power of e, is negligible.
  constexpr double kNegligible = -46;
  // The rule's error is the integrand's Fourier transform at 2 pi/h, which is below 2^-60 of the
  // integral from the frequency 33 + s on. The step h is a count of rows in the table of exp.
  const V s = square_root(mul_add(x, x, V(v * v)));
  const V rows = round_down((4 * kHalfPi[0] * kExpRows / kLn2[0]) / (s + 33.0));
  const Pair h = Pair(kLn2) * (rows * (1.0 / kExpRows));
  const auto row = fetch<Beyond::next_period>(kExp2, integer_bits(rows));
  const Pair growth(row[0], row[1]);
  const Pair decay = reciprocal(growth);

  // `gain` is 1 - exp(-2 v h), with a small relative error.
  const Pair rise = (h * V(v)).normalized();
  const Pair y = rise.shifted(-2.0);
  const Scaled<V> kept = exponential(y);
  const Pair gain = select(y.hi > -0x1p-8, -y - y.hi * y.hi * polynomial(y.hi, kExpSeries),
                           -kept.value.shifted(power_of_two(kept.twos)) + 1.0);
  const Pair keep = -gain + 1.0;

  // About the largest exponent, which is taken out of each term.
  const Moderate<V> moderate(x);
  const V peak = mul_add(short_logarithm((s + v) / moderate.value, -moderate.twos).hi, V(v), -s);
  const V scale = power_of_two(moderate.twos);
  Pair rising(0.5 * moderate.value);
  Pair falling(0.5 * x);
  Pair share(0.0);
  Pair sum(0.0);
  auto open = x > 0.0;
  for (double k = 1; any(open); k += 1) {
    rising = rising * growth;
    falling = select(falling.hi > 0x1p-100, falling * decay, Pair(0.0));
    share = loose_sum(share * keep, gain);
    const Pair exponent =
        loose_sum(rise * V(k), Pair(-peak)) - loose_sum(rising.shifted(scale), falling);
    const auto counts = exponent.hi > kNegligible;
    open = open && (counts || mul_add(rising.hi, scale, -falling.hi) < v);
    if (!any(counts && open)) continue;
    const Scaled<V> size = short_exponential(select(counts, exponent, Pair(0.0)));
    const Pair term = loose_product(share * V(k), size.value).shifted(power_of_two(size.twos));
    sum = select(counts && open, sum + term, sum);
  }
  return {(sum * h * h).shifted(0.5), Pair(peak)};
}

/// The limit where x is 0 or infinite, or the order infinite; otherwise NaN.
UNBESSEL_INLINE double k_dnu_limit(double order, double x) {
  if (order == 0) return magnitude(x) <= kInfinity ? 0 : kNaN;
  return times_sign(any_order_limit(Kind::k, Form::plain, order, x), order);
}

/// It is odd in the order.
template <class V>
UNBESSEL_OUTLINE V k_dnu(double order, V x) {
  // Below this order the result is proportional to it. A tiny order is raised to keep its bits.
  constexpr double kLinear = -100;
  const double lift = greater(kLinear - binary_exponent(magnitude(order)), 0.0);
  const double v = times_power_of_two(magnitude(order), lift);
  const auto value = [&](V size) {
    Wide<V> result = by_region(
        is_before_debye(v, size), size, [&](V near) { return k_dnu_by_integral(v, near); },
        [&](V far) { return k_dnu_by_debye(v, far); });
    result.twos = result.twos - lift;
    return times_sign(rounded(result), V(order));
  };
  return value_or_limit(order != 0 && magnitude(order) < kInfinity, x, x, value,
                        [&](double lane) { return k_dnu_limit(order, lane); });
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
