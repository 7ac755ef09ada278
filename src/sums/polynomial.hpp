// A polynomial prepared for many evaluations by Horner's rule in fixed point. Each step works on
// only those limbs that can reach the result. The bound is derived in docs/bounds/sums.md.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arithmetic/ball.hpp"
#include "sums/digit_polynomial.hpp"

namespace unbessel::detail {

class FixedPolynomial {
 public:
  /// The error analysis needs count * (2 limbs + 2) < 2^19.
  static constexpr std::size_t kMostCoefficients = 2000;
  static constexpr int64_t kMostBits = 8000;

  /// Whether these are within the limits above, finite, and of sizes that words can count.
  static bool can_hold(std::span<const Ball> coefficients, int64_t bits);

  /// It throws unless `can_hold` is true. For |t| < 2^-decay, with decay >= 1, and up to `bits`
  /// bits below the size of the polynomial there. `tail` bounds the distance from the function that
  /// the polynomial stands for.
  FixedPolynomial(std::span<const Ball> coefficients, int decay, int64_t bits, Bound tail);

  /// Keeps the coefficients a second time, for long values on a processor with IFMA.
  void keep_digits(std::span<const Ball> coefficients) {
    digits_.emplace(coefficients, decay_, bits_);
  }

  int64_t bits() const { return bits_; }
  std::size_t bytes() const { return limbs_.size() * sizeof(Limb) + steps_.size() * sizeof(Step); }
  bool covers(const Ball& t) const { return t.far() == nullptr && t.upper().exponent() <= -decay_; }
  /// It throws for a t that it does not cover.
  Ball operator()(const Ball& t, int64_t bits) const;

 private:
  // Scaled by 2^-scale_, all numbers are fractions in two's complement.
  struct Step {
    int32_t end;    // in limbs_, just past the coefficient's top stored limb
    int32_t level;  // every partial sum from this coefficient on is below 2^level
    int32_t lead;   // leading limbs that hold only sign bits, and are not stored
  };

  std::vector<Limb> limbs_;
  std::vector<Step> steps_;
  std::optional<DigitPolynomial> digits_;
  int decay_;
  int64_t bits_;
  int64_t scale_;
  Bound error_;  // the tail and the coefficients' radii
  Bound slope_;  // of the polynomial, for the radius of t
};

}  // namespace unbessel::detail
