// Karatsuba's FEE: the series of the Bessel, gamma and exponential functions at exact algebraic
// numbers.
#pragma once

#include "exact/order.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

/// The sum with t(k) = t(k - 1) sign (z^2 / 4) / (k (k + order)). If `harmonic`, for an integer
/// order n, the second sum has the weights H(k) + H(n + k) - H(n).
Sums<ComplexBall> exact_bessel_sum(const Order& order, const ExactPoint& z, int sign, bool harmonic,
                                   const TermSizes& sizes);

/// The sum with t(k) = t(k - 1) z^3 / (3k (3k + m)).
ComplexBall exact_cubic_sum(const ExactPoint& z, int64_t m, const TermSizes& sizes);

/// The sum with t(k) = t(k - 1) x / (k + s).
ComplexBall exact_gamma_sum(const ExactPoint& s, int64_t x, const TermSizes& sizes);

/// Coefficients in a ring have the size of the sum at the largest conjugates of the inputs. This
/// estimates the bits that cancel when the value at the inputs themselves is taken.
double conjugate_loss(const Order& order, const ExactPoint& z, double terms);

/// The sum with t(k) = t(k - 1) x / k, for an exact x other than 0.
Ball exact_exponential_sum(const Ball& x, const TermSizes& sizes);

/// The number of coefficients in a residue that this number needs.
double degree_of(const Exact& value);

/// Estimated nanoseconds, when each term adds `bits_per_term` to the exact products.
double splitting_cost(double terms, double bits_per_term, double bits);

}  // namespace unbessel::detail
