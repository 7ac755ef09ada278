// Consecutive orders at one argument: J or I downwards from the top, Y or K upwards from the
// bottom. Negative orders are reflected, so that both directions are stable.
#include "cache/cached.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/values.hpp"
#include "methods/recurrence.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// One kind, weighted, at the orders from problem.order up.
template <class Number>
Vector<Number> run_of(const Problem& problem, const Placement& place, Form form, int64_t count,
                      int64_t bits, Strategy strategy) {
  const auto value_at = [&](const Order& order) {
    Solution solution = solve_cached(problem.with(order), bits, strategy);
    const Pair pair = weighted(std::move(solution.drop_unwanted(problem)), place, form, bits);
    return narrow<Number>(problem.first ? pair.first : pair.second);
  };
  if (count == 1) return {value_at(problem.order)};
  const Order before = problem.order.plus(problem.first ? count - 1 : 0);
  const Order start = before.plus(problem.first ? -1 : 1);
  Vector<Number> values = recur(problem.with(start), problem.first ? -1 : 1, value_at(before),
                                value_at(start), count, bits);
  if (problem.first) std::reverse(values.begin(), values.end());
  return values;
}

// The orders from `first` on, whose real parts are all negative or all not.
template <class Number>
void append(Vector<ComplexBall>& values, const Placement& place, Form form, const Order& first,
            int64_t count, int64_t bits, Strategy strategy) {
  if (count == 0) return;
  // The factors repeat after four orders.
  Vector<Connection> connections;
  bool needs[2] = {};
  for (int64_t k = 0; k < std::min<int64_t>(count, 4); ++k) {
    const Connection& made = connections.emplace_back(place, form, first.plus(k), false, bits);
    needs[0] = needs[0] || !made.first.is_zero();
    needs[1] = needs[1] || !made.second.is_zero();
  }
  const bool descends = first.sign() < 0;
  const Order lowest = connections[0].order.plus(descends ? 1 - count : 0);
  Vector<Number> kinds[2];
  for (const int kind : {0, 1}) {
    const Problem problem = {lowest, place.w, place.modified, kind == 0, kind == 1};
    if (needs[kind]) kinds[kind] = run_of<Number>(problem, place, form, count, bits, strategy);
  }
  const bool is_bare =
      !kIsComplex<Number> && place.quarters == 0 && !descends && needs[0] != needs[1];
  const Number zero;
  for (int64_t k = 0; k < count; ++k) {
    const int64_t at = descends ? count - 1 - k : k;
    if (is_bare) {
      values.emplace_back(std::move(kinds[needs[0] ? 0 : 1][at]));
    } else {
      values.push_back(connect(place, connections[k & 3], needs[0] ? kinds[0][at] : zero,
                               needs[1] ? kinds[1][at] : zero));
    }
  }
}

}  // namespace

Vector<ComplexBall> cylinder_values(const Request& request, int64_t count, int64_t bits) {
  const Order& order = request.order;
  const Form form = request.shape.form;
  const Placement place(request, 0);
  int64_t negatives = order.sign() < 0 ? count : 0;
  if (negatives > 0 && order.is_small()) {
    negatives = std::min(count, -order.floor());
  }
  // The recurrence loses a little at each step, most where a value is next to a zero.
  bits += 2 * std::bit_width(static_cast<uint64_t>(count)) + 4;
  const bool has_phase = form == Form::scaled &&
                         (request.shape.is_hankel() || (!place.modified && place.kind == Kind::k));
  const bool is_real = order.is_real() && place.w.imag.is_zero() && !has_phase;
  const auto add_run = is_real ? append<Ball> : append<ComplexBall>;
  Vector<ComplexBall> values;
  Call::current().admit(
      0, static_cast<double>(count) * (sizeof(ComplexBall) + static_cast<double>(bits) / 2));
  values.reserve(count);
  add_run(values, place, form, order, negatives, bits, request.strategy);
  add_run(values, place, form, order.plus(negatives), count - negatives, bits, request.strategy);
  return values;
}

}  // namespace unbessel::detail
