#include "families/cross/cross_zero.hpp"

#include <stdexcept>

#include "elementary/elementary.hpp"
#include "families/common/inexact_point.hpp"
#include "families/cross/phase_gap.hpp"
#include "runtime/call.hpp"
#include "zeros/phase.hpp"

namespace unbessel::detail {
namespace {

// The zero for the ratio r below 1 is that for 1/r, divided by r.
class CrossSearch {
 public:
  explicit CrossSearch(const Query& query)
      : query_(query), order_(query.order), index_(Order(query.z.real).whole()) {
    const Exact& given = *query.parameter;
    const bool is_near_one = std::abs(given.near().exponent()) <= 1;
    const Ball gap =
        is_near_one ? given.plus(Ball(-1)).near() : subtract(given.near(), Ball(1), 64);
    is_inverted_ = gap.negative();
    closeness_ = std::max<int64_t>(-gap.exponent(), 0);
  }

  Ball zero(int64_t bits) const {
    Ball x = guess();
    // A Newton step doubles the good bits of x, less these.
    const int64_t curvature = closeness_ + to_word(order_.log2()) + 4;
    // The precisions rise to `bits` by doubling.
    Vector<int64_t> levels = {bits};
    while (levels.back() > 2 * curvature + kFirstBits)
      levels.push_back((levels.back() + curvature) / 2 + 8);
    // Points that are known to lie below and above the zero.
    std::optional<Ball> below;
    std::optional<Ball> above;
    int64_t extra = 0;
    for (int64_t steps = 0; steps < kMostSteps + 4 * curvature; ++steps) {
      Call::current().checkpoint();
      const int64_t level = levels.back();
      const int64_t precision = std::max(level, curvature + 32) + 6 + extra;
      require_bits(static_cast<double>(precision));
      const int64_t wide = point_precision(order_, x.log2() + ratio(64).log2(), precision);
      const PhaseGap gap(order_, ratio(wide), index_, x, precision, strategy());
      const Ball step = gap.relative_step(order_);
      if (step.is_finite()) {
        const Ball next = add(x, multiply(x, step, wide), wide);
        if (next.accuracy() >= bits) return is_inverted_ ? next * ratio(wide) : next;
        if (next.accuracy() >= level) levels.pop_back();
        // A miss that is all error shows that the functions have lost bits.
        if (next.accuracy() < level && gap.miss.accuracy() < 8) extra = 2 * extra + 32;
        x = next.midpoint();
      } else if (gap.miss.sign() == 0) {
        extra = 2 * extra + 32;
      } else {
        (gap.miss.sign() < 0 ? below : above) = x;
        x = next_in_bracket(x, gap, below, above, wide);
      }
    }
    throw LimitExceeded("the zero could not be isolated");
  }

 private:
  static constexpr int64_t kFirstBits = 100;
  static constexpr int64_t kMostSteps = 200;

  Ball ratio(int64_t bits) const {
    const Ball given = query_.parameter->enclose(bits);
    return is_inverted_ ? divide(Ball(1), given, bits) : given;
  }

  // The methods that start from a zero or a cell of the cache have none to start from here.
  Strategy strategy() const {
    const Method asked = query_.strategy.method;
    return {asked == Method::taylor || asked == Method::hermite ? Method::automatic : asked};
  }

  // An estimate. Where the inner point lies below the turning point, the outer one is about a zero
  // of J. Elsewhere this has the first two terms of DLMF 10.21.50.
  Ball guess() const {
    const double size = std::max(index_.log2(), order_.log2());
    const int64_t bits = absolute_precision(size + 2 * static_cast<double>(closeness_), 48);
    const Ball outer = ratio(bits);
    const Ball nu = order_.enclose<Ball>(bits);
    const Ball waves = pi(bits) * index_ / (outer - Ball(1));
    const Ball far = sqrt(waves * waves + (nu * nu - Ball::from_double(0.25)) / outer);
    if (is_falsified()) return ldexp(waves, 1).midpoint();
    if (Bound(1) < far.lower() && (far - nu * Ball(2)).sign() > 0) return far.midpoint();
    const Cylinder first_kind = {order_, false};
    const Ball near = Phase(first_kind, index_.log2() + 2).guess(index_) / outer;
    const bool is_evanescent = (near - nu).sign() < 0 && nu.exponent() > 0;
    return (is_evanescent || (far - near).sign() <= 0 ? near : far).midpoint();
  }

  // Newton's step if it stays in the bracket, and else its middle, or a factor of 2 towards the
  // zero.
  static Ball next_in_bracket(const Ball& x, const PhaseGap& gap, const std::optional<Ball>& below,
                              const std::optional<Ball>& above, int64_t bits) {
    const Ball low = below ? *below : ldexp(x, -1);
    const Ball high = above ? *above : ldexp(x, 1);
    const Ball step = gap.miss / (gap.outer_rate - gap.inner_rate);
    Ball next = subtract(x, multiply(x, step.midpoint(), bits), bits).midpoint();
    if (step.is_finite() && subtract(next, low, bits).sign() > 0 &&
        subtract(high, next, bits).sign() > 0) {
      return next;
    }
    if (!below || !above) return below ? high : low;
    return ldexp(add(low, high, bits), -1).midpoint();
  }

  const Query& query_;
  const Order& order_;
  Ball index_;
  bool is_inverted_;
  int64_t closeness_;  // the bits in which the ratio agrees with 1
};

}  // namespace

void CrossZeroFamily::check(const Inputs& inputs) const {
  if (!inputs.order.imag.is_zero()) throw std::domain_error("zeros need a real order");
  const Exact& ratio = *inputs.parameter;
  if (ratio.sign() <= 0 || (ratio.is_finite() && same(ratio, Exact(Ball(1)))))
    throw std::domain_error("the ratio of cross_zero must be above 0, and not 1");
}

// The cross product is even in the order.
Order CrossZeroFamily::order_of(const Inputs& inputs) const {
  return Order(abs(inputs.order.real));
}

Limit CrossZeroFamily::at_infinite_order(const Inputs& inputs) const {
  return inputs.parameter->is_finite() ? Limit({Exact::infinity(false), {}}) : Limit::none();
}

std::optional<Limit> CrossZeroFamily::special_value(const Query& query) const {
  return query.parameter->is_finite() ? std::nullopt : std::optional(Limit(ExactPoint()));
}

ComplexBall CrossZeroFamily::enclose(const Query& query, int64_t bits) const {
  return CrossSearch(query).zero(bits);
}

}  // namespace unbessel::detail
