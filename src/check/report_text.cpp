// The report for a terminal.
#include "check/wording.hpp"
#include "files/message.hpp"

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
  if (one.line > 0) text += fmt::format(", line {}", one.line);
  text += one.got.empty() ? "\n    " : fmt::format("\n    got {}, ", one.got);
  text += fmt::format("expected {}{}{}\n", one.expected, one.note.empty() ? "" : "; ", one.note);
  for (const std::string& command : commands_of(one, record)) text += "    $ " + command + "\n";
  return text;
}

}  // namespace

std::string Result::text() const {
  const reference::FullRange range;
  const Record& known = record_of(*this);
  std::string report = fmt::format("{}\n{}\n", title_of(known), count_line(*this));
  if (all.count > 0) report += "\n" + aligned(figures_of(*this));
  report += fmt::format("\nWrong NaNs: {}, infinities: {}, signs: {}\n", wrong_nans.count,
                        wrong_infinities.count, wrong_signs.count);
  for (const Section& section : sections_of(*this)) {
    report += "\n" + section.title + "\n";
    for (const Case& one : section.cases) report += case_text(one, section.has_errors, known);
  }
  return report + "\n" + verdict_of(*this) + "\n";
}

}  // namespace unbessel::check
