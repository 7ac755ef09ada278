#include "arithmetic/digits.hpp"
#include "rounding/rounding.hpp"

namespace unbessel::detail {
namespace {

void set_regular(Target& target, bool negative, int64_t exponent) {
  mpfr_custom_init_set(target.out, negative ? -MPFR_REGULAR_KIND : MPFR_REGULAR_KIND, exponent,
                       mpfr_get_prec(target.out), mpfr_custom_get_significand(target.out));
}

// The result is 0 or an infinity, or else the number next to it, which has this exponent.
void set_extreme(Target& target, bool negative, bool is_large, bool away, int64_t exponent) {
  if (target.overflow == Overflow::refuse) {
    throw LimitExceeded("the exponent of the result is past the limit of 2^62");
  }
  (is_large ? target.overflowed : target.underflowed) = true;
  target.ternary = away == negative ? -1 : 1;
  auto* limbs = static_cast<Limb*>(mpfr_custom_get_significand(target.out));
  if (away == is_large) {
    const int kind = is_large ? MPFR_INF_KIND : MPFR_ZERO_KIND;
    mpfr_custom_init_set(target.out, negative ? -kind : kind, 0, mpfr_get_prec(target.out), limbs);
    return;
  }
  write_ones(limbs, (target.bits() + 63) / 64, is_large ? target.bits() : 1);
  set_regular(target, negative, exponent);
}

// Clamped to just beyond MPFR's widest range.
int64_t full_exponent(const Ball& value, int64_t near_exponent) {
  constexpr int64_t kBeyond = (int64_t{1} << 62) + (int64_t{1} << 60);
  const Ball* far = value.far();
  if (far == nullptr) return near_exponent;
  if (far->far() != nullptr || !(far->upper() < Bound(static_cast<double>(kBeyond)))) {
    return far->negative() ? -kBeyond : kBeyond;
  }
  return low_word(*far) + near_exponent;
}

}  // namespace

bool round_binary(const Ball& value, Target& target) {
  const bool negative = value.negative();
  const bool to_nearest = target.rounding == Rounding::nearest;
  const bool directed_away = rounds_away(target.rounding, negative);
  const bool is_gradual = target.overflow == Overflow::as_ieee;
  const int64_t precision = target.bits();
  // The least positive number is 2^(least - 1).
  const int64_t least = target.min_exponent - (is_gradual ? precision - 1 : 0);
  int64_t exponent = full_exponent(value, value.exponent());
  if (exponent < least - 2 || exponent > target.max_exponent + 2) [[unlikely]] {
    if (value.accuracy() < 3) return false;
    const bool is_large = exponent > target.max_exponent;
    set_extreme(target, negative, is_large, directed_away || (to_nearest && is_large),
                is_large ? target.max_exponent : least);
    return true;
  }

  const int64_t kept = is_gradual ? std::min(precision, exponent - least + 1) : precision;
  const std::optional<Remainder> rest = remainder_after(value, std::max<int64_t>(kept, 0));
  if (!rest) return false;
  if (exponent < least && (kept <= 0 || to_nearest)) [[unlikely]] {
    // Below the least number; only MPFR's directed roundings may still carry up to it.
    const bool is_half = value.is_exact() && value.lowest_bit() == value.exponent() - 1;
    const bool carries =
        kept > 0 && exponent + 1 == least && rest->half && leading_ones(value) >= kept;
    const bool away = to_nearest ? exponent + 1 == least && !is_half : directed_away;
    set_extreme(target, negative, false, away, least);
    target.underflowed = !carries;
    return true;
  }
  const bool away = to_nearest ? rest->half && (rest->sticky || rest->odd)
                               : directed_away && (rest->half || rest->sticky);
  auto* limbs = static_cast<Limb*>(mpfr_custom_get_significand(target.out));
  exponent += write_leading_bits(limbs, (precision + 63) / 64, value, kept, away) ? 1 : 0;
  if (exponent > target.max_exponent || exponent < least) [[unlikely]] {
    const bool is_large = exponent >= least;
    set_extreme(target, negative, is_large, directed_away || (to_nearest && is_large),
                is_large ? target.max_exponent : least);
    return true;
  }
  target.ternary = rest->half || rest->sticky ? (away == negative ? -1 : 1) : 0;
  set_regular(target, negative, exponent);
  return true;
}

}  // namespace unbessel::detail
