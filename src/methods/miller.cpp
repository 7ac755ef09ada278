// Miller's backward recurrence for J and I at real x, normalised by Neumann's sums (DLMF 10.23.15
// and its counterpart for I). Kahan's rule picks the start. There the ratio of neighbours lies
// between known bounds, and the recurrence on ratios shrinks that ball: the truncation error is
// enclosed.
#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "methods/methods.hpp"
#include "methods/recurrence.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

constexpr const char* kTooManySteps = "the recurrence would need more than 2^27 steps";

// Kahan's nmax: where the forward recurrence from `from` has grown by 2^bits.
int64_t kahan_start(int64_t from, double x, int sign, int64_t bits) {
  double previous = 0;
  double current = 1;
  int64_t k = from;
  for (int64_t grown = 0; grown <= bits + 1; ++k) {
    const double next = 2 * static_cast<double>(k + 1) / x * current + sign * previous;
    int exponent = 0;
    const double scaled = std::frexp(next, &exponent);
    previous = std::ldexp(current, -exponent);
    current = scaled;
    grown += exponent;
    if (k > 2 * kMostTerms) throw LimitExceeded(kTooManySteps);
  }
  return k;
}

// x / (order + sqrt(order^2 + sign x^2)): the ratio that the recurrence would keep at a fixed
// order.
Ball steady_ratio(const Ball& order, const Ball& x, int sign) {
  return x / (order + sqrt(order * order + x * x * Ball(sign)));
}

// The sum of w(k) values[k] for I, or of w(k) values[2k] for J, with w(0) = 1 and
// w(k) = (a + 2k) Gamma(a + k) / (k! Gamma(a + 1)), where a is 2 fraction for I and fraction for J.
Ball neumann_sum(const Vector<Ball>& values, const Ball& fraction, bool modified) {
  const Ball a = modified ? ldexp(fraction, 1) : fraction;
  const int64_t stride = modified ? 1 : 2;
  Ball sum = values[0];
  Ball binomial(1, fraction.precision());
  for (int64_t k = 1; stride * k < std::ssize(values); ++k) {
    Call::current().checkpoint();
    sum = sum + (a + Ball(2 * k)) * binomial * values[stride * k];
    binomial = binomial * (a + Ball(k)) / Ball(k + 1);
  }
  return sum;
}

}  // namespace

const char* obstacle_to_miller(const Problem& problem) {
  if (problem.second) return "it gives J and I only";
  if (!problem.is_real()) return "it needs a real order and argument";
  return problem.order.is_small() ? nullptr : kTooManySteps;
}

Estimate estimate_miller(const Problem& problem, const Rough& rough, double bits) {
  const double x = rough.size;
  const double beyond = problem.modified ? 2 * std::sqrt(bits * x) : x + std::cbrt(x * bits * bits);
  const double steps = std::max(rough.order_size, beyond) + bits / std::log2(2 + bits / x);
  if (steps > kMostTerms) return Estimate::never(kTooManySteps);
  if (x <= 1 / Rough::kLargest) return Estimate::never("the argument is too small");
  const double lost = 3 * std::log2(steps) + 4;
  return {steps * 4 * recurrence_cost(bits + lost) + 3 * elementary_cost(bits), lost};
}

Solution by_miller(const Problem& problem, int64_t bits, const Estimate& estimate) {
  bits = estimate.raised(bits);
  const Rough rough(problem);
  const int sign = problem.sign();
  const int64_t wanted = problem.order.floor();
  const Order lowest = problem.order.plus(-wanted);
  // From here up the function is positive and falls with the order.
  const int64_t turning =
      problem.modified ? 0 : to_word(problem.z.real.near().upper().to_double()) + 2;
  const int64_t top = kahan_start(std::max(wanted, turning), rough.size, sign,
                                  estimated_bits(truncation_bits(bits))) +
                      1;
  Call& call = Call::current();
  call.admit(static_cast<double>(top) * recurrence_cost(static_cast<double>(bits)),
             static_cast<double>(top) * (2 * sizeof(Ball) + static_cast<double>(bits) / 2));
  call.terms += top - turning;

  const Ball x = enclose_absolute(problem.z.real, bits);
  const Ball fraction = lowest.enclose<Ball>(bits);
  const Ball inverse = divide(Ball(2), x, bits);
  const Ball most = steady_ratio(fraction + Ball(top), x, sign);
  const Ball least = problem.modified ? steady_ratio(fraction + Ball(top + 1), x, sign) : Ball();
  Ball ratio = ldexp(most + least, -1);
  ratio.widen(error_term<"miller.first_ratio">(ldexp(most - least, -1).upper()));

  // values[k] holds the ratio to its lower neighbour, and then the value over that at `turning`.
  Vector<Ball> values(top + 1);
  for (int64_t k = top; k > turning; --k) {
    call.checkpoint();
    const Ball factor = (fraction + Ball(k)) * inverse;
    values[k] = ratio = divide(Ball(1), problem.modified ? factor + ratio : factor - ratio, bits);
  }
  values[turning] = Ball(1, bits);
  for (int64_t k = turning + 1; k <= top; ++k) values[k] = values[k] * values[k - 1];
  if (turning > 0) {
    const Order order = lowest.plus(turning);
    Vector<Ball> below =
        recur(problem.with(order), -1, values[turning + 1], values[turning], turning + 2, bits);
    std::move(below.rbegin(), below.rend(), values.begin());
  }

  // Beyond the top, the weight of values[k] is at most (k + 1)^2.
  const Bound spread = Bound(1) + geometric_tail(most.upper());
  Ball sum = neumann_sum(values, fraction, problem.modified);
  sum.widen(error_term<"miller.sum_tail">(values[top].upper() * most.upper() *
                                          error_factor<"miller.weight">(pow(Bound(top + 2.0), 2)) *
                                          error_factor<"miller.later_terms">(pow(spread, 3)) * 2));
  const Ball leading = power(ldexp(x, -1), lowest, bits) / factorial<Ball>(lowest, bits);
  Ball value = values[wanted] * leading / sum;
  if (problem.modified) return ScaledPair{std::move(value), {}};
  return Pair{std::move(value), {}};
}

}  // namespace unbessel::detail
