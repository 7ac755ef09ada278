// The three-term recurrence in the order (DLMF 10.6.1, 10.29.1). Balls sent through it would widen
// exponentially where the functions oscillate, so it runs on midpoints and bounds their errors
// through the Casoratian of the computed and the true solution: see docs/bounds/recurrences.md.
#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

/// From the values at problem.order - direction and problem.order, the `count` values that go on in
/// that direction (1 or -1), those two first. Stable upwards for Y and K, downwards for J and I.
template <class Number>
Vector<Number> recur(const Problem& problem, int direction, const Number& before,
                     const Number& start, int64_t count, int64_t bits);

/// Only the value `steps` orders above problem.order, for steps >= 1.
template <class Number>
Number recur_up(const Problem& problem, const Number& before, const Number& start, int64_t steps,
                int64_t bits);

/// Estimated nanoseconds for one step.
double recurrence_cost(double bits);

}  // namespace unbessel::detail
