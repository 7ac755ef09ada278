// Elementary functions and constants on balls, to `bits` bits. Up to a few thousand bits they are
// a table look-up and a short series; beyond, MPFR's correctly rounded functions, or bit-burst.
#pragma once

#include "arithmetic/complex_ball.hpp"
#include "exact/order.hpp"

namespace unbessel::detail {

Ball pi(int64_t bits);
Ball log_two(int64_t bits);
Ball euler_gamma(int64_t bits);

/// These need their argument to an absolute accuracy of `bits` bits.
Ball exp(const Ball& x, int64_t bits);
ComplexBall exp(const ComplexBall& z, int64_t bits);
/// cos x + i sin x.
ComplexBall cis(const Ball& x, int64_t bits);

/// For x > 0, and for Re z >= 0.
Ball log(const Ball& x, int64_t bits);
ComplexBall log(const ComplexBall& z, int64_t bits);
/// The phase of z != 0, for Re z >= 0.
Ball phase(const ComplexBall& z, int64_t bits);

/// The precision that gives a number of this size an absolute accuracy of `bits` bits. It books
/// the time of reducing such an argument, and throws LimitExceeded for an absurd size.
int64_t absolute_precision(double log2_size, int64_t bits);
/// With an absolute accuracy of `bits` bits, and no less relative accuracy.
Ball enclose_absolute(const Exact& x, int64_t bits);

/// Estimated nanoseconds for one of the functions above.
double elementary_cost(double bits);
/// Holds a call of MPFR to the limits. It costs `share` times as much as one of those functions.
void admit_mpfr_function(int64_t bits, double share = 1);

/// exp(i pi order quarters / 2), with parts that are exactly zero where the true ones are.
ComplexBall turn(const Order& order, int64_t quarters, int64_t bits);

template <class Number>
struct SineCosine {
  Number sine;
  Number cosine;
};
/// Of pi times the order.
template <class Number>
SineCosine<Number> sin_cos_pi(const Order& order, int64_t bits);

/// z^order, for Re z >= 0. It needs z to power_precision bits.
template <class Number>
Number power(const Number& z, const Order& order, int64_t bits);
int64_t power_precision(const Order& order, int64_t bits);

}  // namespace unbessel::detail
