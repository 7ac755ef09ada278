// What a method is asked, and what it answers.
#pragma once

#include <array>
#include <cmath>
#include <concepts>

#include <unbessel/options.hpp>

#include "exact/order.hpp"
#include "runtime/estimate.hpp"
#include "sums/expansion.hpp"

namespace unbessel::detail {

/// J and Y for a real order and z > 0, or, if `modified`, I and K for Re z >= 0 and z != 0.
struct Problem {
  const Order& order;
  const ExactPoint& z;
  bool modified;
  bool first;   ///< J or I is wanted
  bool second;  ///< Y or K is wanted

  bool is_real() const { return order.is_real() && z.imag.is_zero(); }
  /// Whether the order and the argument are as stated above.
  bool is_valid() const {
    return z.is_finite() &&
           (modified ? z.real.sign() >= 0 && !z.is_zero() : is_real() && z.real.sign() > 0);
  }
  int sign() const { return modified ? 1 : -1; }
  Equation equation() const { return {order, sign()}; }
  Problem with(const Order& other) const { return {other, z, modified, first, second}; }
  Problem at(const ExactPoint& other) const { return {order, other, modified, first, second}; }
  Problem wanting(bool one, bool two) const { return {order, z, modified, one, two}; }
};

/// What the rounding loop tells the planner, beside the precision.
struct Strategy {
  Method method = Method::automatic;  ///< the method that the caller has forced, if any
  int attempt = 0;                    ///< how many enclosures of this value were too wide
};

/// J and Y, or I and K. A function that was not wanted may be zero.
struct Pair {
  ComplexBall first;
  ComplexBall second;
};

/// I e^-z and K e^z, which is how some methods find them.
struct ScaledPair {
  ComplexBall first;
  ComplexBall second;
};

/// A method's answer: a Pair or a ScaledPair. Its values can be read only by naming the scale that
/// is wanted. It forms no exponential that would cancel, since at a huge z that is most of the
/// work.
class Solution {
 public:
  Solution(Pair pair) : values_(std::move(pair)) {}
  Solution(ScaledPair pair)
      : values_{std::move(pair.first), std::move(pair.second)}, is_scaled_(true) {}
  /// From the Pair that `make()` returns, which then need not be moved.
  template <std::invocable Make>
  explicit Solution(const Make& make) : values_(make()) {}

  /// A method may leave the other kind too, where it had to find it.
  Solution& drop_unwanted(const Problem& problem) {
    if (!problem.first) values_.first = {};
    if (!problem.second) values_.second = {};
    return *this;
  }

  /// The one function that the problem wants.
  ComplexBall take_one(const Problem& problem, int64_t bits) {
    if (is_scaled_) drop_unwanted(problem).unscale(problem.z, bits);
    return std::move(problem.first ? values_.first : values_.second);
  }
  Pair take(const ExactPoint& z, int64_t bits) {
    if (is_scaled_) unscale(z, bits);
    return std::move(values_);
  }
  ScaledPair take_scaled(const ExactPoint& z, int64_t bits);
  /// Both functions times exp(real_times Re z + i imag_times Im z).
  Pair take_times_exp(const ExactPoint& z, int real_times, int imag_times, int64_t bits);

 private:
  void unscale(const ExactPoint& z, int64_t bits);

  Pair values_;
  bool is_scaled_ = false;
};

/// exp(real_times Re z + i imag_times Im z).
ComplexBall exp_of_parts(const ExactPoint& z, int real_times, int imag_times, int64_t bits);

/// The kinds that are wanted, each by `one(problem)` for a problem that wants that kind alone.
template <class One>
Pair kind_by_kind(const Problem& problem, const One& one) {
  return {problem.first ? ComplexBall(one(problem.wanting(true, false))) : ComplexBall(),
          problem.second ? ComplexBall(one(problem.wanting(false, true))) : ComplexBall()};
}

/// The derivatives (DLMF 10.6.2, 10.29.2), from the values at this order and the next.
Pair slopes(const Problem& problem, const Pair& here, const Pair& next, int64_t bits);

/// Values and slopes of both kinds, by any `solve(problem)` that gives a Solution.
template <class Number, class Solve>
std::array<Jet<Number>, 2> jets(const Problem& problem, int64_t bits, const Solve& solve) {
  const Order next = problem.order.plus(1);
  const Pair here = Solution(solve(problem)).take(problem.z, bits);
  const Pair slope =
      slopes(problem, here, Solution(solve(problem.with(next))).take(problem.z, bits), bits);
  return {{{narrow<Number>(here.first), narrow<Number>(slope.first)},
           {narrow<Number>(here.second), narrow<Number>(slope.second)}}};
}

/// Estimates steer the choice of method and of precision, and never decide a digit.
struct Estimate {
  double cost = HUGE_VAL;  ///< nanoseconds
  double lost = 0;         ///< bits
  /// Why the method is not expected to reach the precision, if it is not.
  const char* obstacle = nullptr;

  static Estimate never(const char* why) { return {HUGE_VAL, 0, why}; }
  int64_t raised(int64_t bits) const { return bits + to_word(lost); }
};

}  // namespace unbessel::detail
