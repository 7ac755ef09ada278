// What all targets share: bad input may be refused, and must do nothing else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include <unbessel/options.hpp>

namespace unbessel::fuzz {

/// Each target defines it.
void feed(std::string_view text);

/// Feeds the text, and tells whether the parser took it. Only a refusal of malformed input or at a
/// limit is caught, so any other exception ends the run as a fault.
inline bool is_taken(std::string_view text) {
  try {
    feed(text);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  } catch (const LimitExceeded&) {
    return false;
  }
}

inline void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", what);
  std::abort();
}

}  // namespace unbessel::fuzz
