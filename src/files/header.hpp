// Whether a line names columns.
#pragma once

#include <span>
#include <string_view>

#include "files/fields.hpp"
#include "files/records.hpp"

namespace unbessel::files {

/// Those that a file is tried with. Of two that read a file alike, the earlier one is taken.
inline constexpr char kDelimiters[] = {'\t', ';', '|', ',', ' ', kNoDelimiter};

/// The names in a line that is a header beyond doubt, or none. A header need not have the
/// delimiter of the rows.
Fields certain_header(std::string_view line);

/// Whether the cells are 0, 1, 2 and so on, which is how pandas heads columns that have no names.
bool is_numbering(std::span<const std::string> cells);

/// Whether the first of these rows, which passes for numbers, is the header of pandas. Warns if
/// it could be either.
bool starts_with_numbering(std::span<const Record> rows, Origin& origin);

/// Whether the first cells of the rows count up from 0 or from 1.
bool has_row_numbers(std::span<const Record> rows);

}  // namespace unbessel::files
