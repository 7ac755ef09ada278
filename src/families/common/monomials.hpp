// Anchors at a tiny or a huge argument, from the first terms of a series with rational
// coefficients.
#pragma once

#include <vector>

#include "families/cylinder/power_series.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

/// i^quarters factor z^power.
struct Monomial {
  mpq_class factor;
  int64_t power;
  int64_t quarters = 0;

  ComplexBall at(const ExactPoint& z, int64_t bits) const;
};

/// A value as a few exact terms, the largest first, and an enclosure of the rest.
struct LeadingTerms {
  std::vector<Monomial> terms;
  ComplexBall rest;

  ComplexBall sum(const ExactPoint& z, int64_t bits) const;
  /// The first term that has such a part is the anchor, and all that follows gives the side.
  std::optional<Anchor> anchor(const ExactPoint& z, bool imaginary_part, int64_t bits) const;
};

/// The real part of an order, unless it is irrational or very long.
std::optional<mpq_class> rational_part(const Order& order);

/// Whether z is so far from 1 in size that a series is a better way than more than `bits` bits.
inline bool is_tiny(const ExactPoint& z, int64_t bits) {
  return -z.log2() > std::max(static_cast<double>(bits), 500.0);
}
inline bool is_huge(const ExactPoint& z, int64_t bits) {
  return z.log2() > std::max(static_cast<double>(bits), 500.0);
}

/// Derivative d <= 1 of z^shift times the series, whose term k is also multiplied by
/// i^(quarters + k quarters_per_term).
LeadingTerms leading_terms_of(const PowerSeries& series, int64_t shift, int64_t d, int64_t quarters,
                              int64_t quarters_per_term, const ExactPoint& z);

}  // namespace unbessel::detail
