// `unbessel man`.
#pragma once

#include "definition.hpp"

namespace unbessel::cli {

/// The page unbessel(1), in the macros of man(7).
std::string manual_page(const Command& program);

}  // namespace unbessel::cli
