// With J + iY = M exp(i theta), the cross product at two points is their two moduli times the sine
// of the gap between their phases. The gap rises with x from 0, so zero k is where it is k pi.
#pragma once

#include "exact/order.hpp"
#include "methods/problem.hpp"

namespace unbessel::detail {

/// A phase of z, to within a multiple of 2 pi. It is quickest next to the positive axis.
Ball any_phase(const ComplexBall& z, int64_t bits);

/// theta(ratio x) - theta(x) - index pi at one x, for a ratio above 1 and an order >= 0.
struct PhaseGap {
  /// The ratio must have `point_precision` for these bits.
  PhaseGap(const Order& order, const Ball& ratio, const Ball& index, const Ball& x, int64_t bits,
           Strategy strategy);

  /// x times the slope of the gap, at every point within `share` of x from x.
  Ball slope_within(const Order& order, Bound share) const;
  /// The zero is x (1 + t) for a t in this ball. It is not finite if x is too far from the zero.
  Ball relative_step(const Order& order) const;

  Ball miss;
  Ball inner_rate;  ///< x theta'(x)
  Ball outer_rate;  ///< the same at ratio x
};

}  // namespace unbessel::detail
