// The integral of g(u) du / u along one descent, over g at its first node.
#pragma once

#include "methods/saddle/descent.hpp"
#include "methods/saddle/piece.hpp"

namespace unbessel::detail {

/// At least the integral of |g(u) du / u| along the path, over |g| at its first node.
Bound bound_of_path(const Landscape& landscape, const Descent& descent);

/// It aims at an absolute error of 2^log2_error. The inputs must have about twice the bits that
/// this takes.
ComplexBall integrate_path(const Landscape& landscape, const ScaledInputs& inputs,
                           const Descent& descent, int64_t log2_error);

/// An estimate of log2 of the size of that integral.
double log2_width(const Descent& descent);

}  // namespace unbessel::detail
