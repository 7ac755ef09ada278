// One straight piece of a path. The integrand obeys a differential equation of the first order, so
// its Taylor series about the middle of the piece follows from a recurrence of three terms.
#pragma once

#include "methods/saddle/landscape.hpp"
#include "methods/saddle/piece_sum.hpp"

namespace unbessel::detail {

/// The order and z over a common denominator. Short rational inputs then give short exact
/// coefficients, and a term costs no product of two long numbers.
struct ScaledInputs {
  ScaledInputs(const Landscape& landscape, int64_t bits);

  ComplexBall order;
  ComplexBall z;
  Ball denominator;
};

/// For f = g(u) / u, and both over f at the start of the piece.
struct Piece {
  ComplexBall end;       ///< f at the end
  ComplexBall integral;  ///< of f du
};

/// Between two exact points whose distance is at most a third of the first one's from 0. Where f
/// is largest at the start, `end` aims at an absolute accuracy of `bits` bits.
Piece integrate_piece(const ScaledInputs& inputs, const ComplexBall& from, const ComplexBall& to,
                      int64_t bits);

/// Whether exact coefficients are expected to be the faster at this precision.
bool has_short_inputs(const Order& order, const ExactPoint& z, double bits);

}  // namespace unbessel::detail
