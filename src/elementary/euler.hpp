// Euler's constant by the method of Brent and McMillan: DLMF 10.31.2 at the argument 2n.
#pragma once

#include "arithmetic/ball.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

/// The sums of t(k) and of 2 H(k) t(k) over all k, where t(k) = (n^k / k!)^2. The first is I0(2n).
Sums<Ball> euler_sums(int64_t n, int64_t bits);

/// For n >= 1. It is good to about 5.77 n bits, or to `bits` if that is less.
Ball euler_from_sums(int64_t n, int64_t bits);

}  // namespace unbessel::detail
