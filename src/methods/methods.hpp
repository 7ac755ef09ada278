// The methods that need nothing stored. Each has an estimate, which says whether it applies, and an
// enclosure, which is right at any `bits` and aims at that many, relative to the size of the
// function away from its zeros. The order has a real part >= 0, except where noted.
#pragma once

#include "methods/rough.hpp"

namespace unbessel::detail {

using EstimateFunction = Estimate(const Problem& problem, const Rough& rough, double bits);
using EncloseFunction = Pair(const Problem& problem, int64_t bits, const Estimate& estimate);

// These take the first kind at any order but a negative integer.
EstimateFunction estimate_series, estimate_fee, estimate_bit_burst, estimate_asymptotic;
EncloseFunction by_series, by_fee, by_bit_burst, by_asymptotic;
EstimateFunction estimate_integral;
EncloseFunction by_integral;

EstimateFunction estimate_miller, estimate_debye, estimate_stepping;
EncloseFunction by_miller, by_debye, by_stepping;

// This one starts from the planner's choice at a low order. Its estimate gives up once it passes
// the cost of the `rival`.
Estimate estimate_climbing(const Problem& problem, const Rough& rough, double bits, double rival);
EncloseFunction by_climbing;

}  // namespace unbessel::detail
