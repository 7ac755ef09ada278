// The one rounding loop: enclose, round, and raise the precision until the result is decided.
#pragma once

#include <functional>

#include "catalog/catalog.hpp"
#include "families/family.hpp"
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

/// A function of the table, as a call asks for it.
struct FunctionChoice {
  /// Throws std::invalid_argument if the function takes no further derivatives.
  FunctionChoice(Function function, unsigned further_derivatives, Method forced);
  FunctionChoice(const catalog::FunctionRow& its_row, const Family& its_family)
      : row(its_row), family(its_family) {}

  const catalog::FunctionRow& row;
  const Family& family;
  int64_t derivative = 0;
  Method method = Method::automatic;
};

/// Needs a current Call. For a function with no order, `order` must be zero. `parameter` is null
/// unless the function has one.
void evaluate_into(const FunctionChoice& choice, const ExactPoint& order, const ExactPoint& z,
                   Targets& targets, const Exact* parameter = nullptr);

/// Finds one value of many and rounds it into its targets.
using Rounder = std::function<void(Targets&)>;

/// The values at the orders `first_order` + k, or the zeros of index `z` + k, for k < count.
/// `fill(k, rounder)` makes the targets of result k and passes them to `rounder`. `bits` is the
/// highest precision among them.
void evaluate_many(const FunctionChoice& choice, const ExactPoint& first_order, const ExactPoint& z,
                   std::size_t count, int64_t bits,
                   const std::function<void(std::size_t, const Rounder&)>& fill,
                   const Exact* parameter = nullptr);

}  // namespace unbessel::detail
