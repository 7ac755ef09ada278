#include "families/request.hpp"

#include <stdexcept>
#include <string>

namespace unbessel::detail {
namespace {

// Each needs a row of neighbouring orders, and as many passes over it.
constexpr unsigned kMostDerivatives = 100000;

// Function lists the kinds in the order of Kind, form by form.
Shape plain_shape(Function function) {
  const auto from = [function](Function first) {
    return static_cast<Kind>(static_cast<int>(function) - static_cast<int>(first));
  };
  if (function < Function::j || function > Function::y_prime_zero) {
    throw std::invalid_argument("no such function");
  }
  if (function < Function::sph_j) return {from(Function::j), Form::plain};
  if (function < Function::j_prime) return {from(Function::sph_j), Form::spherical};
  if (function < Function::sph_j_prime) return {from(Function::j_prime), Form::plain, 1};
  if (function < Function::j_scaled) return {from(Function::sph_j_prime), Form::spherical, 1};
  if (function < Function::log_i) return {from(Function::j_scaled), Form::scaled};
  if (function < Function::j_dnu)
    return {function == Function::log_i ? Kind::i : Kind::k, Form::logarithm};
  if (function < Function::j_zero) return {from(Function::j_dnu), Form::order_derivative};
  if (function < Function::j_prime_zero) return {from(Function::j_zero), Form::zero};
  return {from(Function::j_prime_zero), Form::zero, 1};
}

// Within this limit no input, and no square of one, has a far exponent.
void check_exponent(const Ball& near) {
  constexpr int64_t kMostExponent = int64_t{1} << 52;
  if (near.far() != nullptr || (near.size() != 0 && std::abs(near.exponent()) > kMostExponent)) {
    throw LimitExceeded("the exponent of an input is past the limit of 2^52");
  }
}

[[noreturn]] void refuse_spherical_order() {
  throw std::domain_error("a spherical function needs an integer order");
}

void check_index(const Shape& shape, const ExactPoint& order, const ExactPoint& index) {
  const bool is_whole = index.is_finite() && index.imag.is_zero() && index.real.sign() > 0 &&
                        Order(index.real).is_integer();
  if (!is_whole) throw std::domain_error("the index of a zero must be a whole number from 1 up");
  if (!order.imag.is_zero()) throw std::domain_error("zeros need a real order");
  if (shape.derivative != 0 && order.real.sign() < 0) {
    throw std::domain_error("zeros of a derivative need an order >= 0");
  }
}

}  // namespace

Shape shape_of(Function function, unsigned further_derivatives) {
  Shape shape = plain_shape(function);
  if (further_derivatives == 0) return shape;
  if (shape.form != Form::plain && shape.form != Form::spherical) {
    throw std::invalid_argument(std::string(name(function)) +
                                " has no derivatives in the argument");
  }
  if (further_derivatives > kMostDerivatives) {
    throw LimitExceeded("the order of the derivative is past the limit of 100000");
  }
  shape.derivative += further_derivatives;
  return shape;
}

void check_inputs(const Shape& shape, const ExactPoint& order, const ExactPoint& z) {
  for (const Exact* part : {&order.real, &order.imag, &z.real, &z.imag})
    check_exponent(part->near());
  if (shape.form == Form::spherical && !order.imag.is_zero()) refuse_spherical_order();
  if (shape.form == Form::logarithm && !(order.imag.is_zero() && z.imag.is_zero())) {
    throw std::domain_error("log_i and log_k need a real order and argument");
  }
  if (shape.form == Form::zero) check_index(shape, order, z);
}

Order checked_order(const Shape& shape, const ExactPoint& order, const ExactPoint& z) {
  check_inputs(shape, order, z);
  Order result(order.real, order.imag);
  if (shape.form == Form::spherical) {
    if (!result.is_integer()) refuse_spherical_order();
    result = result.moved_by(Ball::from_double(0.5));
  }
  return result;
}

}  // namespace unbessel::detail
