// Cylinder functions at a point that is known only as a ball, such as x exp(i pi / 4). They are
// evaluated at its midpoint, and a bound of their logarithmic derivative carries its radius
// through. The order must be real and not negative. The bounds are derived in
// docs/bounds/kelvin-struve.md and docs/bounds/zeros.md.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// The precision that such a point needs, if it has the size 2^log2_size and the function is wanted
/// to `bits` bits.
int64_t point_precision(const Order& order, double log2_size, int64_t bits);

/// I or K. The ball is not finite unless |ph z| <= pi/3 throughout z.
ComplexBall modified_at(Kind kind, const Order& order, const ComplexBall& z, int64_t bits,
                        Strategy strategy);

/// J + iY at x > 0.
ComplexBall hankel_at(const Order& order, const Ball& x, int64_t bits, Strategy strategy);

/// x theta'(x), from the value of J + iY = M exp(i theta) at x (DLMF 10.18.8).
Ball phase_rate(const ComplexBall& hankel, int64_t bits);

/// Bounds the relative change of M^2 and of that rate, as x moves by at most `share` of itself.
Bound modulus_change(const Order& order, Bound share);

}  // namespace unbessel::detail
