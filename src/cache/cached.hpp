// The planner with the cache of local expansions in front of it.
#pragma once

#include <optional>

#include "methods/problem.hpp"

namespace unbessel::detail {

/// For any order. A forced method goes past the cache.
Solution solve_cached(const Problem& problem, int64_t bits, Strategy strategy);

/// The one kind that is wanted, from the expansion on its cell, which is made if there is none.
/// Absent where the grid does not reach.
std::optional<ComplexBall> through_own_cell(const Problem& problem, int64_t bits);

/// J, Y, I or K at a finite real order and Re z > 0, from a cell that this thread has or else by
/// the direct route. Unknown if neither serves.
ComplexBall first_try(bool modified, bool second, const Exact& order, const ExactPoint& z,
                      int64_t bits);

}  // namespace unbessel::detail
