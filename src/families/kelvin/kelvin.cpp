// With w = x exp(i pi / 4), ber + i bei is exp(i pi order / 2) I(w), and ker + i kei is
// exp(-i pi order / 2) K(w) (DLMF 10.61.1, 10.61.2).
#include "families/kelvin/kelvin.hpp"

#include <stdexcept>

#include "elementary/elementary.hpp"
#include "elementary/lazy.hpp"
#include "families/common/inexact_point.hpp"
#include "families/common/symmetry.hpp"

namespace unbessel::detail {
namespace {

Ball root_of_half(int64_t bits) {
  const auto make = [](int64_t precision) { return sqrt(ldexp(Ball(1, precision), -1)); };
  if (bits > kLongTableBits) return make(bits);
  static LazyTable<Ball, 1> table;
  return round_to(table.at(0, bits, make), bits);
}

// I(w) or K(w) at an order >= 0, or its derivative in x (DLMF 10.29.2).
ComplexBall along_diagonal(Kind kind, const Order& order, const Query& query, int64_t derivative,
                           int64_t bits) {
  const int64_t wide = point_precision(order, query.z.log2(), bits);
  const Ball root = root_of_half(wide);
  const Ball x = query.z.real.enclose(wide);
  const Ball side = multiply(x, root, wide);
  const auto at = [&](const Order& nu) {
    return modified_at(kind, nu, {side, side}, bits, query.strategy);
  };
  if (derivative == 0) return at(order);
  const ComplexBall next = at(order.plus(1));
  ComplexBall turned = multiply(next + rotate(next, 1), kind == Kind::i ? root : -root, bits + 2);
  if (order.is_zero()) return turned;
  return turned + at(order) * divide(order.enclose<Ball>(bits + 2), x, bits + 2);
}

}  // namespace

void KelvinFamily::check(const Inputs& inputs) const {
  if (!inputs.order.imag.is_zero() || !inputs.z.imag.is_zero() || inputs.z.real.sign() < 0)
    throw std::domain_error("a Kelvin function needs a real order and an argument >= 0");
}

ComplexBall KelvinFamily::enclose(const Query& query, int64_t bits) const {
  if (const std::optional<LeadingTerms> terms = terms_at_tiny_x(query, bits))
    return part_of(terms->sum(query.z, bits), is_imaginary_part_);
  const Order& order = query.order;
  bits += 3;
  // At an even order and a small x, one of the two functions is x^2 / order times the other.
  if (order.is_integer() && !order.is_odd()) {
    const double gap = order.log2() - (2 + 2.0 * static_cast<double>(derivative_)) * query.z.log2();
    bits += to_word(estimated(std::clamp(gap, 0.0, 4000.0)));
  }
  const Order size = order.sign() < 0 ? -order : order;
  const auto function = [&](Kind kind) {
    return along_diagonal(kind, size, query, derivative_, bits);
  };
  ComplexBall value = function(is_first_kind_ ? Kind::i : Kind::k);
  if (is_first_kind_ && order.sign() < 0 && !order.is_integer()) {
    // DLMF 10.27.2.
    value = value + function(Kind::k) * (ldexp(sin_cos_pi<Ball>(size, bits).sine, 1) / pi(bits));
  }
  if (!order.is_zero()) value = value * turn(order, is_first_kind_ ? 1 : -1, bits);
  return part_of(value, is_imaginary_part_);
}

std::optional<Anchor> KelvinFamily::anchor(const Query& query, bool /*imaginary_part*/,
                                           int64_t bits) const {
  const std::optional<LeadingTerms> terms = terms_at_tiny_x(query, bits);
  return terms ? terms->anchor(query.z, is_imaginary_part_, bits) : std::nullopt;
}

}  // namespace unbessel::detail
