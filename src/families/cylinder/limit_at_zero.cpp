// Limits at 0, from the leading term of each series (DLMF 10.7, 10.30, 10.52).
#include "families/cylinder/limit.hpp"
#include "families/cylinder/power_series.hpp"

namespace unbessel::detail {
namespace {

// The signs of sin(pi order) and cos(pi order), for a real order.
int sign_of_sine(const Order& order) {
  return alternating(order.is_odd()) * order.fraction().sign();
}
int sign_of_cosine(const Order& order) {
  return order.has_half() ? 0 : alternating(order.is_odd());
}
// The sign of 1 / Gamma(1 + order), at an order that is no negative integer.
int sign_of_leading_term(const Order& order) {
  return order.plus(1).sign() > 0 ? 1 : -sign_of_sine(order);
}

// The leading term of a real function or of its derivative, for x > 0.
struct LeadingTerm {
  Trend trend;
  // Whether the power of x is odd. It has a meaning only if the function is single-valued.
  bool is_odd;
};

// A derivative can remove the first terms of a series in whole powers.
LeadingTerm term_of_series(const PowerSeries& series, int64_t d) {
  const int64_t k = series.next_term(0, d);
  const int64_t power = series.exponent + 2 * k - d;
  const int sign = series.coefficient_sign(k, d);
  if (power == 0) return {{sign, abs(Exact(series.coefficient(k, d)))}, false};
  return {power > 0 ? Trend::to_zero(sign) : Trend::to_infinity(sign), power % 2 != 0};
}

// The term sign x^power, which a spherical function divides by sqrt(x). A power of 0 stands for
// the logarithm in Y0 and K0.
LeadingTerm term_of_power(const Shape& shape, int sign, const Order& power) {
  const bool drops_to_next_whole = shape.form == Form::spherical && power.fraction().sign() < 0;
  return {power.sign() > 0 ? Trend::to_zero(sign) : Trend::to_infinity(sign),
          power.is_odd() != drops_to_next_whole};
}

LeadingTerm leading_term_at_zero(const Shape& shape, const Order& order) {
  const int64_t d = shape.derivative;
  if (const auto series = PowerSeries::of(shape, order)) return term_of_series(*series, d);
  const bool is_negative = order.sign() < 0;
  const Order size = is_negative ? -order : order;
  // Derivative d of x^nu / Gamma(1 + nu) is the same expression at nu - d.
  const auto first_kind = [&](int sign, const Order& nu) {
    const Order power = nu.plus(-d);
    return term_of_power(shape, sign * sign_of_leading_term(power), power);
  };
  const auto pole = [&](int sign) {
    return term_of_power(shape, sign * alternating(d % 2 != 0), (-size).plus(-d));
  };
  if (shape.kind == Kind::k) return pole(1);
  if (shape.kind == Kind::y) {
    // Y at the order -nu is cos(pi nu) Y + sin(pi nu) J.
    if (!is_negative) return pole(-1);
    return order.has_half() ? first_kind(sign_of_sine(size), size) : pole(-sign_of_cosine(size));
  }
  if (!order.is_integer()) return first_kind(1, order);
  return first_kind(is_negative && shape.kind == Kind::j ? sign_of_cosine(size) : 1, size);
}

Trend real_at_zero(const Shape& shape, const Order& order, bool from_left) {
  const LeadingTerm term = leading_term_at_zero(shape, order);
  return term.trend.times(alternating(from_left && term.is_odd));
}

// From the derivative of the leading term, or of the reflection formula.
Trends order_derivative_at_zero(Kind kind, const Order& order) {
  if (kind == Kind::k) return {order.is_zero() ? Trend() : Trend::to_infinity(order.sign())};
  if (kind == Kind::y) {
    if (order.is_zero()) return {{-1, Exact::from(0.5)}, {}, 1};
    if (order.sign() > 0) return {Trend::to_infinity(-1)};
    return {Trend::to_infinity(order.has_half() ? sign_of_sine(order) : sign_of_cosine(order))};
  }
  if (order.sign() > 0) return {Trend::to_zero(-1)};
  return {Trend::to_infinity(order.is_integer() ? -sign_of_cosine(order)
                                                : -sign_of_leading_term(order))};
}

// To first order in x, exp(-ix) (J + iY) is (J + xY) + i (Y - xJ). The added term matters only
// where one of J and Y is like x^|order| and the other like x^-|order|.
Trends scaled_hankel_at_zero(const Order& order, const Trend& j, const Trend& y) {
  Trends parts = {j, y};
  if (!j.size.is_zero() && !y.size.is_zero()) return parts;
  Trend& small = j.size.is_zero() ? parts.real : parts.imag;
  const int sign = j.size.is_zero() ? y.sign : -j.sign;
  const Order size = order.sign() < 0 ? -order : order;
  const int against_one = size.plus(-1).sign();
  if (against_one > 0) {
    small = Trend::to_infinity(sign);
  } else if (against_one == 0) {
    small = {sign, Exact(Ball(2))};  // x Y1 tends to -2 / pi.
    parts.pi_power = -1;
  } else if (size.has_half()) {
    small = {};  // The function is a power of i times sqrt(2 / (pi x)).
  } else if (!size.whole().is_zero()) {
    small = Trend::to_zero(sign);  // The size is above 1/2, so x^(1 - size) leads x^size.
  }
  return parts;
}

}  // namespace

Trends limit_at_zero(const Request& request) {
  const Shape& shape = request.shape;
  const Order& order = request.order;
  if (!order.is_real()) {
    // The phase of x^order turns without end, so the only possible limit is 0.
    const bool vanishes = shape.is_first_kind() && order.plus(-shape.derivative).sign() > 0;
    return vanishes ? Trends() : Trends::no_limit();
  }
  if (shape.form == Form::order_derivative) return order_derivative_at_zero(shape.kind, order);
  const bool is_single_valued =
      shape.form == Form::spherical ||
      (shape.is_first_kind() && order.is_integer() && shape.form != Form::logarithm);
  const bool from_left = is_single_valued && request.z.real.sign_bit();
  if (!shape.is_hankel()) return {real_at_zero(shape, order, from_left)};
  const Trend j = real_at_zero(shape.with(Kind::j), order, from_left);
  const Trend y = real_at_zero(shape.with(Kind::y), order, from_left);
  const Trends h1 = shape.form == Form::scaled ? scaled_hankel_at_zero(order, j, y) : Trends{j, y};
  return shape.kind == Kind::h1 ? h1 : h1.conjugate();
}

}  // namespace unbessel::detail
