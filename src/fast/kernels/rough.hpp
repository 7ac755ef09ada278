// Tumakov's algorithms for J of integer order: few operations, and an error that is absolute.
// Numbers in parentheses are the formulas of his paper, doi:10.1134/S1995080219100287.
#pragma once

#include <unbessel/detail/kernels/any_order.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/rough.inc>
inline namespace UNBESSEL_ISA {

template <class V>
inline constexpr bool kIsFloat = std::is_same_v<typename LaneOf<V>::type, float>;

template <class V, class Floats, class Doubles>
UNBESSEL_INLINE constexpr const auto& table_for(const Floats& floats, const Doubles& doubles) {
  if constexpr (kIsFloat<V>) {
    return floats;
  } else {
    return doubles;
  }
}

/// J0 or J1 for |x| <= 8. Float has the normalised adaptation schemes (6) and (10).
template <int kOrder, class V>
UNBESSEL_INLINE V rough_near(V x) {
  if constexpr (kIsFloat<V>) {
    const float* b = kAdaptation[kOrder];
    const V z = x * b[0];
    // Unfused, so that a device rounds as the sweep on the host did.
    const V y = unfused_product(z, z);
    const V p1 = unfused_product(y, y + b[1]);
    const V sum = y + p1;
    const V p2 = mul_add(p1 + b[2], sum + b[3], V(b[4]));
    if (kOrder == 0) return mul_add(p2, mul_add(p1 + b[5], sum + b[6], V(b[7])), V(b[8]));
    return z * mul_add(mul_add(p2, sum + b[5], V(b[6])), p1 + b[7], V(b[8]));
  } else {
    const V value = polynomial(x * x, kRoughNear[kOrder]);
    return kOrder == 0 ? value : value * x;
  }
}

/// x less its whole turns, or 0 for infinity.
template <class V>
UNBESSEL_OUTLINE V within_a_turn(V x) {
  const Angle<V> angle = reduce_exactly(select(x < kInfinity, x, V(0.0)), 0.0);
  return (modulo_four(angle.quadrant) + angle.fraction.hi) * kHalfPi[0];
}

/// x, less its whole turns if it is too large for rough_cosine. Callers take this first, so that
/// few values are live across its call, which saves a CUDA kernel registers.
template <class V>
UNBESSEL_INLINE V rough_angle(V x) {
  // Below the limit, the head of pi times the count of half turns is exact.
  constexpr typename LaneOf<V>::type kLimit = kIsFloat<V> ? 0x1p15 : 0x1p26;
  const auto far = x > kLimit;
  return any(far) ? select(far, in_doubles(x, [](auto wide) { return within_a_turn(wide); }), x)
                  : x;
}

/// cos(x + shift) for an x from rough_angle and |shift| < 5. x is reduced before the shift is
/// added, or that would be lost.
template <class V>
UNBESSEL_INLINE V rough_cosine(V x, V shift) {
  using T = typename LaneOf<V>::type;
  constexpr T kPiHead = kIsFloat<V> ? 0x1.92p1 : 0x1.921fb5p1;
  constexpr T kPiTail = (2 * kHalfPi[0] - kPiHead) + 2 * kHalfPi[1];
  const V count = nearest((x + shift) * T(kTwoOverPi[0] / 2));
  const V r = mul_add(count, V(-kPiTail), mul_add(count, V(-kPiHead), x)) + shift;
  const V value = polynomial(r * r, table_for<V>(kRoughCosineFloat, kRoughCosineDouble));
  return negated_if_odd(value, count);
}

/// J0 or J1 for x > 8: (8) and (12) in float, and the same form with fitted terms in double.
template <int kOrder, class V>
UNBESSEL_INLINE V rough_far(V x, V angle) {
  using T = typename LaneOf<V>::type;
  const V p = T(kTwoOverPi[0]) / x;
  const V q = p * p;
  const V modulus = polynomial(q, table_for<V>(kRoughModulusFloat, kRoughModulusDouble)[kOrder]);
  const V drift = polynomial(q, table_for<V>(kRoughPhaseFloat, kRoughPhaseDouble)[kOrder]);
  const V shift = mul_add(drift, p, V(T(-(kOrder + 0.5) * kHalfPi[0])));
  return square_root(p) * modulus * rough_cosine(angle, shift);
}

template <int kOrder, class V>
UNBESSEL_INLINE V rough01(V x) {
  using T = typename LaneOf<V>::type;
  const V size = magnitude(x);
  const auto far = size > T(kRoughSplit);
  if (!any(far)) return rough_near<kOrder>(x);
  const V wave = rough_far<kOrder>(size, rough_angle(size));
  const V value = kOrder == 0 ? wave : times_sign(wave, x);
  return any(!far) ? select(far, value, rough_near<kOrder>(x)) : value;
}

/// The Chebyshev series (13) for 0 <= x <= 8, by Clenshaw's rule on T_2k or T_2k+1.
template <class V>
UNBESSEL_INLINE V rough_chebyshev(int order, V x) {
  using T = typename LaneOf<V>::type;
  const auto& series = table_for<V>(kChebyshevFloat, kChebyshevDouble);
  constexpr int kTerms = sizeof series[0] / sizeof(T);
  if (order >= static_cast<int>(sizeof series / sizeof series[0])) return T(0);
  const V z = x * T(1 / kRoughSplit);
  const V twice = mul_add(z * z, V(T(4)), V(T(-2)));
  V current = T(0);
  V previous = T(0);
  UNBESSEL_UNROLL
  for (int k = kTerms - 1; k >= 0; --k) {
    const V next = mul_add(twice, current, series[order][k] - previous);
    previous = current;
    current = next;
  }
  return order % 2 == 0 ? mul_add(twice * T(-0.5), previous, current) : z * (current - previous);
}

/// The forward recurrence, which does not magnify errors while x > 2 order.
template <class V>
UNBESSEL_INLINE V rough_forward(int order, V x) {
  using T = typename LaneOf<V>::type;
  const V angle = rough_angle(x);
  const V step = T(2) / x;
  V lower = rough_far<0>(x, angle);
  V upper = rough_far<1>(x, angle);
  for (int k = 1; k < order; ++k) {
    const V next = mul_add(step * T(k), upper, -lower);
    lower = upper;
    upper = next;
  }
  return upper;
}

/// Miller's recurrence (15), normalised by (14). Above its start J is below the error allowed.
template <class V>
UNBESSEL_INLINE V rough_miller(int order, V x) {
  using T = typename LaneOf<V>::type;
  // The float line is the paper's. The double one has its slope, moved to where J < 1e-13.
  constexpr T kSlope = 1.282;
  constexpr T kIntercept = kIsFloat<V> ? 8.692 : 23;
  const V start = nearest(mul_add(x, V(kSlope), V(kIntercept + T(0.5))));
  const V step = T(2) / x;
  V lower = T(0);
  V upper = T(0);
  V even_sum = T(0);
  V wanted = T(0);
  for (int k = static_cast<int>(largest_lane(start)); k >= 0; --k) {
    const V next = mul_add(step * T(k + 1), lower, select(start == T(k), V(T(1)), -upper));
    upper = lower;
    lower = next;
    if (k == order) wanted = next;
    if (k % 2 == 0) even_sum = even_sum + next;
  }
  return wanted / (even_sum + even_sum - lower);
}

/// Beyond this order the recurrences cost more than the expansions, whose time is bounded.
inline constexpr int kRoughOrderLimit = 100;

template <class V>
UNBESSEL_INLINE V rough_higher(int order, V x) {
  using T = typename LaneOf<V>::type;
  const V size = magnitude(x);
  const auto forward = size > T(kRoughSplit) && size > T(2 * order);
  const auto miller = size > T(kRoughSplit) && !forward;
  V result = size;
  const auto near = size <= T(kRoughSplit);
  if (any(near)) result = select(near, rough_chebyshev(order, size), result);
  if (any(forward)) result = select(forward, rough_forward(order, size), result);
  if (any(miller)) {
    result = select(miller, rough_miller(order, select(miller, size, V(T(kRoughSplit)))), result);
  }
  return order % 2 == 0 ? result : times_sign(result, x);
}

/// Debye's expansion (DLMF 10.19.6) as a modulus and a phase, for an x past the turning point. The
/// phase is as large as the order, so only that is found in pairs.
template <class V>
UNBESSEL_INLINE V rough_debye(double order, V x) {
  using Pair = DoubleDouble<V>;
  const V turned = rough_angle(x);
  // Past this x, only the amplitude and x itself in the phase still change.
  const V bounded = lesser(x, V(0x1p200));
  const DebyePoint<V> point(false, order, bounded);
  const DebyeSums<V> sums =
      debye_terms<DebyeWeight::none>(point.p_squared, point.inverse, point.xi, V(-1.0));
  const V real = 1.0 + sums.even;
  const V tangent = sums.odd / real;
  const V lag = mul_add(tangent * tangent, V(-1.0 / 3), V(1.0)) * tangent;
  const V modulus = real * square_root(mul_add(tangent, tangent, V(1.0)) * point.inverse *
                                       (bounded / x) * kTwoOverPi[0]);

  // With t = order/(s + x), the phase is x + order (2 atan t - t - pi/2) - pi/4.
  const Pair t = Pair(V(order)) / (point.s + bounded);
  const Pair rest = (arctangent(t, Effort::quick).shifted(2.0) - t) * V(order);
  const Angle<V> angle = reduce_shortly(rest.hi, -0.5);
  const V quadrants = modulo_four(angle.quadrant - order) + angle.fraction.hi + angle.fraction.lo;
  return modulus * rough_cosine(turned, mul_add(quadrants, V(kHalfPi[0]), rest.lo - lag));
}

/// Olver's expansion as in across_turning_point, in plain doubles and with fewer terms.
template <class V>
UNBESSEL_INLINE V rough_olver(double order, V x) {
  constexpr int kTerms = sizeof kOlver[0][0][0] / sizeof(double);
  const V u = (order - x) / (order + x);
  const double small = 1 / (order * order);
  V phi = 0.0;
  V own = 0.0;
  V crossed = 0.0;
  UNBESSEL_KEEP_LOOP
  for (int k = kTerms - 1; k >= 0; --k) {
    phi = mul_add(phi, u, V(kOlverRoughAmplitude[k]));
    own = mul_add(own, u, V(mul_add(kOlver[0][0][1][k], small, kOlver[0][0][0][k])));
    crossed = mul_add(crossed, u, V(mul_add(kOlver[0][1][1][k], small, kOlver[0][1][0][k])));
  }
  const double root = inverse_cube_root(order).normalized().hi;
  const V amplitude = phi * root;
  const V square = amplitude * amplitude;
  const AiryValues<V> ai =
      airy_from_node(false, DoubleDouble<V>(square * square * (order - x) * (order + x) * 0.25));
  return amplitude * mul_add(ai.value.hi, mul_add(own, V(small), V(1.0)),
                             ai.slope.hi * crossed * (root / order));
}

/// J at an order above kRoughOrderLimit. It leaves out the accurate function's other methods, which
/// would take a CUDA kernel over twice the registers.
template <class V>
UNBESSEL_INLINE V rough_large_order(double order, V x) {
  const V size = magnitude(x);
  const auto turning = is_turning(order, size);
  const auto past = !turning && size > order && size < kInfinity;
  // Before the turning region, J is below 1e-14.
  V result = select(x == x, V(0.0), x);
  if (any(turning)) {
    result = select(turning, rough_olver(order, only(turning, size)), result);
  }
  if (any(past)) result = select(past, rough_debye(order, only(past, size)), result);
  return is_odd(order) ? times_sign(result, x) : result;
}

template <class V>
UNBESSEL_INLINE V rough_jn(int order, V x) {
  // J_{-n}(x) = J_n(-x).
  const V signed_x = order < 0 ? -x : x;
  if (order > kRoughOrderLimit || order < -kRoughOrderLimit) {
    const double size = magnitude(static_cast<double>(order));
    return in_doubles(signed_x, [&](auto wide) { return rough_large_order(size, wide); });
  }
  const int size = order < 0 ? -order : order;
  return size == 0   ? rough01<0>(x)
         : size == 1 ? rough01<1>(signed_x)
                     : rough_higher(size, signed_x);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
