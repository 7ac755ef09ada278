// One step of f(k + 1) = a(k) f(k) +- f(k - 1) on midpoints, with the bound of their error. It is
// derived in docs/bounds/recurrences.md.
#pragma once

#include "arithmetic/short_ball.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {

/// `Number` is a real or complex ball, long or short.
template <class Number>
class Recurrence {
 public:
  Recurrence(Number before, Number start)
      : previous_(std::move(before)),
        current_(std::move(start)),
        casoratian_(
            error_term<"recurrence_step.radius_of_start">(current_.error * previous_.size) +
            error_term<"recurrence_step.radius_before_start">(previous_.error * current_.size)) {}

  /// Takes a(k). The sign in the recurrence is plus if `adds`.
  [[gnu::always_inline]] void advance(const Number& factor, bool adds, int64_t bits) {
    const Number product = multiply(factor, current_.value, bits);
    Approximation next(adds ? add(product, previous_.value, bits)
                            : subtract(product, previous_.value, bits));
    const Bound rounding = next.error;
    casoratian_ += rounding * (error_term<"recurrence_step.rounding_by_size">(current_.size) +
                               error_term<"recurrence_step.rounding_by_error">(current_.error));
    const Bound through_casoratian =
        (error_term<"recurrence_step.carried_error">(current_.error * next.size) +
         error_term<"recurrence_step.casoratian">(casoratian_)) /
        current_.value.lower();
    const Bound plain =
        error_term<"recurrence_step.plain_current">(factor.upper() * current_.error) +
        error_term<"recurrence_step.plain_previous">(previous_.error) +
        error_term<"recurrence_step.plain_rounding">(rounding);
    next.error = std::min(through_casoratian, plain);
    previous_ = std::exchange(current_, std::move(next));
  }

  /// The newest value, as a long ball.
  auto last(int64_t bits) const {
    auto ball = long_ball(current_.value, bits);
    ball.widen(current_.error);
    return ball;
  }

 private:
  struct Approximation {
    explicit Approximation(Number ball)
        : value(std::move(ball)), error(value.take_radius()), size(value.upper()) {}

    Number value;
    Bound error;
    Bound size;
  };

  Approximation previous_;
  Approximation current_;
  Bound casoratian_;  // bounds that of the midpoints and the true solution
};

}  // namespace unbessel::detail
