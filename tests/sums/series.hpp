// Hypergeometric sums in exact fractions.
#pragma once

#include "arithmetic/fractions.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::testing::fractions {

using detail::Parameter;
using detail::Split;

struct Series {
  detail::TermRatio ratio;
  ComplexBall z;
  long count = 0;
  std::optional<Parameter> where = {};
  ComplexBall u = {};
};

inline detail::Sums<Point> exact_sums(const Series& series, const Point& z, const Point& u) {
  const detail::TermRatio& ratio = series.ratio;
  detail::Sums<Point> sums = {{1}, {0}};
  Point term = {1};
  mpq_class weight = 0;
  for (long k = 1; k < series.count; ++k) {
    Point p = {long{ratio.p(k)}};
    Point q = {long{ratio.q(k)}};
    if (series.where == Parameter::in_p) p = plus(p, u);
    if (series.where == Parameter::in_q) q = plus(q, u);
    if (series.where == Parameter::times_k_in_q) q = plus(q, times({k}, u));
    if (ratio.rotate && k % 2 == 0) p = times({-1}, p);
    term = times(term, times(times(p, z), inverse(q)));
    Point& sum = ratio.split == Split::parity && k % 2 == 1 ? sums.second : sums.first;
    sum = plus(sum, term);
    if (ratio.split != Split::harmonic) continue;
    weight += long{ratio.r(k)} / q.real;
    sums.second = plus(sums.second, times({weight}, term));
  }
  return sums;
}

inline void expect_all_ends(const Series& series, const ComplexBall& first,
                            const ComplexBall& second) {
  ASSERT_TRUE(first.is_finite() && second.is_finite());
  for (int z_side = series.z.radius().is_zero() ? 1 : -1; z_side <= 1; z_side += 2) {
    for (int u_side = series.u.radius().is_zero() ? 1 : -1; u_side <= 1; u_side += 2) {
      const auto sums = exact_sums(series, end_of(series.z, z_side), end_of(series.u, u_side));
      EXPECT_TRUE(holds(first, sums.first));
      EXPECT_TRUE(holds(second, sums.second));
    }
  }
}

}  // namespace unbessel::testing::fractions
