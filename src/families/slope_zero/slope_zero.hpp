// The zeros of J'. The first one tends to 0 with the order, and there it has a formula of its own.
#pragma once

#include "families/cylinder/cylinder.hpp"

namespace unbessel::detail {

class SlopeZeroFamily final : public Family {
 public:
  std::optional<Limit> special_value(const Query& query) const override {
    return general_.special_value(query);
  }
  void check(const Inputs& inputs) const override { general_.check(inputs); }
  Limit at_infinite_order(const Inputs& inputs) const override {
    return general_.at_infinite_order(inputs);
  }
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;

 private:
  CylinderFamily general_ = {Kind::j, Form::zero, 1};
};

}  // namespace unbessel::detail
