#include "methods/planner.hpp"

#include <string>

#include "elementary/elementary.hpp"
#include "methods/envelope.hpp"
#include "methods/reflection.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

struct Candidate {
  Method method;
  EstimateFunction* estimate;
  EncloseFunction* enclose;
  bool takes_negative_order;
  // It cannot beat a plan cheaper than this many nanoseconds, so its estimate is then spared.
  double least_cost;
  // Nor is it the cheapest below this precision, or this order. All by `unbessel-bench audit`.
  int64_t least_bits = 0;
  double least_order = 0;
};

constexpr Candidate kCandidates[] = {
    {Method::asymptotic, estimate_asymptotic, by_asymptotic, true, 0},
    {Method::series, estimate_series, by_series, true, 0},
    {Method::debye, estimate_debye, by_debye, false, 3e3, 0, 8},
    {Method::miller, estimate_miller, by_miller, false, 3e4},
    {Method::fee, estimate_fee, by_fee, true, 1e4, 500},
    {Method::stepping, estimate_stepping, by_stepping, false, 1e6},
    {Method::integral, estimate_integral, by_integral, true, 1e6},
    {Method::fee, estimate_bit_burst, by_bit_burst, true, 1e7},
};

bool may_beat(const Candidate& candidate, const Plan& best, const Rough& rough, int64_t bits) {
  // Where the order is small the series has more terms than |z|, of at least so many nanoseconds.
  constexpr double kTermCost = 40;
  const double least = candidate.method == Method::series
                           ? kTermCost * (rough.size - 2 * rough.order_size)
                           : candidate.least_cost;
  if (best.estimate.cost <= least) return false;
  return best.enclose == nullptr || (best.estimate.raised(bits) >= candidate.least_bits &&
                                     rough.order_size >= candidate.least_order);
}

// Close to 0 nothing else comes near the series, and it loses no bits. The estimates would take a
// tenth of such a call, unless its order or its precision is high.
bool is_plainly_for_series(const Problem& problem, const Rough& rough, int64_t bits) {
  constexpr double kHighOrder = 100;
  constexpr int64_t kManyBits = 500;
  const double reach = rough.is_real && problem.modified ? 4 : 1.5;
  return !problem.second && problem.order.sign() >= 0 && rough.size < reach &&
         rough.order_size < kHighOrder && bits < kManyBits;
}

// The series would lose all the bits of the distance to the integer, where the second kind differs
// from its value at the integer by less than Cauchy's estimate can see.
Pair from_integer_order(const Problem& problem, int64_t bits, Method forced) {
  const Order integer{Exact(problem.order.whole())};
  const Problem second = problem.with(integer).wanting(false, true);
  Pair pair = unscaled(solve(second, bits, forced), problem.z, bits);
  // |Y(x)| is at most exp(pi |Im order| / 2) times the larger of |K(ix)| and |K(-ix)|.
  const ExactPoint turned = {{}, problem.z.real};
  const Envelope bound =
      envelope({integer, problem.modified ? problem.z : turned, true, false, true});
  const Bound distance =
      problem.order.fraction().near().upper() + problem.order.imag().near().upper();
  const Bound share = ldexp(distance, 1 - bound.log2_radius);
  pair.second = pair.second + (problem.is_real() ? disc<Ball>(bound.size, share)
                                                 : disc<ComplexBall>(bound.size, share));
  if (problem.first) {
    pair.first = unscaled(solve(problem.wanting(true, false), bits, forced), problem.z, bits).first;
  }
  return pair;
}

// Far from the real axis I may suit one method and K another.
Pair by_cheapest(const Problem& problem, int64_t bits, Method forced) {
  constexpr double kWorthTwoPlans = 5e4;  // nanoseconds
  const Plan plan = make_plan(problem, bits, forced);
  if (forced == Method::automatic && problem.first && problem.second &&
      plan.estimate.cost > kWorthTwoPlans) {
    const Problem kinds[] = {problem.wanting(true, false), problem.wanting(false, true)};
    const Plan plans[] = {make_plan(kinds[0], bits, forced), make_plan(kinds[1], bits, forced)};
    if (plans[0].estimate.cost + plans[1].estimate.cost < 0.9 * plan.estimate.cost) {
      return {unscaled(run(plans[0], kinds[0], bits), problem.z, bits).first,
              unscaled(run(plans[1], kinds[1], bits), problem.z, bits).second};
    }
  }
  return run(plan, problem, bits);
}

}  // namespace

Plan make_plan(const Problem& problem, int64_t bits, Method forced) {
  const Rough rough(problem);
  const bool negative = problem.order.sign() < 0;
  const bool can_be_direct = !problem.second && !problem.order.is_integer();
  if (forced == Method::automatic && is_plainly_for_series(problem, rough, bits)) {
    return {{(rough.is_real ? 2 : 8) * elementary_cost(static_cast<double>(bits))},
            Method::series,
            by_series};
  }
  const auto precision = static_cast<double>(bits);
  Plan best;
  const char* obstacle = nullptr;
  for (const Candidate& candidate : kCandidates) {
    if (forced == Method::automatic ? !may_beat(candidate, best, rough, bits)
                                    : forced != candidate.method) {
      continue;
    }
    const bool reflects = negative && !(can_be_direct && candidate.takes_negative_order);
    const Estimate estimate =
        reflects ? candidate.estimate(reflected(problem, -problem.order), rough, precision)
                 : candidate.estimate(problem, rough, precision);
    if (obstacle == nullptr) obstacle = estimate.obstacle;
    if (estimate.cost < best.estimate.cost) {
      best = {estimate, candidate.method, candidate.enclose, reflects};
    }
  }
  constexpr double kWorthClimbing = 2e4;  // nanoseconds
  if (forced == Method::automatic && best.estimate.cost > kWorthClimbing) {
    const Estimate estimate =
        estimate_climbing(negative ? reflected(problem, -problem.order) : problem, rough, precision,
                          best.estimate.cost);
    if (estimate.cost < best.estimate.cost) return {estimate, forced, by_climbing, negative};
  }
  if (best.enclose != nullptr) return best;
  if (forced == Method::automatic || obstacle == nullptr) {
    throw LimitExceeded("at this order and argument every method needs more than 2^27 terms");
  }
  throw std::invalid_argument("the method " + std::string(name(forced)) +
                              " does not apply: " + obstacle);
}

Pair run(const Plan& plan, const Problem& problem, int64_t bits) {
  Call& call = Call::current();
  // Below this, a plan is within any sensible limit on memory.
  constexpr double kCheap = 1e5;
  const double working = static_cast<double>(bits) + plan.estimate.lost;
  if (plan.estimate.cost > kCheap || plan.estimate.lost > 0) require_bits(working);
  if (plan.method == Method::automatic) {
    call.afford(plan.estimate.cost);  // the parts of a climb book their own shares
  } else {
    call.spend(plan.estimate.cost);
    call.note(plan.method);
  }
  call.working_bits = std::max(call.working_bits, plan.estimate.raised(bits));
  if (!plan.reflects) return plan.enclose(problem, bits, plan.estimate);
  const Order negated = -problem.order;
  return reflect(plan.enclose(reflected(problem, negated), bits, plan.estimate), problem, negated,
                 bits);
}

bool needs_detour(const Problem& problem, int64_t bits) {
  const Order& order = problem.order;
  // At a complex order, I too needs it if the order is negative, and the series has its own way at
  // 0.
  const bool has_pole = order.is_real()
                            ? problem.second && !order.is_integer()
                            : (problem.second || order.sign() < 0) && !order.whole().is_zero();
  return has_pole && is_beyond_reach(order.fraction(), bits) &&
         is_beyond_reach(order.imag(), bits) && problem.z.log2() < 60;
}

Pair solve(const Problem& problem, int64_t bits, Method forced) {
  if (!needs_detour(problem, bits)) return by_cheapest(problem, bits, forced);
  if (problem.order.sign() > 0) return from_integer_order(problem, bits, forced);
  const Order negated = -problem.order;
  return reflect(solve(reflected(problem, negated), bits, forced), problem, negated, bits);
}

}  // namespace unbessel::detail
