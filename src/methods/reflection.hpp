// From an order to its negative: DLMF 10.2.3 and 10.4.5 for J and Y, 10.27.2 and 10.27.3 for I and
// K.
#pragma once

#include "methods/problem.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

/// Each kind at -order is first * (J or I) + second * (Y or K) at the order.
struct Reflection {
  Reflection(bool modified, const Order& order, int64_t bits);

  Sums<ComplexBall> of_first;
  Sums<ComplexBall> of_second;
};

/// The problem at the `negated` order, with the kinds that `reflect` needs.
Problem reflected(const Problem& problem, const Order& negated);

/// The answer to `problem`, from that to the reflected one.
Solution reflect(Solution solution, const Problem& problem, const Order& negated, int64_t bits);

}  // namespace unbessel::detail
