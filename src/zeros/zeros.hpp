// Zeros of J, Y, J' and Y' at a real order: enclosed by interval Newton, numbered by their phase.
#pragma once

#include <optional>

#include <unbessel/options.hpp>

#include "sums/expansion.hpp"
#include "zeros/phase.hpp"

namespace unbessel::detail {

struct Zero {
  Ball place;
  Ball slope;  ///< of the function that vanishes there
};

/// The zero of a series' derivative of that order on [-1, 1], and its slope there. Absent unless it
/// is proved to be the only one. The first Newton step from 0 is expected to have `good` bits.
std::optional<Zero> zero_of(const Expansion<Ball>& series, int derivative, int64_t good,
                            int64_t bits);

/// A zero near `start`, if Newton's method finds one. Both parts aim at `bits` bits.
std::optional<Zero> refine_zero(const Cylinder& cylinder, Ball start, int64_t bits, Method forced);

/// The positive zero of that index. For J0' the index is at least 2.
Zero find_zero(const Cylinder& cylinder, const Ball& index, int64_t bits, Method forced);

}  // namespace unbessel::detail
