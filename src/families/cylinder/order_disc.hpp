// A bound of a function on a disc of orders, from which Cauchy's estimate bounds its Taylor series
// in the order. docs/bounds/order.md has the derivation.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// log2 of the reach, a distance from z over which no cylinder function of about this order can
/// grow by more than a constant factor.
int64_t log2_reach(const Order& order, const ExactPoint& z);

/// Its upper end bounds a cylinder function within the reach, given such bounds at z of the
/// function and of the one of the next order.
Ball size_within_reach(const Ball& size, const Ball& next_size, int64_t log2_reach);

/// The request's plain function, with its derivatives in the argument, is at most M for every order
/// within r of the request's.
class OrderDisc {
 public:
  /// If `covers_reach`, M also bounds that function's Taylor coefficient k in the argument, times
  /// (reach / (d + 1))^k, where d is the number of derivatives.
  explicit OrderDisc(const Request& request, bool covers_reach = false);

  int64_t log2_radius() const { return log2_radius_; }
  /// A ball around 0 whose radius is `share` times M, for an error that is real at a real step.
  ComplexBall error(Bound share, bool step_is_real) const;
  /// Taylor's coefficient k = 1 or 2 in the order.
  ComplexBall coefficient(int k, int64_t bits) const;

 private:
  Ball size_at(const Order& order);

  const Request& request_;
  Ball size_;
  int64_t log2_radius_ = -2;
  double slack_ = 0;  // an estimate of the bits by which M is too large
};

}  // namespace unbessel::detail
