// Values that are limits: at 0, at infinity, at an infinite order, and NaN.
#pragma once

#include "families/request.hpp"

namespace unbessel::detail {

/// For a NaN among the inputs, or an infinite order. Throws as `check_inputs` does.
std::optional<ExactPoint> value_at_special_order(const Shape& shape, const ExactPoint& order,
                                                 const ExactPoint& z);

struct Limit {
  Limit(ExactPoint exact, int power = 0) : value(std::move(exact)), pi_power(power) {}

  ExactPoint value;
  int pi_power;  ///< the real part is still to be multiplied by pi to this power: -1, 0 or 1
};

/// Absent where `enclose` serves. A limit at 0 is taken along the positive real axis, or along the
/// negative one from -0 if the function is single-valued.
std::optional<Limit> special_value(const Request& request);

}  // namespace unbessel::detail
