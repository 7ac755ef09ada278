#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

/// I and K by Debye's expansions, at any order other than 0. A ball is unknown where no straight
/// path serves, and wide where the expansion falls short.
Pair complex_debye_expansions(const Problem& problem, int64_t bits);

/// Estimated nanoseconds; infinite where the expansions do not reach the precision.
double complex_debye_cost(const Problem& problem, double bits);

}  // namespace unbessel::detail
