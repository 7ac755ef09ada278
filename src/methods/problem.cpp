#include "methods/problem.hpp"

#include "elementary/elementary.hpp"

namespace unbessel::detail {

ComplexBall exp_of_parts(const ExactPoint& z, int real_times, int imag_times, int64_t bits) {
  const auto part = [bits](const Exact& value, int times) {
    if (times == 0 || value.is_zero()) return Ball();
    Ball result = enclose_absolute(value, bits + 4);
    if (times == -1) result.negate();
    return std::abs(times) == 1 ? result : result * Ball(times);
  };
  return exp(ComplexBall(part(z.real, real_times), part(z.imag, imag_times)), bits);
}

void Solution::unscale(const ExactPoint& z, int64_t bits) {
  is_scaled_ = false;
  auto& [first, second] = values_;
  if (first.is_zero()) {
    second = second * exp_of_parts(z, -1, -1, bits);
    return;
  }
  const ComplexBall factor = exp_of_parts(z, 1, 1, bits);
  first = first * factor;
  if (!second.is_zero()) second = second / factor;
}

ScaledPair Solution::take_scaled(const ExactPoint& z, int64_t bits) {
  auto& [first, second] = values_;
  if (is_scaled_) return {std::move(first), std::move(second)};
  const ComplexBall factor = exp_of_parts(z, 1, 1, bits);
  return {first / factor, second * factor};
}

Pair Solution::take_times_exp(const ExactPoint& z, int real_times, int imag_times, int64_t bits) {
  auto& [first, second] = values_;
  if (!is_scaled_) {
    const ComplexBall factor = exp_of_parts(z, real_times, imag_times, bits);
    return {first * factor, second * factor};
  }
  if (!first.is_zero()) first = first * exp_of_parts(z, real_times + 1, imag_times + 1, bits);
  if (!second.is_zero()) second = second * exp_of_parts(z, real_times - 1, imag_times - 1, bits);
  return std::move(values_);
}

Pair slopes(const Problem& problem, const Pair& here, const Pair& next, int64_t bits) {
  const ComplexBall ratio =
      problem.order.enclose<ComplexBall>(bits) / problem.z.enclose<ComplexBall>(bits);
  Pair result;
  if (problem.first) result.first = ratio * here.first + next.first * Ball(problem.sign());
  if (problem.second) result.second = ratio * here.second - next.second;
  return result;
}

}  // namespace unbessel::detail
