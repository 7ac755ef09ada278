#include "identities.hpp"

#include "claim.hpp"

namespace unbessel::soak {

bool check_identity(const Case& item, const Outcome& outcome, bool prefer_wronskian) {
  const Function function = item.sample.function;
  const bool is_spherical = function >= Function::sph_j && function <= Function::sph_h2;
  const bool is_scaled = function >= Function::j_scaled && function <= Function::h2_scaled;
  if (!(function <= Function::h2 || is_spherical || is_scaled) ||
      item.sample.options.derivative != 0 || item.scales[kOrderReal].exponent != 0) {
    return false;
  }
  const long bits = item.bits() + 64;
  const Value value = hull(claims_of(item, outcome, bits), bits);
  if (acb_rel_accuracy_bits(value.ball) < 4) return false;
  const auto neighbour = [&](Function other, long step) {
    Case next = item.plain(item.bits());
    next.sample.function = other;
    next.sample.order.real += step;
    const Outcome result = call(next);
    return result.has_value() ? hull(claims_of(next, result, bits), bits) : unknown();
  };
  // Each family of functions lists J, Y, I, K, H1 and H2 in this order.
  const auto kind = static_cast<Function>(static_cast<int>(function) % 6);
  const bool is_modified = kind == Function::i || kind == Function::k;
  const Value z = item.argument(bits);
  Value residue;
  if (prefer_wronskian && function <= Function::k) {
    // DLMF 10.5.2 and 10.28.2.
    const auto partner = static_cast<Function>(static_cast<int>(function) ^ 1);
    const Value first = neighbour(function, 1) * neighbour(partner, 0);
    const Value second = value * neighbour(partner, 1);
    residue = is_modified ? first + second - 1 / z
                          : first - second - (kind == Function::j ? 2 : -2) / (pi(bits) * z);
  } else {
    // DLMF 10.6.1 and 10.29.1.
    const Value middle = (item.order(bits) * 2 + (is_spherical ? 1 : 0)) / z * value;
    residue = neighbour(function, -1) + neighbour(function, 1) * (is_modified ? -1 : 1) -
              (kind == Function::k ? -middle : middle);
  }
  if (acb_is_finite(residue.ball) == 0) return false;
  if (acb_contains_zero(residue.ball) == 0) {
    throw Failure("a value that breaks the recurrence or a Wronskian");
  }
  return true;
}

}  // namespace unbessel::soak
