// What the reader makes of a text.
#pragma once

#include "files/literal.hpp"
#include "files/reader.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {

struct Read {
  std::string rows;       ///< the order, the argument and the value of each, as far as it has them
  std::string functions;  ///< that of each row
  std::string warnings;
};

/// The bytes come a few at a time, so that every character and line end is also cut in two.
inline Read read_as_asked(std::string_view text, const files::ReadSpec& spec) {
  Read result;
  const table::Control control = {
      .warn = [&](const std::string& message) { result.warnings += message; }};
  const auto source = [&](char* to, std::size_t count) {
    const std::size_t given = text.copy(to, std::min<std::size_t>(count, 3));
    text.remove_prefix(given);
    return given;
  };
  files::Reader reader(source, "f", spec, control);
  for (files::Row row; reader.next(row);) {
    if (row.function) (result.functions += name(*row.function)) += ' ';
    for (const std::string& number : {row.order, row.argument, row.value}) {
      if (!number.empty()) result.rows += files::canonical(number) + " ";
    }
  }
  return result;
}

inline Read read_rows(std::string_view text, const std::string& order = "",
                      const std::string& columns = "") {
  return read_as_asked(text, {true, Function::j, order, columns});
}

inline Read read_points(std::string_view text, const table::Dialect& dialect = {}) {
  return read_as_asked(text, {.has_values = false, .dialect = dialect});
}

}  // namespace unbessel::testing
