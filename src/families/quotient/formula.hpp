// Each ratio and logarithmic derivative of a cylinder function f, as
//   constant + (multiple order + halves / 2) / z + sign f(order + step) / f(order),
// by the recurrences DLMF 10.6.2 and 10.29.2.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// The last three are the logarithmic derivatives of f, of f / sqrt(z) and of f sqrt(z).
enum class QuotientForm { ratio, complement, cylinder, spherical, riccati };

struct QuotientFormula {
  QuotientFormula(Kind of_kind, QuotientForm quotient, int its_step)
      : kind(of_kind), step(its_step) {
    const int upwards = kind == Kind::i ? 1 : -1;
    const int downwards = kind == Kind::k ? -1 : 1;
    if (quotient != QuotientForm::ratio && quotient != QuotientForm::complement) {
      multiple = step;
      halves =
          quotient == QuotientForm::cylinder ? 0 : (quotient == QuotientForm::riccati ? 1 : -1);
      sign = step > 0 ? upwards : downwards;
      return;
    }
    constant = quotient == QuotientForm::complement ? 1 : 0;
    sign = 1 - 2 * constant;
    if (step > 0) return;
    multiple = -2 * upwards * sign;
    sign *= upwards * downwards;
  }

  /// The factor of 1 / z.
  ComplexBall residue(const Order& order, int64_t bits) const {
    if (multiple == 0) return {};
    ComplexBall sum = order.enclose<ComplexBall>(bits) * Ball(multiple);
    if (halves != 0) sum.real = add(sum.real, ldexp(Ball(halves), -1), bits);
    return sum;
  }

  /// The value, from its second term and from the quotient of the two functions.
  ComplexBall of(const ComplexBall& pole, ComplexBall neighbour, int64_t bits) const {
    if (sign < 0) neighbour.negate();
    if (constant != 0) neighbour.real = add(neighbour.real, Ball(constant), bits);
    if (pole.is_zero()) return neighbour;
    return add(neighbour, pole, bits);
  }
  ComplexBall at(const Order& order, const ExactPoint& z, ComplexBall neighbour,
                 int64_t bits) const {
    ComplexBall pole = residue(order, bits);
    if (!pole.is_zero()) pole = divide(pole, z.enclose<ComplexBall>(bits), bits);
    return of(pole, std::move(neighbour), bits);
  }

  /// The quotient of the two functions starts with this times z / (2 (order + step)).
  int leading_sign() const { return kind == Kind::i ? step : (kind == Kind::k ? -step : 1); }

  Kind kind;
  int step;
  int constant = 0;
  int multiple = 0;
  int halves = 0;
  int sign;
};

/// Whether the function is a power of z times an even entire function.
inline bool is_power_series(Kind kind, const Order& order) {
  return kind == Kind::j || kind == Kind::i || (kind == Kind::y && order.is_half_integer());
}

/// Whether it is an exponential times a polynomial in 1 / sqrt(z), so that its quotients are
/// rational functions.
inline bool is_hankel_polynomial(Kind kind, const Order& order) {
  return order.is_half_integer() && !is_power_series(kind, order);
}

/// The step with which no terms cancel at a small z. There the last term is far below 1 / z.
inline int step_to_smaller(Kind kind, const Order& order) {
  if (!is_power_series(kind, order)) return order.sign() > 0 ? -1 : 1;
  return kind == Kind::y || (order.is_integer() && order.sign() < 0) ? -1 : 1;
}

}  // namespace unbessel::detail
