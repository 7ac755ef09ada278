// One line of a table as its fields.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace unbessel::files {

using Fields = std::vector<std::string>;

inline constexpr std::size_t kMostColumns = 4096;
/// The delimiter of a file that has one column.
inline constexpr char kNoDelimiter = '\n';

/// Splits at `delimiter`, where ' ' stands for any run of blanks. Quotes and parentheses protect
/// it. Empty fields at the end, and a comment after the last, are left out. Returns the number of
/// fields with those empty ones, or nothing if a quote is still open at the end. It stops once
/// there are more than kMostColumns.
std::optional<std::size_t> split_fields(std::string_view line, char delimiter, Fields& fields);
Fields fields_of(std::string_view line, char delimiter);

/// The fields of a row in the formats `cpp` and `boost`, without C++'s trimmings.
Fields source_fields(std::string_view line);

/// The keys and values of a flat JSON object. Numbers keep their digits.
void json_fields(std::string_view line, Fields& keys, Fields& values);

}  // namespace unbessel::files
