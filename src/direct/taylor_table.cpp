#include "direct/taylor_table.hpp"

namespace unbessel::detail {

FullFixed full_fraction(const Ball& a, int64_t scale) {
  UNBESSEL_REQUIRE(a.exponent() < scale);
  FullFixed result;
  for (int i = 0; i < kMostQuickLimbs; ++i)
    result[i] = a.word_at(scale - 64 * (kMostQuickLimbs - i));
  negate_if<kMostQuickLimbs>(result, a.negative());
  return result;
}

TaylorTable::TaylorTable(std::span<const Ball> coefficients, Bound tail, int limbs)
    : limbs_(limbs) {
  UNBESSEL_REQUIRE(!coefficients.empty() && 1 <= limbs && limbs <= kMostQuickLimbs);
  const int64_t size = std::ssize(coefficients);
  Bound partial;
  Bound largest;
  Bound radii;
  std::vector<Bound> rest(size + 1);  // of the terms from each one on
  for (int64_t k = size - 1; k >= 0; --k) {
    partial = ldexp(partial, -kDecay) + coefficients[k].upper();
    largest = std::max(largest, partial);
    rest[k] = ldexp(partial, -k * kDecay);
    radii = ldexp(radii, -kDecay) + coefficients[k].radius();
  }
  UNBESSEL_REQUIRE(largest.is_finite() && !largest.is_zero());
  // The margin is for the rounding errors of a partial sum, on one limb too.
  scale_ = (largest * 1.001).exponent() + 1;
  const Bound always =
      error_term<"taylor_table.radii">(radii) + error_term<"taylor_table.tail">(tail);
  count_ = 1;
  for (int64_t eighths = 0; eighths <= 8 * limbs; ++eighths) {
    while (count_ < size && rest[count_].exponent() > scale_ - 8 * eighths) ++count_;
    const Bound error = always + error_term<"taylor_table.terms_left_out">(rest[count_]);
    cuts_.push_back({count_, ldexp(error, -scale_).to_double()});
  }
  words_.resize(limbs * count_);
  for (int64_t k = 0; k < count_; ++k) {
    const FullFixed fraction = full_fraction(coefficients[k], scale_);
    for (int i = 0; i < limbs; ++i) words_[i * count_ + k] = fraction[kMostQuickLimbs - 1 - i];
  }
}

Ball TaylorTable::in_cell(const Ball& x, int64_t column, int64_t log2_side, int64_t bits) const {
  constexpr int kShift = kDecay - 1;
  const double radius = ldexp(x.radius(), -log2_side - kShift).to_double();
  if (x.negative() || x.exponent() - log2_side > 63 ||
      x.word_at(log2_side) != static_cast<Limb>(column) || !(radius < 0x1p-30)) {
    return Ball::unknown();
  }
  const int wanted = static_cast<int>(std::clamp<int64_t>(limbs_for(bits), 2, limbs_));
  return with_quick_length(wanted, [&](auto n) {
    // Left of the centre, the complement of the bits is the distance from it.
    const Limb flip = ~sign_mask(x.word_at(log2_side - 64));
    Fixed<n> t;
    for (int i = 0; i < n; ++i) t[i] = x.word_at(log2_side + kShift - 64 * (n - i)) ^ flip;
    t[n - 1] &= ~Limb{0} >> kDecay;
    const auto value = at<n, true>(t, bits, flip);
    // The slope is below 1.
    const double error =
        value.radius + error_term<"taylor_table.radius_of_x">(radius) + kQuickUnit<n>;
    return Quick<n>::of(value.fraction, scale_, error).ball(bits);
  });
}

}  // namespace unbessel::detail
