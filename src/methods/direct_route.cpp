// The direct route as a method, through which every form of the functions can take it.
#include "direct/direct.hpp"
#include "methods/planner.hpp"

namespace unbessel::detail {
namespace {

Ball order_for(const Problem& problem, int64_t limbs) {
  return problem.order.enclose<Ball>(64 * limbs);
}

// Next to a zero of J or Y, only the size of the function nearby counts. That is about 1 / sqrt(x).
bool is_tight(const ComplexBall& value, const Problem& problem, int64_t bits) {
  constexpr int64_t kLenience = 6;
  const bool oscillates =
      !problem.modified && problem.z.real.to_double() > problem.order.estimate().real();
  const int64_t size = oscillates
                           ? std::max(value.exponent(), -problem.z.real.near().exponent() / 2)
                           : value.exponent();
  return value.is_finite() && prefers(value.radius().exponent() <= size - bits + kLenience);
}

}  // namespace

double direct_cost(const Problem& problem, int64_t bits) {
  const Ball order = order_for(problem, 1);
  double cost = 0;
  for (const bool second : {false, true}) {
    if (!(second ? problem.second : problem.first)) continue;
    const auto plan = plan_directly(problem.modified, second, order, problem.z, bits);
    if (!plan) return HUGE_VAL;
    cost += plan->cost;
  }
  return cost;
}

Solution by_direct_route(const Problem& problem, int64_t bits, const Estimate& /*estimate*/) {
  return kind_by_kind(problem, [bits](const Problem& one) {
    if (const auto plan = plan_directly(one.modified, one.second, order_for(one, 1), one.z, bits)) {
      const Ball order = order_for(one, plan->limbs);
      ComplexBall value = one.is_real() ? ComplexBall(real_directly(*plan, order, one.z.real, bits))
                                        : complex_directly(*plan, order, one.z, bits);
      if (is_tight(value, one, bits)) return value;
    }
    return solve(one, bits, {Method::automatic, 1}).take_one(one, bits);
  });
}

}  // namespace unbessel::detail
