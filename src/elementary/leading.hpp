#pragma once

#include "exact/order.hpp"

namespace unbessel::detail {

/// z^order / Gamma(order + 1), the first term of the series at 0, for Re z >= 0 and Re order >= 0.
/// It needs z to power_precision bits.
template <class Number>
Number leading_term(const Number& z, const Order& order, int64_t bits);

}  // namespace unbessel::detail
