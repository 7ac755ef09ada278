// J and Y of large order next to x = order: Taylor steps along Bessel's equation (DLMF 10.2.1) from
// the edge of Debye's region. In units of order^(1/3) the path is the same for every order.
#pragma once

#include <unbessel/detail/kernels/debye.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// A solution and its derivative times the step.
struct TaylorState {
  DoubleDouble<double> value;
  DoubleDouble<double> slope;
};

/// One step from x = order + offset.
UNBESSEL_OUTLINE TaylorState taylor_step(TaylorState from, double order,
                                         DoubleDouble<double> offset, DoubleDouble<double> step) {
  using Number = DoubleDouble<double>;
  // A step of a third of debye_distance spans at most 17 radians, or a growth of exp(17).
  constexpr int kMostTerms = 120;
  constexpr double kTolerance = 0x1p-66;
  constexpr double kNegligible = 0x1p-120;
  const Number inverse =
      reciprocal((offset + order).shifted(1 / kHeadroom)).shifted(1 / kHeadroomRoot);
  const Number r = (step * inverse).shifted(1 / kHeadroomRoot);
  const Number lag = (offset * inverse).shifted(1 / kHeadroomRoot);
  // At the largest orders these terms of the equation vanish, and would be slow subnormals.
  const Number drag = magnitude(r.hi) < kNegligible ? Number(0.0) : r;
  const Number r_squared = drag * drag;
  const Number potential = step * step * lag * (-lag + 2.0);
  const Number linear = (step * step * r).shifted(2.0);
  const Number quadratic = step * step * r_squared;

  Number terms[4] = {Number(0.0), Number(0.0), from.value, from.slope};
  TaylorState to{from.value + from.slope, from.slope};
  const double negligible = kTolerance * (magnitude(from.value.hi) + magnitude(from.slope.hi));
  for (int index = 0; index < kMostTerms; ++index) {
    const double k = index;
    const Number older = loose_sum(linear * terms[1], quadratic * terms[0]);
    const Number old = loose_sum(loose_sum(r_squared * (k * k), potential) * terms[2], older);
    const Number next = loose_sum(drag * ((k + 1) * (2 * k + 1)) * terms[3], old) *
                        reciprocal(Number(-(k + 1) * (k + 2)));
    to = {loose_sum(to.value, next), loose_sum(to.slope, next * (k + 2))};
    for (int m = 0; m < 3; ++m) terms[m] = terms[m + 1];
    terms[3] = next;
    if (magnitude(terms[1].hi) + magnitude(terms[2].hi) + magnitude(next.hi) < negligible) break;
  }
  return {exact_sum(to.value.hi, to.value.lo), exact_sum(to.slope.hi, to.slope.lo)};
}

/// J or Y for |x - order| < debye_distance(order).
UNBESSEL_OUTLINE Wide<double> across_turning_point(Kind kind, double order, double x) {
  using Number = DoubleDouble<double>;
  constexpr double kStepsPerDistance = 3;
  // Step only where the solution oscillates or grows: J rightwards below the order, Y leftwards.
  const double distance = debye_distance(order);
  Number offset(kind == Kind::j && x < order ? -distance : distance);
  const Wide<double> value = debye_jy<false>(kind, order, offset + order);
  const Wide<double> derivative = debye_jy<true>(kind, order, offset + order);

  const Number way = exact_sum(x, -order) - offset;
  const int steps = 1 + static_cast<int>(kStepsPerDistance * magnitude(way.hi) / distance);
  const Number step = way / Number(steps);
  TaylorState state{value.factor, derivative.factor * step};
  for (int done = 0; done < steps; ++done) {
    state = taylor_step(state, order, offset, step);
    offset = offset + step;
  }
  return {state.value, value.power};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
