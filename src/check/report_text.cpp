// The report for a terminal.
#include "check/wording.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::check {
namespace {

std::string aligned(const std::vector<FigureRow>& rows) {
  std::string text;
  for (const FigureRow& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      std::size_t width = 0;
      for (const FigureRow& other : rows) width = std::max(width, other[column].size());
      text += column == 0 ? fmt::format("{:<{}}", row[0], width)
                          : fmt::format("  {:>{}}", row[column], width);
    }
    text += '\n';
  }
  return text;
}

std::string case_text(const Case& one, bool has_errors, const Record& record) {
  std::string text = "  ";
  if (has_errors)
    text += fmt::format("{} ulp, {} absolute, at ", figure(one.ulp), figure(one.absolute));
  text +=
      fmt::format("{}({}{}), argument about {}", name(one.function),
                  one.order.empty() ? "" : one.order + ", ", one.argument, roughly(one.argument));
  if (files::has(one.order, "0x")) text += ", order about " + roughly(one.order);
  if (one.line > 0) text += fmt::format(", line {}", one.line);
  text += one.got.empty() ? "\n    " : fmt::format("\n    got {}, ", one.got);
  text += fmt::format("expected {}{}{}\n", one.expected, one.note.empty() ? "" : "; ", one.note);
  text += "    in decimal: ";
  if (!one.got.empty()) text += fmt::format("got {}, ", decimal_of(one.got, record.type()));
  text += fmt::format("expected {}\n", decimal_of(one.expected, record.type()));
  if (const std::string parts = parts_line(one, record.type()); !parts.empty())
    text += fmt::format("    {}\n", parts);
  for (const std::string& command : commands_of(one, record)) text += "    $ " + command + "\n";
  return text;
}

}  // namespace

std::string Result::text() const {
  const reference::FullRange range;
  const Record& known = record_of(*this);
  std::string report = fmt::format("{}\n{}\n", title_of(known), count_line(*this));
  if (all.count > 0) report += "\n" + aligned(figures_of(*this));
  if (!known.rows.empty()) report += "\n" + aligned(row_figures_of(*this));
  if (const std::string parts = parts_line(*this); !parts.empty()) report += "\n" + parts;
  report += fmt::format("\nWrong NaNs: {}, infinities: {}, signs: {}\n", wrong_nans.count,
                        wrong_infinities.count, wrong_signs.count);
  for (const Section& section : sections_of(*this)) {
    report += "\n" + section.title + "\n";
    for (const Case& one : section.cases) report += case_text(one, section.has_errors, known);
  }
  if (!regressions().empty()) report += "\nWorse than the baseline\n";
  for (const std::string& regression : regressions()) report += fmt::format("  {}\n", regression);
  return report + "\n" + verdict_of(*this) + "\n";
}

}  // namespace unbessel::check
