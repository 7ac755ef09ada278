// The Taylor series of 1 / Gamma(1 + t) (DLMF 5.7.1), from tables/reciprocal_gamma.inc.
#pragma once

#include "sums/polynomial.hpp"

namespace unbessel::detail {

constexpr int64_t kReciprocalGammaBits = 3584;

/// For |t| < 1/2.
const FixedPolynomial& reciprocal_gamma_polynomial();

/// The stored coefficients, and the polynomial with the tail that follows from the first few or
/// all.
std::vector<Ball> reciprocal_gamma_coefficients();
FixedPolynomial reciprocal_gamma_from(std::span<const Ball> coefficients);

/// At least the sum of the terms from `count` on, for |t| <= 1/2.
Bound reciprocal_gamma_tail(int64_t count);

}  // namespace unbessel::detail
