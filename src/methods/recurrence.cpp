#include "methods/recurrence.hpp"

#include "methods/recurrence_step.hpp"
#include "runtime/call.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

// base + k increment.
template <class Number>
Number factor_at(const Number& base, const Number& increment, int64_t k, int64_t bits) {
  Combination<Number> row;
  row.add(base, 1);
  row.add(increment, k);
  return row.sum(1, bits);
}
template <int n, int kParts>
ShortBall<n, kParts> factor_at(const ShortBall<n, kParts>& base,
                               const ShortBall<n, kParts>& increment, int64_t k, int64_t /*bits*/) {
  return k == 0 ? base : base + increment * ShortBall<n, kParts>(k);
}

struct Course {
  int direction;
  int64_t count;   // of values, with the two that are given
  bool keeps_all;  // or else only the last
};

// Appends to the two values that are there. `Working` is Number, or a short ball.
template <class Working, class Number>
void extend(Vector<Number>& values, const Problem& problem, Course course, const Number& increment,
            int64_t bits) {
  const auto [direction, count, keeps_all] = course;
  const Working step(increment);
  const Working base(problem.order.enclose<Number>(bits + 8) * increment);
  Recurrence<Working> recurrence{Working(values[0]), Working(values[1])};
  for (int64_t k = 0; k + 2 < count; ++k) {
    if ((k & 63) == 0) Call::current().checkpoint();
    recurrence.advance(factor_at(base, step, direction * k, bits), problem.modified, bits);
    if (keeps_all || k + 3 == count) values.push_back(recurrence.last(bits));
  }
}

template <class Number>
Vector<Number> follow(const Problem& problem, Course course, const Number& before,
                      const Number& start, int64_t bits) {
  if (const Ball* far = far_exponent(start)) {
    const Number scaled = ldexp(start, -*far);
    if (far_exponent(scaled) == nullptr) {
      Vector<Number> values = follow(problem, course, ldexp(before, -*far), scaled, bits);
      for (Number& value : values) value = ldexp(value, *far);
      return values;
    }
  }
  if (course.count > 2 * kMostTerms) throw LimitExceeded("a recurrence needs more than 2^28 steps");
  Call& call = Call::current();
  const int64_t kept = course.keeps_all ? course.count : 3;
  call.spend(static_cast<double>(course.count) * recurrence_cost(static_cast<double>(bits)),
             static_cast<double>(kept) * (sizeof(Number) + static_cast<double>(bits) / 4));
  call.terms += course.count;
  const Number increment = divide(Number(Ball(2)), problem.z.enclose<Number>(bits + 8), bits + 8);
  Vector<Number> values;
  values.reserve(kept);
  values.push_back(before);
  values.push_back(start);
  const bool is_short = bits <= kMostShortBits && problem.order.is_small() &&
                        problem.order.fraction().near().far() == nullptr &&
                        problem.order.imag().near().far() == nullptr &&
                        problem.order.imag().near().exponent() < (1 << 24) && suits_short(before) &&
                        suits_short(start) && suits_short(increment);
  if (is_short && !is_falsified()) {
    with_short_length(bits, [&](auto n) {
      extend<ShortBall<n, (kIsComplex<Number> ? 2 : 1)>>(values, problem, course, increment, bits);
    });
  } else {
    extend<Number>(values, problem, course, increment, bits);
  }
  return values;
}

}  // namespace

template <class Number>
Vector<Number> recur(const Problem& problem, int direction, const Number& before,
                     const Number& start, int64_t count, int64_t bits) {
  return follow(problem, {direction, count, true}, before, start, bits);
}

template <class Number>
Number recur_up(const Problem& problem, const Number& before, const Number& start, int64_t steps,
                int64_t bits) {
  return std::move(follow(problem, {1, steps + 2, false}, before, start, bits).back());
}

double recurrence_cost(double bits) {
  return (bits <= kMostShortBits ? 30 : 150) + multiplication_cost(bits);
}

template Vector<Ball> recur(const Problem&, int, const Ball&, const Ball&, int64_t, int64_t);
template Vector<ComplexBall> recur(const Problem&, int, const ComplexBall&, const ComplexBall&,
                                   int64_t, int64_t);
template Ball recur_up(const Problem&, const Ball&, const Ball&, int64_t, int64_t);
template ComplexBall recur_up(const Problem&, const ComplexBall&, const ComplexBall&, int64_t,
                              int64_t);

}  // namespace unbessel::detail
