// The quotient of a cylinder function at two neighbouring orders.
#pragma once

#include "families/common/symmetry.hpp"
#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// f(order + step) / f(order) at z is `symmetry` of the same quotient for these members. They are
/// chosen so that no factor such as exp(i pi order) mixes the real and the imaginary parts.
struct OrderQuotient {
  OrderQuotient(Kind of_kind, const Order& at_order, const ExactPoint& z, int its_step);

  ComplexBall enclose(int64_t bits, Strategy strategy) const;
  /// Whether the quotient at w is real.
  bool is_real() const;

  /// For I at a half-integer order, the quotient is a rational function and an exponentially small
  /// rest. These are the two, each with its own relative accuracy.
  ComplexBall rational_term(int64_t bits) const;
  ComplexBall exponential_term(int64_t bits) const;

  Kind kind;
  Order order;
  ExactPoint w;
  int step;
  Symmetry symmetry;

 private:
  void turn_first_kind();
  void turn_second_kind();
};

}  // namespace unbessel::detail
