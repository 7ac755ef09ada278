// Identities between neighbouring orders, which check all the digits where Arb cannot follow.
#pragma once

#include "call.hpp"

namespace unbessel::soak {

/// Tests the result against a Wronskian or the recurrence, with further values from the library at
/// the same precision, and throws a Failure if it breaks one. It returns whether one applied.
bool check_identity(const Case& item, const Outcome& outcome, bool prefer_wronskian);

}  // namespace unbessel::soak
