// Zeros through the cache, which starts with the first hundred of J0.
#pragma once

#include "zeros/zeros.hpp"

namespace unbessel::detail {

/// Only if it is at hand with that many bits.
std::optional<Zero> kept_zero(const Cylinder& cylinder, const Ball& index, int64_t bits);

/// Finds and keeps it otherwise. A forced method always starts afresh.
Zero zero_through_cache(const Cylinder& cylinder, const Ball& index, int64_t bits, Method forced);

}  // namespace unbessel::detail
