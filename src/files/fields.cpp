#include "files/fields.hpp"

#include <algorithm>
#include <charconv>

#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// Reads a quoted field, whose opening quote is already gone. False if it does not close.
bool take_quoted(std::string_view& rest, std::string& field) {
  for (;;) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) return false;
    field += rest.substr(0, quote);
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) return true;
    field += '"';
    rest.remove_prefix(1);
  }
}

// Fortran fills a field to its width, so the sign of one number may touch the number before it.
// `rest` starts at a sign that follows a digit. The exponent in 1.0-300 has no point, and an
// imaginary part ends in its unit.
bool starts_next_number(std::string_view rest) {
  rest.remove_prefix(1 + leading_digits(rest.substr(1)));
  if (!rest.starts_with('.') && !rest.starts_with(',')) return false;
  const auto end = std::find_if_not(rest.begin(), rest.end(),
                                    [](char c) { return is_digit(c) || has(".,+-eEdDqQ", c); });
  return end == rest.end() || is_blank(*end);
}

// The length of the unquoted field that starts `rest`.
std::size_t field_length(std::string_view rest, char delimiter, bool& may_close) {
  for (std::size_t i = 0; (i += leading_digits(rest.substr(i))) < rest.size(); ++i) {
    const char c = rest[i];
    if (c == delimiter) return i;
    if (c == '.') continue;
    if (delimiter == ' ') {
      const bool is_inner_sign = (c == '-' || c == '+') && i > 0 && is_digit(rest[i - 1]);
      if (is_blank(c) || (is_inner_sign && starts_next_number(rest.substr(i)))) return i;
    }
    if (c == '#' && i > 0 && is_blank(rest[i - 1])) return i;
    if (c != '(' || !may_close) continue;
    const std::size_t close = rest.find_first_of("()", i + 1);
    may_close = close != std::string_view::npos;
    if (may_close && rest[close] == ')') i = close;
  }
  return rest.size();
}

// Julia and MATLAB print 1 + 2i, which blanks have cut into the last three of `count` fields.
bool join_complex(Fields& fields, std::size_t count) {
  const std::string& sign = fields[count - 2];
  const std::string& imag = fields[count - 1];
  if ((sign != "+" && sign != "-") || imag.empty()) return false;
  if (!has("ijIJ", imag.back()) && !imag.ends_with("im")) return false;
  if (!is_number(fields[count - 3])) return false;
  fields[count - 3] += ' ' + sign + ' ' + imag;
  return true;
}

std::string from_bits(std::string_view halves) {
  Binary128 raw = 0;
  for (const std::string_view half : split(halves, ',')) {
    std::uint64_t word = 0;
    const char* const end = half.data() + half.size();
    if (!half.starts_with("0x") || std::from_chars(half.data() + 2, end, word, 16).ptr != end) {
      refuse("{} are not the bits of a number", excerpt(halves));
    }
    raw = raw << 64 | word;
  }
  return hex_of(raw);
}

std::string without_trimmings(std::string_view field) {
  if (has(field, "::infinity()")) return has(field, '-') ? "-inf" : "inf";
  if (has(field, "::quiet_NaN()")) return "nan";
  if (field.ends_with(')') && has(field, "_bits(")) return from_bits(inside_parentheses(field));
  if (field.ends_with(')') && field.starts_with("SC_(")) field = inside_parentheses(field);
  return replaced(field, "\"", "");
}

}  // namespace

std::optional<std::size_t> split_fields(std::string_view line, char delimiter, Fields& fields) {
  std::size_t count = 0;  // The strings that are there keep their memory.
  if (delimiter == '|' && trimmed(line).starts_with('|')) {
    line = trimmed(line).substr(1);
    if (line.ends_with('|')) line.remove_suffix(1);
  }
  for (bool may_close = true;;) {
    while (!line.empty() && is_blank(line[0]) && (line[0] != delimiter || delimiter == ' ')) {
      line.remove_prefix(1);
    }
    if (delimiter == ' ' && (line.empty() || (line[0] == '#' && count > 0))) break;
    if (count == fields.size()) {
      if (count > kMostColumns) return count;
      fields.emplace_back();
    }
    std::string& field = fields[count++];
    field.clear();
    if (line.starts_with("=\"")) line.remove_prefix(1);  // This keeps a spreadsheet from rounding.
    const bool is_quoted = line.starts_with('"');
    if (is_quoted) {
      line.remove_prefix(1);
      if (!take_quoted(line, field)) {
        fields.resize(count);
        return std::nullopt;
      }
      field = std::string(trimmed(field));
    }
    const std::size_t length = field_length(line, delimiter, may_close);
    const std::string_view bare = trimmed(line.substr(0, length));
    // The quote stays where text follows it, so that "1",10 never passes for the number 1,10.
    if (is_quoted && !bare.empty()) field += '"';
    field += bare;
    if (delimiter == ' ' && count >= 3 && fields[count - 2].size() == 1 &&
        join_complex(fields, count)) {
      count -= 2;
    }
    if (length == line.size() || line[length] == '#') break;
    line.remove_prefix(length + (delimiter == ' ' ? 0 : 1));
  }
  const std::size_t written = count;
  while (count > 0 && fields[count - 1].empty()) --count;
  fields.resize(count);
  return written;
}

Fields fields_of(std::string_view line, char delimiter) {
  Fields fields;
  split_fields(line, delimiter, fields);
  return fields;
}

Fields source_fields(std::string_view line) {
  std::string row(line.substr(0, line.find("//")));
  std::erase_if(row, [](char c) { return c == '{' || c == '}' || c == ';'; });
  Fields fields;
  for (const std::string_view field : split(row, ',')) fields.push_back(without_trimmings(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

}  // namespace unbessel::files
