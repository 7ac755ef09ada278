// Horner's rule with stored coefficients on the digits of arithmetic/ifma_lanes.hpp, four terms to
// a step. docs/bounds/digits.md derives the bound.
#pragma once

#include <span>
#include <vector>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

class DigitPolynomial {
 public:
  /// For |t| < 2^-decay, with decay >= 1, and up to `bits` <= 8,000 bits below the size of the
  /// polynomial there. It loses bits if later coefficients are far larger than that size. Only the
  /// midpoints of the coefficients count, and their exponents must be below 2^30 in size.
  DigitPolynomial(std::span<const Ball> coefficients, int decay, int64_t bits);

  /// The polynomial at the midpoint of t. It may run only if ifma::is_usable() is true.
  Ball operator()(const Ball& t, int64_t bits) const;

 private:
  struct Step {
    Bound reach;  // of the partial sum from its first coefficient on
    int64_t top;
    int64_t vectors;
    int64_t start;  // in digits_
  };

  std::vector<Limb> digits_;
  std::vector<Step> steps_;
  int decay_;
};

}  // namespace unbessel::detail
