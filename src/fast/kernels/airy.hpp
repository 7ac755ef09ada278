// The Airy functions and their derivatives: Taylor steps along w'' = x w from tabled nodes, and the
// expansions of DLMF 9.7.5 to 9.7.12 beyond them.
#pragma once

#include <unbessel/detail/kernels/order01_regions.hpp>
#include <unbessel/detail/kernels/wide.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/airy.inc>
inline namespace UNBESSEL_ISA {

template <class V>
struct AiryValues {
  DoubleDouble<V> value;
  DoubleDouble<V> slope;
};

/// Ai or Bi for |x| <= kAiryReach. A step from the nearest node spans less than a quarter radian.
template <class V>
UNBESSEL_INLINE AiryValues<V> airy_from_node(bool bi, DoubleDouble<V> x) {
  constexpr int kLastPower = 13;
  const V index = nearest(x.hi * kAiryNodesPerUnit);
  const V node = index * (1 / kAiryNodesPerUnit);
  const auto row =
      fetch(kAiryNodes[bi ? 1 : 0], integer_bits(index + kAiryReach * kAiryNodesPerUnit));
  const DoubleDouble<V> value(row[0], row[1]);
  const DoubleDouble<V> slope(row[2], row[3]);
  const DoubleDouble<V> bend = value * node;
  const V h = x.hi - node;
  const V square = h * h;

  // terms[k] is the Taylor coefficient k times h^(k - 3).
  V terms[kLastPower + 1];
  terms[3] = mul_add(node, slope.hi, value.hi) * (1.0 / 6);
  terms[4] = mul_add(node, 0.5 * bend.hi, slope.hi) * (h * (1.0 / 12));
  terms[5] = mul_add(node, terms[3], 0.5 * bend.hi) * (square * (1.0 / 20));
  V sum = 0.0;
  V slope_sum = 0.0;
  UNBESSEL_UNROLL
  for (int k = 4; k <= kLastPower; ++k) {
    if (k > 5)
      terms[k] = mul_add(node, terms[k - 2], h * terms[k - 3]) * (square * (1.0 / (k * (k - 1))));
    sum = sum + terms[k];
    slope_sum = mul_add(terms[k], V(k), slope_sum);
  }
  sum = sum + terms[3];
  slope_sum = mul_add(terms[3], V(3.0), slope_sum);
  const DoubleDouble<V> line = loose_sum(value, slope * h);
  const DoubleDouble<V> slope_line = loose_sum(slope, bend * h);
  const V rest = mul_add(square, mul_add(sum, h, 0.5 * bend.hi), line.lo);
  const V slope_rest = mul_add(square, slope_sum, slope_line.lo);
  return {exact_sum(line.hi, mul_add(x.lo, slope_line.hi + slope_rest, rest)),
          exact_sum(slope_line.hi, mul_add(x.lo * x.hi, line.hi + rest, slope_rest))};
}

/// sqrt(x) and (2/3) x sqrt(x), for an x above 2^-800. The second saturates at about 2^900.
template <class V>
struct AiryPoint {
  DoubleDouble<V> root;
  DoubleDouble<V> zeta;
};

template <class V>
UNBESSEL_INLINE AiryPoint<V> airy_point(V x) {
  const Moderate<V> moderate(x);
  const V guess = square_root(moderate.value);
  const DoubleDouble<V> root =
      DoubleDouble<V>(guess, residual(moderate.value, guess, guess) / (guess + guess))
          .shifted(power_of_two(0.5 * moderate.twos));
  const V bounded = lesser(x, 0x1p900 / root.hi);
  return {root, (DoubleDouble<V>(kTwoThirds) * bounded * root).normalized()};
}

/// For |x| > kAiryReach.
template <class V>
UNBESSEL_OUTLINE Wide<V> airy_far(AiryForm form, V x) {
  const auto negative = x < 0.0;
  const AiryPoint<V> point = airy_point(magnitude(x));
  DoubleDouble<V> amplitude = inverse_root(point.root);
  if (form.derivative) amplitude = amplitude * point.root;
  amplitude = amplitude * DoubleDouble<V>(kInverseRootPi);

  const V inverse = 1.0 / point.zeta.hi;
  const V square = times_sign(inverse * inverse, x);
  const V odd = inverse * tree_polynomial(square, kAirySeries[form.derivative ? 1 : 0][0]);
  const V even = square * tree_polynomial(square, kAirySeries[form.derivative ? 1 : 0][1]);
  Wide<V> result{amplitude};
  if (any(!negative)) {
    const double sign = form.bi ? 1 : -1;
    const double multiple = form.bi ? 1 : form.derivative ? -0.5 : 0.5;
    result.factor = corrected(amplitude.shifted(multiple), mul_add(odd, V(sign), even));
    if (!form.scaled) result.power = select(negative, result.power, point.zeta.shifted(sign));
  }
  if (any(negative)) {
    // Bi is a quarter turn ahead of Ai, and a derivative is one behind.
    const Angle<V> high = reduce(point.zeta.hi, (form.bi ? 0.5 : -0.5) - (form.derivative ? 1 : 0));
    const Angle<V> low = reduce(point.zeta.lo, 0.0);
    const Direction<V> wave =
        direction(Angle<V>{high.quadrant + low.quadrant, high.fraction + low.fraction});
    const V excess = mul_add(wave.cosine.hi, even, wave.sine.hi * odd);
    result.factor = select(negative, amplitude * (wave.cosine + excess), result.factor);
  }
  return result;
}

/// The limit at an infinite x, or NaN where there is none.
template <class V>
UNBESSEL_INLINE V airy_limit(AiryForm form, V x) {
  double above = form.bi && !form.scaled ? kInfinity : 0;
  if (form.derivative) above = form.bi ? kInfinity : form.scaled ? -kInfinity : -0.0;
  return select(x == kInfinity, V(above),
                select(x == -kInfinity, V(form.derivative ? kNaN : 0), V(kNaN)));
}

template <class V>
UNBESSEL_OUTLINE V airy(AiryForm form, V x) {
  const V size = magnitude(x);
  // The factor of the scaled Ai is not real at a negative x.
  const auto regular = size < kInfinity && x >= (form.scaled && !form.bi ? 0 : -kInfinity);
  const auto near = regular && size <= kAiryReach;
  const auto far = regular && !near;
  Wide<V> value{DoubleDouble<V>(0.0)};
  if (any(near)) {
    const AiryValues<V> both = airy_from_node(form.bi, DoubleDouble<V>(select(near, x, V(0.0))));
    value.factor = form.derivative ? both.slope : both.value;
    const auto scales = near && x > (form.scaled ? 0x1p-100 : kInfinity);
    if (any(scales)) {
      const DoubleDouble<V> zeta = airy_point(select(scales, x, V(1.0))).zeta;
      value.power = select(scales, form.bi ? -zeta : zeta, value.power);
    }
  }
  if (any(far)) value = select(far, airy_far(form, times_sign(only(far, size), x)), value);
  const V result = rounded(value);
  return any(!regular) ? select(regular, result, airy_limit(form, x)) : result;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
