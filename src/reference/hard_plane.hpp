// The complex arguments at which implementations tend to fail.
#pragma once

#include <complex>
#include <vector>

#include "reference/types.hpp"

namespace unbessel::reference {

using Curve = std::vector<std::complex<double>>;

/// The lines off the axes across which the function's expansions change. For an Airy function they
/// are rays from 0. For any other they join the turning points, and there are none below order 1.
std::vector<Curve> stokes_curves(Function function, double order);

/// Finite arguments of `type` in the rectangle between two corners, where -0 lies below +0. They
/// are on both sides of the axes and of the Stokes lines, on the diagonals, and around the turning
/// points. They ascend by their real parts, and then by their imaginary parts.
std::vector<Value> hard_points_of_plane(Function function, Wide order, Type type, const Value& low,
                                        const Value& high, const std::atomic<bool>* cancel);

}  // namespace unbessel::reference
