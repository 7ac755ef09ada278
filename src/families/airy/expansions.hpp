// The two methods for the Airy functions: the series at 0, and the expansions for large |z|. Each
// returns balls that hold the true values at any z and precision. docs/bounds/airy.md has their
// bounds.
#pragma once

#include "families/airy/airy.hpp"

namespace unbessel::detail {

/// Ai or Bi, or its first derivative, at a finite z with Im z >= 0.
struct AiryProblem {
  Airy kind;
  bool is_prime;
  AiryScale scale;
  const ExactPoint& z;
};

/// Ai and Bi at one real point, or their first derivatives.
struct AiryValues {
  Ball ai;
  Ball bi;
};

/// Throws std::invalid_argument for a method that these functions do not have.
void check_airy_method(Method forced);

/// Which of the two is to run. Throws std::invalid_argument for a forced method that does not
/// apply.
bool takes_airy_series(const ExactPoint& z, int64_t bits, Method forced);

ComplexBall airy_by_series(const AiryProblem& problem, int64_t bits, Method forced);
/// For z other than 0.
ComplexBall airy_by_asymptotic(const AiryProblem& problem, int64_t bits);

/// By a few Taylor terms from Re z, for Im z > 0. A tiny imaginary part keeps its relative
/// accuracy.
ComplexBall airy_beside_real_axis(const AiryProblem& problem, int64_t bits, Method forced);

/// Both kinds at -x, for x > 0, to `bits` bits below their modulus.
AiryValues airy_pair_by_series(const Exact& x, bool is_prime, int64_t bits);
AiryValues airy_pair_by_asymptotic(const Exact& x, bool is_prime, int64_t bits);

/// exp(zeta) for Ai, and exp(-|Re zeta|) for Bi.
ComplexBall airy_scale_factor(Airy kind, const ExactPoint& z, int64_t bits);

}  // namespace unbessel::detail
