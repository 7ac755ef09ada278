// A whole number on the command line, which may be written as 1e6.
#pragma once

#include <cstdint>
#include <string>

namespace unbessel::cli {

/// From 1 up. `unit` is the flag's name without its dashes.
std::int64_t count_from(const std::string& text, const char* unit);

inline std::int64_t count_from_zero(const std::string& text, const char* unit) {
  return text == "0" ? 0 : count_from(text, unit);
}

}  // namespace unbessel::cli
