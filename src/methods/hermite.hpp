// Bounds of the derivatives of J and Y, for the remainder of Hermite's interpolation.
#pragma once

#include "exact/order.hpp"

namespace unbessel::detail {

/// Bounds of sqrt(J^2 + Y^2) on [a, infinity), for a > 0. By Nicholson's integral (DLMF 10.9.30) it
/// falls with x and rises with |order|, and the recurrence bounds that rise.
class ModulusBounds {
 public:
  ModulusBounds(const Order& order, const Ball& a);

  /// At the order |order| + k.
  Bound at(int64_t k);
  /// At least |f^(m)| / m! for J and Y at the order itself, by DLMF 10.6.7.
  Bound coefficient(int64_t m);

 private:
  Bound a_;
  Bound order_;
  Vector<Bound> bounds_;
};

}  // namespace unbessel::detail
