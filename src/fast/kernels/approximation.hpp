// The functions of order 0 and 1 at a float, in plain doubles and without a table, with a bound on
// the error. That decides the rounding of all but one float in some thousands.
#pragma once

#include <unbessel/detail/kernels/order01_regions.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/approximation.inc>
inline namespace UNBESSEL_ISA {

template <class V>
struct Approximation {
  V value;
  V error;
};

/// Relative to the size of the terms. The generator holds each fit to an eighth of this.
inline constexpr double kApproximationError = 0x1p-40;

/// exp(x), saturating where no float can bring a product back into range.
template <class V>
UNBESSEL_INLINE V approximate_exp(V x) {
  constexpr double kSaturation = 200;
  const V bounded = lesser(greater(x, V(-kSaturation)), V(kSaturation));
  const V twos = nearest(bounded * (1 / kLn2[0]));
  return long_polynomial(mul_add(twos, V(-kLn2[0]), bounded), kApproximationExp) *
         power_of_two(twos);
}

template <class V>
UNBESSEL_INLINE V approximate_log(V x) {
  constexpr double kNearRootTwo = 1.4140625;
  const V twos = biased_exponent(x * kNearRootTwo) - kExponentBias;
  const V m = x * power_of_two(-twos);
  const V t = (m - 1.0) / (m + 1.0);
  return mul_add(t, long_polynomial(t * t, kApproximationLog), twos * kLn2[0]);
}

/// The forms of DLMF 10.2.2, 10.8.1, 10.25.2 and 10.31.1, with fitted polynomials in x^2.
template <Kind kKind, int kOrder, class V>
UNBESSEL_INLINE Approximation<V> approximate_near(V x) {
  const V square = x * x;
  V value = 0.0;
  V size = 1.0;
  if constexpr (is_singular(kKind)) {
    const V log = kOrder == 0 ? approximate_log(x) : approximate_log(x) * square;
    const auto sum = [&](const auto& parts) {
      return mul_add(log, long_polynomial(square, parts[0]), long_polynomial(square, parts[1]));
    };
    value = kKind == Kind::y ? sum(kApproximationNearY[kOrder]) : sum(kApproximationNearK[kOrder]);
    if (kOrder == 1) value = value * (1.0 / x);
  } else {
    value = long_polynomial(square,
                            (kKind == Kind::j ? kApproximationNearJ : kApproximationNearI)[kOrder]);
    if (kOrder == 1) {
      value = value * x;
      size = lesser(x, size);
    }
  }
  return {value, (magnitude(value) + size) * kApproximationError};
}

/// Modulus and phase (DLMF 10.18.4), with fitted polynomials in 1/x^2.
template <Kind kKind, int kOrder, class V>
UNBESSEL_INLINE Approximation<V> approximate_from_phase(V x) {
  // The head of 2/pi has 28 bits, so its product with a float is exact.
  constexpr double kHead = (kTwoOverPi[0] + 0x1p24) - 0x1p24;
  constexpr double kTail = (kTwoOverPi[0] - kHead) + kTwoOverPi[1];
  V quadrants = x * kHead;
  V rest = x * kTail;
  const auto far = x >= kShortReductionLimit;
  if (any(far)) {
    const Angle<V> angle = reduce_exactly(x, 0.0);
    quadrants = select(far, angle.quadrant, quadrants);
    rest = select(far, angle.fraction.hi, rest);
  }
  const V inverse = 1.0 / x;
  const V square = inverse * inverse;
  const V modulus = square_root(inverse) * polynomial(square, kApproximationModulus[kOrder]);
  // The drift is small enough to leave out of the choice of the half turn.
  rest = rest + sine_offset(kKind, kOrder);
  const V half_turns = nearest((quadrants + rest) * 0.5);
  const V r = mul_add(inverse, long_polynomial(square, kApproximationPhase[kOrder]),
                      mul_add(half_turns, V(-2.0), quadrants) + rest);
  return {negated_if_odd(modulus * r, half_turns) * long_polynomial(r * r, kApproximationSine),
          modulus * kApproximationError};
}

/// The scaled I or K, as a fitted form of DLMF 10.40.1 and 10.40.2.
template <Kind kKind, int kOrder, class V>
UNBESSEL_INLINE Approximation<V> approximate_scaled(V x, double split) {
  const V inverse = 1.0 / x;
  const V u = mul_add(inverse, V(2 * split), V(-1.0));
  const V value =
      square_root(inverse) * (kKind == Kind::k ? long_polynomial(u, kApproximationFarK[kOrder])
                                               : long_polynomial(u, kApproximationFarI[kOrder]));
  return {value, value * kApproximationError};
}

/// For a finite float x > 0; other lanes hold anything.
template <Kind kKind, int kOrder, Form kForm, class V>
UNBESSEL_INLINE Approximation<V> approximate(V x) {
  constexpr double kSplit = kKind == Kind::k ? kApproximationSplitK : kApproximationSplit;
  const auto large = x >= kSplit;
  Approximation<V> result{0.0, 0.0};
  if (any(!large)) result = approximate_near<kKind, kOrder>(x);
  if (any(large)) {
    const Approximation<V> far = is_modified(kKind) ? approximate_scaled<kKind, kOrder>(x, kSplit)
                                                    : approximate_from_phase<kKind, kOrder>(x);
    result = {select(large, far.value, result.value), select(large, far.error, result.error)};
  }
  const auto converted = kForm == Form::scaled ? !large : large;
  if (is_modified(kKind) && any(converted)) {
    const V power = (kKind == Kind::i) == (kForm == Form::scaled) ? -x : x;
    const V factor = select(converted, approximate_exp(power), V(1.0));
    result = {result.value * factor, result.error * factor};
  }
  return result;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
