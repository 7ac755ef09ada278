// Picks the cheapest method by the estimates, and runs it.
#pragma once

#include "methods/methods.hpp"

namespace unbessel::detail {

/// One row of the planner's table.
struct MethodRow;

struct Plan {
  Estimate estimate;
  /// Null for the detour by way of the nearest integer order, which plans again there.
  const MethodRow* row = nullptr;
  /// It runs at the negated order.
  bool reflects = false;
  Strategy strategy = {};
};

/// For any order. Throws std::invalid_argument if a forced method does not apply, and LimitExceeded
/// if none does.
Plan make_plan(const Problem& problem, int64_t bits, Strategy strategy);

/// Books the plan's cost against the limits, and runs it once.
Solution run(const Plan& plan, const Problem& problem, int64_t bits);

/// Whether a part of the order is so small that Cauchy's estimate can stand in for it.
inline bool is_beyond_reach(const Exact& part, int64_t bits) {
  return part.near().upper().exponent() < -2 * bits - 200;
}

/// The problem by the planner, without the cache of expansions.
Solution solve(const Problem& problem, int64_t bits, Strategy strategy = {});

}  // namespace unbessel::detail
