// Hankel's sums on a few limbs. Term k is the one before times (4 order^2 - (2k - 1)^2) w / (8k),
// where w is 1 / z or its negative. docs/bounds/direct.md derives the bound.
#pragma once

#include "direct/horner.hpp"

namespace unbessel::detail {

enum class HankelLanes {
  whole,    ///< one sum
  parity,   ///< the even terms and the odd ones
  rotated,  ///< the same with term k times i^k, and the odd sum over i: P and Q of DLMF 10.17.3
};

template <int kParts>
struct HankelRun {
  /// Chooses the terms for an error of 2^-bits times the sum of their sizes, or goes to the least
  /// term, and sums them on `limbs` limbs. The ratio of terms is a / k - b (k - 1).
  void choose_terms(int64_t bits);
  void sum(int limbs);

  // The inputs of `choose_terms`.
  HankelLanes lanes;
  double order;    ///< right to within 2^-50 times order + 1, or infinite if it is not known
  bool ends;       ///< the order is exactly a half-integer
  bool needs_chi;  ///< a sum is wanted at a phase beyond a right angle
  double w_size;   ///< at least |w|
  // Those of `sum`, as fractions of 2^scale that keep every ratio below half of that.
  FullFractions<kParts> a;
  FullFractions<kParts> b;
  int64_t scale;
  double radius;  ///< of each ratio

  // The results, as fractions of 2^gap.
  FullFractions<kParts> sums[2];
  int64_t gap;
  double error;
  double majorant;  ///< with `error`, at least the size of the function for w or for -w
  TermProfile profile;
};

template <class Number>
struct HankelSums {
  Number first;
  Number second;
  double most;  ///< at least the size of the whole function for w or for -w
};

/// For Re z > 0 and an order >= 0. `shifted` is 4 order^2 - 1.
template <class Number>
HankelSums<Number> hankel_sums(double order, bool ends, const Quick<Number::kLimbs>& shifted,
                               const Number& w, HankelLanes lanes, bool needs_chi, int64_t bits) {
  constexpr int n = Number::kLimbs;
  HankelRun<Number::kParts> run;
  run.lanes = lanes;
  run.order = order;
  run.ends = ends;
  run.needs_chi = needs_chi;
  run.w_size = w.upper();
  run.choose_terms(bits);
  const auto count = static_cast<double>(run.profile.count);
  const Number a = ldexp(w * shifted, -3);
  run.scale = gap_above((a.upper() + run.w_size * count / 2) * kRatioMargin);
  run.radius = set_fractions(run.a, a, run.scale) + count * set_fractions(run.b, w, run.scale + 1);
  run.sum(n);
  Call::current().terms += run.profile.count;
  const double radius = run.error * power_above(-run.gap);
  const auto lane = [&](int index) {
    return from_parts<Number>(
        [&](int i) { return Quick<n>::of(leading_limbs<n>(run.sums[index][i]), run.gap, radius); });
  };
  const Number first = lane(0);
  return {first, lanes == HankelLanes::whole ? first : lane(1), run.majorant + run.error};
}

}  // namespace unbessel::detail
