// What the two sums of the direct route share. Each runs Horner's rule from its last term to its
// first, on fractions whose scale follows a majorant of the partial sums. It starts on one limb and
// takes more as the terms grow.
#pragma once

#include "direct/constants.hpp"

namespace unbessel::detail {

/// A real or complex fraction in two's complement.
template <int m, int kParts>
using Fractions = std::array<Fixed<m>, kParts>;
template <int kParts>
using FullFractions = Fractions<kMostQuickLimbs, kParts>;

/// Each ratio of terms is raised by this factor, so that a majorant holds for the computed sums
/// too.
constexpr double kRatioMargin = 1 + 0x1p-20;

/// The least g for which the number is below half of 2^g.
inline int64_t gap_above(double majorant) {
  return static_cast<int64_t>(std::bit_cast<uint64_t>(majorant) >> 52) - 1021;
}

template <int m, std::size_t kSize, std::size_t kParts>
[[gnu::always_inline]] inline Fractions<m, kParts> leading_parts(
    const std::array<std::array<Limb, kSize>, kParts>& a) {
  Fractions<m, kParts> result;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < kParts; ++i) result[i] = leading_limbs<m>(a[i]);
  return result;
}

/// Sets the leading limbs, and leaves the others.
template <std::size_t kSize>
[[gnu::always_inline]] inline void set_leading(FullFixed& to, const std::array<Limb, kSize>& from) {
#pragma GCC unroll 16
  for (std::size_t i = 0; i < kSize; ++i) to[kMostQuickLimbs - kSize + i] = from[i];
}

/// Puts the number over 2^scale into the leading limbs, and returns the radius of a disc about it.
template <class Number>
[[gnu::always_inline]] inline double set_fractions(FullFractions<Number::kParts>& to,
                                                   const Number& from, int64_t scale) {
  double radius = 0;
#pragma GCC unroll 2
  for (int i = 0; i < Number::kParts; ++i) {
    set_leading(to[i], part_of(from, i).fraction(scale));
    radius += part_of(from, i).radius(scale);
  }
  return radius;
}

template <int m>
[[gnu::always_inline]] inline Fixed<m + 1> product_by(const Fixed<m>& a, const Fixed<m>& factor) {
  Fixed<m + 1> result = mixed_product<m>(a.data(), factor.data());
  if (sign_mask(factor[m - 1]) != 0) accumulate<m, true>(result.data() + 1, a.data());
  return result;
}
template <int m>
[[gnu::noinline]] Fixed<m + 1> long_product_by(const Fixed<m>& a, const Fixed<m>& factor) {
  return product_by<m>(a, factor);
}

/// a factor / 2^shift, for a shift above -64 that leaves it a fraction. The signs of the factor's
/// parts should seldom change from step to step.
template <int m, std::size_t kParts>
[[gnu::always_inline]] inline Fractions<m, kParts> shifted_product(
    const std::array<Fixed<m>, kParts>& a, const std::array<Fixed<m>, kParts>& factor,
    int64_t shift) {
  const auto product = [&](int i, int j) __attribute__((always_inline)) {
    return m * kParts > 6 ? long_product_by<m>(a[i], factor[j]) : product_by<m>(a[i], factor[j]);
  };
  Fractions<m, kParts> result;
#pragma GCC unroll 2
  for (int part = 0; part < static_cast<int>(kParts); ++part) {
    Fixed<m + 1> all = product(part, 0);
    if constexpr (kParts == 2) {
      const Fixed<m + 1> cross = product(1 - part, 1);
      part == 0 ? accumulate<m + 1, true>(all.data(), cross.data())
                : accumulate<m + 1>(all.data(), cross.data());
    }
    shift_down<m>(result[part].data(), all, std::max<int64_t>(shift + 64, 0));
  }
  return result;
}

/// The sizes of the terms, which a first pass in doubles finds.
struct TermProfile {
  /// The highest term that m limbs do not serve, if the sum is to be right to `goal`. No result
  /// depends on its being right.
  int64_t first_too_large(int m, int64_t k) const {
    constexpr double kRoundingUnits = 0x1p11;
    const double limit = goal * power_of_two(64 * m) / kRoundingUnits;
    while (k > 0 && terms[k - 1] < limit) --k;
    return k;
  }

  int64_t count;
  double goal;
  double ratios[kMostDirectTerms + 1];  ///< at least |term k / term k - 1|
  double terms[kMostDirectTerms + 1];
};

}  // namespace unbessel::detail
