// Cases whose value lies a hair from a rounding boundary. An enclosure that is too narrow rounds
// half of them the wrong way, however many guard bits it has.
#include "claim.hpp"
#include "kinds.hpp"

namespace unbessel::soak {
namespace {

Value cut_to(const Value& x, long bits) {
  Value result = midpoint(x);
  arf_set_round(arb_midref(result.real()), arb_midref(result.real()), bits, ARF_RND_DOWN);
  return result;
}

// The end of the result's interval that is a boundary for the value: either one in a directed mode,
// and else the midpoint. A few cases take the other end, at which only the ternary value changes.
std::optional<Value> boundary_near(Sampler& sampler, const Case& item, int part, long bits) {
  const Outcome outcome = call(item);
  if (!outcome.has_value() || outcome.parts.at(part).ternary == 0) return std::nullopt;
  const Claim claim = claims_of(item, outcome, bits).at(part);
  const bool is_nearest = item.sample.options.rounding == Rounding::nearest;
  const bool takes_far_end = sampler.chance(is_nearest ? 0.85 : 0.5);
  Value end = takes_far_end == (outcome.parts.at(part).ternary > 0) ? claim.low : claim.high;
  end.bits = bits;
  return end;
}

// Moves one input by the secant method until the part is on the boundary, and then cuts the input
// short. The library only places the case here; Arb judges it.
bool move_to_boundary(Sampler& sampler, Case& item, Slot slot, int part) {
  constexpr int kMostSteps = 14;
  double size = 0;
  for (const Slot each : kSlots) size = std::max(size, item.exponent(each));
  const long wanted = item.bits() + item.closeness;
  const long bits = wanted + std::lround(size) + 24;
  const std::optional<Value> boundary = boundary_near(sampler, item, part, bits);
  if (!boundary) return false;
  Case probe = item.plain(bits);
  const auto miss_at = [&](const Value& x) {
    probe.number(slot) = to_fraction(x.real());
    const Outcome outcome = call(probe);
    return outcome.has_value() ? midpoint(outcome.parts.at(part).binary / *boundary - 1)
                               : unknown();
  };
  const Value start = midpoint(Value(Acb(Point{item.number(slot)}, bits), bits));
  Value x = start;
  Value miss = miss_at(x);
  Value next = midpoint(x + ldexp(x, -item.bits() - std::lround(size) - 4));
  for (int step = 0; step < kMostSteps; ++step) {
    if (!(exponent_of(next - start) < exponent_of(start) - 2)) return false;
    const Value next_miss = miss_at(next);
    const Value slope = (next_miss - miss) / (next - x);
    x = next;
    miss = next_miss;
    next = midpoint(x - miss / slope);
    if (exponent_of(miss) < -static_cast<double>(wanted) && acb_is_finite(next.ball) != 0) {
      const long length = wanted + std::lround(std::clamp(exponent_of(slope * x), -20.0, size + 8));
      item.number(slot) = to_fraction(cut_to(next, length).real());
      return true;
    }
  }
  return false;
}

}  // namespace

Draw draw_boundaries(Sampler& sampler) {
  Case item = {sampler.any(sampler.chance(0.02) ? 1500 : 200, sampler.chance(0.1) ? 300 : 40)};
  Sample& sample = item.sample;
  // A boundary must be near enough for the secant method to find it.
  sample.precision.count += sample.precision.decimal ? 2 : 7;
  if (sampler.chance(0.4)) sample.options.rounding = Rounding::nearest;
  if (!item.is_zero() && sampler.chance(0.08)) {
    // Debye's expansions and the far gamma function have bounds of their own.
    const double order = std::round(sampler.logarithmic(5000, 0x1p54));
    sample.order = {order};
    sample.z = {sampler.chance(0.5) ? order * sampler.logarithmic(0.1, 10)
                                    : sampler.uniform(1, 50)};
  }
  item.closeness = std::lround(sampler.logarithmic(30, 200));
  Slot slot = sample.z.real == 0 ? kArgumentImag : kArgumentReal;
  if (item.is_zero() || (!is_spherical(sample.function) && sampler.chance(0.1))) slot = kOrderReal;
  if (item.number(slot) == 0) return {};
  const bool may_be_complex = sample.z.imag != 0 || sample.z.real < 0 || sample.order.imag != 0 ||
                              name(sample.function).find_first_of("12") != std::string::npos;
  if (!move_to_boundary(sampler, item, slot, may_be_complex && sampler.chance(0.5) ? 1 : 0)) {
    return {};
  }
  // The search costs more than a case, so a second case reuses it with a forced method.
  Case forced = item;
  constexpr Method kMethods[] = {Method::series,     Method::series,  Method::fee,
                                 Method::asymptotic, Method::miller,  Method::taylor,
                                 Method::taylor,     Method::hermite, Method::debye,
                                 Method::stepping,   Method::integral};
  forced.sample.options.method = kMethods[sampler.integer(0, std::ssize(kMethods) - 1)];
  forced.seconds = sampler.chance(0.02) ? 0.02 : 0.0005;
  if (item.is_ordinary() && sampler.chance(0.03)) item.repeats = 24;
  if (sampler.chance(0.5)) return {item};
  return {item, forced};
}

}  // namespace unbessel::soak
