// SciPy as an entrant. The Python package checks it, in a process of its own.
#pragma once

#include <optional>

#include "entrants.hpp"

namespace unbessel::compare {

/// It has no entries. Nothing comes in a build without the Python package.
std::optional<Entrant> scipy_entrant();

/// Only the figures that the page shows are set.
check::Result check_scipy(const check::Spec& spec);

}  // namespace unbessel::compare
