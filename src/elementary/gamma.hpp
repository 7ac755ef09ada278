// The gamma function, as the series of Bessel functions need it. Bounds: docs/bounds.md.
#pragma once

#include "exact/order.hpp"

namespace unbessel::detail {

/// Gamma(order + 1), for an order with a real part >= 0.
template <class Number>
Number factorial(const Order& order, int64_t bits);

/// Estimated nanoseconds.
double factorial_cost(const Order& order, double bits);

/// 1 + 1/2 + ... + 1/n.
Ball harmonic_number(int64_t n, int64_t bits);

}  // namespace unbessel::detail
