// Hypergeometric sums of a few limbs, by Horner's rule without a division: the sum from term k on
// is kept as a fraction M / D. Numbers are scaled by a majorant that runs along in doubles, which
// also bounds the error (docs/bounds/sums.md), and the small last terms get fewer limbs.
#pragma once

#include <optional>

#include "sums/rectangular.hpp"
#include "sums/short_steps.hpp"

namespace unbessel::detail {

/// The bits that rounding errors take.
constexpr int64_t kShortSumLoss = 8;
constexpr int64_t kMostShortTerms = 1 << 14;
constexpr bool is_short_sum(double bits) { return bits + kShortSumLoss <= 64 * kShortLimbs; }

/// As sum_with_parameter, or as sum_rectangular if `u` is null. Absent if the precision is too
/// high, or a number lies too far from 1 for doubles to follow it.
template <class Number>
std::optional<Sums<Number>> sum_short(const TermRatio& ratio, Parameter where, const Number* u,
                                      const Number& z, const TermSizes& sizes);

}  // namespace unbessel::detail
