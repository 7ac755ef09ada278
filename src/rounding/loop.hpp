// The one rounding loop: enclose, round, and raise the precision until the result is decided.
#pragma once

#include <functional>

#include "families/request.hpp"
#include "rounding/rounding.hpp"

namespace unbessel::detail {

/// Where a result goes. Without an imaginary target, a value that is not real is a
/// std::domain_error.
struct Targets {
  Target& real;
  Target* imag;
  /// Set on return: the imaginary part is exactly zero, or the value is NaN at real inputs.
  bool is_real = false;
};

/// Needs a current Call.
void evaluate_into(const Shape& shape, const ExactPoint& order, const ExactPoint& z, Method method,
                   Targets& targets);

/// The values at the orders `first_order` + k, or the zeros of index `z` + k, for k < count.
/// `fill(k, job)` makes the targets of result k and passes them to `job`. `bits` is the highest
/// precision among them.
using Job = std::function<void(Targets&)>;
void evaluate_many(const Shape& shape, const ExactPoint& first_order, const ExactPoint& z,
                   Method method, std::size_t count, int64_t bits,
                   const std::function<void(std::size_t, const Job&)>& fill);

}  // namespace unbessel::detail
