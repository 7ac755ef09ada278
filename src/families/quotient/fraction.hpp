// The continued fraction of I(order + 1) / I(order) at a real order and x > 0 (DLMF 10.33.1).
#pragma once

#include <optional>

#include "exact/order.hpp"

namespace unbessel::detail {

/// Absent at a negative order, and where two values of I are the quicker way.
std::optional<Ball> i_ratio_by_fraction(const Order& order, const Exact& x, int64_t bits);

}  // namespace unbessel::detail
