#include "families/cylinder/anchors.hpp"

#include "arithmetic/convert.hpp"
#include "families/common/rational_point.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/power_series.hpp"
#include "families/cylinder/tiny_parts.hpp"
#include "families/cylinder/values.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// Nearer to 1 than this, a retry with more bits is as quick.
constexpr double kExtremeBits = 500;

Exact exact_of(const Factored& a) { return Exact(a.value, a.twos, a.fives); }

// The first term whose part is not zero is the anchor; the second gives the side, if it outweighs
// all that follow. Each term is at most (d + 2)^2 |z|^2 times the one before.
std::optional<Anchor> from_series(const PowerSeries& series, int64_t d, const ExactPoint& z,
                                  bool imaginary) {
  constexpr int kMostTerms = 6;
  const std::optional<RationalPoint> point = RationalPoint::of(z);
  const Bound size = z.enclose<ComplexBall>(64).upper();
  std::optional<Factored> anchor;
  int64_t k = series.next_term(0, d);
  for (int i = 0; i < kMostTerms; ++i, k = series.next_term(k + 1, d)) {
    const int64_t power = series.exponent + 2 * k - d;
    const mpq_class coefficient = series.coefficient(k, d);
    std::optional<Factored> term;
    if (point) {
      term = point->part(coefficient, power, imaginary);
    } else if (power == 0) {
      term = Factored{imaginary ? 0 : coefficient};
    }
    if (term && term->value == 0) continue;
    if (!anchor) {
      anchor = term;
      if (!anchor) return std::nullopt;
      continue;
    }
    const ComplexBall base = z.enclose<ComplexBall>(256);
    const ComplexBall raised = pow(base, std::abs(power));
    const ComplexBall whole =
        (power < 0 ? ComplexBall(Ball(1)) / raised : raised) * to_ball(coefficient, 256);
    const Ball part = term ? exact_of(*term).near() : (imaginary ? whole.imag : whole.real);
    const Bound rest = geometric_tail(
        size * size *
        error_factor<"anchors.derivative_weight">(static_cast<double>((d + 2) * (d + 2))));
    const Ball later = part + error_term<"anchors.later_terms">(
                                  disc<Ball>(abs(whole.real) + abs(whole.imag), rest));
    return later.sign() == 0 ? std::nullopt : std::optional(Anchor{*anchor, later.sign(), later});
  }
  return std::nullopt;
}

// On the real axis these follow from the monotony of x^n K_n, x^n e^x K_n and x^-n e^-x I_n
// (DLMF 10.29.4, 10.32.2, 10.32.8), and from I0 < exp(x^2 / 4).
std::optional<Anchor> from_inequality(const Request& request) {
  const Shape& shape = request.shape;
  const Order& order = request.order;
  const std::optional<RationalPoint> point = RationalPoint::of(request.z);
  if (!point || !order.is_integer() || order.log2() > 16 || !request.z.imag.is_zero())
    return std::nullopt;
  int64_t n = std::abs(order.nearest());
  mpq_class factor = 1;
  int64_t power = n;
  int side = -1;  // of the size of the value
  if (shape.kind == Kind::i && shape.form == Form::logarithm && n == 0) {
    factor /= 4;
    power = 2;
  } else if (shape.kind == Kind::i && shape.form == Form::scaled) {
    factor /= mpz_class(mpz_class::factorial(long{n}) << n);
  } else if (shape.kind == Kind::k && request.z.real.sign() > 0 &&
             (shape.form == Form::plain || shape.form == Form::scaled)) {
    if (n == 0 && shape.derivative == 1) {
      factor = -1;
      n = 1;
    } else if (n == 0 || shape.derivative != 0) {
      return std::nullopt;
    }
    factor *= mpz_class(mpz_class::factorial(long{n - 1}) << (n - 1));
    power = -n;
    side = shape.form == Form::scaled ? 1 : -1;
  } else {
    return std::nullopt;
  }
  const std::optional<Factored> number = point->part(factor, power, false);
  if (!number) return std::nullopt;
  return Anchor{*number, side * sgn(number->value)};
}

std::optional<Anchor> of_large_logarithm(const Request& request, int64_t bits) {
  std::optional<Factored> number = abs(request.z.real).factored();
  const int side = scaled_logarithm(request, bits).sign();
  if (!number || side == 0) return std::nullopt;
  if (request.shape.kind == Kind::k) number->value = -number->value;
  return Anchor{*number, side};
}

// On an axis, a part of the value may be an exact multiple of one function at a positive argument.
std::optional<Anchor> from_positive_axis(const Request& request, bool imaginary, int64_t bits) {
  const Shape& shape = request.shape;
  const Placement place(request, 0);
  const Connection connection(place, shape.form, request.order, true, 64);
  const auto part_of = [&](const ComplexBall& factor) {
    const ComplexBall turned = rotate(factor, -place.quarters * shape.derivative);
    return !imaginary ? turned.real : (place.conjugated ? -turned.imag : turned.imag);
  };
  const bool is_first = part_of(connection.second).is_zero();
  if (!is_first && !part_of(connection.first).is_zero()) return std::nullopt;
  const Ball factor = part_of(is_first ? connection.first : connection.second);
  if (factor.is_zero() || !factor.is_exact()) return std::nullopt;
  const Kind kind =
      place.modified ? (is_first ? Kind::i : Kind::k) : (is_first ? Kind::j : Kind::y);
  std::optional<Anchor> anchor =
      anchor_of({shape.with(kind), connection.order, place.w, request.strategy}, false, bits);
  if (!anchor) return std::nullopt;
  anchor->number.value *= to_rational(factor);
  anchor->side *= factor.sign();
  if (anchor->rest) anchor->rest = *anchor->rest * factor;
  return anchor;
}

// The anchor at the order without its tiny part serves, once the move is added to its rest.
std::optional<Anchor> beside_order(const Request& request, const Order& simpler, bool imaginary,
                                   int64_t bits) {
  std::optional<Anchor> anchor = anchor_of(request.with(request.shape, simpler), imaginary, bits);
  if (!anchor || !anchor->rest) return std::nullopt;
  const ComplexBall move = move_from_simpler_order(request, bits);
  const Ball rest = *anchor->rest + (imaginary ? move.imag : move.real);
  return rest.sign() == 0 ? std::nullopt : std::optional(Anchor{anchor->number, rest.sign(), rest});
}

}  // namespace

std::optional<Anchor> anchor_of(const Request& request, bool imaginary_part, int64_t bits) {
  Shape shape = request.shape;
  const ExactPoint& z = request.z;
  if (shape.form == Form::logarithm && z.log2() > kExtremeBits)
    return of_large_logarithm(request, bits);
  if (z.is_zero() || z.log2() > -kExtremeBits || request.order.log2() > 20) return std::nullopt;
  if (shape.form == Form::zero || shape.form == Form::order_derivative) return std::nullopt;
  // On the real axis the scale of J is 1.
  if (z.imag.is_zero() && shape.kind == Kind::j && shape.form == Form::scaled)
    shape.form = Form::plain;
  if (shape.form == Form::plain || shape.form == Form::spherical) {
    if (const auto series = PowerSeries::of(shape, request.order)) {
      return from_series(*series, shape.derivative, z, imaginary_part);
    }
    if (const auto simpler = simpler_order(request.order, bits);
        simpler && shape.form == Form::plain) {
      return beside_order(request.with(shape), *simpler, imaginary_part, bits);
    }
    const bool is_turned =
        z.real.is_zero() || (z.imag.is_zero() && (z.real.sign() < 0 || shape.is_hankel()));
    if (is_turned && request.order.is_real()) {
      return from_positive_axis(request.with(shape), imaginary_part, bits);
    }
  }
  return imaginary_part ? std::nullopt : from_inequality(request);
}

}  // namespace unbessel::detail
