// The coefficients B(2k) / (2k (2k - 1)) of Stirling's series, shared by all threads.
#pragma once

#include <memory>
#include <vector>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// At least `count` of them, from k = 1, each to at least `bits` bits.
std::shared_ptr<const std::vector<Ball>> stirling_coefficients(int64_t count, int64_t bits);
/// Estimated nanoseconds for making so many.
double stirling_table_cost(double count);

}  // namespace unbessel::detail
