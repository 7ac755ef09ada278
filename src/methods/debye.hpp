// Debye's expansions at the argument itself, without a bridge across the turning point.
#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

/// For a real order > 0 and x > 0. The balls are wide where the expansions do not reach `bits`
/// bits.
Pair debye_expansions(const Problem& problem, int64_t bits);

}  // namespace unbessel::detail
