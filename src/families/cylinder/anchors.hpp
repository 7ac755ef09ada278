// Values so near a short exact number that no affordable enclosure could tell their side of it,
// such as J0(1e-1000000000). The next term does.
#pragma once

#include "families/cylinder/request.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

/// For one part of the value. Absent where more precision is the way.
std::optional<Anchor> anchor_of(const Request& request, bool imaginary_part, int64_t bits);

}  // namespace unbessel::detail
