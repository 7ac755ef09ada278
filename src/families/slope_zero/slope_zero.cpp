// At an order below 1/2 the first zero is sqrt(2 order) (1 + t), with 0 < t < order / 2. This is
// derived in docs/bounds/zeros.md.
#include "families/slope_zero/slope_zero.hpp"

#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

bool is_first_at_tiny_order(const Query& query, int64_t bits) {
  return query.order.whole().is_zero() && same(query.z.real, Exact(Ball(1))) &&
         query.order.fraction().near().exponent() < -std::max<int64_t>(bits, 2);
}

}  // namespace

ComplexBall SlopeZeroFamily::enclose(const Query& query, int64_t bits) const {
  if (query.strategy.method != Method::automatic ||
      !is_first_at_tiny_order(query, truncation_bits(bits))) {
    return general_.enclose(query, bits);
  }
  const Ball order = query.order.fraction().enclose(bits + 4);
  const Ball root = sqrt(ldexp(order, 1).set_precision(bits + 4));
  return root * Ball(1).widen(error_term<"slope_zero.excess">(order.upper()));
}

std::optional<Anchor> SlopeZeroFamily::anchor(const Query& query, bool /*imaginary_part*/,
                                              int64_t bits) const {
  if (!is_first_at_tiny_order(query, bits / 2)) return std::nullopt;
  const std::optional<Factored> order = query.order.fraction().factored();
  if (!order || order->twos % 2 == 0 || order->fives % 2 != 0) return std::nullopt;
  const mpq_class root(sqrt(order->value.get_num()), sqrt(order->value.get_den()));
  if (root * root != order->value) return std::nullopt;
  return Anchor{{root, (order->twos + 1) / 2, order->fives / 2}, 1};
}

}  // namespace unbessel::detail
