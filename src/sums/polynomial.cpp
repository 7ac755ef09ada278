#include "sums/polynomial.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/fixed.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

constexpr int64_t kHeadroom = 22;  // bits that rounding errors may add to a partial sum

int64_t limbs_for(int64_t bits) { return (bits + 63) >> 6; }

// The limbs from `low` up of |a|, cut towards zero.
void extract(Limb* to, int64_t count, const Ball& a, int64_t low) {
  for (int64_t i = 0; i < count; ++i) to[i] = a.limb_at(low + i);
}

// sum = coefficient + sum t (or minus, if `flip` is all ones), erring by at most kSize units.
template <int kSize>
void short_step(Limb* sum, const Limb* t, const Limb* coefficient, Limb flip) {
  Fixed<kSize + 1> product = high_product<kSize>(sum, t);
  // Read as unsigned, a negative sum was too large by 1, so its product is too large by t.
  if (sign_mask(sum[kSize - 1]) != 0) accumulate<kSize, true>(&product[1], t);
  std::memcpy(sum, coefficient, sizeof(Fixed<kSize>));
  flip != 0 ? accumulate<kSize, true>(sum, &product[1]) : accumulate<kSize>(sum, &product[1]);
}

// The same for any size, erring by at most 2 size units.
void long_step(Limb* sum, const Limb* t, const Limb* coefficient, Limb flip, int64_t size,
               Limb* room) {
  multiply_high(room, sum, t, size);
  Limb* product = room + size;
  if (static_cast<int64_t>(sum[size - 1]) < 0) mpn_sub_n(product, product, t, size);
  (flip != 0 ? mpn_sub_n : mpn_add_n)(sum, coefficient, product, size);
}

}  // namespace

bool FixedPolynomial::can_hold(std::span<const Ball> coefficients, int64_t bits) {
  // Then no coefficient gets a far exponent when it is scaled by the largest.
  const auto is_moderate = [](const Ball& a) {
    constexpr int64_t kMostExponent = Ball::kFarExponent / 4;
    return a.far() == nullptr && a.upper().exponent() < kMostExponent &&
           (a.size() == 0 || a.exponent() > -kMostExponent);
  };
  return coefficients.size() <= kMostCoefficients && 0 < bits && bits <= kMostBits &&
         std::ranges::all_of(coefficients, is_moderate) &&
         std::ranges::any_of(coefficients, [](const Ball& a) { return a.size() != 0; });
}

FixedPolynomial::FixedPolynomial(std::span<const Ball> coefficients, int decay, int64_t bits,
                                 Bound tail)
    : steps_(coefficients.size()), decay_(decay), bits_(bits) {
  UNBESSEL_REQUIRE(can_hold(coefficients, bits) && decay >= 1);
  std::vector<Bound> reach(coefficients.size() + 1);
  Bound partial;
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    slope_ = ldexp(slope_, -decay) + partial;
    partial = ldexp(partial, -decay) + coefficients[k].upper();
    error_ = ldexp(error_, -decay) +
             error_term<"polynomial.coefficient_radius">(coefficients[k].radius());
    reach[k] = std::max(partial, reach[k + 1]);
  }
  error_ += error_term<"polynomial.tail">(tail);
  scale_ = reach[0].exponent() + 2;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    const int64_t level = std::max(reach[k].exponent() - scale_, -2 * kMostBits);
    const int64_t lead = std::max<int64_t>(-level - kHeadroom, 0) >> 6;
    const int64_t fraction = limbs_for(bits - static_cast<int64_t>(k) * decay);
    const int64_t size = std::max<int64_t>(fraction - lead, 0);
    limbs_.resize(limbs_.size() + size);
    Limb* to = limbs_.data() + limbs_.size() - size;
    extract(to, size, ldexp(coefficients[k], -scale_), -fraction);
    if (coefficients[k].negative()) negate_limbs(to, size);
    steps_[k] = {static_cast<int32_t>(limbs_.size()), static_cast<int32_t>(level),
                 static_cast<int32_t>(lead)};
  }
}

Ball FixedPolynomial::operator()(const Ball& t, int64_t bits) const {
  UNBESSEL_REQUIRE(covers(t) && bits > 0);
  bits = std::min(bits, bits_);
  const Bound inherited = error_ + error_term<"polynomial.argument_radius">(slope_ * t.radius());
  constexpr int64_t kLeastBitsOnDigits = 400;
  if (digits_ && bits >= kLeastBitsOnDigits && ifma::is_usable())
    return std::move((*digits_)(t, bits).widen(inherited));
  const int64_t decay = std::min(-t.exponent(), bits);
  const int64_t total = limbs_for(bits);
  int64_t count = 0;
  while (count < std::ssize(steps_) && steps_[count].level - count * decay > -bits) ++count;

  Scratch room(4 * total + 1);
  Limb* const sum_end = room.data() + total;
  Limb* const t_end = sum_end + total;
  zero_limbs(room.data(), total);
  extract(sum_end, total, t, -total);
  const Limb flip = t.negative() ? ~Limb{0} : 0;
  int64_t lead = count > 0 ? steps_[count - 1].lead : 0;
  for (int64_t k = count - 1; k >= 0; --k) {
    for (const Step& step = steps_[k]; lead > step.lead; --lead) {
      sum_end[-lead] = static_cast<Limb>(static_cast<int64_t>(sum_end[-lead - 1]) >> 63);
    }
    const int64_t size = limbs_for(bits - k * decay) - lead;
    Limb* sum = sum_end - lead - size;
    const Limb* factor = t_end - size;
    const Limb* coefficient = limbs_.data() + steps_[k].end - size;
    // clang-format off
    switch (size) {
      case 1: short_step<1>(sum, factor, coefficient, flip); break;
      case 2: short_step<2>(sum, factor, coefficient, flip); break;
      case 3: short_step<3>(sum, factor, coefficient, flip); break;
      case 4: short_step<4>(sum, factor, coefficient, flip); break;
      case 5: short_step<5>(sum, factor, coefficient, flip); break;
      case 6: short_step<6>(sum, factor, coefficient, flip); break;
      case 7: short_step<7>(sum, factor, coefficient, flip); break;
      case 8: short_step<8>(sum, factor, coefficient, flip); break;
      default: long_step(sum, factor, coefficient, flip, size, t_end);
    }
    // clang-format on
  }

  // The scale is applied in place: its whole limbs by position, the rest by a shift.
  Limb* sum = room.data();
  const bool negative = static_cast<int64_t>(sum_end[-1]) < 0;
  if (negative) negate_limbs(sum, total);
  const int shift = static_cast<int>(scale_ & 63);
  *sum_end = shift_up(sum, sum, total, shift);
  const int64_t units = error_term<"polynomial.rounding">(count * (2 * total + 3)) +
                        error_term<"polynomial.dropped_terms">(int64_t{1});
  const Bound rounding(static_cast<double>(units), scale_ - bits);
  return {Ball::Unrounded(),    sum, total + 1, (scale_ >> 6) - total, negative,
          rounding + inherited, bits};
}

}  // namespace unbessel::detail
