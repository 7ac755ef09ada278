#include "families/special_values.hpp"

#include <stdexcept>

#include "elementary/elementary.hpp"
#include "families/connection.hpp"
#include "families/power_series.hpp"

namespace unbessel::detail {
namespace {

ExactPoint not_a_number() { return {Exact::nan(), Exact::nan()}; }
Exact infinite(int sign) { return Exact::infinity(sign < 0); }
int alternating(bool is_odd) { return is_odd ? -1 : 1; }

// Of a real order.
int sign_of_sine(const Order& order) {
  return alternating(order.is_odd()) * order.fraction().sign();
}
int sign_of_cosine(const Order& order) {
  return order.has_half() ? 0 : alternating(order.is_odd());
}
// Of 1 / Gamma(1 + order), at an order that is no negative integer.
int sign_of_leading_term(const Order& order) {
  return order.plus(1).sign() > 0 ? 1 : -sign_of_sine(order);
}

Exact by_power_series(const PowerSeries& series, int64_t d, bool from_left) {
  const int64_t k = series.next_term(0, d);
  const int64_t power = series.exponent + 2 * k - d;
  if (power == 0) return Exact(series.coefficient(k, d));
  const int sign = series.coefficient_sign(k, d) * alternating(from_left && power % 2 != 0);
  return power > 0 ? Exact::zero(sign < 0) : infinite(sign);
}

// A derivative of z^order / Gamma(order + 1), up to a positive factor.
Exact first_kind_at_zero(const Order& order, int64_t d) {
  const Order power = order.plus(-d);
  return power.sign() > 0 ? Exact() : infinite(sign_of_leading_term(power));
}

Exact real_at_zero(const Shape& shape, const Order& order, bool from_left) {
  const int64_t d = shape.derivative;
  if (const auto series = PowerSeries::of(shape, order))
    return by_power_series(*series, d, from_left);
  const int derivative_sign = alternating(d % 2 != 0);
  if (shape.kind == Kind::k) {
    if (shape.form != Form::spherical || !from_left) return infinite(derivative_sign);
    // The leading power is -n - 1, where n + 1/2 = |order|.
    const Order n = (order.sign() < 0 ? -order : order).moved_by(Ball::from_double(-0.5));
    return infinite(-alternating(n.is_odd()));
  }
  if (shape.is_first_kind()) {
    if (!order.is_integer()) return first_kind_at_zero(order, d);
    return Exact::zero(order.is_odd() && from_left != (shape.kind == Kind::j && order.sign() < 0));
  }
  if (order.sign() >= 0) return infinite(-derivative_sign);
  if (!order.has_half()) return infinite(-derivative_sign * sign_of_cosine(order));
  const Exact j = first_kind_at_zero(-order, d);
  return sign_of_sine(-order) > 0 ? j : -j;
}

// From the derivative of the leading term, or of the reflection formula.
Exact order_derivative_at_zero(Kind kind, const Order& order) {
  if (kind == Kind::k) return order.is_zero() ? Exact() : infinite(order.sign());
  if (kind == Kind::y) {
    if (order.sign() > 0) return infinite(-1);
    return infinite(order.has_half() ? sign_of_sine(order) : sign_of_cosine(order));
  }
  if (order.sign() > 0) return Exact::zero(true);
  return infinite(-(order.is_integer() ? sign_of_cosine(order) : sign_of_leading_term(order)));
}

// J + iY, or if scaled (J + xY) + i (Y - xJ), to first order in x.
Limit hankel_at_zero(const Shape& shape, const Order& order, bool from_left) {
  Exact j = real_at_zero(shape.with(Kind::j), order, from_left);
  Exact y = real_at_zero(shape.with(Kind::y), order, from_left);
  int pi_power = 0;
  const Order excess = (order.sign() < 0 ? -order : order).plus(-1);
  if (shape.form == Form::scaled && excess.sign() >= 0) {
    if (y.is_finite()) y = -j;
    if (j.is_finite()) j = excess.is_zero() ? Exact(Ball(2 * y.sign())) : y;
    pi_power = excess.is_zero() ? -1 : 0;
  }
  return {{j, shape.kind == Kind::h1 ? y : -y}, pi_power};
}

Limit at_zero(const Request& request) {
  const Shape& shape = request.shape;
  const Order& order = request.order;
  if (!order.is_real()) {
    const bool vanishes = shape.is_first_kind() && order.plus(-shape.derivative).sign() > 0;
    return vanishes ? ExactPoint() : not_a_number();
  }
  const bool from_left = request.z.real.sign_bit();
  if (shape.form == Form::order_derivative) {
    if (shape.kind == Kind::y && order.is_zero()) return {{Exact::from(-0.5), {}}, 1};
    return ExactPoint{order_derivative_at_zero(shape.kind, order), {}};
  }
  if (shape.is_hankel()) return hankel_at_zero(shape, order, from_left);
  const Exact value = real_at_zero(shape, order, from_left && shape.form != Form::logarithm);
  if (shape.form != Form::logarithm) return ExactPoint{value, {}};
  if (value.sign() < 0)
    throw std::domain_error("the function is negative there, so its logarithm is not real");
  return ExactPoint{value.is_finite() ? (value.is_zero() ? infinite(-1) : Exact()) : value, {}};
}

// The limit of first(order) i^(-quarters d) exp(w) / sqrt(w), as Re w grows and Im w stays.
ExactPoint direction_of_growth(const Request& request, const ExactPoint& finite) {
  const Placement place({request.shape, request.order, finite}, 0);
  for (int64_t bits = 64;; bits *= 2) {
    const Connection connection(place, request.shape.form, request.order, false, bits);
    ComplexBall factor = rotate(connection.first, -place.quarters * request.shape.derivative) *
                         exp_of_parts(place.w, 0, 1, bits);
    if (place.conjugated) factor.imag.negate();
    const auto is_known = [](const Ball& part) { return part.is_zero() || part.sign() != 0; };
    const auto limit = [](const Ball& part) {
      return part.is_zero() ? Exact() : infinite(part.sign());
    };
    if (is_known(factor.real) && is_known(factor.imag))
      return {limit(factor.real), limit(factor.imag)};
  }
}

ExactPoint at_infinity(const Request& request) {
  const Shape& shape = request.shape;
  const ExactPoint& z = request.z;
  // The function grows or falls exponentially along one coordinate, and oscillates along the other.
  const Exact& along = shape.is_modified() ? z.real : z.imag;
  const Exact& across = shape.is_modified() ? z.imag : z.real;
  const bool falls_ahead = shape.kind == Kind::k || shape.kind == Kind::h1;
  const bool falls = along.sign_bit() ? shape.kind == Kind::h2 : falls_ahead;
  const bool grows = along.is_infinite() && !falls && shape.form != Form::scaled;
  if (!grows) return {shape.form == Form::logarithm ? infinite(-1) : Exact(), {}};
  if (across.is_infinite() || !request.order.is_real()) return not_a_number();
  if (shape.form == Form::order_derivative) {
    if (shape.kind != Kind::i || along.sign_bit() || !across.is_zero()) return not_a_number();
    return {request.order.is_zero() ? Exact() : infinite(-request.order.sign()), {}};
  }
  const Exact unit(Ball(along.sign()));
  ExactPoint value = direction_of_growth(
      request, shape.is_modified() ? ExactPoint{unit, across} : ExactPoint{across, unit});
  if (shape.form == Form::logarithm && (value.real.sign() <= 0 || !value.imag.is_zero())) {
    throw std::domain_error("the function is not positive there, so its logarithm is not real");
  }
  return value;
}

}  // namespace

std::optional<ExactPoint> value_at_special_order(const Shape& shape, const ExactPoint& order,
                                                 const ExactPoint& z) {
  if (order.is_finite() && !z.is_nan()) return std::nullopt;
  if (z.is_nan() || order.is_nan() || !order.imag.is_zero() || !z.is_finite())
    return not_a_number();
  const bool is_rising = !order.real.sign_bit();
  const bool on_axis = z.imag.is_zero() && z.real.sign() >= 0;
  if (shape.form == Form::zero) return is_rising ? ExactPoint{infinite(1), {}} : not_a_number();
  if (shape.is_first_kind() && is_rising && (on_axis || shape.form != Form::logarithm)) {
    return ExactPoint{shape.form == Form::logarithm ? infinite(-1) : Exact(), {}};
  }
  const int derivative_sign = alternating(shape.derivative % 2 != 0);
  if (shape.kind == Kind::k && on_axis) {
    return ExactPoint{
        infinite(shape.form == Form::order_derivative ? order.real.sign() : derivative_sign), {}};
  }
  if (shape.kind == Kind::y && on_axis && is_rising)
    return ExactPoint{infinite(-derivative_sign), {}};
  return not_a_number();
}

std::optional<Limit> special_value(const Request& request) {
  if (request.shape.form == Form::zero) {
    const bool is_origin = request.shape.kind == Kind::j && request.shape.derivative == 1 &&
                           request.order.is_zero() && same(request.z.real, Exact(Ball(1)));
    return is_origin ? std::optional<Limit>(ExactPoint()) : std::nullopt;
  }
  if (!request.z.is_finite()) return at_infinity(request);
  return request.z.is_zero() ? std::optional(at_zero(request)) : std::nullopt;
}

}  // namespace unbessel::detail
