// J, Y and K at the orders mu and mu + 1, |mu| <= 1/2, away from the origin.
//
// K and J + iY are the first term of Hankel's expansion (DLMF 10.17.5, 10.40.2) times 1 + E. From
// x = 1 on, E is a fitted polynomial in mu^2 and 1/x, and its derivative gives the next order (DLMF
// 10.6.2, 10.29.2). At mu = 1/2 and -1/2, E is zero at every x.
#pragma once

#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/hankel.inc>
inline namespace UNBESSEL_ISA {

/// E, and -dE/dx.
template <class V>
struct HankelExcess {
  V value;
  V decline;
};

/// For lanes in one region, at w = 1/x.
template <class V, int kOrderTerms, int kTerms>
UNBESSEL_INLINE HankelExcess<V> excess_in_region(
    const double (&table)[kHankelRegions][kOrderTerms][kTerms], int region, double mu, V w) {
  const bool is_last = region == kHankelRegions - 1;
  const double stretch = is_last ? 1 << kHankelRegions : 4 << region;
  const V u = mul_add(w, V(stretch), V(is_last ? -1.0 : -3.0));
  const auto [value, slope] = surface(table[region], mu * mu, u);
  const V weight = w * -residual(0.25, mu, mu);
  return {weight * value, weight * w * mul_add(slope, w * stretch, value)};
}

/// For x >= 1 and w = 1/x. The regions are the octaves of x, and the last one has no end.
template <class V, class Table>
UNBESSEL_INLINE HankelExcess<V> hankel_excess(const Table& table, double mu, V x, V w) {
  const auto region_of = [](double lane) {
    const int octave = static_cast<int>(leading_bits<0>(lane)) - kExponentBias;
    return octave < kHankelRegions ? octave : kHankelRegions - 1;
  };
  if constexpr (std::is_same_v<V, double>) {
    return excess_in_region(table, region_of(x), mu, w);
  } else {
    HankelExcess<V> result{0.0, 0.0};
    while (any(x > 0.0)) {
      const int region = region_of(largest_lane(x));
      const HankelExcess<V> part = excess_in_region(table, region, mu, w);
      const auto inside = x >= static_cast<double>(1 << region);
      result = {select(inside, part.value, result.value),
                select(inside, part.decline, result.decline)};
      x = select(inside, V(0.0), x);
    }
    return result;
  }
}

/// exp(x) K at mu and mu + 1.
template <class V>
UNBESSEL_INLINE Neighbors<V> hankel_k(double mu, V x) {
  // Order 0 has shorter fits of its own, and comes here only past its pieces.
  if (mu == 0) return {scaled_at_large(Kind::k, 0, x), scaled_at_large(Kind::k, 1, x)};
  const Inverses<V> inverse = inverses(x);
  const DoubleDouble<V> first = inverse.of_root * DoubleDouble<V>(kRootHalfPi);
  if (mu == -0.5) return {first, first};
  if (mu == 0.5) return {first, first * loose_sum(inverse.of_x, DoubleDouble<V>(1.0))};
  const DoubleDouble<V> ratio =
      loose_sum(inverse.of_x * DoubleDouble<V>(ordered_sum(0.5, mu)), DoubleDouble<V>(1.0));
  const HankelExcess<V> excess = hankel_excess(kHankelK, mu, x, inverse.of_x.hi);
  const DoubleDouble<V> lower = first.normalized();
  const DoubleDouble<V> upper = (first * ratio).normalized();
  return {corrected(lower, excess.value),
          corrected(DoubleDouble<V>(upper.hi, mul_add(lower.hi, excess.decline, upper.lo)),
                    excess.value)};
}

/// J or Y at mu and mu + 1.
template <class V>
UNBESSEL_OUTLINE Neighbors<V> hankel_jy(Kind kind, double mu, V x) {
  const Inverses<V> inverse = inverses(x);
  // Y is the real part a quarter turn earlier.
  Angle<V> angle = reduce(x, kind == Kind::j ? -0.5 : -1.5);
  angle.fraction = loose_sum(angle.fraction, DoubleDouble<V>(-mu));
  const Direction<V> wave = direction(angle);
  DoubleDouble<V> lower = wave.cosine;
  DoubleDouble<V> upper = wave.sine;
  if (magnitude(mu) != 0.5) {
    const HankelExcess<V> re = hankel_excess(kHankelReal, mu, x, inverse.of_x.hi);
    const HankelExcess<V> im = hankel_excess(kHankelImaginary, mu, x, inverse.of_x.hi);
    lower = lower + mul_add(-wave.sine.hi, im.value, wave.cosine.hi * re.value);
    upper = upper +
            mul_add(wave.sine.hi, re.value - im.decline, wave.cosine.hi * (im.value + re.decline));
  }
  upper = upper + lower * (inverse.of_x * DoubleDouble<V>(ordered_sum(0.5, mu)));
  const DoubleDouble<V> amplitude = inverse.of_root * DoubleDouble<V>(kRootTwoOverPi);
  return {amplitude * lower, amplitude * upper};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
