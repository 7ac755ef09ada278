// Estimates and tuned thresholds choose between ways that are all correct. Each one passes through
// a function here, which does nothing in the shipped library. In a checked build a test can make
// these functions lie, and then requires the same bits as before, or a refusal.
#pragma once

#include <cstdint>

#include "runtime/precondition.hpp"

namespace unbessel::detail {

/// While it lives, a share of this thread's estimates is wrong. The seed picks the share and the
/// errors, and the seed 0 restores the truth. It has no effect unless kChecked is true.
class FalseEstimates {
 public:
  explicit FalseEstimates(std::uint64_t seed);
  FalseEstimates(const FalseEstimates&) = delete;
  FalseEstimates& operator=(const FalseEstimates&) = delete;
  ~FalseEstimates();

  /// Draws whether the next estimate is to be wrong.
  static bool strikes();
  static double falsify(double value);
  static std::int64_t falsify_bits(std::int64_t bits);

 private:
  std::uint64_t state_;
  std::uint64_t threshold_ = 0;  // a draw below it makes an estimate wrong
  FalseEstimates* outer_;

  std::uint64_t draw();
};

/// Whether a test wants the next estimate to be wrong.
inline bool is_falsified() { return kChecked && FalseEstimates::strikes(); }

/// A choice whose two outcomes differ only in speed or in the width of a ball.
inline bool prefers(bool choice) { return is_falsified() ? !choice : choice; }

/// An estimate that is not negative, such as a cost or a count. A false one is not negative either.
inline double estimated(double value) {
  return is_falsified() ? FalseEstimates::falsify(value) : value;
}

/// An estimate of an exponent or of a number of bits. A false one may have either sign.
inline std::int64_t estimated_bits(std::int64_t bits) {
  return is_falsified() ? FalseEstimates::falsify_bits(bits) : bits;
}

}  // namespace unbessel::detail
