// The scaled spherical functions. With P(w) = (2 / pi) exp(w) k(w), a polynomial in 1/w,
//   the scaled k is (pi / 2) P(z), the scaled h1 is -i^-n P(-iz), and the scaled h2 is -i^n P(iz).
// For Re w >= 0 the scaled i is exp(i Im w) (-P(-w) - (-1)^n exp(-2w) P(w)) / 2, and the scaled j
// and y are powers of i times that (DLMF 10.47(iv), 10.49).
#include "elementary/elementary.hpp"
#include "families/common/half_order.hpp"
#include "families/common/monomials.hpp"
#include "families/common/symmetry.hpp"
#include "families/cylinder/anchors.hpp"
#include "families/cylinder/special_values.hpp"
#include "families/cylinder/values.hpp"
#include "families/spherical/spherical.hpp"

namespace unbessel::detail {
namespace {

// The function is i^quarters times P(w), or times the scaled i at w and `order`.
struct ScaledForm {
  ScaledForm(Kind kind, const Query& query) : order(query.order), w(query.z) {
    const int64_t n = modulo_four(spherical_index(order));
    if (kind == Kind::k) return;
    if (kind == Kind::h1 || kind == Kind::h2) {
      w = rotate(w, kind == Kind::h1 ? -1 : 1);
      symmetry.quarters = 2 + (kind == Kind::h1 ? -n : n);
      return;
    }
    // y is (-1)^(n + 1) times j at the order m = -n - 1, and j(z) is i^m i(-iz).
    const int64_t m = kind == Kind::y ? -n - 1 : n;
    if (kind == Kind::y) order = -order;
    const int64_t turns =
        kind == Kind::i ? (w.real.sign() < 0 ? 2 : 0) : (w.imag.sign() < 0 ? 1 : -1);
    w = rotate(w, turns);
    symmetry.quarters = (kind == Kind::y ? 2 * m : 0) - turns * m;
  }

  Order order;
  ExactPoint w;
  Symmetry symmetry;
};

bool is_polynomial(Kind kind) { return kind == Kind::k || kind == Kind::h1 || kind == Kind::h2; }

// The factor from a spherical function to the scaled one.
ComplexBall spherical_scale(Kind kind, const ExactPoint& z, int64_t bits) {
  if (kind == Kind::k) return exp_of_parts(z, 1, 1, bits);
  if (is_polynomial(kind)) return exp_of_parts(rotate(z, kind == Kind::h1 ? -1 : 1), 1, 1, bits);
  return exp_of_parts({abs(kind == Kind::i ? z.real : z.imag), {}}, -1, 0, bits);
}

// For the scaled i at x > 0.
std::optional<Anchor> anchor_of_scaled_i(const Order& order, const ExactPoint& x, int64_t bits,
                                         Strategy strategy) {
  if (is_tiny(x, bits)) {
    // The factor exp(-x) outweighs the second term of the series.
    const PowerSeries series = PowerSeries::of({Kind::i, Form::spherical}, order).value();
    std::optional<Anchor> found = leading_terms_of(series, 0, 0, 0, 0, x).anchor(x, false, 64);
    if (!found) return std::nullopt;
    return Anchor{found->number, -sgn(found->number.value)};
  }
  // The term in exp(-2x) has this sign.
  const int side = (modulo_four(spherical_index(order)) & 1) != 0 ? 1 : -1;
  if (is_huge(x, bits)) {
    const std::optional<Anchor> found =
        LeadingTerms{{{mpq_class(1, 2), -1}}, {}}.anchor(x, false, 64);
    if (!found) return std::nullopt;
    return Anchor{found->number, hankel_degree(order) == 0 ? side : -1};
  }
  const auto polynomial_part = [&](int64_t precision) {
    return -ldexp(scaled_polynomial(order, rotate(x, 2), precision, strategy).real, -1);
  };
  const auto number = Separation(order, x).fraction_from(polynomial_part, bits);
  return number ? std::optional(Anchor{*number, side}) : std::nullopt;
}

}  // namespace

std::optional<Limit> ScaledSphericalFamily::special_value(const Query& query) const {
  const ExactPoint& z = query.z;
  if (!z.is_finite()) return real_limit({}, z);
  if (!z.is_zero()) return std::nullopt;
  if (!shape_.is_hankel()) return cylinder_limit(spherical(query));
  // With the degree N, the last two terms of the scaled h1 are i^(N - n - 1) z^(-N - 1) and
  // i^(N - n - 2) z^-N, times positive numbers.
  const bool is_negative = query.order.sign() < 0;
  const Ball degree = spherical_index(is_negative ? -query.order : query.order);
  const bool is_odd = (modulo_four(degree) & 1) != 0;
  const bool from_left = z.real.sign_bit();
  const ExactPoint parts = {Exact::infinity(from_left && !is_odd),
                            degree.is_zero() ? Exact() : Exact::infinity(!(from_left && is_odd))};
  ExactPoint limit = rotate(parts, is_negative ? (is_odd ? 2 : 0) : -1);
  if (shape_.kind == Kind::h2) limit.imag = -limit.imag;
  if (limit.real.is_zero()) limit.real = {};
  return limit.imag.is_zero() ? real_limit(limit.real, z) : Limit(limit);
}

// For j, y, i and k at x > 0 the factor is positive, and changes neither a sign nor a limit.
Limit ScaledSphericalFamily::at_infinite_order(const Inputs& inputs) const {
  const bool is_plain = inputs.z.imag.is_zero() && inputs.z.real.sign() > 0 && !shape_.is_hankel();
  return is_plain ? cylinder_limit_in_order(shape_, inputs.order, inputs.z) : Limit::none();
}

ComplexBall ScaledSphericalFamily::enclose(const Query& query, int64_t bits) const {
  bits += 3;
  const Kind kind = shape_.kind;
  if (kind == Kind::k && query.order.log2() > 3)
    return from_scaled_cylinder(kind, query.order, query.z, bits, query.strategy);
  const ScaledForm form(kind, query);
  if (is_polynomial(kind)) {
    const ComplexBall value = scaled_polynomial(form.order, form.w, bits, query.strategy);
    return kind == Kind::k ? value * ldexp(pi(bits), -1) : form.symmetry(value);
  }
  if (form.w.real.is_zero()) return cylinder_value(spherical(query), bits);
  // Next to its imaginary axis, the spherical function keeps the small part apart.
  if (prefers(is_steep(form.w) && form.w.real.near().exponent() < 0))
    return cylinder_value(spherical(query), bits) * spherical_scale(kind, query.z, bits);
  return form.symmetry(from_scaled_cylinder(Kind::i, form.order, form.w, bits, query.strategy));
}

Vector<ComplexBall> ScaledSphericalFamily::enclose_sequence(const Query& query, int64_t count,
                                                            int64_t bits) const {
  // Beyond this the two exponentials that cancel would cost more than the recurrence saves.
  constexpr double kMostLog2 = 1000;
  if (query.z.log2() > kMostLog2) return {};
  Vector<ComplexBall> values = cylinder_values(spherical(query), count, bits + 2);
  const ComplexBall factor = spherical_scale(shape_.kind, query.z, bits + 2);
  for (ComplexBall& value : values) value = value * factor;
  return values;
}

std::optional<Anchor> ScaledSphericalFamily::anchor(const Query& query, bool imaginary_part,
                                                    int64_t bits) const {
  if (shape_.kind == Kind::k || query.order.log2() > 16) return std::nullopt;
  const ScaledForm form(shape_.kind, query);
  const ExactPoint& w = form.w;
  if (!shape_.is_hankel() && w.real.is_zero())
    return anchor_of(spherical(query), imaginary_part, bits);
  return form.symmetry.anchor(imaginary_part, [&](bool imaginary) -> std::optional<Anchor> {
    if (!shape_.is_hankel()) {
      if (imaginary || !w.imag.is_zero()) return std::nullopt;
      return anchor_of_scaled_i(form.order, w, bits, query.strategy);
    }
    if (is_tiny(w, bits) || is_huge(w, bits)) {
      return end_of_polynomial(hankel_degree(form.order), w, is_huge(w, bits))
          .anchor(w, imaginary, bits);
    }
    const auto part = [&](int64_t precision) {
      return part_of(scaled_polynomial(form.order, w, precision, query.strategy), imaginary);
    };
    const auto number = Separation(form.order, w).fraction_from(part, bits);
    return number ? std::optional(Anchor{*number, 0, Ball()}) : std::nullopt;
  });
}

void ScaledSphericalFamily::prove_zero_parts(const Query& query, ComplexBall& value,
                                             int64_t /*bits*/) const {
  if (is_polynomial(shape_.kind)) Separation(query.order, query.z).clear_zero_parts(value);
}

double ScaledSphericalFamily::bits_to_prove_zero(const Query& query) const {
  return Separation(query.order, query.z).affordable_bits();
}

}  // namespace unbessel::detail
