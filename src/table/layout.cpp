#include "table/layout.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include <fmt/ranges.h>

#include "catalog/catalog.hpp"
#include "files/dialect.hpp"
#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"
#include "table/npy_layout.hpp"

namespace unbessel::table {
namespace {

constexpr std::string_view kFormatNames[] = {"csv",      "jsonl", "cpp",  "boost",
                                             "markdown", "tsv",   "json", "npy"};
constexpr std::string_view kBoostType = "typename table_type<T>::type";

std::string_view cpp_type(Type type) {
  constexpr std::string_view kNames[] = {"float", "float", "float", "double", "long double"};
  return type == Type::float128 ? "quad" : kNames[static_cast<int>(type)];
}

// Empty for a finite number.
std::string limit_literal(std::string_view number, std::string_view type) {
  if (!number.ends_with("inf") && !number.ends_with("nan")) return "";
  return fmt::format("{}std::numeric_limits<{}>::{}()", number[0] == '-' ? "-" : "", type,
                     number.ends_with("inf") ? "infinity" : "quiet_NaN");
}

std::string boost_literal(std::string number) {
  if (const std::string limit = limit_literal(number, "double"); !limit.empty()) {
    return fmt::format("static_cast<{}>({})", kBoostType, limit);
  }
  if (files::has(number, "0x")) {
    const std::optional<mpq_class> value = files::rational_of(number);
    if (!value) files::refuse("{} is too extreme for a decimal literal", files::excerpt(number));
    number = files::text_of(*value);
  }
  return fmt::format("SC_({}{})", number,
                     files::has(number, '.') || files::has(number, 'e') ? "" : ".0");
}

}  // namespace

Format format_named(std::string_view text) {
  for (std::size_t i = 0; i < std::size(kFormatNames); ++i) {
    if (kFormatNames[i] == text) return static_cast<Format>(i);
  }
  files::refuse("unknown format {}; known are {}", files::excerpt(text),
                fmt::join(kFormatNames, " "));
}

std::string_view name_of(Format format) { return kFormatNames[static_cast<int>(format)]; }

void require_valid_layout(const Spec& spec) {
  const bool is_npy = spec.format == Format::npy;
  if (spec.wide && (is_npy || spec.format == Format::cpp || spec.format == Format::boost))
    files::refuse("--wide goes with the formats csv, tsv, markdown, json and jsonl");
  if (!is_npy) return;
  if (spec.digits != 0 || spec.decimals || spec.decimal || !spec.type) {
    files::refuse(
        "the format npy holds binary numbers of --type, so it goes with none of --digits, "
        "--decimals and --decimal");
  }
  if (!fits_npy(*spec.type)) {
    files::refuse("NumPy has no type for {}; its widest is long-double",
                  reference::name_of(*spec.type));
  }
}

std::string command_of(const Spec& spec, std::string_view (*name_of_type)(Type)) {
  std::vector<std::string> names;
  names.reserve(spec.functions.size());
  for (const Function function : spec.functions) names.emplace_back(name(function));
  std::string command = "unbessel table " + files::joined(names, ",");
  const auto add = [&](std::string_view flag, std::string_view value) {
    if (!value.empty()) command += fmt::format(" {} {}", flag, files::shell_word(value));
  };
  add("--orders", spec.orders);
  add("--ratio", spec.ratio);
  add("--args", spec.args);
  add("--points", spec.points);
  add("--columns", spec.columns);
  const files::DialectWords dialect = files::words_of(spec.dialect);
  add("--delimiter", dialect.delimiter);
  add("--decimal-mark", dialect.decimal_mark);
  add("--header", dialect.header);
  if (spec.hard) command += " --hard";
  if (files::has(spec.args + spec.orders, "random")) add("--seed", std::to_string(spec.seed));
  if (spec.type) add("--type", name_of_type(*spec.type));
  if (spec.digits != 0) add("--digits", std::to_string(spec.digits));
  if (spec.decimals) add("--decimals", std::to_string(*spec.decimals));
  if (spec.wide) command += " --wide";
  if (spec.rounding != Rounding::nearest) add("--round", name(spec.rounding));
  if (spec.decimal) command += " --decimal";
  if (spec.format != Format::csv) add("--format", name_of(spec.format));
  add("--name", spec.name);
  return command;
}

Layout::Layout(const Recipe& recipe) : recipe_(recipe), spec_(recipe.spec) {
  const bool is_complex = recipe.has_complex_values;
  columns_ = {"function", "order", "argument", is_complex ? "real" : "value"};
  if (is_complex) columns_.emplace_back("imag");
  if (recipe.has_residual() && spec_.format != Format::boost) {
    columns_.emplace_back(is_complex ? "real_residual" : "residual");
    if (is_complex) columns_.emplace_back("imag_residual");
  }
  if (spec_.wide) {
    columns_ = recipe.headings;
    columns_.emplace(columns_.begin(), "argument");
  }
  const auto join = [&](const char* first, const char* between, const char* last) {
    joints_.assign(columns_.size(), between);
    joints_[0] = first;
    joints_.emplace_back(last);
  };
  switch (spec_.format) {
    case Format::csv:
      join("", ",", "\n");
      break;
    case Format::markdown:
      join("| ", " | ", " |\n");
      break;
    case Format::tsv:
      join("", "\t", "\n");
      break;
    case Format::npy:
      join("", "", "");
      break;
    case Format::jsonl:
    case Format::json:
      spec_.format == Format::json ? join(",\n{", "\",", "\"}") : join("{", "\",", "\"}\n");
      for (std::size_t i = 0; i < columns_.size(); ++i) joints_[i] += '"' + columns_[i] + "\":\"";
      break;
    case Format::cpp:
      join("    {", ", ", "},\n");
      break;
    case Format::boost:
      join("    {{ ", ", ", " }},\n");
      joints_[1].clear();
      columns_.erase(columns_.begin());
      if (catalog::row_of(spec_.functions[0]).has_order()) break;
      joints_[2].clear();
      columns_.erase(columns_.begin());
      break;
  }
  if (!splits_inputs()) return;
  columns_.insert(columns_.begin() + 3, "argument_imag");
  columns_.insert(columns_.begin() + 2, "order_imag");
}

std::string Layout::quoted_if_needed(const std::string& cell) const {
  return spec_.format == Format::csv && files::has(cell, ',') ? '"' + cell + '"' : cell;
}

std::size_t Layout::longest_name() const {
  std::size_t longest = 0;
  for (const Function function : spec_.functions)
    longest = std::max(longest, name(function).size());
  return longest;
}

bool Layout::splits_inputs() const {
  return (spec_.format == Format::cpp || spec_.format == Format::npy) && spec_.type &&
         recipe_.has_complex_inputs;
}

reference::Notation Recipe::notation() const {
  const bool is_decimal =
      spec.format == Format::boost || (spec.decimal && spec.format != Format::cpp);
  return is_decimal ? reference::Notation::decimal : reference::Notation::hex;
}

std::string Layout::cpp_header(std::uint64_t rows) const {
  std::string text = "#pragma once\n\n#include <array>\n#include <limits>\n\n";
  std::string number = "const char*";
  if (spec_.type) number = cpp_type(*spec_.type);
  if (spec_.type == Type::float128) {
    // Standard C++20 has no literals of this type, so each number is given by its bits.
    number = spec_.name + "_quad";
    text += fmt::format(
        "#if __LDBL_MANT_DIG__ == 113\nusing {0} = long double;\n#else\n"
        "__extension__ typedef __float128 {0};\n#endif\n\n"
        "constexpr {0} {1}_bits(unsigned long long high, unsigned long long low) {{\n"
        "  __extension__ typedef unsigned __int128 Bits;\n"
        "  return __builtin_bit_cast({0}, Bits{{high}} << 64 | low);\n}}\n\n",
        number, spec_.name);
  }
  text += fmt::format("struct {}_row {{\n", spec_.name);
  for (const std::string& column : columns_) {
    const bool is_input = column.starts_with("order") || column.starts_with("argument");
    const bool is_text = column == "function" || (!is_input && !recipe_.has_residual());
    text += fmt::format("  {} {};\n", is_text ? "const char*" : number, column);
  }
  return text + fmt::format("}};\n\ninline constexpr std::array<{0}_row, {1}> {0} = {{{{\n",
                            spec_.name, rows);
}

std::string Layout::header(std::uint64_t rows) const {
  // This line is part of the table, so it keeps the name of the type that release 0.1.0 wrote.
  const std::string origin = "// Made by: " + command_of(spec_, reference::name_of) + "\n";
  switch (spec_.format) {
    case Format::csv:
    case Format::tsv: {
      std::string line;
      for (std::size_t k = 0; k < columns_.size(); ++k)
        line += joints_[k] + quoted_if_needed(columns_[k]);
      return line + "\n";
    }
    case Format::json:
      return "[";
    case Format::npy:
      return npy_header(columns_, longest_name(), spec_.type.value(), rows);
    case Format::markdown:
      return fmt::format(
          "| {} |\n|{}|\n", files::joined(columns_, " | "),
          files::joined(std::vector<std::string>(columns_.size(), spec_.decimals ? "--:" : "---"),
                        "|"));
    case Format::cpp:
      return origin + cpp_header(rows);
    case Format::boost:
      return fmt::format(
          "{}#ifndef SC_\n#  define SC_(x) static_cast<{}>(BOOST_JOIN(x, L))\n#endif\n"
          "static const std::array<std::array<{}, {}>, {}> {} = {{{{\n",
          origin, kBoostType, kBoostType, columns_.size(), rows, spec_.name);
    case Format::jsonl:
      break;
  }
  return "";
}

std::string Layout::footer() const {
  if (spec_.format == Format::json) return "\n]\n";
  return spec_.format == Format::cpp || spec_.format == Format::boost ? "}};\n" : "";
}

std::string Layout::literal(const std::string& number) const {
  const Type type = spec_.type.value();
  if (spec_.format == Format::npy) return npy_number(reference::read_as(type, number).real, type);
  const reference::Wide value =
      reference::read_as(type == Type::float128 ? type : Type::float80, number).real;
  if (type == Type::float128) {
    const auto raw = std::bit_cast<reference::WideBits>(value);
    return fmt::format("{}_bits({:#018x}, {:#018x})", spec_.name,
                       static_cast<std::uint64_t>(raw >> 64), static_cast<std::uint64_t>(raw));
  }
  if (std::string limit = limit_literal(number, cpp_type(type)); !limit.empty()) return limit;
  return reference::text_of(value) +
         (type == Type::float80 ? "L" : (type == Type::float64 ? "" : "f"));
}

std::string Layout::input_cell(const std::string& number) const {
  if (spec_.format == Format::boost) return boost_literal(number);
  if ((spec_.format == Format::cpp && spec_.type) || spec_.format == Format::npy) {
    const files::Parts parts = files::parts_of(number);
    return literal(parts.real) +
           (splits_inputs() ? joints_[1] + literal(parts.imag.empty() ? "0" : parts.imag) : "");
  }
  return spec_.format == Format::cpp ? '"' + number + '"' : quoted_if_needed(number);
}

std::string Layout::empty_cell() const {
  if (spec_.format == Format::npy) return input_cell("nan");
  if (spec_.format != Format::cpp) return "";
  if (!spec_.type) return R"("")";
  return splits_inputs() ? "{}, {}" : "{}";
}

std::string Layout::function_cell(Function function) const {
  if (spec_.format == Format::boost) return "";
  if (spec_.format == Format::npy) return npy_text(name(function), longest_name());
  return fmt::format("{0}{1}{0}", spec_.format == Format::cpp ? "\"" : "", name(function));
}

void Layout::append_row(std::string& out, std::span<const std::string_view> cells,
                        std::span<const std::string> values) const {
  // Appending each piece to the string would cost a twentieth of a table's time.
  std::array<char, 256> line;
  std::size_t length = 0;
  const auto add = [&](std::string_view text) {
    if (text.size() > line.size() - length) {
      out.append(line.data(), std::exchange(length, 0)) += text;
    } else if (text.size() == 1) {
      line[length++] = text[0];
    } else {
      length += text.copy(line.data() + length, text.size());
    }
  };
  auto joint = joints_.begin();
  for (const std::string_view cell : cells) {
    add(*joint++);
    add(cell);
  }
  for (auto value = values.begin(); joint + 1 != joints_.end(); ++value) {
    add(*joint++);
    if (spec_.format == Format::cpp || spec_.format == Format::npy) {
      add(recipe_.has_residual() ? literal(*value) : '"' + *value + '"');
    } else {
      spec_.format == Format::boost ? add(boost_literal(*value)) : add(*value);
    }
  }
  add(*joint);
  out.append(line.data(), length);
}

}  // namespace unbessel::table
