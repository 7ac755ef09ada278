// Decides whether the outcome of a case keeps the library's promises.
#pragma once

#include "call.hpp"
#include "ledger.hpp"

namespace unbessel::soak {

/// Returns the strongest check that the value passed. A value that fails any throws a Failure.
Column judge_value(const Case& item, const Outcome& outcome, Sampler& sampler);

/// Throws a Failure unless the documented limits explain the refusal.
void judge_refusal(const Case& item, const std::string& message);

}  // namespace unbessel::soak
