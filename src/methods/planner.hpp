// Picks the cheapest method by the estimates, and brings negative orders to those that need it.
#pragma once

#include <unbessel/options.hpp>

#include "methods/methods.hpp"

namespace unbessel::detail {

struct Plan {
  Estimate estimate;
  /// Stays automatic for the climb from a low order, whose methods are chosen there.
  Method method = Method::automatic;
  EncloseFunction* enclose = nullptr;
  /// The method runs at the negated order.
  bool reflects = false;
};

/// For any order. Throws std::invalid_argument if a forced method does not apply, and LimitExceeded
/// if none does.
Plan make_plan(const Problem& problem, int64_t bits, Method forced);

/// Books the plan's cost against the limits, and runs it once.
Pair run(const Plan& plan, const Problem& problem, int64_t bits);

/// Whether a part of the order is so small that Cauchy's estimate can stand in for it.
inline bool is_beyond_reach(const Exact& part, int64_t bits) {
  return part.near().upper().exponent() < -2 * bits - 200;
}

/// Whether `solve` does better than one plan, by way of another order.
bool needs_detour(const Problem& problem, int64_t bits);

Pair solve(const Problem& problem, int64_t bits, Method forced = Method::automatic);

}  // namespace unbessel::detail
