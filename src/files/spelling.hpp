// What one cell holds, and its number in the syntax that the core reads.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace unbessel::files {

/// Which marks of more than one meaning a number has.
struct Marks {
  bool point = false;
  bool comma = false;
  bool brackets = false;  ///< They stand around a real number without a sign.
};

/// Rewrites the spellings of Fortran, Python, Julia, Mathematica, C++ and spreadsheets. The result
/// need not be a number.
std::string respelt(std::string_view cell, Marks& marks);

/// Whether the core reads this text, which `respelt` has given.
bool is_plain_number(std::string_view text);
bool is_number(std::string_view cell);

/// Whether it is what data frames, spreadsheets and people write where there is no number.
bool is_missing(std::string_view cell);

/// Fortran fills a field with stars if the number does not fit it.
bool is_overflowed(std::string_view cell);
[[noreturn]] void refuse_overflowed(std::string_view cell);

/// The number without `separator`, if that stands between its thousands and nowhere else.
std::optional<std::string> ungrouped(std::string_view cell, char separator);

/// The number without the blanks that handbooks set after every third or fifth of its decimals.
std::optional<std::string> without_gaps_in_decimals(std::string_view cell);

}  // namespace unbessel::files
