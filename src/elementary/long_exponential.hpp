// exp at very many bits, by Brent's bit-burst.
#pragma once

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// From here on it beats MPFR, through our products. Set by `unbessel-bench digits`.
constexpr int64_t kBurstBits = 100'000;

/// For an exact x below 2^16 in size.
Ball exp_by_bursts(const Ball& x, int64_t bits);

}  // namespace unbessel::detail
