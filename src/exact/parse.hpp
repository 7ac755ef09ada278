// Numbers from text. The grammar is in docs/command.md.
#pragma once

#include <string_view>

#include "exact/exact.hpp"

namespace unbessel::detail {

struct Parsed {
  ExactPoint value;
  bool has_imag = false;
};

/// Throws std::invalid_argument for malformed text, and LimitExceeded for an absurd exponent.
Parsed parse_number(std::string_view text);

}  // namespace unbessel::detail
