// What a rounded result says about the true value: an interval that must hold it.
#pragma once

#include <array>
#include <optional>

#include "call.hpp"

namespace unbessel::soak {

using testing::Verdict;

/// The numbers that round to a given result with a given ternary value. The interval is open, or
/// else a single number. Its ends may be infinite, and decimal ends are narrow balls.
struct Claim {
  Value low;
  Value high;
  bool is_exact = false;
  /// In rounding to nearest, the end that lies halfway to the next number. An exact value can be
  /// there.
  std::optional<Value> tie = {};

  /// Right if the claim holds all of `truth`, and wrong if it holds none of it.
  Verdict judge(arb_srcptr truth) const;
  bool contradicts(const Claim& other) const;
};

/// The claims of the real and the imaginary part, with decimal ends good to `bits`. It throws a
/// Failure for a result that no number rounds to, such as NaN or a ternary value against the mode.
std::array<Claim, 2> claims_of(const Case& item, const Outcome& outcome, long bits);

/// For a decimal precision, the claims of the binary values that come with the digits.
std::array<Claim, 2> binary_claims_of(const Case& item, const Outcome& outcome);

/// A ball that holds all that the claims allow.
Value hull(const std::array<Claim, 2>& claims, long bits);

}  // namespace unbessel::soak
