// The sum of t(k) = t(k - 1) q / (k (k + order)), with t(0) = 1 and q = +-z^2 / 4, and its tail.
#pragma once

#include "methods/problem.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

enum class Engine { rectangular, binary_splitting };

/// To `bits` bits below the largest term. For an order -n it is the finite sum over k < n. If
/// `harmonic`, the second sum has the weights H(k) + H(n + k) - H(n), for an order 0 <= n < 2^29.
template <class Number>
Sums<Number> series_sum(const Problem& problem, const Number& q, bool harmonic, Engine engine,
                        int64_t bits);

/// At least the size of the sum of t(k) (2 log(z/2) - psi(k + 1) - psi(n + k + 1)), at an integer
/// order n >= 1. `half` is at least |z/2| and at most twice that.
Bound logarithmic_sum_bound(Bound half, const Ball& n);

/// Whether rectangular splitting can take the order in machine words.
bool has_short_order(const Order& order, double terms);

}  // namespace unbessel::detail
