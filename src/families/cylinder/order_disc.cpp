#include "families/cylinder/order_disc.hpp"

#include "families/cylinder/connection.hpp"
#include "families/cylinder/values.hpp"
#include "methods/envelope.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {

// It is at most 1/4, and at most |z| / (4 (|order| + 2)).
int64_t log2_reach(const Order& order, const ExactPoint& z) {
  const Bound size = order.enclose<ComplexBall>(32).upper() + Bound(2);
  const Bound least = std::max(z.real.near().lower(), z.imag.near().lower());
  UNBESSEL_REQUIRE(!least.is_zero());
  return std::min<int64_t>(least.exponent() - size.exponent() - 3, -2);
}

// Groenwall's inequality, for the function and 4 reach times the one of the next order.
Ball size_within_reach(const Ball& size, const Ball& next_size, int64_t log2_reach) {
  return (size + error_term<"order_disc.next_order">(ldexp(next_size, log2_reach + 2))) * Ball(3);
}

OrderDisc::OrderDisc(const Request& request, bool covers_reach) : request_(request) {
  size_ = size_at(request.order);
  const int64_t derivatives = request.shape.derivative;
  if (covers_reach || derivatives > 0) {
    const int64_t reach = log2_reach(request.order, request.z);
    size_ = size_within_reach(size_, size_at(request.order.plus(1)), reach);
    for (int64_t k = 1; k <= derivatives; ++k) {
      size_ = error_factor<"order_disc.derivatives">(ldexp(Ball(k), -reach)) * size_;
      slack_ += 3 + std::log2(static_cast<double>(k));
    }
  }
  // The envelope is a few powers of the sizes above the function; a retry makes up for more.
  const double log2_z = request.z.log2();
  const double sizes = request.order.log2() + (log2_z < 0 ? std::log2(1 - log2_z) : log2_z);
  slack_ = estimated(slack_ + 16 + (request.shape.is_modified() ? 2 : 1) * std::min(sizes, 4000.0));
}

Ball OrderDisc::size_at(const Order& order) {
  const Placement place = Placement::by_modified(request_);
  const FactorBounds factors(place, order, -2);
  const Envelope bound =
      envelope({factors.order, place.w, true, !factors.first.is_zero(), !factors.second.is_zero()});
  log2_radius_ = std::min(log2_radius_, bound.log2_radius);
  slack_ = std::max(slack_, bound.excess);
  return factors.first * bound.first + factors.second * bound.second;
}

ComplexBall OrderDisc::error(Bound share, bool step_is_real) const {
  const ExactPoint& z = request_.z;
  const bool is_real = request_.order.is_real() && z.imag.is_zero() && z.real.sign() > 0 &&
                       !request_.shape.is_hankel();
  return is_real && step_is_real ? disc<Ball>(size_, share) : disc<ComplexBall>(size_, share);
}

// The central difference with the step h errs by at most M h^2 / (r^k (r^2 - h^2)).
ComplexBall OrderDisc::coefficient(int k, int64_t bits) const {
  require_bits((k + 1) * (static_cast<double>(bits) + slack_));
  const int64_t depth = (truncation_bits(bits) + to_word(slack_) - (k + 2) * log2_radius_) / 2;
  UNBESSEL_REQUIRE(-depth < log2_radius_);  // so r^2 - h^2 >= r^2 / 2
  const int64_t precision =
      bits + k * (depth + to_word(std::clamp(request_.z.log2(), 0.0, 4000.0)));
  const auto at = [&](int steps) {
    const Order order = request_.order.moved_by(ldexp(Ball(steps), -depth));
    return enclose(request_.with(request_.shape.with(Form::plain), order), precision);
  };
  const ComplexBall difference = k == 1 ? at(1) - at(-1) : at(1) + at(-1) - ldexp(at(0), 1);
  const Bound share = Bound::two_to(1 - 2 * depth - (k + 2) * log2_radius_);
  return ldexp(difference, k * depth - 1) +
         error_term<"order_disc.central_difference">(error(share, true));
}

}  // namespace unbessel::detail
