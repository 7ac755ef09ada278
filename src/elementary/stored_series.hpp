// The series of the elementary functions as stored polynomials. On a processor with IFMA they beat
// rectangular splitting up to a few thousand bits, since no term needs a division.
#pragma once

#include <optional>

#include "sums/polynomial.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {

enum class StoredSeries {
  exponential,  ///< exp t
  sine,         ///< sinh(x) / x, in t = x^2
  tangent,      ///< atanh(x) / x, in t = x^2
};

/// Absent where the stored polynomial does not cover t or is not the faster way.
std::optional<Ball> stored_series(StoredSeries series, const Ball& t, int64_t bits);

/// The polynomial for |t| < 2^-decay whose coefficients start at 1, and have the ratios p(k) /
/// q(k). These must be positive and at most 1.
FixedPolynomial polynomial_of_ratios(Quadratic p, Quadratic q, int decay, int64_t bits);

}  // namespace unbessel::detail
