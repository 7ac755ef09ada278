// One line of a table as its fields, and a field as a number that the core can read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace unbessel::files {

using Fields = std::vector<std::string>;

/// Splits at `delimiter`, where ' ' stands for any run of blanks. Quotes and parentheses protect
/// it. Empty fields at the end, and a comment after the last, are left out. False if a quote is
/// still open at the end.
bool split_fields(std::string_view line, char delimiter, Fields& fields);

/// The fields of a row in the formats `cpp` and `boost`, without C++'s trimmings.
Fields source_fields(std::string_view line);

/// The keys and values of a flat JSON object. Numbers keep their digits.
void json_fields(std::string_view line, Fields& keys, Fields& values);

/// Which marks of more than one meaning have been seen.
struct Marks {
  bool point = false;
  bool comma = false;
  bool brackets = false;  ///< around a real number without a sign
};

/// Rewrites the spellings of Fortran, Python, Julia, Mathematica, C++ and spreadsheets.
void plain_number(std::string_view field, std::string& number, Marks& marks);

bool is_number(std::string_view field);

}  // namespace unbessel::files
