// Each form of function, as a short formula.
#include "families/cylinder/values.hpp"

#include <stdexcept>

#include "cache/kept_zeros.hpp"
#include "elementary/elementary.hpp"
#include "families/cylinder/axes.hpp"
#include "families/cylinder/tiny_parts.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

ComplexBall derivative(const Request& request, int64_t bits) {
  // Up to here, single values are cheaper than a recurrence; they also keep a tiny part accurate.
  constexpr int64_t kSingly = 3;
  // After so many failed attempts the recurrence is suspected, unless single values cost too much.
  constexpr int kAttemptsByRecurrence = 2;
  constexpr int64_t kMostSingly = 64;
  if (has_simpler_order(request, bits)) return from_simpler_order(request, bits);
  const Shape& shape = request.shape;
  const Shape bare = {shape.kind, shape.form};
  const int64_t order = shape.derivative;
  bits += 4 + std::min<int64_t>(order, 4) * to_word(estimated(request.order.log2() / 3));
  const Order lowest = request.order.plus(-order);
  Vector<ComplexBall> values;
  if (prefers(order > kSingly &&
              (request.strategy.attempt < kAttemptsByRecurrence || order > kMostSingly))) {
    values = cylinder_values(request.with(bare, lowest), 2 * order + 1, bits);
  } else {
    values.resize(2 * order + 1);
    for (int64_t k = 0; k <= 2 * order; k += 2) {
      values[k] = cylinder_value(request.with(bare, lowest.plus(k)), bits);
    }
  }
  differentiate(request, values, bits);
  return std::move(values[0]);
}

Ball positive_logarithm(const ComplexBall& value, int64_t bits) {
  if (value.imag.sign() != 0 || value.real.sign() < 0 || value.real.is_zero()) {
    throw std::domain_error("the function is not positive there, so its logarithm is not real");
  }
  return value.is_real() ? log(value.real, bits) : Ball::unknown();
}

Ball logarithm(const Request& request, int64_t bits) {
  const Kind kind = request.shape.kind;
  const Exact& x = request.z.real;
  // The test on the order keeps the logarithm from cancelling against x.
  if (prefers(x.near().log2() > 20 + 2 * request.order.log2()) &&
      (kind == Kind::i || x.sign() > 0)) {
    const Ball size = abs(x).enclose(bits);
    const Ball rest = scaled_logarithm(request, bits);
    return kind == Kind::i ? rest + size : rest - size;
  }
  if (kind == Kind::i && request.order.is_zero() && x.near().upper().exponent() < -bits / 2) {
    // 1 + q <= I0 <= exp(q) for q = x^2 / 4, so the logarithm lies between q - q^2 / 2 and q.
    const Ball half = ldexp(x.enclose(bits), -1);
    const Ball q = half * half;
    return q * Ball(1).widen(error_term<"values.logarithm_of_i0">(q.upper()));
  }
  return positive_logarithm(cylinder_value(request.with({kind, Form::plain}), bits), bits);
}

Ball zero(const Request& request, int64_t bits) {
  const Cylinder cylinder = {request.order, request.shape.kind == Kind::y,
                             request.shape.derivative != 0};
  const Method asked = request.strategy.method;
  const bool is_local = asked == Method::taylor || asked == Method::hermite;
  const Order index(request.z.real);
  // Newton's method counts bits below the distance between zeros.
  const double length = std::max(index.log2(), request.order.log2() * 2 / 3);
  const int64_t needed = to_word(estimated(std::max(static_cast<double>(bits) - length + 2, 0.0)));
  return zero_through_cache(cylinder, index.whole(), needed, is_local ? Method::automatic : asked)
      .place;
}

// At an imaginary order K is real for x > 0, which no enclosure could prove.
void clear_vanishing_part(const Request& request, ComplexBall& value) {
  const Shape& shape = request.shape;
  const ExactPoint& z = request.z;
  if (!request.order.is_imaginary()) return;
  bool is_real = false;
  if (shape.kind == Kind::k && z.imag.is_zero() && z.real.sign() > 0) {
    is_real = shape.form != Form::order_derivative;
  } else if (shape.is_hankel() && z.real.is_zero() &&
             z.imag.sign() == (shape.kind == Kind::h1 ? 1 : -1)) {
    is_real = (shape.derivative % 2 == 1) != (shape.form == Form::order_derivative);
  } else {
    return;
  }
  (is_real ? value.imag : value.real) = {};
}

ComplexBall by_form(const Request& request, int64_t bits) {
  if (has_simpler_argument(request, bits)) return from_simpler_argument(request, bits);
  switch (request.shape.form) {
    case Form::logarithm:
      return logarithm(request, bits);
    case Form::order_derivative:
      return derivative_by_parts(request, bits, order_derivative);
    case Form::zero:
      return zero(request, bits);
    default:
      return request.shape.derivative == 0 ? cylinder_value(request, bits)
                                           : derivative_by_parts(request, bits, derivative);
  }
}

}  // namespace

Ball scaled_logarithm(const Request& request, int64_t bits) {
  const Request scaled = request.with({request.shape.kind, Form::scaled});
  return positive_logarithm(cylinder_value(scaled, bits), bits);
}

ComplexBall enclose(const Request& request, int64_t bits) {
  ComplexBall value = by_form(request, bits);
  if (!request.order.is_real()) clear_vanishing_part(request, value);
  return value;
}

}  // namespace unbessel::detail
