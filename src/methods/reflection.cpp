#include "methods/reflection.hpp"

#include "elementary/elementary.hpp"

namespace unbessel::detail {

Reflection::Reflection(bool modified, const Order& order, int64_t bits) {
  const auto [sine, cosine] = sin_cos_pi<ComplexBall>(order, bits);
  if (modified) {
    of_first = {Ball(1), sine / ldexp(pi(bits), -1)};
    of_second = {{}, Ball(1)};
  } else {
    of_first = {cosine, -sine};
    of_second = {sine, cosine};
  }
}

Problem reflected(const Problem& problem, const Order& negated) {
  const Problem mirror = problem.with(negated);
  if (negated.is_integer()) return mirror;
  if (problem.modified) return mirror.wanting(problem.first, true);
  if (negated.is_half_integer()) return mirror.wanting(problem.second, problem.first);
  return mirror.wanting(true, true);
}

Solution reflect(Solution solution, const Problem& problem, const Order& negated, int64_t bits) {
  if (negated.is_integer() ? problem.modified || !negated.is_odd()
                           : problem.modified && !problem.first) {
    return solution;
  }
  Pair pair = solution.take(problem.z, bits);
  if (negated.is_integer()) return Pair{-std::move(pair.first), -std::move(pair.second)};  // 10.4.1
  const Reflection reflection(problem.modified, negated, bits);
  const auto combined = [&](bool is_wanted, const Sums<ComplexBall>& factors) {
    return is_wanted ? factors.first * pair.first + factors.second * pair.second : ComplexBall();
  };
  return Pair{combined(problem.first, reflection.of_first),
              combined(problem.second, reflection.of_second)};
}

}  // namespace unbessel::detail
