// The Riccati-Bessel functions z f(z), for the spherical functions f = j, y, h1 and h2. By DLMF
// 10.51.2 the derivative is z f(n - 1) - n f(n), and also (n + 1) f(n) - z f(n + 1).
#include <algorithm>

#include "families/common/half_order.hpp"
#include "families/common/monomials.hpp"
#include "families/common/symmetry.hpp"
#include "families/cylinder/special_values.hpp"
#include "families/cylinder/values.hpp"
#include "families/spherical/spherical.hpp"

namespace unbessel::detail {
namespace {

// The limit of z j or z y, or of its derivative, from the first term of its series that is left.
Exact riccati_at_zero(Kind kind, const Order& order, int64_t d, bool from_left) {
  // The order -n - 1 turns j into (-1)^(n + 1) y, and y into (-1)^n j.
  const bool is_negative = order.sign() < 0;
  const Ball n = spherical_index(is_negative ? -order : order);
  const bool is_odd = (modulo_four(n) & 1) != 0;
  bool is_minus = is_negative && (kind == Kind::j) != is_odd;
  if ((kind == Kind::j) != is_negative) {
    // The leading term is a positive multiple of z^(n + 1).
    if (n.is_zero() && d == 1) return Exact(Ball(is_minus ? -1 : 1));
    return Exact::zero(is_minus != (from_left && is_odd == (d == 1)));
  }
  // It is a negative multiple of z^-n. At n = 0 the function is -cos z.
  is_minus = is_minus != (d == 0);
  if (n.is_zero() && d == 0) return Exact(Ball(is_minus ? -1 : 1));
  is_minus = is_minus != (from_left && is_odd == (d == 0));
  return n.is_zero() ? Exact::zero(is_minus) : Exact::infinity(is_minus);
}

}  // namespace

std::optional<Limit> RiccatiFamily::special_value(const Query& query) const {
  const ExactPoint& z = query.z;
  if (!z.is_finite()) {
    // Along the real axis the functions keep their amplitude. Across it, z is i times a size that
    // the exponential outgrows.
    if (z.imag.is_finite()) return Limit::none();
    const ExactPoint limit = cylinder_limit(spherical(query).with(shape_)).value().value;
    ExactPoint turned = rotate(limit, z.imag.sign());
    if (turned.real.is_zero()) turned.real = {};
    return turned.imag.is_zero() ? real_limit(turned.real, z) : Limit(turned);
  }
  if (!z.is_zero()) return std::nullopt;
  const auto limit_of = [&](Kind kind) {
    return riccati_at_zero(kind, query.order, shape_.derivative, z.real.sign_bit());
  };
  if (!shape_.is_hankel()) return real_limit(limit_of(shape_.kind), z);
  const Exact y = limit_of(Kind::y);
  return Limit({limit_of(Kind::j), shape_.kind == Kind::h1 ? y : -y});
}

// At x > 0 the factor x changes neither a sign nor a limit.
Limit RiccatiFamily::at_infinite_order(const Inputs& inputs) const {
  const bool is_plain = inputs.z.imag.is_zero() && inputs.z.real.sign() > 0;
  return is_plain ? cylinder_limit_in_order(shape_, inputs.order, inputs.z) : Limit::none();
}

ComplexBall RiccatiFamily::enclose(const Query& query, int64_t bits) const {
  const Request request = spherical(query);
  bits += 2;
  if (shape_.derivative == 0)
    return cylinder_value(request, bits) * query.z.enclose<ComplexBall>(bits);
  // The neighbour towards the order -1/2 leaves no leading terms to cancel at a small z. At the
  // turning point the two terms agree in a third of the bits of the order.
  bits += to_word(estimated(query.order.log2() / 3)) + 2;
  const int step = query.order.sign() > 0 ? -1 : 1;
  const Ball factor = spherical_index(query.order) + Ball(step > 0 ? 1 : 0);
  ComplexBall sum = cylinder_value(request.with(request.shape, query.order.plus(step)), bits) *
                    query.z.enclose<ComplexBall>(bits);
  if (!factor.is_zero()) sum = sum - cylinder_value(request, bits) * factor;
  return step < 0 ? sum : -sum;
}

Vector<ComplexBall> RiccatiFamily::enclose_sequence(const Query& query, int64_t count,
                                                    int64_t bits) const {
  const int64_t d = shape_.derivative;
  bits += 2 + d * (to_word(estimated(query.order.log2() / 3)) + 6);
  Vector<ComplexBall> values = cylinder_values(spherical(query), count + d, bits);
  const ComplexBall z = query.z.enclose<ComplexBall>(bits);
  const Ball first = spherical_index(query.order);
  for (int64_t k = 0; k < count; ++k) {
    values[k] = d == 0 ? values[k] * z : values[k] * (first + Ball(k + 1)) - values[k + 1] * z;
  }
  values.resize(count);
  return values;
}

std::optional<Anchor> RiccatiFamily::anchor(const Query& query, bool imaginary_part,
                                            int64_t bits) const {
  if (!is_tiny(query.z, bits) || query.order.log2() > 16) return std::nullopt;
  const auto terms_of = [&](Kind kind, int64_t quarters) {
    const PowerSeries series = PowerSeries::of({kind, Form::spherical}, query.order).value();
    return leading_terms_of(series, 1, shape_.derivative, quarters, 0, query.z);
  };
  if (!shape_.is_hankel()) return terms_of(shape_.kind, 0).anchor(query.z, imaginary_part, bits);
  // The powers in j and in y are even and odd, or odd and even, so no two are the same.
  LeadingTerms both = terms_of(Kind::j, 0);
  const LeadingTerms y = terms_of(Kind::y, shape_.kind == Kind::h1 ? 1 : 3);
  both.terms.insert(both.terms.end(), y.terms.begin(), y.terms.end());
  std::ranges::sort(both.terms, {}, &Monomial::power);
  both.rest = add(both.rest, y.rest, bits);
  return both.anchor(query.z, imaginary_part, bits);
}

// A Hankel function is exp(+-iz) times a polynomial in 1/z, so only the whole of it can vanish.
void RiccatiFamily::prove_zero_parts(const Query& query, ComplexBall& value,
                                     int64_t /*bits*/) const {
  if (!shape_.is_hankel()) return;
  const Bound scale = exp_bound(query.z.imag.near().upper().to_double());
  if (Separation(query.order, query.z).proves_zero(value.upper() * scale)) value = {};
}

double RiccatiFamily::bits_to_prove_zero(const Query& query) const {
  return shape_.is_hankel() ? Separation(query.order, query.z).affordable_bits() : 0;
}

}  // namespace unbessel::detail
