#include "verdict.hpp"

#include "claim.hpp"
#include "identities.hpp"
#include "kinds.hpp"
#include "reference.hpp"

namespace unbessel::soak {
namespace {

constexpr unsigned kDerivativeLimit = 100'000;
constexpr long kLeadingBits = 200;

// Debye's phase, DLMF 10.19.7, is within 1 of a known multiple of pi at each zero. That fixes the
// index. Below order 0 the count of zeros has offsets, and the index goes unchecked.
void check_index(const Case& item, const Value& zero) {
  const Sample& sample = item.sample;
  const long bits = zero.bits;
  Value order = item.order(bits);
  if (is_spherical(sample.function)) order = order + ldexp(1, -1);
  const auto is_beyond = [&](const Value& x) { return arb_gt(x.real(), order.real()) != 0; };
  const auto phase_at = [&](const Value& x) {
    return is_beyond(x) ? sqrt((x - order) * (x + order)) - order * apply(acb_acos, order / x) : 0;
  };
  Value miss;
  if (sample.parameter != 0) {
    // The phases at the two points lie `index` half turns apart.
    if (sample.order.real < 0) order = -order;
    const Value gap = phase_at(zero * Value(Acb({sample.parameter}, bits), bits)) - phase_at(zero);
    miss = (sample.parameter > 1 ? gap : -gap) - item.argument(bits) * pi(bits);
  } else {
    if (sample.order.real < 0 || !is_beyond(zero)) return;
    const std::string_view text = name(sample.function);
    const long quarters = text.ends_with("j_zero") || text.ends_with("y_prime_zero") ? 1 : 3;
    miss = phase_at(zero) - (item.argument(bits) - ldexp(quarters, -2)) * pi(bits);
  }
  if (acb_contains_zero(widened(miss, 1).ball) == 0) throw Failure("a zero with the wrong index");
}

// The library proposes a narrow interval, and a change of sign in Arb shows the zero to be in it.
Value enclose_zero(const Case& item, long bits) {
  if (item.widest_exponent() > 1000) return unknown();
  const Case narrow = item.plain(bits);
  const Outcome outcome = call(narrow);
  if (!outcome.has_value()) return unknown();
  const Value& centre = outcome.parts[0].binary;
  if (std::abs(exponent_of(centre)) > 1e5) return unknown();
  Value zero = widened(centre, ldexp(centre, 4 - bits));
  arb_zero(zero.imag());
  zero.bits = bits + 64;
  check_index(item, zero);
  Case beside = narrow;
  beside.scales[kArgumentReal] = {};
  beside.sample.function = testing::function_with_zeros(item.sample.function);
  const mpq_class place = to_fraction(centre.real());
  int product = 1;
  for (const int side : {-1, 1}) {
    beside.sample.z.real = place + side * (place >> (bits - 4));
    const Value value = reference(beside, bits + reference_guard(beside));
    product *= arb_is_positive(value.real()) - arb_is_negative(value.real());
  }
  if (product > 0) throw Failure("a zero at which Arb finds no change of sign");
  return product < 0 ? zero : unknown();
}

Value enclose(const Case& item, long bits) {
  return item.is_zero() && !testing::is_airy(item.sample.function) ? enclose_zero(item, bits)
                                                                   : reference(item, bits);
}

// No ball proves a part to be zero. That is accepted on the axes, where symmetry can make it so, if
// Arb cannot tell the part from 0 at the precision of the other.
bool accepts_zero(const Case& item, const Value& truth) {
  const Sample& sample = item.sample;
  return (sample.z.real == 0 || sample.z.imag == 0) &&
         (sample.order.real == 0 || sample.order.imag == 0) &&
         acb_rel_accuracy_bits(truth.ball) > item.bits();
}

// Whether the ball decides the rounding of both parts.
bool is_confirmed(const Case& item, const std::array<Claim, 2>& claims, const Value& truth) {
  bool is_decided = true;
  for (const int k : {0, 1}) {
    const Claim& claim = claims[k];
    const Verdict verdict = claim.judge(k == 0 ? truth.real() : truth.imag());
    if (verdict == Verdict::wrong) throw Failure("a wrong value; Arb has " + truth.ball.text());
    const bool is_zero = claim.is_exact && acb_is_zero(claim.low.ball) != 0;
    is_decided &= verdict == Verdict::right || (is_zero && accepts_zero(item, truth));
  }
  return is_decided;
}

Column judge_by_arb(const Case& item, const Outcome& outcome) {
  // The difference quotient for a derivative in the order keeps half of its working precision.
  const long factor = name(item.sample.function).ends_with("_dnu") ? 2 : 1;
  const long guard = reference_guard(item);
  const long most = most_reference_bits(item);
  const long full = factor * (item.bits() + item.closeness + guard + 20 * (factor - 1));
  const long first = full <= most ? full : factor * (kLeadingBits + guard);
  Column column = Column::unchecked;
  for (long bits = first; bits <= std::min(most, 2 * first + 1000); bits += bits / 2 + 200) {
    const Value truth = enclose(item, bits);
    const long ends = std::max(bits, item.bits() + 64);
    bool is_decided = is_confirmed(item, claims_of(item, outcome, ends), truth);
    if (item.sample.precision.decimal) {
      is_decided &= is_confirmed(item, binary_claims_of(item, outcome), truth);
    }
    if (is_decided) return Column::by_arb;
    const long accuracy = acb_rel_accuracy_bits(truth.ball);
    if (accuracy > 16) column = Column::partly_by_arb;
    // More bits do not help where a part is far below the other, or next to a short number.
    const bool is_hopeless = item.is_scaled() || full > most || accuracy > full + 200;
    if (is_hopeless && accuracy > 16) break;
    if (acb_is_finite(truth.ball) == 0 && (bits > first || item.is_scaled())) break;
  }
  return column;
}

// The widest format turns what would be a refusal into an overflow or an underflow.
Case in_widest_format(const Case& item, long bits) {
  Case result = item.plain(bits);
  result.sample.precision = binary_format(bits, -kWidestExponent / 2, kWidestExponent);
  return result;
}

bool agrees_with_low_precision(const Case& item, const Outcome& outcome, Sampler& sampler) {
  // A case that is itself short is compared with a longer one.
  const long bits = item.bits() > 80 ? sampler.integer(20, 64) : sampler.integer(100, 140);
  Case other = item.has_format() ? in_widest_format(item, bits) : item.plain(bits);
  other.sample.options.rounding = Rounding::nearest;
  const Outcome result = call(other);
  if (!result.has_value()) return false;
  const std::array<Claim, 2> ours = claims_of(item, outcome, item.bits() + 200);
  const std::array<Claim, 2> theirs = claims_of(other, result, bits);
  if (ours[0].contradicts(theirs[0]) || ours[1].contradicts(theirs[1])) {
    throw Failure("a value that contradicts the one at " + std::to_string(bits) + " bits");
  }
  return true;
}

// Whether the value may be past the widest exponents: Arb says, or else the library in a format.
bool may_be_out_of_range(const Case& item) {
  // The margin allows for the rounding of such exponents to doubles.
  constexpr double kEdge = 0x1p62 - 2048;
  const auto is_inside = [](arb_srcptr part, double bound) {
    return arb_contains_zero(part) == 0 && std::abs(exponent_of(part)) < bound;
  };
  const auto is_plain = [&](const Value& value, double bound) {
    return is_inside(value.real(), bound) &&
           (arb_is_zero(value.imag()) != 0 || is_inside(value.imag(), bound));
  };
  if (!item.is_zero()) {
    const Value truth = reference(item, 2 * reference_guard(item));
    if (is_plain(truth, kEdge)) return false;
    if (acb_rel_accuracy_bits(truth.ball) > 2 && std::abs(exponent_of(truth)) >= kEdge) return true;
  }
  const Outcome outcome = call(in_widest_format(item, 24));
  if (!outcome.has_value()) return true;
  return std::ranges::any_of(outcome.parts, [&](const Part& part) {
    return part.ternary != 0 && !is_inside(part.binary.real(), kEdge / 2);
  });
}

// One member that is out of range explains the refusal of a whole sequence.
bool has_member_out_of_range(const Case& item) {
  for (long step = -item.before; step <= item.after; ++step) {
    Case member = item;
    member.number(item.is_zero() ? kArgumentReal : kOrderReal) += step;
    if (may_be_out_of_range(member)) return true;
  }
  return false;
}

bool is_explained(const Case& item, const std::string& message) {
  const auto says = [&](const char* words) { return message.find(words) != std::string::npos; };
  if (says("exponent of the result")) return !item.has_format() && has_member_out_of_range(item);
  if (says("exponent of an input") || says("exponent of a number") || says("the exponent in")) {
    return item.widest_exponent() >= 0x1p52 - 4;
  }
  if (says("order of the derivative")) return item.sample.options.derivative > kDerivativeLimit;
  return !item.is_ordinary();
}

}  // namespace

Column judge_value(const Case& item, const Outcome& outcome, Sampler& sampler) {
  if (item.sample.options.derivative > kDerivativeLimit) {
    throw Failure("a value for a derivative past the limit");
  }
  const Column column = judge_by_arb(item, outcome);
  if (column == Column::by_arb) return column;
  const bool agrees = agrees_with_low_precision(item, outcome, sampler);
  // An identity takes two or three more values, so only some cases pay for one.
  const bool holds = sampler.chance(0.5) && check_identity(item, outcome, sampler.chance(0.5));
  return column == Column::unchecked && (agrees || holds) ? Column::by_itself : column;
}

void judge_refusal(const Case& item, const std::string& message) {
  if (!is_explained(item, message)) throw Failure("an unexplained refusal, \"" + message + "\"");
}

}  // namespace unbessel::soak
