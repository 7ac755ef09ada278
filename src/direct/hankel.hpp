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

constexpr double kChiOfOne = 1.5708;

/// At least the exponential in the bound of the remainder, for |w| <= size.
inline double growth_of_remainder(double order, double size, bool needs_chi) {
  const double exponent = (order * order + 0.25) * size * (needs_chi ? kChiOfOne : 1);
  return power_above(static_cast<int64_t>(std::min(2000.0, 1.4427 * exponent)) + 1);
}

/// The bound of methods/asymptotic.cpp, where term k is the first that is left out.
inline double remainder_of_hankel(double term, double k, double growth, bool needs_chi) {
  const double chi = needs_chi ? std::sqrt(kChiOfOne * (k + 1)) : 1;
  return 2 * term * chi * error_factor<"hankel.exponential">(growth);
}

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

/// Whether the nearest double stands for the number, as the bound of the remainder needs of the
/// order.
template <int n>
bool has_a_sharp_double(const Quick<n>& a) {
  return a.error < 0x1p-52;
}

/// Widens `sum` by `most` over the square of `growth`.
template <int n>
Quick<n> with_recessive_part(Quick<n> sum, double most, const Quick<n>& growth) {
  if (!(growth.error < 0.5)) return Quick<n>::unknown();
  sum.error += error_term<"hankel.recessive_part">(
      most * power_above(5 - 2 * growth.exponent - sum.exponent));
  return sum;
}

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
