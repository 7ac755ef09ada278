// The tables that bring the argument of an elementary function close to 0 or 1, for up to
// kLongTableBits bits.
#pragma once

#include "arithmetic/complex_ball.hpp"

namespace unbessel::detail {

constexpr int kStepBits = 8;
constexpr int64_t kSteps = 1 << kStepBits;

/// At steps / kSteps, from -1 to 1.
const Ball& exp_of_steps(int64_t steps, int64_t bits);
const ComplexBall& cis_of_steps(int64_t steps, int64_t bits);

/// Times a / 2^kBits and b / 2^(2 kBits), a number from [0.7, 1.42] is within 2^-(2 kBits) of 1.
class LogSteps {
 public:
  static constexpr int kBits = 7;

  explicit LogSteps(double x);

  /// Both factors, times 2^(3 kBits).
  int64_t product() const { return a_ * b_; }
  bool moves() const { return a_ != kOne || b_ != kOne * kOne; }
  /// The logarithm of factor 0 or 1.
  const Ball& log_of(int factor, int64_t bits) const;

 private:
  static constexpr int64_t kOne = 1 << kBits;
  int64_t a_;
  int64_t b_;
};

}  // namespace unbessel::detail
