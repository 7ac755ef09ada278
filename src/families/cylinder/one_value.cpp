// One value of a plain, spherical or scaled function.
#include "cache/cached.hpp"
#include "elementary/elementary.hpp"
#include "families/cylinder/axes.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/values.hpp"
#include "methods/planner.hpp"
#include "methods/reflection.hpp"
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
// Estimates the bits that are then lost.
int64_t cancelled_bits(const Problem& problem, const Connection& connection) {
  constexpr int kFew = 8;
  if (!problem.first || !problem.second || problem.order.is_real()) return 0;
  const auto [first, second] = Rough(problem).growth();
  const double gap = estimated(std::max(kBitsPerNat * (first - second), 0.0));
  if (!(gap > kFew)) return 0;
  const int side = problem.z.imag.sign() < 0 ? -1 : 1;
  const ComplexBall multiple = rotate(turn(problem.order, 2 * side, 64), side) / pi(64);
  const ComplexBall rest = connection.first * multiple + connection.second;
  if (!(ldexp(rest.upper(), kFew) < connection.second.lower())) return 0;
  require_bits(gap);
  return to_word(gap);
}

// With I at the negated order (DLMF 10.27.2), only the factors of K cancel.
ComplexBall by_negated_order(const Request& request, const Placement& place, const Problem& problem,
                             int64_t bits, int64_t lost) {
  const Form form = request.shape.form;
  const int64_t wide = bits + lost;
  Connection connection(place, form, request.order, true, wide);
  const Reflection reflection(true, problem.order, wide);
  connection.second = connection.second - connection.first * reflection.of_first.second;
  const auto alone = [&](const Problem& part) {
    return weighted(std::move(solve_cached(part, bits, request.strategy).drop_unwanted(part)),
                    place, form, bits);
  };
  const Order negated = -problem.order;
  return connect(place, connection, alone(problem.with(negated).wanting(true, false)).first,
                 alone(problem.wanting(false, true)).second);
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
  if (is_plain && is_beyond_reach(request.order.imag(), bits))
    return beside_real_order(request, bits);
  const Placement place(request, bits);
  const Connection connection(place, shape.form, request.order, true, bits);
  const Problem problem = {connection.order, place.w, place.modified, !connection.first.is_zero(),
                           !connection.second.is_zero()};
  if (const int64_t lost = cancelled_bits(problem, connection); lost > 0)
    return by_negated_order(request, place, problem, bits, lost);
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
