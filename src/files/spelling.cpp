#include "files/spelling.hpp"

#include <algorithm>
#include <vector>

#include <unbessel/numbers.hpp>

#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// Mathematica writes a number's precision after a backtick, as in 1.5`20.*^-3.
void erase_precision_marks(std::string& text) {
  for (std::size_t at = 0; (at = text.find('`', at)) != std::string::npos && at > 0;)
    text.erase(at, text.find_first_not_of("`0123456789.", at) - at);
}

// The text is in lower case.
std::string plain_real(std::string text, Marks& marks) {
  if (has(text, "nan(") || has(text, ".#ind") || has(text, ".#qnan") || text == "nanq" ||
      text == "nan32" || text == "indeterminate") {
    return "nan";
  }
  if (has(text, ".#inf") || text.ends_with("inf32")) return text.starts_with('-') ? "-inf" : "inf";
  if (has(text, '(')) return text;
  const bool is_hex = has(text, "0x");
  erase_precision_marks(text);
  if (has(text, '^')) text = replaced(text, "*^", "e");
  const bool may_have_suffix = text.size() > 1 && (!is_hex || has(text, 'p'));
  if (may_have_suffix && has("flq", text.back()) && is_digit(text[text.size() - 2]))
    text.pop_back();
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (is_digit(text[i])) continue;
    if (text[i] == '.') marks.point = true;
    if (text[i] == ',' && i + 1 < text.size() && is_digit(text[i + 1])) {
      marks.comma = true;
      text[i] = '.';
    }
    // Fortran marks an exponent with D or Q, and Julia with f.
    const bool ends_mantissa = i > 0 && (is_digit(text[i - 1]) || text[i - 1] == '.');
    if (!is_hex && ends_mantissa && has("dqf", text[i])) text[i] = 'e';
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

}  // namespace

std::string respelt(std::string_view cell, Marks& marks) {
  if (cell.starts_with('\'')) cell.remove_prefix(1);  // This marks text in a spreadsheet.
  std::string text = lowered(cell);
  const bool is_numpys = text.starts_with("np.") && has(text, '(');
  if (is_numpys) text.erase(0, text.find('('));
  if (text.starts_with('(') && text.ends_with(')')) {
    text = std::string(trimmed(inside_parentheses(text)));
    marks.brackets = !is_numpys && written_form(text) && !has("+-", text[0]);
    // With decimal commas, Fortran has a semicolon between the parts.
    const std::vector<std::string_view> pair = split(text, has(text, ';') ? ';' : ',');
    if (pair.size() == 2 && !text.ends_with('i') && !text.ends_with('j') && !pair[1].empty()) {
      return complex_text(plain_real(std::string(pair[0]), marks),
                          plain_real(std::string(pair[1]), marks));
    }
  }
  if (text.ends_with("im")) text.pop_back();
  if (text.ends_with(" i")) text.erase(text.size() - 2, 1);
  if (has(text, "+-")) text = replaced(text, "+-", "-");
  return plain_real(std::move(text), marks);
}

bool is_plain_number(std::string_view text) {
  if (written_form(text)) return true;
  // Alone, these are names of functions or of columns, not the imaginary unit.
  if (text.empty() || text == "i" || text == "j") return false;
  // Most cells are settled without the core, whose refusal is an exception and so is slow.
  if (text.ends_with('i') || text.ends_with('j')) {
    const Parts parts = parts_of(text);
    if (!has(text, ' ') && written_form(parts.real) && written_form(parts.imag)) return true;
  } else if (!has(text, '(') && (std::ranges::count(text, '.') > 2 || has(text, ','))) {
    return false;
  }
  if (is_letter(text[0]) && !has("insr", text[0])) return false;
  try {
    exact_complex(text);
  } catch (const std::invalid_argument&) {
    return false;
  } catch (const LimitExceeded&) {
    // It is a number, and its row will be refused with this cause.
  }
  return true;
}

bool is_number(std::string_view cell) {
  Marks marks;
  return written_form(cell) || is_plain_number(respelt(cell, marks));
}

bool is_missing(std::string_view cell) {
  constexpr std::string_view kWords[] = {"",     "na",      "n/a",  "<na>", "none",
                                         "null", "missing", "#n/a", "#num!"};
  return cell.size() < 8 && std::ranges::find(kWords, lowered(cell)) != std::end(kWords);
}

bool is_overflowed(std::string_view cell) {
  return has(cell, "**") && cell.find_first_not_of("*0123456789.,;+-eEdD() ") == std::string::npos;
}

void refuse_overflowed(std::string_view cell) {
  refuse(
      "{} has an overflowed Fortran field: the stars stand for a number that did not fit its "
      "format; print it with one such as ES25.16E3",
      excerpt(cell));
}

std::optional<std::string> ungrouped(std::string_view cell, char separator) {
  const std::size_t sign = cell.starts_with('-') || cell.starts_with('+') ? 1 : 0;
  std::size_t at = sign + leading_digits(cell.substr(sign));
  if (at == sign || at > sign + 3 || cell[sign] == '0' || !cell.substr(at).starts_with(separator))
    return std::nullopt;
  std::string number(cell.substr(0, at));
  for (; cell.substr(at).starts_with(separator); at += 4) {
    if (leading_digits(cell.substr(at + 1)) != 3) return std::nullopt;
    number += cell.substr(at + 1, 3);
  }
  if (has(cell.substr(at), separator)) return std::nullopt;
  return number += cell.substr(at);
}

std::optional<std::string> without_gaps_in_decimals(std::string_view cell) {
  const std::size_t mark = cell.find_first_of(".,");
  if (mark == std::string_view::npos || !has(cell, ' ') || cell.find(' ') < mark)
    return std::nullopt;
  const std::vector<std::string_view> groups = split(cell.substr(mark + 1), ' ');
  const std::size_t length = groups[0].size();
  if (length != 3 && length != 5) return std::nullopt;
  for (const std::string_view& group : groups) {
    const std::size_t count = leading_digits(group);
    const bool fits = &group == &groups.back() ? count > 0 && count <= length
                                               : count == length && group.size() == length;
    if (!fits) return std::nullopt;
  }
  return replaced(cell, " ", "");
}

}  // namespace unbessel::files
