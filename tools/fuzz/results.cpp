// The reader of users' files. The first byte chooses how it is asked, and how the rest arrives.
#include <algorithm>

#include "files/reader.hpp"
#include "reference/types.hpp"
#include "target.hpp"

void unbessel::fuzz::feed(std::string_view text) {
  if (text.empty()) return;
  const reference::FullRange range;
  const auto choice = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  files::ReadSpec spec = {.has_values = (choice & 1) == 0,
                          .function = Function::j,
                          .order = (choice & 2) != 0 ? "0" : "",
                          .columns = (choice & 4) != 0 ? "order,argument,value" : "",
                          .is_source = (choice & 8) != 0};
  if ((choice & 32) != 0) spec.function.reset();
  if ((choice & 128) != 0) spec.dialect = {';', ',', (choice & 64) != 0};
  const std::size_t piece = (choice & 16) != 0 ? 7 : SIZE_MAX;
  const auto source = [&](char* to, std::size_t count) {
    const std::size_t given = text.copy(to, std::min(count, piece));
    text.remove_prefix(given);
    return given;
  };
  const table::Control control;
  files::Reader reader(source, "input", spec, control);
  std::uint64_t line = 0;
  for (files::Row row; reader.next(row); line = row.line) {
    require(row.line >= std::max<std::uint64_t>(line, 1), "rows come in order");
    require(!row.argument.empty() && row.value.empty() != spec.has_values, "a row is whole");
    reference::read_as(table::Type::float64, row.argument);
  }
  require(line > 0, "an input without rows is refused");
}
