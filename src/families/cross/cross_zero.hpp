// The positive zeros of the cross product J(x) Y(ratio x) - Y(x) J(ratio x) (DLMF 10.21(x)).
#pragma once

#include "families/family.hpp"

namespace unbessel::detail {

class CrossZeroFamily final : public Family {
 public:
  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  void check(const Inputs& inputs) const override;
  Order order_of(const Inputs& inputs) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
};

}  // namespace unbessel::detail
