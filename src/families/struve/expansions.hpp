// The two expansions of the Struve functions. Their bounds are derived in
// docs/bounds/kelvin-struve.md.
#pragma once

#include <optional>

#include "exact/order.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

/// H and K at w, or L and M if `modified`. The order is no negative half-integer, and |ph w| is at
/// most pi/4 + 2^-20.
struct StruveProblem {
  StruveProblem(const Order& its_order, const ExactPoint& point, bool is_modified);

  bool is_real() const { return order.is_real() && w.imag.is_zero(); }

  const Order& order;
  const ExactPoint& w;
  bool modified;
  Order shifted;  ///< order + 1/2, which the formulas call a
};

/// An estimate of the bits by which the largest term of the series outweighs K or M.
double struve_series_growth(const StruveProblem& problem);

/// H or L, to `bits` bits below the largest term and to at most `result_bits` bits
/// (DLMF 11.2.1, 11.2.2).
ComplexBall struve_by_series(const StruveProblem& problem, int64_t bits, int64_t result_bits);

/// K or M (DLMF 11.6.1, 11.6.2). Absent if the expansion does not reach the precision.
std::optional<ComplexBall> struve_by_asymptotic(const StruveProblem& problem, int64_t bits);

// What the two have in common.

/// (w/2)^order / (sqrt(pi) a!).
template <class Number>
Number struve_factor(const StruveProblem& problem, int64_t bits);

/// The sum with t(0) = 1 and t(k) = t(k - 1) z / ((2k + 1) (a + k)) if `is_convergent`, and else
/// t(k) = t(k - 1) z (2k - 1) (a - k).
template <class Number>
Number struve_sum(const Order& a, const Number& z, bool is_convergent, const TermSizes& sizes);

}  // namespace unbessel::detail
