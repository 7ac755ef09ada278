// Angles in quarter turns: reduction of any double, sine, cosine and arctangent.
#pragma once

#include <unbessel/detail/kernels/exponential.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// (quadrant + fraction) pi/2, with an integer quadrant.
template <class V>
struct Angle {
  V quadrant;
  DoubleDouble<V> fraction;
};

template <class Mask, class V>
UNBESSEL_INLINE Angle<V> select(Mask mask, const Angle<V>& yes, const Angle<V>& no) {
  return {select(mask, yes.quadrant, no.quadrant), select(mask, yes.fraction, no.fraction)};
}

template <class V>
UNBESSEL_INLINE V modulo_four(V x) {
  return mul_add(nearest(x * 0.25), V(-4.0), x);
}

/// x radians plus `offset`, a multiple of 1/2 quarter turn, within 2^-130 plus 2^-104 of the
/// fraction (Payne and Hanek). The digits of 2/pi that only add whole turns are skipped.
template <class V>
UNBESSEL_OUTLINE Angle<V> reduce_exactly(V x, double offset) {
  const V last_bit = biased_exponent(magnitude(x)) - (kExponentBias + kFractionBits);
  const V skipped = greater(round_down((last_bit - 1.5) * (1.0 / kChunkBits)), V(kFirstChunk));
  const V moved = x * power_of_two(skipped * -kChunkBits);
  const auto chunk = fetch(kTwoOverPiChunks, integer_bits(skipped - kFirstChunk));
  const DoubleDouble<V> first = exact_product(moved, V(chunk[0]));
  const DoubleDouble<V> second = exact_product(moved, V(chunk[1]));
  const DoubleDouble<V> third = exact_product(moved, V(chunk[2]));

  // These are short multiples of 2^-46, so their sum is exact.
  const V coarse = modulo_four(first.hi) + modulo_four(first.lo) + offset;
  const DoubleDouble<V> head = exact_sum(coarse, second.hi);
  const V quadrant = nearest(head.hi);
  const DoubleDouble<V> middle = exact_sum(head.lo + second.lo, third.hi);
  const V tail = mul_add(moved, V(chunk[3]), middle.lo + third.lo);
  return {quadrant, exact_sum(head.hi - quadrant, middle.hi) + tail};
}

/// The same within 2^-76, at a tenth of the cost, for |x| < kShortReductionLimit.
inline constexpr double kShortReductionLimit = 0x1p28;
template <class V>
UNBESSEL_INLINE Angle<V> reduce_shortly(V x, double offset) {
  const DoubleDouble<V> turns = DoubleDouble<V>(kTwoOverPi) * x;
  const V quadrant = nearest(turns.hi + offset);
  const DoubleDouble<V> rest = exact_sum(turns.hi, offset - quadrant);
  return {quadrant, {rest.hi, rest.lo + turns.lo}};
}

/// The quicker of the two that applies.
template <class V>
UNBESSEL_INLINE Angle<V> reduce(V x, double offset) {
  const Angle<V> angle = reduce_shortly(x, offset);
  const auto far = magnitude(x) >= kShortReductionLimit;
  return any(far) ? select(far, reduce_exactly(x, offset), angle) : angle;
}

template <class V>
struct Direction {
  DoubleDouble<V> cosine;
  DoubleDouble<V> sine;
};

/// Both within 2^-61 of their own size, and exact at whole quadrants.
template <class V>
UNBESSEL_INLINE Direction<V> direction(const Angle<V>& angle) {
  constexpr double kNodesPerQuadrant = kCircleRows / 4.0;
  const V steps = nearest(angle.fraction.hi * kNodesPerQuadrant);
  const V rest = mul_add(steps, V(-1.0 / kNodesPerQuadrant), angle.fraction.hi);
  const DoubleDouble<V> b = exact_sum(rest, angle.fraction.lo) * DoubleDouble<V>(kHalfPi);
  const V index = mul_add(angle.quadrant, V(kNodesPerQuadrant), steps);
  const auto row = fetch<Beyond::next_period>(kCircle, integer_bits(index));
  const DoubleDouble<V> cosine(row[0], row[1]);
  const DoubleDouble<V> sine(row[2], row[3]);

  const V square = b.hi * mul_add(b.lo, V(2.0), b.hi);
  const V cosine_excess = square * polynomial(square, kCosineSeries);
  const DoubleDouble<V> sine_b(b.hi, mul_add(b.hi * square, polynomial(square, kSineSeries), b.lo));
  const auto turn = [&](DoubleDouble<V> along, DoubleDouble<V> across) {
    const DoubleDouble<V> sum = loose_sum(along, across * sine_b);
    return ordered_sum(sum.hi, mul_add(along.hi, cosine_excess, sum.lo));
  };
  return {turn(cosine, -sine), turn(sine, cosine)};
}

/// The direction of an exact number of quarter turns.
UNBESSEL_OUTLINE Direction<double> direction_of_quadrants(double quadrants) {
  return direction(Angle<double>{0.0, DoubleDouble<double>(modulo_four(quadrants))});
}

/// atan(t) in radians for t in [0, 1], to about 2^-103 with the full effort.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> arctangent(DoubleDouble<V> t, Effort effort = Effort::full) {
  const V index = nearest(t.hi * (kAtanRows - 1.0));
  const V node = index * (1.0 / (kAtanRows - 1));
  const auto row = fetch(kAtan, integer_bits(index));
  const DoubleDouble<V> u = ordered_sum(t.hi - node, t.lo) / (t * node + 1.0);
  const DoubleDouble<V> at_node(row[0], row[1]);
  if (effort == Effort::full) return at_node + (u + u * odd_series_excess(-(u * u), effort));
  const V square = -u.hi * u.hi;
  V series = kOddReciprocals[3][0];
  UNBESSEL_UNROLL
  for (int k = 2; k >= 0; --k) series = mul_add(series, square, V(kOddReciprocals[k][0]));
  const V excess = square * mul_add(u.hi, series, u.lo);
  return at_node + DoubleDouble<V>(u.hi, u.lo + excess);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
