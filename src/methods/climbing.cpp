// A large order from the two lowest ones with its fraction, by the recurrence upwards. This serves
// where the series cancels by thousands of bits and Debye's expansions do not reach: at complex
// arguments, and near the turning point at a high precision.
#include "methods/planner.hpp"
#include "methods/recurrence.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

int64_t steps_to(const Order& order) {
  return order.nearest() - (order.fraction().sign() < 0 ? 1 : 0);
}

// The recurrence loses twice the bits by which the function falls on the way.
double lost_bits(const Problem& problem, Rough rough) {
  constexpr int kStops = 6;
  const double top = rough.order.real();
  double highest[2] = {-HUGE_VAL, -HUGE_VAL};
  double fall = 0;
  for (int stop = 0; stop <= kStops; ++stop) {
    rough.order.real(top * stop / kStops);
    rough.order_size = std::sqrt(std::norm(rough.order));
    const auto [first, second] = rough.growth();
    for (const int kind : {0, 1}) {
      const double size = kind == 0 ? first : -second;
      highest[kind] = std::max(highest[kind], size);
      if (kind == 0 ? problem.first : problem.second) fall = std::max(fall, highest[kind] - size);
    }
  }
  return 2.05 * kBitsPerNat * fall + 2 * std::log2(top) + 4;
}

template <class Number>
Pair climb(const Problem& problem, int64_t bits) {
  const int64_t steps = steps_to(problem.order);
  const Order orders[] = {problem.order.plus(-steps), problem.order.plus(1 - steps)};
  const Pair before = unscaled(solve(problem.with(orders[0]), bits), problem.z, bits);
  const Pair start = unscaled(solve(problem.with(orders[1]), bits), problem.z, bits);
  const auto top = [&](const ComplexBall& low, const ComplexBall& next) {
    return recur_up(problem.with(orders[1]), narrow<Number>(low), narrow<Number>(next), steps - 1,
                    bits);
  };
  Pair pair;
  if (problem.first) {
    // With the sign (-1)^k, I obeys the recurrence of K.
    pair.first = top(before.first, problem.modified ? -start.first : start.first);
    if (problem.modified && steps % 2 == 1) pair.first.negate();
  }
  if (problem.second) pair.second = top(before.second, start.second);
  return pair;
}

}  // namespace

Estimate estimate_climbing(const Problem& problem, const Rough& rough, double bits, double rival) {
  const double steps = rough.order.real();
  // Within these sizes no value on the way has a far exponent.
  const bool is_moderate = rough.size > 0x1p-40 && rough.size < 0x1p40;
  if (steps < 8 || rough.order_size > kMostTerms || !is_moderate) return {};
  const double kinds = problem.first && problem.second ? 2 : 1;
  const auto on_the_way = [&](double working) {
    return kinds * steps * (rough.is_real ? 1 : 3) * recurrence_cost(working);
  };
  if (1.5 * on_the_way(bits) >= rival) return {};
  const double lost = lost_bits(problem, rough);
  if (!(on_the_way(bits + lost) < rival) || lost > 1e7) return {};
  const Order lowest = problem.order.plus(-steps_to(problem.order));
  try {
    const Plan base =
        make_plan(problem.with(lowest), static_cast<int64_t>(bits + lost), Method::automatic);
    return {on_the_way(bits + lost) + 2 * base.estimate.cost + 2000, lost};
  } catch (const LimitExceeded&) {
    return {};
  }
}

Pair by_climbing(const Problem& problem, int64_t bits, const Estimate& estimate) {
  bits = estimate.raised(bits);
  return problem.is_real() ? climb<Ball>(problem, bits) : climb<ComplexBall>(problem, bits);
}

}  // namespace unbessel::detail
