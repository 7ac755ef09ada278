// The planner with the cache in front of it, and the two methods that use stored zeros.
#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

/// For any order, by the method that the current call's options ask for.
Pair solve_cached(const Problem& problem, int64_t bits);

}  // namespace unbessel::detail
