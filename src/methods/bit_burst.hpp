// One Taylor step of bit-burst, for solutions of w G'' + (order + 1) G' = sign G.
#pragma once

#include <array>

#include "methods/problem.hpp"

namespace unbessel::detail {

/// Each kind's value and slope, over one denominator.
template <class Number>
struct BurstJets {
  std::array<Number, 2> kinds[2];
  Number denominator;
};

/// Moves them from an exact w to w + h, at the problem's short rational order. A step that is too
/// long leaves the denominator unknown.
template <class Number>
void burst_step(const Problem& problem, const Number& w, const Number& h, BurstJets<Number>& at,
                int64_t bits);

}  // namespace unbessel::detail
