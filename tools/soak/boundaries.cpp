// Cases whose value lies a hair from a rounding boundary. An enclosure that is too narrow rounds
// half of them the wrong way, however many guard bits it has.
#include "claim.hpp"
#include "kinds.hpp"

namespace unbessel::soak {
namespace {

// The methods that apply more widely come twice.
constexpr Method kMethods[] = {
    Method::series,   Method::series,     Method::fee,      Method::fee,     Method::taylor,
    Method::taylor,   Method::asymptotic, Method::miller,   Method::hermite, Method::debye,
    Method::stepping, Method::integral,   Method::climbing, Method::saddle};

// The two numbers of so many bits that lie on either side of x.
std::vector<mpq_class> neighbours(const Value& x, long bits) {
  std::vector<mpq_class> both;
  for (const arf_rnd_t direction : {ARF_RND_FLOOR, ARF_RND_CEIL}) {
    Value cut = x;
    arf_set_round(arb_midref(cut.real()), arb_midref(cut.real()), bits, direction);
    both.push_back(to_fraction(cut.real()));
  }
  return both;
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
// short, once in each direction. The library only places the case here; Arb judges it.
std::vector<mpq_class> inputs_beside_boundary(Sampler& sampler, const Case& item, Slot slot,
                                              int part) {
  constexpr int kMostSteps = 14;
  double size = 0;
  for (const Slot each : kSlots) size = std::max(size, item.exponent(each));
  const long wanted = item.bits() + item.closeness;
  const long bits = wanted + std::lround(size) + 24;
  const std::optional<Value> boundary = boundary_near(sampler, item, part, bits);
  if (!boundary) return {};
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
    if (!(exponent_of(next - start) < exponent_of(start) - 2)) return {};
    const Value next_miss = miss_at(next);
    const Value slope = (next_miss - miss) / (next - x);
    x = next;
    miss = next_miss;
    next = midpoint(x - miss / slope);
    if (exponent_of(miss) < -static_cast<double>(wanted) && acb_is_finite(next.ball) != 0) {
      const long length = wanted + std::lround(std::clamp(exponent_of(slope * x), -20.0, size + 8));
      return neighbours(next, length);
    }
  }
  return {};
}

}  // namespace

Draw draw_boundaries(Sampler& sampler) {
  Case item = {
      frugal_sample(sampler, sampler.chance(0.01) ? 1500 : 200, sampler.chance(0.1) ? 300 : 40)};
  Sample& sample = item.sample;

  if (!item.is_zero() && sampler.chance(0.08)) {
    // Debye's expansions and the far gamma function have bounds of their own.
    const double order = std::round(sampler.logarithmic(5000, 0x1p54));
    sample.order = {order};
    sample.z = {sampler.chance(0.5) ? order * sampler.logarithmic(0.1, 10)
                                    : sampler.uniform(1, 50)};
  }
  return beside_boundary(sampler, item);
}

Draw beside_boundary(Sampler& sampler, Case item) {
  Sample& sample = item.sample;
  // A boundary must be near enough for the secant method to find it.
  sample.precision.count += sample.precision.decimal ? 2 : 7;
  if (sampler.chance(0.4)) sample.options.rounding = Rounding::nearest;
  item.closeness = std::lround(sampler.logarithmic(30, 200));
  Slot slot = sample.z.real == 0 ? kArgumentImag : kArgumentReal;
  const bool has_free_order = !is_spherical(sample.function) && !testing::is_airy(sample.function);
  if (item.is_zero() || (has_free_order && sampler.chance(0.1))) slot = kOrderReal;
  if (item.number(slot) == 0) return {};
  const bool may_be_complex = sample.z.imag != 0 || sample.z.real < 0 || sample.order.imag != 0 ||
                              name(sample.function).find_first_of("12") != std::string::npos;
  const int part = may_be_complex && sampler.chance(0.5) ? 1 : 0;
  Draw draw;
  for (const mpq_class& input : inputs_beside_boundary(sampler, item, slot, part)) {
    Case& next = draw.emplace_back(item);
    next.number(slot) = input;
    if (sampler.chance(0.3)) {
      next.sample.options.method = one_of(sampler, kMethods);
      next.seconds = sampler.chance(0.02) ? 0.02 : 0.001;
    } else if (next.is_ordinary() && sampler.chance(0.01)) {
      next.repeats = 24;
    }
  }
  return draw;
}

}  // namespace unbessel::soak
