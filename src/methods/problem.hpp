// What a method is asked, and what it answers.
#pragma once

#include <array>
#include <cmath>
#include <complex>

#include "exact/order.hpp"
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
  int sign() const { return modified ? 1 : -1; }
  Equation equation() const { return {order, sign()}; }
  Problem with(const Order& other) const { return {other, z, modified, first, second}; }
  Problem at(const ExactPoint& other) const { return {order, other, modified, first, second}; }
  Problem wanting(bool one, bool two) const { return {order, z, modified, one, two}; }
};

/// The functions that were wanted. If `scaled`, I is first e^z and K is second e^-z.
struct Pair {
  ComplexBall first;
  ComplexBall second;
  bool scaled = false;

  /// A method may leave the other kind too, where it had to find it.
  void drop_unwanted(const Problem& problem) {
    if (!problem.first) first = {};
    if (!problem.second) second = {};
  }
};

/// exp(real_times Re z + i imag_times Im z).
ComplexBall exp_of_parts(const ExactPoint& z, int real_times, int imag_times, int64_t bits);
Pair unscaled(Pair pair, const ExactPoint& z, int64_t bits);

/// The derivatives (DLMF 10.6.2, 10.29.2), from the unscaled values at this order and the next.
Pair slopes(const Problem& problem, const Pair& here, const Pair& next, int64_t bits);

/// Values and slopes of both kinds, by any `solve(problem)` that gives a Pair.
template <class Number, class Solve>
std::array<Jet<Number>, 2> jets(const Problem& problem, int64_t bits, const Solve& solve) {
  const Order next = problem.order.plus(1);
  const Pair here = unscaled(solve(problem), problem.z, bits);
  const Pair slope =
      slopes(problem, here, unscaled(solve(problem.with(next)), problem.z, bits), bits);
  return {{{narrow<Number>(here.first), narrow<Number>(slope.first)},
           {narrow<Number>(here.second), narrow<Number>(slope.second)}}};
}

/// Estimates steer the choice of method and of precision, and never decide a digit.
struct Estimate {
  double cost = HUGE_VAL;  ///< nanoseconds
  double lost = 0;         ///< bits
  /// Why the method does not apply, if it does not.
  const char* obstacle = nullptr;

  static Estimate never(const char* why) { return {HUGE_VAL, 0, why}; }
  int64_t raised(int64_t bits) const { return bits + static_cast<int64_t>(lost); }
};

}  // namespace unbessel::detail
