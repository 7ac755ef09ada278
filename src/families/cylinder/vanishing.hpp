// Exact zeros that depend on the argument, such as sph_k(1, -1) or J1'''(sqrt(3)). There the value
// is a known factor times an algebraic number, and such a number is either 0 or above Liouville's
// bound.
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

/// Makes those parts of an enclosure exactly zero that can be proved so from it, or at `bits` bits.
void prove_zero_parts(const Request& request, ComplexBall& value, int64_t bits);

/// The most bits that this proof may need; 0 where there is none.
double bits_to_prove_zero(const Request& request);

}  // namespace unbessel::detail
