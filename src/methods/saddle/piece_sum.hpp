// The sums of a Taylor series whose coefficients obey a recurrence of three terms.
#pragma once

#include "arithmetic/complex_ball.hpp"

namespace unbessel::detail {

/// With f(0) = 1, the coefficients obey
///   divisor (k + 1) f(k + 1) = (a - 2 k h) f(k) + (b - (k - 1) hh) f(k - 1) + c f(k - 2).
struct PieceCoefficients {
  ComplexBall a;
  ComplexBall b;
  ComplexBall c;
  ComplexBall h;
  ComplexBall hh;
  Ball divisor;
};

/// The sums of the even and of the odd terms, and of the even ones over k + 1. The radius of `even`
/// covers the errors of the odd terms too, so only even + odd and even - odd are enclosures.
struct PieceSums {
  ComplexBall even;
  ComplexBall odd;
  ComplexBall mean;
};

/// It needs 2 |h| + |hh| below half the divisor.
PieceSums sum_piece(PieceCoefficients by, int64_t bits);

/// Estimated nanoseconds for one term.
double piece_term_cost(double bits, bool has_short_inputs);

}  // namespace unbessel::detail
