// Limits at infinity, from the leading terms of Hankel's expansions (DLMF 10.17, 10.40).
//
// Each function grows or falls exponentially along one coordinate of z, which is the real part for
// I and K and the imaginary part for the others. Across it, the function oscillates.
//
// The loops below raise the precision until a sign is known. They end because each number they
// test is either an exact zero of the arithmetic, or is not zero: for an algebraic y other than 0,
// y + pi order / 2 is no multiple of pi / 2.
#include "elementary/elementary.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/limit.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// One term of an asymptotic form: a constant times a positive function that grows or falls.
struct AsymptoticTerm {
  ComplexBall factor;
  bool grows;
};

// Each part follows the first term that has such a part, so the terms must come largest first.
// The result is absent if the precision does not show a sign.
std::optional<Trends> trends_of(std::initializer_list<AsymptoticTerm> terms) {
  const auto trend = [&](Ball ComplexBall::*part) -> std::optional<Trend> {
    for (const AsymptoticTerm& term : terms) {
      const Ball& factor = term.factor.*part;
      if (factor.is_zero()) continue;
      if (factor.sign() == 0) return std::nullopt;
      return term.grows ? Trend::to_infinity(factor.sign()) : Trend::to_zero(factor.sign());
    }
    return Trend();
  };
  const std::optional<Trend> real = trend(&ComplexBall::real);
  const std::optional<Trend> imag = trend(&ComplexBall::imag);
  if (!real || !imag) return std::nullopt;
  return Trends{*real, *imag};
}

template <class Attempt>
Trends with_enough_bits(const Attempt& attempt) {
  for (int64_t bits = 64;; bits *= 2) {
    require_bits(static_cast<double>(bits));
    if (const std::optional<Trends> trends = attempt(bits)) return *trends;
  }
}

// The function is a I(w) + b K(w), where Re w grows and Im w stays. Up to positive factors, I is
// exp(w) / sqrt(w) and K is exp(-w) / sqrt(w). `place` is that of a finite point on the path.
std::optional<Trends> along_the_exponential(const Request& request, const Placement& place,
                                            int64_t bits) {
  const Shape& shape = request.shape;
  const bool is_scaled = shape.form == Form::scaled;
  const Pair phases =
      weighted(ScaledPair{Ball(1), Ball(1)}, place, is_scaled ? Form::scaled : Form::plain, bits);
  const auto oriented = [&](const ComplexBall& factor, const ComplexBall& phase, int64_t quarters) {
    const ComplexBall product = rotate(factor * phase, quarters);
    return place.conjugated ? conj(product) : product;
  };
  if (shape.form == Form::order_derivative) {
    // In the order, the derivative of I is like -I order / w, and that of K like K order / w.
    const auto [factors, slopes] = factors_along_order(place, request.order, bits);
    const int64_t sign_turn = request.order.sign() < 0 ? 2 : 0;
    return trends_of({{oriented(slopes.first, phases.first, 0), true},
                      {oriented(factors.first, phases.first, sign_turn + 2), true},
                      {oriented(slopes.second, phases.second, 0), false},
                      {oriented(factors.second, phases.second, sign_turn), false}});
  }
  const Connection connection(place, shape.form, request.order, false, bits);
  // Each derivative in z brings i^-quarters, and a further -1 for K.
  const int64_t d = shape.derivative;
  const ComplexBall first = oriented(connection.first, phases.first, -place.quarters * d);
  const ComplexBall second = oriented(connection.second, phases.second, (2 - place.quarters) * d);
  // Where scaling removes the phase of exp(w), that of 1 / sqrt(w) shows: 1 - i Im w / (2 Re w).
  const ComplexBall drift = {{}, Ball(place.w.imag.sign() * (place.conjugated ? 1 : -1))};
  return trends_of(
      {{first, !is_scaled}, {first * drift, !is_scaled}, {second, false}, {second * drift, false}});
}

// At the order n + 1/2 and z = x + iy, the scaled H1 is a constant times |x|^(-1/2) (1 + i c / x +
// ...), with 2c = n (n + 1) - y. This gives the sign of c. If c = 0 and y > 0, the next imaginary
// term is -i (y^3 / 3 + 11 y^2 / 24 + y / 4) / x^3, which acts as a negative c.
int sign_of_hankel_drift(const Order& order, const Exact& y) {
  const Ball n = order.whole() - Ball(order.fraction().sign() < 0 ? 1 : 0);
  if (y.sign() <= 0) return y.is_zero() && (n.is_zero() || (n + Ball(1)).is_zero()) ? 0 : 1;
  const Ball product = n * (n + Ball(1));
  // The difference is formed only between numbers of like size, where it is short.
  const double gap = product.is_zero() ? -2 : product.log2() - y.near().log2();
  if (std::abs(gap) >= 2) return gap > 0 ? 1 : -1;
  return y.plus(-product).sign() < 0 ? 1 : -1;
}

// As Re z grows, the scaled H1 is exp(-i pi (order / 2 + 1 / 4)) / sqrt(z) up to a positive factor.
// Below the cut it has a second term, which oscillates with 2 |cos(pi order)| exp(2 Im z) times the
// amplitude of the first (DLMF 10.11.3).
std::optional<Trends> scaled_h1_across(const Order& order, const ExactPoint& z, int64_t bits) {
  const bool is_left = z.real.sign_bit();
  const bool is_below = z.imag.sign_bit();
  const int64_t root_turn = is_left ? (is_below ? 1 : -1) : 0;
  if (order.has_half()) {
    const Order whole = order.moved_by(Ball::from_double(0.5));
    const ComplexBall factor = rotate(turn(whole, -1, bits), root_turn);
    const ComplexBall drift = {{}, Ball(z.real.sign() * sign_of_hankel_drift(order, z.imag))};
    return trends_of({{factor, false}, {factor * drift, false}});
  }
  // This factor has the modulus sqrt(2).
  ComplexBall factor = rotate(turn(order, -1, bits), root_turn) * ComplexBall(Ball(1), Ball(-1));
  if (is_left && is_below) {
    // Far below the cut a bound on the exponential serves, and spares reducing a huge argument.
    const Ball decay = z.imag.to_double() < -static_cast<double>(bits)
                           ? Ball().widen(Bound::two_to(-2 * bits))
                           : exp_of_parts({z.imag, {}}, 2, 0, bits).real;
    const Ball amplitude = sin_cos_pi<Ball>(order, bits).cosine * decay;
    for (Ball* part : {&factor.real, &factor.imag}) {
      const int margin = (*part * *part - ldexp(amplitude * amplitude, 3)).sign();
      if (margin == 0) return std::nullopt;
      if (margin < 0) *part = {};
    }
  }
  return trends_of({{factor, false}});
}

// Across the exponential every function tends to 0. Only scaling by exp(z) or exp(+-iz) stops it
// from oscillating.
Trends across_the_exponential(const Request& request) {
  const Shape& shape = request.shape;
  const ExactPoint& z = request.z;
  if (shape.form != Form::scaled) return {};
  if (shape.kind == Kind::k) return {Trend::to_zero(1), Trend::to_zero(-z.imag.sign())};
  if (!shape.is_hankel()) return {};
  // H2 at z is the conjugate of H1 at the conjugate of z.
  const bool mirrors = shape.kind == Kind::h2;
  const Trends h1 = with_enough_bits([&](int64_t bits) {
    return scaled_h1_across(request.order, {z.real, mirrors ? -z.imag : z.imag}, bits);
  });
  return mirrors ? h1.conjugate() : h1;
}

// At the order 0, each derivative in the order is a multiple of a function (DLMF 10.15.5, 10.38.5).
Trends order_derivative_at_order_zero(const Request& request) {
  const Kind kind = request.shape.kind;
  if (kind == Kind::k) return {};
  const Kind other = kind == Kind::j ? Kind::y : kind == Kind::y ? Kind::j : Kind::k;
  return limit_at_infinity(request.with({other, Form::plain})).times(kind == Kind::j ? 1 : -1);
}

}  // namespace

Trends limit_at_infinity(const Request& request) {
  const Shape& shape = request.shape;
  if (shape.form == Form::order_derivative && request.order.is_zero())
    return order_derivative_at_order_zero(request);
  const ExactPoint& z = request.z;
  const Exact& along = shape.is_modified() ? z.real : z.imag;
  const Exact& across = shape.is_modified() ? z.imag : z.real;
  if (!request.order.is_real() || (along.is_infinite() && across.is_infinite())) {
    // No direction is given here, so the only limit is a zero without a sign.
    const bool falls =
        along.sign_bit() ? shape.kind == Kind::h2 : shape.kind == Kind::k || shape.kind == Kind::h1;
    const bool grows = along.is_infinite() && !falls && shape.form != Form::scaled;
    return grows ? Trends::no_limit() : Trends();
  }
  if (across.is_infinite()) return across_the_exponential(request);
  const Exact unit(Ball(along.sign()));
  const ExactPoint on_path =
      shape.is_modified() ? ExactPoint{unit, across} : ExactPoint{across, unit};
  const Placement place({shape, request.order, on_path, request.strategy}, 0);
  return with_enough_bits(
      [&](int64_t bits) { return along_the_exponential(request, place, bits); });
}

}  // namespace unbessel::detail
