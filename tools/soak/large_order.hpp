// The Bessel functions of a large order in Arb's arithmetic, where Arb's own would take too long.
#pragma once

#include <string_view>

#include "value.hpp"

namespace unbessel::soak {

/// J, Y, I, K, H1 or H2 at an order of some thousands or more. It uses the series at 0 for
/// |z|^2 below the order, and else Debye's expansions if the order is real. The radius for the
/// omitted terms is a generous estimate. The ball is wide where neither expansion serves.
Value at_large_order(std::string_view kind, const Value& order, const Value& z);

/// The leading term of log(I(x) exp(-x)), or of log(K(x) exp(x)), with its error. It serves for
/// order >= 0 and x > 0 if either is large, whatever their exponents.
Value leading_scaled_logarithm(bool is_k, const Value& order, const Value& x);

}  // namespace unbessel::soak
