// The work on limbs of one step of a short sum, for each number of limbs n. A number is given by
// the end of its limbs, so that fewer limbs are its leading ones.
#pragma once

#include <span>

#include "arithmetic/limbs.hpp"

namespace unbessel::detail {

constexpr int kShortLimbs = 9;

/// The end of the limbs of a number's imaginary part lies this far past that of its real part.
constexpr int kPartStride = kShortLimbs + 2;

/// The scales of one step, as exponents of two.
struct ShortStep {
  std::int64_t word;           ///< q(k)
  std::int64_t shrink;         ///< of D
  std::int64_t shift;          ///< of the product with M
  std::int64_t gap;            ///< of M over D
  std::int64_t factor_scale;   ///< of p z
  std::int64_t divisor_scale;  ///< of a long divisor
};

struct ShortSteps {
  static const ShortSteps& of(std::int64_t n);

  /// to = (a word + offset) / 2^shift, for shift >= -64. `offset` has n + 1 limbs, the top one
  /// whole.
  void (*affine)(Limb* to, const Limb* a, std::int64_t word, const Limb* offset,
                 std::int64_t shift);
  /// a = a b / 2^shift, for shift >= -64; real or complex.
  void (*scale)(Limb* a, const Limb* b, std::int64_t shift);
  void (*scale_complex)(Limb* a, const Limb* b, std::int64_t shift);
  /// to += a / 2^shift, for shift >= 0.
  void (*add)(Limb* to, const Limb* a, std::int64_t shift);
  /// For each step, d = d word / 2^shrink, and then m = m z / 2^shift + d / 2^gap.
  void (*whole_steps)(Limb* m, Limb* d, const Limb* z, std::span<const ShortStep> steps);
};

}  // namespace unbessel::detail
