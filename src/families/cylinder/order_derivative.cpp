// The first derivative in the order.
#include "elementary/elementary.hpp"
#include "families/cylinder/order_disc.hpp"
#include "families/cylinder/tiny_parts.hpp"
#include "families/cylinder/values.hpp"

namespace unbessel::detail {
namespace {

// DLMF 10.15.5 and 10.38.5.
ComplexBall at_order_zero(const Request& request, int64_t bits) {
  const auto plain = [&](Kind kind) {
    return enclose(request.with(request.shape.with(kind).with(Form::plain)), bits);
  };
  switch (request.shape.kind) {
    case Kind::j:
      return plain(Kind::y) * ldexp(pi(bits), -1);
    case Kind::y:
      return -(plain(Kind::j) * ldexp(pi(bits), -1));
    case Kind::i:
      return -plain(Kind::k);
    case Kind::k:
      return {};
    default:  // from those of J and Y
      return rotate(plain(request.shape.kind), request.shape.kind == Kind::h1 ? -1 : 1) *
             ldexp(pi(bits), -1);
  }
}

}  // namespace

ComplexBall order_derivative(const Request& request, int64_t bits) {
  if (request.order.is_zero()) return at_order_zero(request, bits);
  if (has_simpler_order(request, bits)) return from_simpler_order(request, bits);
  return OrderDisc(request).coefficient(1, bits);
}

}  // namespace unbessel::detail
