// From a name, as a user may write it, to its row of the table of functions.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "catalog/catalog.hpp"

namespace unbessel::catalog {

/// A function's own name, or one of its aliases.
struct Spelling {
  std::string_view text;
  const FunctionRow* row;
  /// The order that the name has built in, as text. It is empty for most names.
  std::string_view order = {};
};

/// Calls `visit(spelling)` for the row's own name and then for each alias.
template <class Visit>
void for_each_spelling(const FunctionRow& row, const Visit& visit) {
  visit(Spelling{row.name, &row});
  for (std::string_view rest = row.aliases; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    const std::size_t mark = std::min(word.find('='), word.size());
    visit(Spelling{word.substr(0, mark), &row, word.substr(std::min(mark + 1, word.size()))});
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
}

constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c | 32) : c; }

/// In any letter case.
inline std::optional<Spelling> find_spelling(std::string_view text) {
  const auto matches = [text](std::string_view known) {
    return std::ranges::equal(text, known, {}, lower_case);
  };
  // Files name a function on every line, nearly always by its own name.
  for (const FunctionRow& row : kFunctionRows) {
    if (matches(row.name)) return Spelling{row.name, &row};
  }
  std::optional<Spelling> found;
  for (const FunctionRow& row : kFunctionRows) {
    for_each_spelling(row, [&](const Spelling& spelling) {
      if (matches(spelling.text)) found = spelling;
    });
  }
  return found;
}

/// The fewest insertions, deletions and replacements that turn `text` into the lower-case `known`.
inline std::size_t edit_distance(std::string_view text, std::string_view known) {
  std::vector<std::size_t> row(known.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : text) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (lower_case(c) == known[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// The same as `find_spelling`, but it throws std::invalid_argument with the nearest known names.
inline Spelling spelling_of(std::string_view text) {
  if (const std::optional<Spelling> found = find_spelling(text)) return *found;
  constexpr std::size_t kMostShown = 40;
  constexpr std::size_t kSuggestions = 4;
  text = text.substr(0, kMostShown);
  // Each function competes with the nearest of its spellings.
  std::vector<std::pair<std::size_t, std::string_view>> nearest;
  for (const FunctionRow& row : kFunctionRows) {
    auto& best = nearest.emplace_back(std::string_view::npos, row.name);
    for_each_spelling(row, [&](const Spelling& spelling) {
      const std::size_t distance = edit_distance(text, spelling.text);
      if (distance < best.first) best = {distance, spelling.text};
    });
  }
  std::ranges::stable_sort(nearest, {}, [](const auto& entry) { return entry.first; });
  std::string message = "unknown function '" + std::string(text) + "'; the nearest known names are";
  for (std::size_t i = 0; i < kSuggestions; ++i)
    (message += i == 0 ? " " : ", ") += nearest[i].second;
  throw std::invalid_argument(message + ". `unbessel functions` lists them all");
}

}  // namespace unbessel::catalog
