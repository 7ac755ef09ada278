// Values that are limits: at 0, at infinity, and at an infinite order.
#pragma once

#include "families/cylinder/request.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

/// For an order with an infinite part.
Limit cylinder_limit_in_order(const Shape& shape, const ExactPoint& order, const ExactPoint& z);

/// Absent where `enclose` serves. A limit at 0 is taken along the positive real axis, or along the
/// negative one from -0 if the function is single-valued.
std::optional<Limit> cylinder_limit(const Request& request);

}  // namespace unbessel::detail
