#include "files/fields.hpp"

#include <algorithm>
#include <charconv>

#include <unbessel/numbers.hpp>

#include "files/literal.hpp"
#include "files/message.hpp"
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

// The length of the unquoted field that starts `rest`.
std::size_t field_length(std::string_view rest, char delimiter, bool& may_close) {
  for (std::size_t i = 0; (i += leading_digits(rest.substr(i))) < rest.size(); ++i) {
    const char c = rest[i];
    if (c == delimiter || (delimiter == ' ' && is_blank(c))) return i;
    if (c == '#' && i > 0 && is_blank(rest[i - 1])) return i;
    if (c != '(' || !may_close) continue;
    const std::size_t close = rest.find_first_of("()", i + 1);
    may_close = close != std::string_view::npos;
    if (may_close && rest[close] == ')') i = close;
  }
  return rest.size();
}

std::string_view inside_parentheses(std::string_view text) {
  const std::size_t open = text.find('(');
  return text.substr(open + 1, text.size() - open - 2);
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

// On lower-case text.
std::string plain_real(std::string text, Marks& marks) {
  if (has(text, "nan(") || has(text, ".#ind") || has(text, ".#qnan") || text == "nanq")
    return "nan";
  if (has(text, ".#inf")) return text.starts_with('-') ? "-inf" : "inf";
  if (has(text, '(')) return text;
  const bool is_hex = has(text, "0x");
  text = replaced(text, "*^", "e");
  const bool may_have_suffix = text.size() > 1 && (!is_hex || has(text, 'p'));
  if (may_have_suffix && has("flq", text.back()) && is_digit(text[text.size() - 2]))
    text.pop_back();
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool digit_follows = i + 1 < text.size() && is_digit(text[i + 1]);
    const bool ends_mantissa = i > 0 && (is_digit(text[i - 1]) || text[i - 1] == '.');
    if (text[i] == '.') marks.point = true;
    if (text[i] == ',' && digit_follows) {
      marks.comma = true;
      text[i] = '.';
    }
    if (!is_hex && ends_mantissa && has("dq", text[i])) text[i] = 'e';
  }
  // Fortran leaves the E out before an exponent of three or four digits.
  const std::size_t sign = text.find_last_of("+-");
  if (sign != std::string::npos && sign > 0 && is_digit(text[sign - 1]) && has(text, '.') &&
      text.size() - sign >= 4 && text.size() - sign <= 5 && !has(text, 'e') && !is_hex &&
      std::all_of(text.begin() + static_cast<long>(sign) + 1, text.end(), is_digit)) {
    text.insert(sign, 1, 'e');
  }
  return text;
}

std::string respelt(std::string_view field, Marks& marks) {
  if (field.starts_with('\'')) field.remove_prefix(1);  // a spreadsheet's mark of text
  std::string text = lowered(field);
  const bool is_numpys = text.starts_with("np.") && has(text, '(');
  if (is_numpys) text.erase(0, text.find('('));
  if (text.starts_with('(') && text.ends_with(')')) {
    text = std::string(trimmed(inside_parentheses(text)));
    marks.brackets = !is_numpys && written_form(text) && !has("+-", text[0]);
    const std::vector<std::string_view> pair = split(text, ',');
    if (pair.size() == 2 && !text.ends_with('i') && !text.ends_with('j') && !pair[1].empty()) {
      return complex_text(plain_real(std::string(pair[0]), marks),
                          plain_real(std::string(pair[1]), marks));
    }
  }
  if (text.ends_with("im")) text.pop_back();
  if (text.ends_with(" i")) text.erase(text.size() - 2, 1);
  return plain_real(replaced(text, "+-", "-"), marks);
}

}  // namespace

bool split_fields(std::string_view line, char delimiter, Fields& fields) {
  std::size_t count = 0;  // the strings that are there keep their memory
  if (delimiter == '|' && trimmed(line).starts_with('|')) line = trimmed(line).substr(1);
  for (bool may_close = true;;) {
    while (!line.empty() && is_blank(line[0]) && (line[0] != delimiter || delimiter == ' ')) {
      line.remove_prefix(1);
    }
    if (line.empty() || (delimiter == ' ' && line[0] == '#' && count > 0)) break;
    if (count == fields.size()) fields.emplace_back();
    std::string& field = fields[count++];
    field.clear();
    if (line.starts_with("=\"")) line.remove_prefix(1);  // how a spreadsheet keeps all digits
    if (line[0] == '"') {
      line.remove_prefix(1);
      if (!take_quoted(line, field)) {
        fields.resize(count);
        return false;
      }
      field = std::string(trimmed(field));
    }
    const std::size_t length = field_length(line, delimiter, may_close);
    field += trimmed(line.substr(0, length));
    if (length == line.size() || line[length] == '#') break;
    line.remove_prefix(length + 1);
  }
  while (count > 0 && fields[count - 1].empty()) --count;
  fields.resize(count);
  return true;
}

Fields source_fields(std::string_view line) {
  std::string row(line.substr(0, line.find("//")));
  std::erase_if(row, [](char c) { return c == '{' || c == '}' || c == ';'; });
  Fields fields;
  for (const std::string_view field : split(row, ',')) fields.push_back(without_trimmings(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

void plain_number(std::string_view field, std::string& number, Marks& marks) {
  const std::optional<Written> form = written_form(field);
  marks.point = marks.point || (form && form->has_point);
  form ? number.assign(field) : number = respelt(field, marks);
}

bool is_number(std::string_view field) {
  Marks marks;
  std::string number;
  plain_number(field, number, marks);
  // Alone, these are names of functions or of columns, not the imaginary unit.
  if (number == "i" || number == "j") return false;
  try {
    exact_complex(number);
  } catch (const std::invalid_argument&) {
    return false;
  }
  return true;
}

}  // namespace unbessel::files
