// The Struve functions at 0, at infinity and at an infinite order.
#include "families/common/symmetry.hpp"
#include "families/cylinder/special_values.hpp"
#include "families/struve/struve.hpp"

namespace unbessel::detail {
namespace {

// The limit of x^power / Gamma(shift + order + 1/2) times a positive number, at 0. Where the power
// is 0, that of the Struve functions is always 2 / pi.
Limit struve_term_at_zero(const Order& order, int power, int64_t shift, bool is_negated,
                          const ExactPoint& z) {
  if (!order.is_real()) return power > 0 ? real_limit({}, z) : Limit::none();
  const Order below = order.moved_by(Ball::from_double(0.5)).plus(shift - 1);
  const bool is_negative = (sign_of_factorial(below) < 0) != is_negated;
  if (power == 0) return real_limit(Exact(Ball(is_negative ? -2 : 2)), z, -1);
  return real_limit(power > 0 ? Exact::zero(is_negative) : Exact::infinity(is_negative), z);
}

Limit negated_limit(Limit limit) {
  if (limit.value.is_nan()) return limit;
  limit.value.real = -limit.value.real;
  if (!limit.value.imag.is_zero()) limit.value.imag = -limit.value.imag;
  return limit;
}

Limit cylinder_limit_of(Kind kind, const Order& order, const ExactPoint& z) {
  return cylinder_limit({{kind, Form::plain}, order, z, {}}).value();
}

Limit struve_limit_at_negative_half(Struve kind, const Order& order, const ExactPoint& z) {
  if (kind == Struve::k) return real_limit({}, z);
  if (kind == Struve::h) return cylinder_limit_of(Kind::y, order, z);
  if (kind == Struve::l) return cylinder_limit_of(Kind::i, -order, z);
  // M is K times 2 sin(pi order) / pi.
  const Limit limit = cylinder_limit_of(Kind::k, order, z);
  return order.is_odd() != (order.fraction().sign() < 0) ? negated_limit(limit) : limit;
}

// Y and I outweigh the Struve function, but for I at a negative integer order.
Limit struve_at_zero(Struve kind, const Order& order, const ExactPoint& z) {
  if (kind == Struve::k) return negated_limit(cylinder_limit_of(Kind::y, order, z));
  if (kind == Struve::m && !(order.is_integer() && order.sign() < 0))
    return negated_limit(cylinder_limit_of(Kind::i, order, z));
  const bool is_mirrored = z.real.sign_bit() && order.is_integer() && !order.is_odd();
  return struve_term_at_zero(order, compare(order, -1), 1, is_mirrored, z);
}

// K and -M go like x^(order - 1) / Gamma(order + 1/2) (DLMF 11.6.1, 11.6.2). At an integer order
// the limits at -inf follow from those of H and L at +inf.
Limit struve_at_infinity(Struve kind, const Order& order, const ExactPoint& z) {
  const bool is_left = z.real.sign_bit();
  if (!z.imag.is_zero() || (is_left && !order.is_integer())) return Limit::none();
  const bool is_mirrored = is_left && !order.is_odd();
  if (kind == Struve::l || (kind == Struve::m && is_left))
    return order.is_real() ? real_limit(Exact::infinity(is_mirrored), z) : Limit::none();
  // Below the order 1/2 the waves of Y outweigh K.
  const bool oscillates =
      (kind == Struve::h || is_left) && order.moved_by(Ball::from_double(-0.5)).sign() < 0;
  if (oscillates) return real_limit({}, z);
  return struve_term_at_zero(order, -compare(order, 1), 0, is_mirrored != (kind == Struve::m), z);
}

}  // namespace

std::optional<Limit> StruveFamily::special_value(const Query& query) const {
  const ExactPoint& z = query.z;
  if (z.is_finite() && !z.is_zero()) return std::nullopt;
  if (is_negative_half_integer(query.order))
    return struve_limit_at_negative_half(kind_, query.order, z);
  return z.is_zero() ? struve_at_zero(kind_, query.order, z)
                     : struve_at_infinity(kind_, query.order, z);
}

// H and L vanish faster than I (DLMF 11.6.5).
Limit StruveFamily::at_infinite_order(const Inputs& inputs) const {
  if (!is_positive(inputs.order)) return Limit::none();
  const Shape shape = {kind_ == Struve::k ? Kind::y : Kind::i, Form::plain};
  const Limit limit = cylinder_limit_in_order(shape, inputs.order, inputs.z);
  return is_difference(kind_) && inputs.z.imag.is_zero() && inputs.z.real.sign() >= 0
             ? negated_limit(limit)
             : limit;
}

}  // namespace unbessel::detail
