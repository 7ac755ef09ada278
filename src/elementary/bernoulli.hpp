// The coefficients B(2k) / (2k (2k - 1)) of Stirling's series, shared by all threads.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// At least `count` of them, from k = 1, each to at least `bits` bits.
std::shared_ptr<const std::vector<Ball>> stirling_coefficients(int64_t count, int64_t bits);
/// Estimated nanoseconds for making so many.
double stirling_table_cost(double count);

/// zeta(s) for s >= 2, from the first of the powers 1^-s, 2^-s, ... and a bound of the others.
Ball zeta_from_powers(std::span<const Ball> powers, int64_t s, int64_t bits);

}  // namespace unbessel::detail
