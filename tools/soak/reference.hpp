// Enclosures of a case's value that owe nothing to the library.
#pragma once

#include "case.hpp"

namespace unbessel::soak {

/// The highest working precision at which `reference` has a modest cost for this case.
long most_reference_bits(const Case& item);

/// The bits that the size and the length of the inputs are likely to cost the reference.
long reference_guard(const Case& item);

/// One try at this working precision, for any function but the zeros. Whether Arb can follow is
/// decided before it is called; where it cannot, the ball is infinite.
Value reference(const Case& item, long bits);

}  // namespace unbessel::soak
