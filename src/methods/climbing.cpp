// A large order from the two lowest ones with its fraction, by the recurrence upwards. This serves
// where the series cancels by thousands of bits and Debye's expansions do not reach: at complex
// arguments, and near the turning point at a high precision.
#include "methods/planner.hpp"
#include "methods/recurrence.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

double cost_on_the_way(const Problem& problem, const Rough& rough, double bits) {
  const double kinds = problem.first && problem.second ? 2 : 1;
  return kinds * rough.order.real() * (rough.is_real ? 1 : 3) * recurrence_cost(bits);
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
  const int64_t steps = problem.order.floor();
  const Order orders[] = {problem.order.plus(-steps), problem.order.plus(1 - steps)};
  const Pair before = solve(problem.with(orders[0]), bits).take(problem.z, bits);
  const Pair start = solve(problem.with(orders[1]), bits).take(problem.z, bits);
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

const char* obstacle_to_climbing(const Problem& problem) {
  const bool is_high = problem.order.is_small() && problem.order.floor() >= 2;
  return is_high ? nullptr : "it needs an order whose real part is from 2 to 2^52 in size";
}

double least_climbing_cost(const Problem& problem, const Rough& rough, double bits) {
  return 1.5 * cost_on_the_way(problem, rough, bits);
}

Estimate estimate_climbing(const Problem& problem, const Rough& rough, double bits) {
  constexpr const char* kTooFar =
      "the order or the argument is too large, or the argument too small";
  constexpr double kMostLostBits = 1e7;
  constexpr double kSetUp = 2000;  // nanoseconds
  // Within these sizes no value on the way has a far exponent.
  const bool is_moderate = rough.size > 0x1p-40 && rough.size < 0x1p40;
  if (rough.order_size > kMostTerms || !is_moderate) return Estimate::never(kTooFar);
  const double lost = lost_bits(problem, rough);
  if (!(lost < kMostLostBits)) return Estimate::never(kTooFar);
  const Order lowest = problem.order.plus(-problem.order.floor());
  try {
    const Plan base = make_plan(problem.with(lowest), to_word(bits + lost), {});
    return {cost_on_the_way(problem, rough, bits + lost) + 2 * base.estimate.cost + kSetUp, lost};
  } catch (const LimitExceeded&) {
    return Estimate::never(kTooFar);
  }
}

Solution by_climbing(const Problem& problem, int64_t bits, const Estimate& estimate) {
  bits = estimate.raised(bits);
  return problem.is_real() ? climb<Ball>(problem, bits) : climb<ComplexBall>(problem, bits);
}

}  // namespace unbessel::detail
