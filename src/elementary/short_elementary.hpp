// exp, log, sine and cosine on short balls: a table look-up and Horner's rule. `bits` is at most
// kMostShortBits. Each needs a narrow ball below 2^24, and else gives an unknown one.
#pragma once

#include "arithmetic/short_ball.hpp"
#include "sums/polynomial.hpp"

namespace unbessel::detail {

/// Two real balls, so that a small sine keeps its relative accuracy.
template <int n>
struct ShortTurn {
  ShortBall<n> real;
  ShortBall<n> imag;
};

template <int n>
const ShortBall<n>& short_pi();

template <int n>
ShortBall<n> exp(const ShortBall<n>& x, int64_t bits);
template <int n>
ShortBall<n, 2> exp(const ShortBall<n, 2>& z, int64_t bits);
template <int n>
ShortTurn<n> cis(const ShortBall<n>& x, int64_t bits);

/// With an absolute accuracy. The argument may have any size; a complex one has Re z >= 0.
template <int n>
ShortBall<n> log(const ShortBall<n>& x, int64_t bits);
template <int n>
ShortBall<n, 2> log(const ShortBall<n, 2>& z, int64_t bits);

/// A numerator and a denominator.
using Fraction = std::pair<int64_t, int64_t>;

/// A power series for |t| < 2^-decay, with its tail. Its first coefficient is 1, and coefficient k
/// is the one before times ratio(k), which is at most 1 in size.
FixedPolynomial series_polynomial(int decay, Fraction (*ratio)(int64_t k));

}  // namespace unbessel::detail
