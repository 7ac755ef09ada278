// Enclosures of the functions at a finite z != 0. They aim at `bits` bits and never retry.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// Any form. For a zero, z is its index. Throws std::domain_error for a logarithm that is not real.
ComplexBall enclose(const Request& request, int64_t bits);

/// A plain, spherical or scaled function, with no derivative.
ComplexBall cylinder_value(const Request& request, int64_t bits);

/// A plain, spherical or scaled function at `count` consecutive orders, by the recurrence.
Vector<ComplexBall> cylinder_values(const Request& request, int64_t count, int64_t bits);

/// From the function at the orders from order - d to order + count - 1 + d, its derivative of order
/// d = request.shape.derivative at the `count` in the middle.
void differentiate(const Request& request, Vector<ComplexBall>& values, int64_t bits);

/// The first derivative in the order, of a function or of one of its derivatives in the argument.
ComplexBall order_derivative(const Request& request, int64_t bits);

/// The values at a real order and at a + i epsilon from those at a, so that the tiny part has its
/// own relative accuracy.
Pair beside_the_axis(const Problem& problem, int64_t bits, Strategy strategy);

/// log I or log K, less x or plus x, at a large x > 0.
Ball scaled_logarithm(const Request& request, int64_t bits);

}  // namespace unbessel::detail
