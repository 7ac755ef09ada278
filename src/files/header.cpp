#include "files/header.hpp"

#include <algorithm>
#include <string>

#include "files/columns.hpp"
#include "files/headings.hpp"
#include "files/literal.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// How many of the cells are known names. It is 0 unless they are a header beyond doubt.
std::size_t certainty_of(const Fields& names, char delimiter) {
  if (names.empty()) return 0;
  const std::span<const std::string> rest = std::span(names).subspan(1);
  const auto numbers = static_cast<std::size_t>(std::ranges::count_if(names, is_number));
  if (numbers > 0) {
    // Numbers head the columns after pandas' index, and those of a wide table after its corner.
    const Role corner = corner_role(names[0]);
    const bool is_header = names[0].empty() ? is_numbering(rest)
                                            : (corner == kArgument || corner == kOrder) &&
                                                  numbers == rest.size() && numbers > 1;
    return is_header ? names.size() : 0;
  }
  const auto is_argument = [](const std::string& name) { return role_named(name) == kArgument; };
  if (std::ranges::none_of(names, is_argument)) return 0;
  const auto known =
      static_cast<std::size_t>(std::ranges::count_if(names, [](const std::string& name) {
        return role_named(name) != kUnused || heading_of(name);
      }));
  // A title may well have the word x in it.
  return delimiter == ' ' && 2 * known < names.size() ? 0 : known;
}

// How a column below the first row spells its numbers.
struct Habit {
  bool has_integers = false;
  bool has_floats = false;
  bool has_whole_floats = false;  // such as 2.0
};

Habit habit_of(std::span<const Record> rows, std::size_t column) {
  Habit habit;
  for (const Record& row : rows) {
    if (column >= row.cells.size() || row.cells[column].empty()) continue;
    const std::string& cell = row.cells[column];
    const std::optional<Written> form = written_form(cell);
    (form && !form->has_point && !form->has_exponent ? habit.has_integers : habit.has_floats) =
        true;
    habit.has_whole_floats = habit.has_whole_floats || cell.ends_with(".0") || cell.ends_with(",0");
  }
  return habit;
}

// Whether a column that starts with 0 goes on in equal steps, as a list of arguments often does.
bool starts_in_equal_steps(std::span<const Record> rows) {
  if (rows.size() < 3 || rows[1].cells.empty() || rows[2].cells.empty()) return false;
  if (!written_form(rows[1].cells[0]) || !written_form(rows[2].cells[0])) return false;
  const std::optional<mpq_class> first = rational_of(rows[1].cells[0]);
  const std::optional<mpq_class> second = rational_of(rows[2].cells[0]);
  return first && second && *first != 0 && 2 * *first == *second;
}

}  // namespace

Fields certain_header(std::string_view line) {
  Fields best;
  std::size_t best_certainty = 0;
  for (const char delimiter : kDelimiters) {
    if (delimiter != kNoDelimiter && !has(line, delimiter)) continue;
    Fields names = fields_of(line, delimiter);
    const std::size_t certainty = certainty_of(names, delimiter);
    if (certainty <= best_certainty) continue;
    best = std::move(names);
    best_certainty = certainty;
  }
  return best;
}

bool is_numbering(std::span<const std::string> cells) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k] != std::to_string(k)) return false;
  }
  return !cells.empty();
}

bool starts_with_numbering(std::span<const Record> rows, Origin& origin) {
  if (rows.size() < 2 || !is_numbering(rows[0].cells)) return false;
  const std::size_t width = rows[0].cells.size();
  // No function here is 2 at 1, but 0 and 0,1 are usual rows. So for those it counts that pandas
  // gives a point to all numbers of a column or to none.
  if (width >= 3) return true;
  bool are_all_floats = true;
  bool has_whole_floats = false;
  for (std::size_t column = 0; column < width; ++column) {
    const Habit habit = habit_of(rows.subspan(1), column);
    if (habit.has_integers && habit.has_floats) return false;
    are_all_floats = are_all_floats && !habit.has_integers;
    has_whole_floats = has_whole_floats || habit.has_whole_floats;
  }
  if (starts_in_equal_steps(rows) && (width == 1 || are_all_floats)) return false;
  if (width == 2 && are_all_floats && has_whole_floats) return true;
  origin.note(rows[0].line,
              fmt::format("{} is taken for a row; if it is pandas' header, say --header yes",
                          excerpt(rows[0].text)));
  return false;
}

bool has_row_numbers(std::span<const Record> rows) {
  if (rows.empty() || rows[0].cells.empty()) return false;
  std::size_t number = rows[0].cells[0] == "0" ? 0 : 1;
  return std::ranges::all_of(rows, [&](const Record& row) {
    return !row.cells.empty() && row.cells[0] == std::to_string(number++);
  });
}

}  // namespace unbessel::files
