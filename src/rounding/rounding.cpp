#include "rounding/rounding.hpp"

#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

void set_singular(Target& target, int kind, bool negative) {
  if (kind == MPFR_NAN_KIND) {
    const WideRange keeps_the_flags;
    mpfr_set_nan(target.out);
  } else {
    (kind == MPFR_INF_KIND ? mpfr_set_inf : mpfr_set_zero)(target.out, negative ? -1 : 1);
  }
  target.ternary = 0;
  if (target.digits == 0) return;
  std::string& text = *target.text;
  text.assign(negative ? 1 : 0, '-');
  if (kind != MPFR_ZERO_KIND) {
    text += kind == MPFR_INF_KIND ? "inf" : "nan";
    return;
  }
  (text += kZeroMark) += std::to_string(target.digits);
}

}  // namespace

std::optional<Ball> stand_in(const Ball& value, const Anchor& anchor, int64_t tens, int64_t bits) {
  const Factored& number = anchor.number;
  const auto reduced = Exact(number.value, number.twos, number.fives).factored().value();
  const int64_t fives = reduced.fives + tens;
  if (reduced.value.get_den() != 1 || fives < 0 || fives > bits) return std::nullopt;
  const Ball odd = to_ball(reduced.value.get_num()) * pow(Ball(5), fives);
  if (odd.exponent() > bits) return std::nullopt;
  const Ball twos(reduced.twos + tens);
  // No other number of that many bits is within this distance.
  const int64_t distance = odd.exponent() - bits - 2;
  if (!(subtract(ldexp(value, -twos), odd, bits + 64).upper() < Bound::two_to(distance)))
    return std::nullopt;
  return ldexp(add(odd, ldexp(Ball(anchor.side), distance), kExact), twos);
}

bool round_ball(const Ball& value, const Anchor* anchor, Target& target) {
  if (value.sign() == 0) {
    if (value.is_zero()) set_singular(target, MPFR_ZERO_KIND, false);
    return value.is_zero();
  }
  if (!round_binary(value, target)) {
    const auto exact =
        anchor != nullptr ? stand_in(value, *anchor, 0, target.bits() + 1) : std::nullopt;
    if (!exact || !round_binary(*exact, target)) return false;
  }
  return target.digits == 0 || round_decimal(value, anchor, target);
}

void round_exact(const Exact& value, Target& target) {
  if (value.is_zero() || !value.is_finite()) {
    const int kind =
        value.is_zero() ? MPFR_ZERO_KIND : (value.is_nan() ? MPFR_NAN_KIND : MPFR_INF_KIND);
    set_singular(target, kind, value.sign_bit());
    return;
  }
  if (value.is_dyadic() && target.digits == 0) {
    round_binary(value.near(), target);
    return;
  }
  std::optional<Anchor> anchor;
  if (const auto number = value.factored()) anchor = {*number, 0};
  for (int64_t bits = target.bits() + 32;; bits *= 2) {
    require_bits(static_cast<double>(bits));
    if (round_ball(value.enclose(bits), anchor ? &*anchor : nullptr, target)) return;
  }
}

}  // namespace unbessel::detail
