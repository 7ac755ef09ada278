#include "claim.hpp"

namespace unbessel::soak {
namespace {

// A result's absolute value, and its distances from the neighbours in its format.
struct Spacing {
  Value size;
  Value below;
  Value above;
  bool is_largest = false;
  bool is_infinite = false;  // the other members then describe the power of 2 past the largest
};

Value infinity() {
  Value result;
  arb_pos_inf(result.real());
  return result;
}

Spacing binary_spacing(const Case& item, const Part& part) {
  const Precision& format = item.sample.precision;
  const long bits = item.bits();
  const bool is_gradual = item.route != Route::c_interface;
  Value size = part.negative ? -part.binary : part.binary;
  size.bits = bits + 4;
  const arf_srcptr number = arb_midref(size.real());
  if (arf_is_special(number) != 0 && !item.has_format()) {
    throw Failure("an overflow or underflow at a precision whose exponent is free");
  }
  if (arf_is_zero(number) != 0) {
    return {size, 0, ldexp(1, format.min_exponent - (is_gradual ? bits : 1))};
  }
  const Value top = ldexp(Value(1, size.bits), format.max_exponent);
  if (arf_is_inf(number) != 0) return {top, ldexp(top, -bits), 0, false, true};
  const long exponent = fmpz_get_si(ARF_EXPREF(number));
  const bool is_lowest = item.has_format() && exponent <= format.min_exponent;
  const long unit_exponent = (is_lowest ? format.min_exponent : exponent) - bits;
  const bool is_in_range = !item.has_format() || (exponent <= format.max_exponent &&
                                                  (is_gradual || exponent >= format.min_exponent));
  if (!is_in_range || arf_is_int_2exp_si(number, unit_exponent) == 0) {
    throw Failure("a result that its format does not hold");
  }
  const Value unit = ldexp(1, unit_exponent);
  Value below = unit;
  if (arf_bits(number) == 1 && !(is_lowest && is_gradual)) {
    below = is_lowest ? size : ldexp(unit, -1);
  }
  return {size, below, unit, item.has_format() && acb_equal((size + unit).ball, top.ball) != 0};
}

Spacing decimal_spacing(const Case& item, const Part& part, long bits) {
  const std::size_t mark = part.decimal.find('e');
  std::string digits = part.decimal.substr(0, mark);
  std::erase_if(digits, [](char c) { return c == '-' || c == '.'; });
  if (mark == std::string::npos || std::ssize(digits) != item.sample.precision.count ||
      digits[0] == '0' || part.decimal.starts_with('-') != part.negative) {
    throw Failure("malformed digits");
  }
  const long exponent = std::stol(part.decimal.substr(mark + 1)) - (std::ssize(digits) - 1);
  const Value unit = power_of_ten(exponent, bits);
  const bool is_power = digits[0] == '1' && digits.find_first_not_of('0', 1) == std::string::npos;
  const Value count(Acb(Point{mpz_class(digits, 10)}, bits), bits);
  return {count * unit, is_power ? unit / 10 : unit, unit};
}

// Without a ternary value, the true value may lie on either side of the result.
Claim claim_from(const Spacing& spacing, bool negative, std::optional<int> ternary, Rounding mode) {
  Claim claim = {spacing.size, spacing.size, ternary == 0};
  if (ternary != 0) {
    const bool is_nearest = mode == Rounding::nearest;
    const bool is_away =
        mode == Rounding::away || mode == (negative ? Rounding::down : Rounding::up);
    const int outward = ternary.value_or(0) * (negative ? -1 : 1);
    const bool may_be_less =
        (is_nearest || is_away) && outward >= 0 && acb_is_zero(spacing.size.ball) == 0;
    const bool may_be_more = !is_away && outward <= 0 && !spacing.is_infinite;
    if (!may_be_less && !may_be_more) throw Failure("a ternary value against the rounding mode");
    const long share = is_nearest ? -1 : 0;
    if (may_be_less) claim.low = spacing.size - ldexp(spacing.below, share);
    if (may_be_more) claim.high = spacing.size + ldexp(spacing.above, share);
    if (spacing.is_infinite || (may_be_more && spacing.is_largest && !is_nearest)) {
      claim.high = infinity();
    }
  }
  if (negative) claim = {-claim.high, -claim.low, claim.is_exact};
  if (mode == Rounding::nearest && ternary.value_or(0) != 0)
    claim.tie = ternary > 0 ? claim.low : claim.high;
  return claim;
}

bool is_exact_zero(const Part& part) {
  return part.ternary == 0 && acb_is_zero(part.binary.ball) != 0;
}

Claim claim_of(const Case& item, const Part& part, long bits) {
  if (arf_is_nan(arb_midref(part.binary.real())) != 0) throw Failure("NaN for a value");
  if (part.ternary == 0 && arb_is_finite(part.binary.real()) == 0) {
    throw Failure("an exact infinity for a finite value");
  }
  if (is_exact_zero(part)) return {0, 0, true};
  const Spacing spacing = item.sample.precision.decimal ? decimal_spacing(item, part, bits)
                                                        : binary_spacing(item, part);
  return claim_from(spacing, part.negative, part.ternary, item.sample.options.rounding);
}

// These compare the ends of the balls, and so they hold at infinite midpoints too.
bool is_below(arb_srcptr a, arb_srcptr b) { return arb_lt(a, b) != 0; }
bool is_at_most(arb_srcptr a, arb_srcptr b) { return arb_le(a, b) != 0; }

}  // namespace

Verdict Claim::judge(arb_srcptr truth) const {
  if (arb_is_finite(truth) == 0) return Verdict::undecided;
  if (is_below(truth, low.real()) || is_below(high.real(), truth)) return Verdict::wrong;
  const bool is_inside = is_exact ? arb_eq(truth, low.real()) != 0
                                  : is_below(low.real(), truth) && is_below(truth, high.real());
  return is_inside ? Verdict::right : Verdict::undecided;
}

bool Claim::contradicts(const Claim& other) const {
  const auto is_tie_of = [](const Claim& exact, const Claim& rounded) {
    return exact.is_exact && rounded.tie &&
           arb_overlaps(exact.low.real(), rounded.tie->real()) != 0;
  };
  if (is_tie_of(*this, other) || is_tie_of(other, *this)) return false;
  const auto precedes = is_exact && other.is_exact ? is_below : is_at_most;
  return precedes(high.real(), other.low.real()) || precedes(other.high.real(), low.real());
}

std::array<Claim, 2> claims_of(const Case& item, const Outcome& outcome, long bits) {
  return {claim_of(item, outcome.parts[0], bits), claim_of(item, outcome.parts[1], bits)};
}

std::array<Claim, 2> binary_claims_of(const Case& item, const Outcome& outcome) {
  const auto claim = [&](const Part& part) -> Claim {
    if (is_exact_zero(part)) return {0, 0, true};
    return claim_from(binary_spacing(item, part), part.negative, std::nullopt,
                      item.sample.options.rounding);
  };
  return {claim(outcome.parts[0]), claim(outcome.parts[1])};
}

Value hull(const std::array<Claim, 2>& claims, long bits) {
  Value result;
  result.bits = bits;
  arb_union(result.real(), claims[0].low.real(), claims[0].high.real(), bits);
  arb_union(result.imag(), claims[1].low.real(), claims[1].high.real(), bits);
  return result;
}

}  // namespace unbessel::soak
