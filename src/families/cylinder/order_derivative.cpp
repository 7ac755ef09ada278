// Derivatives in the order, from a central difference with Cauchy's estimate of its error.
#include "elementary/elementary.hpp"
#include "families/cylinder/values.hpp"
#include "methods/envelope.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// DLMF 10.15.5 and 10.38.5.
ComplexBall at_order_zero(const Request& request, int64_t bits) {
  const auto plain = [&](Kind kind) {
    return cylinder_value(request.with({kind, Form::plain}), bits);
  };
  switch (request.shape.kind) {
    case Kind::j:
      return plain(Kind::y) * ldexp(pi(bits), -1);
    case Kind::y:
      return -(plain(Kind::j) * ldexp(pi(bits), -1));
    case Kind::i:
      return -plain(Kind::k);
    default:
      return {};
  }
}

// The function is a I(w) + b K(w), with |a|, |b| <= 4 exp(pi |Im order|), at the w of Connection.
Envelope envelope_of(const Request& request) {
  const Shape& shape = request.shape;
  const Exact& x = request.z.real;
  const Exact& y = request.z.imag;
  // The bounds do not change when w or the order is conjugated.
  const ExactPoint w = shape.is_modified() ? ExactPoint{abs(x), y} : ExactPoint{abs(y), x};
  const bool needs_i = shape.kind != Kind::k || x.sign() < 0;
  Envelope bound = envelope({request.order, w, true, needs_i, !shape.is_first_kind()});
  bound.size = ldexp(bound.size, 2);
  return bound;
}

}  // namespace

// The Taylor series in the order has real coefficients, each at most M / r^k.
ComplexBall beside_real_order(const Request& request, int64_t bits) {
  const Order real_order = request.order.real_part();
  const Request foot = request.with(request.shape, real_order);
  const Envelope bound = envelope_of(foot);
  const Ball step = request.order.imag().enclose(bits);
  const Bound share = ldexp(step.upper(), -bound.log2_radius);
  if (!(share < Bound(0.5))) return Ball::unknown();
  const Bound rest = ldexp(share * share, 1);
  return {cylinder_value(foot, bits).real +
              error_term<"order_derivative.even_terms">(disc<Ball>(bound.size, rest)),
          order_derivative(foot, bits).real * step +
              error_term<"order_derivative.odd_terms">(disc<Ball>(bound.size, rest * share))};
}

// With M the bound on the disc of radius r, the difference errs by at most M h^2 / (r^3 - r h^2).
ComplexBall order_derivative(const Request& request, int64_t bits) {
  if (request.order.is_zero()) return at_order_zero(request, bits);
  const ExactPoint& z = request.z;
  const bool is_real = request.order.is_real() && z.imag.is_zero() && z.real.sign() > 0;
  const Envelope bound = envelope_of(request);
  // The envelope is a few powers of the sizes above the function; a retry makes up for more.
  const double sizes = request.order.log2() + std::abs(request.z.log2());
  const double height = 10 * std::abs(request.order.estimate().imag());
  const double slack =
      estimated(16 + (request.shape.is_modified() ? 2 : 1) * std::min(sizes, 4000.0) + height);
  require_bits(2 * (static_cast<double>(bits) + slack));
  const int64_t depth = (truncation_bits(bits) + to_word(slack) - 3 * bound.log2_radius) / 2;
  UNBESSEL_REQUIRE(-depth < bound.log2_radius);  // so r^3 - r h^2 >= r^3 / 2
  const Ball h = ldexp(Ball(1), -depth);
  const auto at = [&](const Ball& step) {
    const int64_t precision = bits + depth + to_word(std::clamp(request.z.log2(), 0.0, 4000.0));
    return cylinder_value(
        request.with({request.shape.kind, Form::plain}, request.order.moved_by(step)), precision);
  };
  const ComplexBall difference = ldexp(at(h) - at(-h), depth - 1);
  const Bound share = Bound::two_to(1 - 2 * depth - 3 * bound.log2_radius);
  return difference +
         error_term<"order_derivative.central_difference">(
             is_real ? disc<Ball>(bound.size, share) : disc<ComplexBall>(bound.size, share));
}

}  // namespace unbessel::detail
