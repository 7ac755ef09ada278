// Zeros of J, Y, J' and Y' at a real order: enclosed by interval Newton, numbered by their phase.
#pragma once

#include <optional>

#include <unbessel/options.hpp>

#include "zeros/phase.hpp"

namespace unbessel::detail {

struct Zero {
  Ball place;
  Ball slope;  ///< of the function that vanishes there
};

/// A zero near `start`, if Newton's method finds one. Both parts aim at `bits` bits.
std::optional<Zero> refine_zero(const Cylinder& cylinder, Ball start, int64_t bits, Method forced);

/// The positive zero of that index. For J0' the index is at least 2.
Zero find_zero(const Cylinder& cylinder, const Ball& index, int64_t bits, Method forced);

}  // namespace unbessel::detail
