// The sums of Debye's polynomials U_k(p) / order^k (DLMF 10.41(ii)), and Olver's bound on the rest.
#pragma once

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// Where x lies: r is sqrt(order^2 + x^2), sqrt(order^2 - x^2) or sqrt(x^2 - order^2).
enum class Region { modified, below, above };

struct DebyeSums {
  Ball even;  ///< above the turning point, the real part of the sum for J + iY
  Ball odd;   ///< and its imaginary part
  Bound first_error;
  Bound second_error;
};

/// At p = order / r, or i order / r above the turning point. It stops where the error of the kinds
/// wanted is below 2^-bits, or no longer falls.
DebyeSums debye_sums(Region region, const Ball& order, const Ball& r, bool first, int64_t bits);

}  // namespace unbessel::detail
