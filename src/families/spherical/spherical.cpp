// The orders of the spherical families, and the zeros.
#include "families/spherical/spherical.hpp"

#include <stdexcept>

#include "families/common/half_order.hpp"
#include "families/cylinder/special_values.hpp"
#include "families/cylinder/values.hpp"
#include "zeros/zeros.hpp"

namespace unbessel::detail {

void SphericalFamily::check(const Inputs& inputs) const {
  if (!inputs.order.imag.is_zero())
    throw std::domain_error("a spherical function needs an integer order");
}

Order SphericalFamily::order_of(const Inputs& inputs) const {
  return spherical_order(inputs.order);
}

void SphericalZeroFamily::check(const Inputs& inputs) const {
  SphericalFamily::check(inputs);
  if (shape_.derivative != 0 && inputs.order.real.sign() < 0)
    throw std::domain_error("zeros of a derivative need an order >= 0");
}

Limit SphericalZeroFamily::at_infinite_order(const Inputs& inputs) const {
  return cylinder_limit_in_order({shape_.kind, Form::zero}, inputs.order, inputs.z);
}

std::optional<Limit> SphericalZeroFamily::special_value(const Query& query) const {
  const bool is_origin = shape_.kind == Kind::j && shape_.derivative != 0 &&
                         spherical_index(query.order).is_zero() &&
                         same(query.z.real, Exact(Ball(1)));
  return is_origin ? std::optional(Limit(ExactPoint())) : std::nullopt;
}

ComplexBall SphericalZeroFamily::enclose(const Query& query, int64_t bits) const {
  if (shape_.derivative == 0)
    return detail::enclose(spherical(query).with({shape_.kind, Form::zero}), bits);
  const Cylinder cylinder = {query.order, shape_.kind == Kind::y, true, true};
  const Order index(query.z.real);
  const Method asked = query.strategy.method;
  const bool is_local = asked == Method::taylor || asked == Method::hermite;
  // Newton's method counts bits below the distance between zeros.
  const double needed = std::max(static_cast<double>(bits) - index.log2() + 2, 0.0);
  return find_zero(cylinder, index.whole(), to_word(estimated(needed)),
                   is_local ? Method::automatic : asked)
      .place;
}

}  // namespace unbessel::detail
