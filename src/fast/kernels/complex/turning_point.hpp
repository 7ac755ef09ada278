// I and K of large order next to w = iv: Taylor steps along their equation (DLMF 10.25.1) from the
// edge of Debye's region. Each starts where it is smallest, so it does not fall along the way.
// In units of v^(1/3) the paths are the same for every order. This runs one lane at a time.
#pragma once

#include <unbessel/detail/kernels/complex/asymptotic.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// A solution, and its derivative times the step.
struct Tangent {
  Precise<double> value;
  Precise<double> slope;
};

/// One step h from w = iv + offset.
UNBESSEL_OUTLINE Tangent step_along(const Tangent& from, double v, const Precise<double>& offset,
                                    const Precise<double>& h) {
  using Number = Precise<double>;
  // A step spans at most 20 radians, or a growth of exp(20).
  constexpr int kMostTerms = 120;
  constexpr double kTolerance = 0x1p-66;
  const Number r = h * inverse_of(Number{offset.re, offset.im + v});
  const Number r_squared = r * r;
  const Number potential = r_squared * offset * Number{offset.re, offset.im + 2 * v};
  const Number linear = shifted(h * h * r, 2.0);
  const Number quadratic = h * h * r_squared;

  const Number zero = precise_real(DoubleDouble<double>(0.0));
  Number terms[4] = {zero, zero, from.value, from.slope};
  Tangent to{from.value + from.slope, from.slope};
  const auto size = [](const Number& a) { return size_of(rounded(a)); };
  const double negligible = kTolerance * (size(from.value) + size(from.slope));
  for (int index = 0; index < kMostTerms; ++index) {
    const double k = index;
    const Number old = (potential - times(r_squared, k * k)) * terms[2] +
                       (linear * terms[1] + quadratic * terms[0]);
    const Number next = times(old - times(r, (k + 1) * (2 * k + 1)) * terms[3],
                              reciprocal(DoubleDouble<double>((k + 1) * (k + 2))));
    to = {to.value + next, to.slope + times(next, k + 2)};
    for (int m = 0; m < 3; ++m) terms[m] = terms[m + 1];
    terms[3] = next;
    if (size(terms[1]) + size(terms[2]) + size(next) < negligible) break;
  }
  return {normalized(to.value), normalized(to.slope)};
}

/// I, or else K.
UNBESSEL_OUTLINE Term<double> by_taylor_steps(bool is_i, double v, const Complex<double>& w) {
  using Number = Precise<double>;
  constexpr double kStepsPerDistance = 3;
  constexpr double kCosineOfThirtyDegrees = 0.866;
  const double distance = kDebyeReach * ::cbrt(v) + kDebyeMargin;
  const Complex<double> start =
      is_i ? Complex<double>{0, v - distance}
           : Complex<double>{kCosineOfThirtyDegrees * distance, v + 0.5 * distance};
  const DebyeVariables<double> at = debye_variables(v, start);
  const Wanted wanted{is_i, !is_i};
  Terms<double> values;
  Terms<double> slopes;
  assemble(v, start, at.leading, debye_series<false>(v, at.inverse_s), wanted, values);
  assemble(v, start, at.leading, debye_series<true>(v, at.inverse_s), wanted, slopes);
  Term<double> term = is_i ? values.i : values.k;
  const Number slope =
      (is_i ? slopes.i.factor : -slopes.k.factor) * at.s * inverse_of(precise(start));

  const Number way{exact_sum(w.re, -start.re), exact_sum(w.im, -start.im)};
  const int steps =
      1 + static_cast<int>(kStepsPerDistance * square_root(norm(rounded(way))) / distance);
  const Number h = times(way, reciprocal(DoubleDouble<double>(steps)));
  Number offset{DoubleDouble<double>(start.re), exact_sum(start.im, -v)};
  Tangent state{term.factor, slope * h};
  for (int done = 0; done < steps; ++done) {
    state = step_along(state, v, offset, h);
    offset = normalized(offset + h);
  }
  term.factor = state.value;
  term.exponent = normalized(term.exponent - shifted(way, double(term.growth)));
  return term;
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
