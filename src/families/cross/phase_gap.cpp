#include "families/cross/phase_gap.hpp"

#include "elementary/elementary.hpp"
#include "families/common/inexact_point.hpp"
#include "runtime/error_term.hpp"
#include "zeros/phase.hpp"

namespace unbessel::detail {

Ball any_phase(const ComplexBall& z, int64_t bits) {
  if (z.real.sign() > 0) {
    // The arctangent of t lies within |t|^3 of t.
    Ball tangent = divide(z.imag, z.real, bits);
    const Bound cube = pow(tangent.upper(), 3);
    if (cube.exponent() < -truncation_bits(bits))
      return tangent.widen(error_term<"phase_gap.arctangent">(cube));
  }
  const bool is_flat = z.imag.exponent() <= z.real.exponent();
  const int64_t quarters = is_flat ? (z.real.negative() ? 2 : 0) : (z.imag.negative() ? -1 : 1);
  const ComplexBall turned = rotate(z, -quarters);
  if (turned.real.sign() <= 0) return Ball::unknown();
  return phase(turned, bits) + ldexp(pi(bits), -1) * Ball(quarters);
}

// The functions give the gap up to a multiple of 2 pi. Debye's phase eta tells which: theta lies
// within 1.8 of eta - pi/4 everywhere, so the gap is within 3.6 of that of eta.
PhaseGap::PhaseGap(const Order& order, const Ball& ratio, const Ball& index, const Ball& x,
                   int64_t bits, Strategy strategy) {
  constexpr double kWindow = 2.68;  // below 2 pi - 3.6
  const Ball outer_x = multiply(x, ratio, point_precision(order, x.log2() + ratio.log2(), bits));
  const ComplexBall inner = hankel_at(order, x, bits, strategy);
  const ComplexBall outer = hankel_at(order, outer_x, bits, strategy);
  inner_rate = phase_rate(inner, bits);
  outer_rate = phase_rate(outer, bits);
  // The two parts of the product cancel at a zero, and each has an error of its own.
  const ComplexBall product = {
      add(multiply(outer.real, inner.real, bits), multiply(outer.imag, inner.imag, bits), bits),
      subtract(multiply(outer.imag, inner.real, bits), multiply(outer.real, inner.imag, bits),
               bits)};
  miss = any_phase(rotate(product, 2 * modulo_four(index)), bits);
  if (!miss.is_finite()) return;

  const Cylinder cylinder = {order, false};
  const Phase debye(cylinder, std::max(outer_x.log2(), index.log2() + 2));
  const int64_t wide = absolute_precision(std::max(outer_x.log2(), index.log2()), 48);
  const Ball circle = ldexp(pi(wide), 1);
  const Ball excess =
      subtract(debye.at(outer_x), debye.at(x), wide) - ldexp(circle, -1) * index - miss;
  const Ball turns = nearest_integer(excess / circle);
  if (!((excess - circle * turns).upper() < Bound(kWindow))) {
    miss = Ball::unknown();
  } else if (!turns.is_zero()) {
    miss = miss + circle * turns;
  }
}

Ball PhaseGap::slope_within(const Order& order, Bound share) const {
  const Bound change = error_term<"phase_gap.change_of_rates">(
      modulus_change(order, share) * (outer_rate.upper() + inner_rate.upper()));
  return (outer_rate - inner_rate).widen(change);
}

// Interval Newton: by the mean value theorem, a step that stays within `share` holds the zero.
Ball PhaseGap::relative_step(const Order& order) const {
  const Bound share = ldexp(miss.upper() / (outer_rate - inner_rate).lower(), 1);
  const Ball slope = slope_within(order, share);
  if (slope.sign() <= 0) return Ball::unknown();
  const Ball step = -(miss / slope);
  return step.upper() < share ? step : Ball::unknown();
}

}  // namespace unbessel::detail
