// A complex number with rational parts, in a form that stays short at extreme exponents.
#pragma once

#include <optional>

#include "exact/exact.hpp"

namespace unbessel::detail {

/// (real + i imag) 2^twos 5^fives.
struct RationalPoint {
  /// Absent if a part is irrational, or the two differ too much in size.
  static std::optional<RationalPoint> of(const ExactPoint& z);

  /// One part of factor z^power. Absent if it would be too long.
  std::optional<Factored> part(mpq_class factor, int64_t power, bool imaginary) const;

  mpq_class real;
  mpq_class imag;
  int64_t twos;
  int64_t fives;
};

}  // namespace unbessel::detail
