// Fateman's two methods for J and Y at real x: expansions about zeros.
#pragma once

#include <optional>

#include "zeros/phase.hpp"

namespace unbessel::detail {

/// The Taylor series about the nearest zero, whose relative error is small however near that is.
/// Absent if no zero is near enough. With `only_if_cheap` the zero must be at hand and very near.
std::optional<Ball> about_nearest_zero(const Cylinder& cylinder, const Exact& x, int64_t bits,
                                       bool only_if_cheap);

/// Two-point Hermite interpolation between the zeros a < x < b. After n derivatives at each, the
/// error is f^(2n)(t) (x - a)^n (x - b)^n / (2n)! for some t between them (DLMF 3.3.5, in its
/// confluent case). Throws std::invalid_argument where no such zeros exist, or the remainder does
/// not fall.
Ball between_zeros(const Cylinder& cylinder, const Exact& x, int64_t bits);

}  // namespace unbessel::detail
