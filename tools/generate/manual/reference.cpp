// The tables of docs/functions.md, from the table of functions.
#include <regex>
#include <sstream>

#include <fmt/format.h>

#include "catalog/names.hpp"
#include "manual.hpp"

namespace unbessel::manual {
namespace {

using catalog::Domain;
using catalog::FunctionRow;
using catalog::RealOn;

constexpr std::string_view kFormsInC[] = {
#define UNBESSEL_ROW(function, inputs, forms, ...) #forms,
#include "catalog/functions.inc"
#undef UNBESSEL_ROW
};

// As in the Python package, it is the first alias where it differs from the command's name.
std::string_view name_in_cpp(const FunctionRow& row) {
  const std::string_view first = row.aliases.substr(0, row.aliases.find(' '));
  const auto has = [first](const char* part) { return first.find(part) != std::string_view::npos; };
  return has("bessel_") || has("hankel_") ? first : row.name;
}

std::string names_of(const FunctionRow& row) {
  const std::string_view forms = kFormsInC[static_cast<std::size_t>(row.id)];
  const char* const suffix = forms == "both" ? "[_mpc]" : (forms == "complex" ? "_mpc" : "");
  return fmt::format("**`{0}`**<br>`{1}`<br>`unbessel_{0}{2}`", row.name, name_in_cpp(row), suffix);
}

// 10.2.2 is a formula, while 10.58 and 10.21(i) are sections.
std::string link_to_dlmf(std::string_view number) {
  std::string place(number);
  if (const std::size_t bracket = place.find('('); bracket != std::string::npos) {
    place.pop_back();
    place[bracket] = '#';
  } else if (place.find('.') != place.rfind('.')) {
    place.insert(place.rfind('.') + 1, "E");
  }
  return fmt::format("[{}](https://dlmf.nist.gov/{})", number, place);
}

// One line for each input, and one for where the value is real.
std::string domain_of(const FunctionRow& row) {
  std::string text;
  if (row.has_order()) {
    text = row.orders == Domain::whole ? "integer n"
                                       : (row.orders == Domain::real ? "real ν" : "complex ν");
    text += row.takes_negative_orders ? "<br>" : " ≥ 0<br>";
  }
  if (row.has_parameter()) text += "ratio λ<br>";
  if (row.has_index()) return text + "index ≥ 1";
  if (row.arguments == Domain::real) {
    return text + (row.real_on == RealOn::positive_axis ? "x ≥ 0" : "real x");
  }
  text += "complex z";
  switch (row.real_on) {
    case RealOn::whole_axis:
      return text + "<br>real if z is";
    case RealOn::whole_axis_at_whole_orders:
      return text + "<br>real if z > 0 †";
    case RealOn::positive_axis:
      return text + "<br>real if z > 0";
    default:
      return text;
  }
}

std::string unbroken(const std::string& text) {
  return std::regex_replace(text, std::regex(" "), "\u00a0");
}

std::string aliases_of(const FunctionRow& row) {
  std::string text;
  catalog::for_each_spelling(row, [&](const catalog::Spelling& spelling) {
    if (spelling.text == row.name || spelling.text == name_in_cpp(row)) return;
    text += fmt::format("`{}`{} ", spelling.text, spelling.order.empty() ? "" : "°");
  });
  return text;
}

std::string table_of(const std::regex& pattern, std::vector<int>& times_listed) {
  std::string text = "| Names | Definition, DLMF | Domain | Aliases |\n|---|---|---|---|\n";
  for (const FunctionRow& row : catalog::kFunctionRows) {
    if (!std::regex_match(row.name.begin(), row.name.end(), pattern)) continue;
    if (row.formula.empty() || row.dlmf.empty())
      throw std::runtime_error(fmt::format("{} lacks its formula or its DLMF number", row.name));
    ++times_listed[static_cast<std::size_t>(row.id)];
    text += fmt::format("| {} | $`{}`$<br>{} | {} | {}|\n", names_of(row), row.formula,
                        link_to_dlmf(row.dlmf), unbroken(domain_of(row)), aliases_of(row));
  }
  return text;
}

}  // namespace

std::string with_tables(const std::string& page) {
  const std::regex start("<!-- functions (.+) -->");
  std::vector<int> times_listed(std::size(catalog::kFunctionRows));
  std::istringstream lines(page);
  std::string result;
  bool is_in_table = false;
  for (std::string line; std::getline(lines, line);) {
    if (is_in_table && line != "<!-- end -->") continue;
    result += line + '\n';
    std::smatch match;
    is_in_table = std::regex_match(line, match, start);
    if (is_in_table) result += '\n' + table_of(std::regex(match.str(1)), times_listed) + '\n';
  }
  if (is_in_table) throw std::runtime_error("the last table lacks its <!-- end -->");
  for (const FunctionRow& row : catalog::kFunctionRows) {
    if (const int times = times_listed[static_cast<std::size_t>(row.id)]; times != 1)
      throw std::runtime_error(fmt::format("{} matches {} patterns of tables", row.name, times));
  }
  return result;
}

}  // namespace unbessel::manual
