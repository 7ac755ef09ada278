// Products of small matrices of long balls. Each entry is transformed once, not once a product.
#pragma once

#include <span>

#include "arithmetic/complex_ball.hpp"

namespace unbessel::detail {

/// to = a b, all row by row; `a` has `inner` <= 4 real or 2 complex columns. The precision is
/// relative to the largest product of two entries. No entry of `to` may be a factor.
void multiply_matrices(std::span<Ball> to, std::span<const Ball* const> a,
                       std::span<const Ball* const> b, int inner, int64_t precision);
void multiply_matrices(std::span<ComplexBall> to, std::span<const ComplexBall* const> a,
                       std::span<const ComplexBall* const> b, int inner, int64_t precision);

}  // namespace unbessel::detail
