#include "families/cylinder/tiny_parts.hpp"

#include "families/cylinder/connection.hpp"
#include "families/cylinder/order_disc.hpp"
#include "families/cylinder/values.hpp"
#include "methods/planner.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

bool is_tiny(const Exact& part, int64_t bits) {
  return !part.is_zero() && is_beyond_reach(part, bits);
}

// A scaled function is the plain one times its scale, which costs too much at a huge z.
bool is_served(const Request& request) {
  constexpr double kLargestLog2ForScale = 60;
  const Form form = request.shape.form;
  return form == Form::order_derivative ||
         (!request.order.is_real() &&
          (form == Form::plain ||
           (form == Form::scaled && prefers(request.z.log2() < kLargestLog2ForScale))));
}

ComplexBall scale_of(const Request& request, int64_t bits) {
  const Placement place(request, 0);
  Pair unit;
  unit.first = Ball(1);
  const ComplexBall factor = weighted(std::move(unit), place, request.shape.form, bits).first;
  return place.conjugated ? conj(factor) : factor;
}

bool has_smaller_real_part(const ExactPoint& z) {
  return z.real.near().upper() < z.imag.near().upper();
}

// The derivative in the order is at most M / r. That of K vanishes at the order 0.
Bound share_of_order_derivative(const Request& request, int64_t log2_radius) {
  const Bound share = Bound::two_to(-log2_radius);
  if (request.shape.kind != Kind::k) return share;
  return share * std::min(request.order.enclose<ComplexBall>(32).upper() * share * 5.0, Bound(1));
}

bool drops_fraction(const Order& order, int64_t bits) {
  return is_tiny(order.fraction(), bits) &&
         (order.is_real() || order.fraction().near().upper() < order.imag().near().upper());
}

// Coefficient k is at most M / r^k. Terms are added while the tail still hides a part of the sum.
ComplexBall series_in_order(const Request& request, bool has_first_term, int64_t bits) {
  const Shape& shape = request.shape;
  const Order& order = request.order;
  const std::optional<Order> simpler = simpler_order(order, bits);
  UNBESSEL_REQUIRE(simpler.has_value());
  const ComplexBall step = drops_fraction(order, bits)
                               ? ComplexBall(order.fraction().enclose(bits))
                               : ComplexBall({}, order.imag().enclose(bits));
  const Request foot = request.with(shape.with(Form::plain), *simpler);
  const OrderDisc around(foot);
  const Bound share = ldexp(step.upper(), -around.log2_radius());
  if (!(share < Bound(0.5))) return {Ball::unknown(), Ball::unknown()};
  const bool is_derivative = shape.form == Form::order_derivative;
  ComplexBall sum;
  ComplexBall factor = has_first_term || is_derivative ? ComplexBall(Ball(1)) : step;
  for (int k = has_first_term ? 0 : 1;; ++k) {
    const Form form = k == 0 ? Form::plain : Form::order_derivative;
    sum = sum + factor * (k == 2 ? around.coefficient(2, bits)
                                 : enclose(foot.with(shape.with(form)), bits));
    factor = is_derivative ? ldexp(step, 1) : factor * step;
    const Bound tail = is_derivative ? ldexp(pow(share, k) * (2.0 * (k + 2)), -around.log2_radius())
                                     : ldexp(pow(share, k + 1), 1);
    ComplexBall result =
        sum + error_term<"tiny_parts.tail_in_order">(around.error(tail, step.is_real()));
    const auto is_settled = [](const Ball& part, const Ball& before) {
      return part.is_zero() || (part.sign() != 0 && part.accuracy() + 2 >= before.accuracy());
    };
    if (k == 2 || prefers(is_settled(result.real, sum.real) && is_settled(result.imag, sum.imag)))
      return result;
  }
}

}  // namespace

bool has_simpler_order(const Request& request, int64_t bits) {
  const Order& order = request.order;
  return (is_tiny(order.fraction(), bits) || is_tiny(order.imag(), bits)) && is_served(request);
}

std::optional<Order> simpler_order(const Order& order, int64_t bits) {
  if (drops_fraction(order, bits)) return Order(Exact(order.whole()), order.imag());
  return is_tiny(order.imag(), bits) ? std::optional(order.real_part()) : std::nullopt;
}

ComplexBall from_simpler_order(const Request& request, int64_t bits) {
  const Shape& shape = request.shape;
  if (shape.form == Form::scaled) {
    return from_simpler_order(request.with(shape.with(Form::plain)), bits) *
           scale_of(request, bits);
  }
  return series_in_order(request, shape.form == Form::plain, bits);
}

ComplexBall move_from_simpler_order(const Request& request, int64_t bits) {
  UNBESSEL_REQUIRE(request.shape.form == Form::plain);
  return series_in_order(request, false, bits);
}

bool has_simpler_argument(const Request& request, int64_t bits) {
  const auto& [order, z] = std::tie(request.order, request.z);
  if (z.real.is_zero() || z.imag.is_zero() || !is_served(request)) return false;
  const bool is_symmetric = is_beyond_reach(order.imag(), bits) ||
                            (order.whole().is_zero() && is_beyond_reach(order.fraction(), bits));
  return is_symmetric && is_beyond_reach(has_smaller_real_part(z) ? z.real : z.imag,
                                         bits - log2_reach(order, z) / 2);
}

ComplexBall from_simpler_argument(const Request& request, int64_t bits) {
  const Shape& shape = request.shape;
  if (shape.form == Form::scaled) {
    return from_simpler_argument(request.with(shape.with(Form::plain)), bits) *
           scale_of(request, bits);
  }
  const ExactPoint& z = request.z;
  const bool drops_real = has_smaller_real_part(z);
  // On a cut, the sign of the zero keeps the side.
  const ExactPoint simpler =
      drops_real ? ExactPoint{{}, z.imag} : ExactPoint{z.real, Exact::zero(z.imag.sign_bit())};
  const ComplexBall step = rotate((drops_real ? z.real : z.imag).enclose(bits), drops_real ? 0 : 1);
  const Request foot = {shape, request.order, simpler, request.strategy};
  const Bound share = ldexp(step.upper() * static_cast<double>(shape.derivative + 1),
                            -log2_reach(request.order, simpler));
  if (!(share < Bound(0.5))) return {Ball::unknown(), Ball::unknown()};
  const OrderDisc around(foot, true);
  Bound tail = ldexp(share * share, 1);
  if (shape.form == Form::order_derivative) {
    tail *= share_of_order_derivative(request, around.log2_radius());
  }
  return enclose(foot, bits) +
         step * enclose(foot.with({shape.kind, shape.form, shape.derivative + 1}), bits) +
         error_term<"tiny_parts.tail_in_argument">(around.error(tail, false));
}

}  // namespace unbessel::detail
