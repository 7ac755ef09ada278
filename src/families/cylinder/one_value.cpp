// One value of a plain, spherical or scaled function.
#include "cache/cached.hpp"
#include "elementary/elementary.hpp"
#include "families/cylinder/axes.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/values.hpp"
#include "methods/planner.hpp"

#include "families/cylinder/tiny_parts.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

ScaledPair with_recessive_imaginary_part(const Problem& problem, int64_t bits, Strategy strategy) {
  ScaledPair pair =
      solve_cached(problem.wanting(true, true), bits, strategy).take_scaled(problem.z, bits);
  pair.second.imag = {};
  pair.first.imag = imaginary_part_of_i(problem.order, pair.second.real, bits) *
                    exp_of_parts(problem.z, -2, 0, bits).real;
  return pair;
}

// Where I is mostly the multiple of K in DLMF 10.40.5, a connection formula may take that away.
// The formula with I at the negated order then has the smaller multiple of K, and does not cancel.
std::optional<Connection> better_connection(const Problem& problem, const Placement& place,
                                            Form form, const Connection& connection, int64_t bits) {
  constexpr int kFew = 8;
  if (!problem.first || !problem.second || problem.order.is_real()) return std::nullopt;
  const auto [first, second] = Rough(problem).growth();
  if (prefers(!(kBitsPerNat * (first - second) > kFew))) return std::nullopt;
  Connection other = connection.opposite(place, form, bits);
  if (prefers((other.second / connection.second).upper() < Bound::two_to(-kFew))) return other;
  return std::nullopt;
}

// The planner would find both kinds at once by reflection, which cancels again.
ComplexBall by_negated_order(const Request& request, const Placement& place, const Problem& problem,
                             const Connection& connection, int64_t bits) {
  const auto alone = [&](const Problem& part) {
    return weighted(std::move(solve_cached(part, bits, request.strategy).drop_unwanted(part)),
                    place, request.shape.form, bits);
  };
  return connect(place, connection,
                 alone(problem.with(connection.order).wanting(true, false)).first,
                 alone(problem.wanting(false, true)).second);
}

Problem problem_of(const Placement& place, const Connection& connection) {
  return {connection.order, place.w, place.modified, !connection.first.is_zero(),
          !connection.second.is_zero()};
}

// At a high precision the factors take long, so a call that must be refused is refused before them.
void check_cost(const Request& request, const Placement& place, int64_t bits) {
  constexpr int64_t kManyBits = 100000;
  if (bits < kManyBits || place.near_axis) return;
  const Connection rough(place, request.shape.form, request.order, true, 64);
  const Problem problem = problem_of(place, rough);
  const Problem one_kind = problem.wanting(problem.first, !problem.first);
  Call::current().afford(make_plan(one_kind, bits, {}).estimate.cost);
}

}  // namespace

Pair beside_the_axis(const Problem& problem, int64_t bits, Strategy strategy) {
  constexpr int64_t kTerms = 4;
  const ExactPoint foot = {problem.z.real, {}};
  const auto both = jets<ComplexBall>(problem.at(foot), bits, [&](const Problem& part) {
    return solve_cached(part, bits, strategy);
  });
  const int64_t wide = bits + to_word(problem.order.log2());
  const ComplexBall centre = foot.enclose<ComplexBall>(wide);
  const ComplexBall step = {{}, problem.z.imag.enclose(bits)};
  const auto moved = [&](const Jet<ComplexBall>& jet) {
    // The tail is a Bound, which has no room for a far exponent.
    const Ball* far = far_exponent(jet.value);
    const Ball scale = far != nullptr ? *far : Ball();
    const auto series = expand(problem.equation(), centre, step,
                               {ldexp(jet.value, -scale), ldexp(jet.slope, -scale)}, bits, kTerms);
    const auto& t = series.terms;
    // The terms are real and imaginary by turns.
    ComplexBall sum = {t[0].real + t[2].real, t[1].imag + t[3].imag};
    return ldexp(sum.widen(error_term<"one_value.tail_beside_axis">(series.tail())), scale);
  };
  return {problem.first ? moved(both[0]) : ComplexBall(),
          problem.second ? moved(both[1]) : ComplexBall()};
}

ComplexBall cylinder_value(const Request& request, int64_t bits) {
  const Shape& shape = request.shape;
  const ExactPoint& z = request.z;
  // The commonest call needs no connection formula.
  const bool is_plain =
      shape.form == Form::plain && !shape.is_hankel() && z.imag.is_zero() && z.real.sign() > 0;
  if (is_plain && request.order.is_real()) {
    const bool first = shape.is_first_kind();
    const Problem problem = {request.order, z, shape.is_modified(), first, !first};
    return solve_cached(problem, bits, request.strategy).take_one(problem, bits);
  }

  const Placement place(request, bits);
  if (has_simpler_order(request, bits) &&
      !has_recessive_imaginary_part(
          {request.order, place.w, true, shape.kind != Kind::k || place.quarters != 0, true})) {
    return from_simpler_order(request, bits);
  }
  check_cost(request, place, bits);
  const Connection connection(place, shape.form, request.order, true, bits);
  const Problem problem = problem_of(place, connection);
  if (const auto other = better_connection(problem, place, shape.form, connection, bits))
    return by_negated_order(request, place, problem, *other, bits);
  const auto solution = [&]() -> Solution {
    if (place.near_axis) return beside_the_axis(problem, bits, request.strategy);
    if (!has_recessive_imaginary_part(problem))
      return solve_cached(problem, bits, request.strategy);
    return with_recessive_imaginary_part(problem, bits, request.strategy);
  };
  const Pair pair = weighted(std::move(solution().drop_unwanted(problem)), place, shape.form, bits);
  return connect(place, connection, pair.first, pair.second);
}

}  // namespace unbessel::detail
