#include "families/common/inexact_point.hpp"

#include "elementary/elementary.hpp"
#include "families/cylinder/values.hpp"
#include "methods/planner.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// The value times exp(t), for any |t| <= change.
ComplexBall with_logarithm_moved(const ComplexBall& value, Bound change) {
  if (change.is_zero()) return value;
  const Ball size = add(abs(value.real), abs(value.imag), 32);
  return value + disc<ComplexBall>(size, geometric_tail(change));
}

}  // namespace

int64_t point_precision(const Order& order, double log2_size, int64_t bits) {
  return absolute_precision(std::max(log2_size, order.log2()), bits + 6);
}

ComplexBall modified_at(Kind kind, const Order& order, const ComplexBall& z, int64_t bits,
                        Strategy strategy) {
  UNBESSEL_REQUIRE((kind == Kind::i || kind == Kind::k) && order.is_real() && order.sign() >= 0);
  if (z.real.sign() <= 0 || !(z.imag.upper() * 0.578 < z.real.lower()))
    return {Ball::unknown(), Ball::unknown()};
  const ExactPoint middle = {Exact(z.real.midpoint()), Exact(z.imag.midpoint())};
  const Bound slope = (error_term<"inexact_point.order">(order.enclose<Ball>(64).upper()) +
                       error_term<"inexact_point.logarithm">(Bound(2))) /
                          z.lower() +
                      error_term<"inexact_point.exponential">(Bound(2));
  return with_logarithm_moved(cylinder_value({{kind, Form::plain}, order, middle, strategy}, bits),
                              slope * z.radius());
}

ComplexBall hankel_at(const Order& order, const Ball& x, int64_t bits, Strategy strategy) {
  UNBESSEL_REQUIRE(order.is_real() && order.sign() >= 0);
  if (x.sign() <= 0) return {Ball::unknown(), Ball::unknown()};
  const ExactPoint middle = {Exact(x.midpoint()), {}};
  Pair pair = solve({order, middle, false, true, true}, bits, strategy).take(middle, bits);
  ComplexBall value = {std::move(pair.first.real), std::move(pair.second.real)};
  if (x.is_exact()) return value;
  const Bound share = x.radius() / x.lower();
  const Bound of_modulus = modulus_change(order, share);
  const Bound of_phase = phase_rate(value, 32).upper() * (Bound(1) + of_modulus) * share;
  return with_logarithm_moved(value, error_term<"inexact_point.modulus">(of_modulus) +
                                         error_term<"inexact_point.phase">(of_phase));
}

Ball phase_rate(const ComplexBall& hankel, int64_t bits) {
  const Ball square =
      add(multiply(hankel.real, hankel.real, bits), multiply(hankel.imag, hankel.imag, bits), bits);
  return divide(Ball(2), multiply(square, pi(bits), bits), bits);
}

// By Nicholson's integral, the logarithmic derivative of M^2 lies between -(1 + 2 order) / x and 0.
Bound modulus_change(const Order& order, Bound share) {
  const Bound power =
      error_term<"inexact_point.modulus_at_order_0">(Bound(1)) +
      error_term<"inexact_point.modulus_order">(ldexp(order.enclose<Ball>(64).upper(), 1));
  return geometric_tail(power * share);
}

}  // namespace unbessel::detail
