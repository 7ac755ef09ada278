#include "families/quotient/quotient.hpp"

#include <stdexcept>

#include "families/common/half_order.hpp"
#include "families/cylinder/values.hpp"
#include "families/quotient/ends.hpp"
#include "families/quotient/neighbour.hpp"

namespace unbessel::detail {
namespace {

// At an imaginary order K is real for w > 0, and so is its logarithmic derivative.
bool is_real_k(const OrderQuotient& at) {
  return at.kind == Kind::k && at.order.is_imaginary() && is_positive(at.w);
}

// At an imaginary order a part of a logarithmic derivative can be exponentially small, and then
// cancels in the recurrence. Every other retry tries the way below, in case that is the cause.
bool suspects_tiny_part(const Query& query) {
  constexpr double kMostLog2 = 60;
  return !query.order.is_real() && query.strategy.attempt % 2 == 1 && query.z.log2() < kMostLog2;
}

// The function and its derivative keep their parts apart.
ComplexBall slope_over_value(Kind kind, const Query& query, int64_t bits) {
  const auto derivative = [&](int64_t count) {
    return enclose({{kind, Form::plain, count}, query.order, query.z, query.strategy}, bits);
  };
  return divide(derivative(1), derivative(0), bits);
}

// For I at a half-integer order and a large w, a part of the rational term may be a short number.
std::optional<Anchor> anchor_at_rational_term(const QuotientFormula& formula,
                                              const OrderQuotient& at, const Query& query,
                                              bool imaginary, int64_t bits) {
  if (at.kind != Kind::i || !at.order.is_half_integer() || at.w.real.near().exponent() < 5)
    return std::nullopt;
  const auto part = [&](int64_t precision) {
    return part_of(formula.at(query.order, query.z, at.rational_term(precision), precision),
                   imaginary);
  };
  const std::optional<Factored> number = Separation(query.order, query.z).fraction_from(part, bits);
  if (!number) return std::nullopt;
  const Ball rest = part_of(at.exponential_term(bits), imaginary) * Ball(formula.sign);
  return rest.sign() == 0 ? std::nullopt : std::optional(Anchor{*number, rest.sign(), rest});
}

}  // namespace

void QuotientFamily::check(const Inputs& inputs) const {
  const bool is_real = inputs.order.imag.is_zero() && inputs.z.imag.is_zero();
  if (quotient_ == QuotientForm::complement && !is_real)
    throw std::domain_error("i_ratio_c needs a real order and argument");
}

Order QuotientFamily::order_of(const Inputs& inputs) const {
  const bool is_spherical =
      quotient_ == QuotientForm::spherical || quotient_ == QuotientForm::riccati;
  return is_spherical ? spherical_order(inputs.order) : Family::order_of(inputs);
}

// At the turning point the terms of a logarithmic derivative agree in a third of the bits of the
// order. The complement is about order / x.
int64_t QuotientFamily::guard_bits(const Query& query, int64_t bits) const {
  double lost = is_logarithmic() ? query.order.log2() / 3 : 0;
  if (quotient_ == QuotientForm::complement && !is_huge(query.z, bits))
    lost = std::max(query.z.log2() - query.order.log2(), 0.0);
  return to_word(estimated(lost)) + 3;
}

ComplexBall QuotientFamily::enclose(const Query& query, int64_t bits) const {
  const QuotientFormula formula = formula_at(query.order);
  const OrderQuotient at(kind_, query.order, query.z, formula.step);
  const int64_t working = bits + guard_bits(query, bits);
  const std::optional<LeadingTerms> far = terms_at_huge_argument(kind_, quotient_, query, bits);
  const auto by_formula = [&] {
    if (quotient_ == QuotientForm::cylinder && prefers(suspects_tiny_part(query)))
      return slope_over_value(kind_, query, working);
    return formula.at(query.order, query.z, at.enclose(working, query.strategy), working);
  };
  ComplexBall value = far ? far->sum(query.z, working) : by_formula();
  // Both terms are then a real number over z.
  if (at.is_real() || (is_logarithmic() && is_real_k(at)))
    (query.z.imag.is_zero() ? value.imag : value.real) = {};
  return value;
}

Vector<ComplexBall> QuotientFamily::enclose_sequence(const Query& query, int64_t count,
                                                     int64_t bits) const {
  // Beyond this the exponentials that cancel would cost more than the recurrence saves.
  constexpr double kMostLog2 = 64;
  if (query.z.log2() > kMostLog2) return {};
  bits += guard_bits(query, bits);
  const Order& order = query.order;
  Symmetry symmetry;
  Vector<ComplexBall> values;
  if (order.is_half_integer()) {
    // The spherical functions have the same ratios, and no factor that mixes their parts.
    values = cylinder_values({{kind_, Form::spherical}, order, query.z, query.strategy}, count + 1,
                             bits);
  } else {
    const OrderQuotient at(kind_, order, query.z, 1);
    symmetry = at.symmetry;
    values =
        cylinder_values({{at.kind, Form::plain}, at.order, at.w, query.strategy}, count + 1, bits);
  }
  // The smaller part of a quotient needs the bits that the recurrence has to spare.
  bits += 2 * std::bit_width(static_cast<uint64_t>(count));
  const QuotientFormula formula(kind_, quotient_, 1);
  const ComplexBall inverse =
      divide(ComplexBall(Ball(1)), query.z.enclose<ComplexBall>(bits), bits);
  ComplexBall residue = formula.residue(order, bits);
  for (int64_t k = 0; k < count; ++k) {
    values[k] = formula.of(multiply(inverse, residue, bits),
                           symmetry(divide(values[k + 1], values[k], bits)), bits);
    residue.real = add(residue.real, Ball(formula.multiple), bits);
  }
  values.pop_back();
  return values;
}

std::optional<Anchor> QuotientFamily::anchor(const Query& query, bool imaginary_part,
                                             int64_t bits) const {
  const ExactPoint& z = query.z;
  const QuotientFormula formula = formula_at(query.order);
  const OrderQuotient at(kind_, query.order, z, formula.step);
  if (!is_logarithmic() && is_real_k(at) && imaginary_part == z.imag.is_zero()) {
    // The ratio is order / z less the logarithmic derivative, which has no such part.
    const std::optional<mpq_class> size = query.order.imag().rational(1e5);
    if (!size) return std::nullopt;
    return LeadingTerms{{{*size, -1, 1}}, {}}.anchor(z, imaginary_part, bits);
  }
  // An exact value comes first, since the leading terms need not reach it.
  if (is_hankel_polynomial(kind_, query.order)) {
    const Query unforced = {query.order, z, nullptr, 0, {}};
    const auto part = [&](int64_t precision) {
      return part_of(enclose(unforced, precision), imaginary_part);
    };
    if (const auto number = Separation(query.order, z).fraction_from(part, bits))
      return Anchor{*number, 0, Ball()};
  }
  std::optional<LeadingTerms> terms = terms_at_huge_argument(kind_, quotient_, query, bits);
  if (!terms) terms = terms_at_tiny_argument(formula, query, bits);
  if (terms) {
    if (std::optional<Anchor> found = terms->anchor(z, imaginary_part, bits)) return found;
  }
  return anchor_at_rational_term(formula, at, query, imaginary_part, bits);
}

void QuotientFamily::prove_zero_parts(const Query& query, ComplexBall& value,
                                      int64_t /*bits*/) const {
  if (is_hankel_polynomial(kind_, query.order))
    Separation(query.order, query.z).clear_zero_parts(value);
}

double QuotientFamily::bits_to_prove_zero(const Query& query) const {
  return query.order.is_half_integer() ? Separation(query.order, query.z).affordable_bits() : 0;
}

}  // namespace unbessel::detail
