#include "files/headings.hpp"

#include <algorithm>
#include <vector>

#include "catalog/names.hpp"
#include "files/columns.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// No function's name is longer, so a long title is not searched to its end.
constexpr std::size_t kLongestName = 40;

// Takes a number, or a symbol such as nu that leaves the order open.
bool take_order(std::string_view text, Heading& heading) {
  if (text.starts_with('{') && text.ends_with('}')) text = text.substr(1, text.size() - 2);
  if (text.empty()) return false;
  if (role_named(text) == kOrder && is_letter(text[0])) return true;
  Marks marks;
  heading.order = respelt(text, marks);
  return is_plain_number(heading.order);
}

// Reads a name with its order, as in j0, j12, j_1/2 or h1_0.
std::optional<Heading> subscripted(std::string_view text) {
  for (std::size_t length = std::min(text.size(), kLongestName); length > 0; --length) {
    const std::optional<catalog::Spelling> name = catalog::find_spelling(text.substr(0, length));
    if (!name) continue;
    Heading heading = {name->row, std::string(name->order)};
    if (length == text.size()) return heading;
    if (!name->row->has_order() || !name->order.empty()) continue;
    const bool is_set_off = has("_ ", text[length]);
    if (!is_set_off && (is_digit(text[length - 1]) || text.substr(length).starts_with("inf")))
      continue;
    if (take_order(text.substr(length + (is_set_off ? 1 : 0)), heading)) return heading;
  }
  return std::nullopt;
}

// Reads a name, alone or with its inputs, as in j0(x), besselj(2, x) or j(2).
std::optional<Heading> called(std::string_view text) {
  if (std::optional<Heading> heading = subscripted(text)) return heading;
  const std::size_t open = text.find_last_of("([");
  if (open == std::string_view::npos || !has(")]", text.back())) return std::nullopt;
  std::optional<Heading> heading = subscripted(trimmed(text.substr(0, open)));
  if (!heading) return std::nullopt;
  const std::vector<std::string_view> inputs =
      split(text.substr(open + 1, text.size() - open - 2), has(text, ';') ? ';' : ',');
  const bool lacks_order = heading->row->has_order() && heading->order.empty();
  const bool gives_order = inputs.size() == 2 || (lacks_order && is_number(inputs[0]));
  if (inputs.size() > 2 || (gives_order && !(lacks_order && take_order(inputs[0], *heading))))
    return std::nullopt;
  if (gives_order && inputs.size() == 1) return heading;
  Marks marks;
  if (is_number(inputs.back())) {
    heading->argument = respelt(inputs.back(), marks);
  } else if (!std::ranges::all_of(inputs.back(), is_letter)) {
    return std::nullopt;  // J0(2x) is not J0 at the argument of the row.
  }
  return heading;
}

// Reads the whole of a heading but for a mark of the real or the imaginary part.
std::optional<Heading> whole_heading(std::string text) {
  if (const std::size_t equals = text.find('='); equals != std::string::npos) {
    const Role role = role_named(std::string_view(text).substr(0, equals));
    Marks marks;
    const std::string number = respelt(trimmed(std::string_view(text).substr(equals + 1)), marks);
    if ((role != kOrder && role != kArgument) || !is_plain_number(number)) return std::nullopt;
    return role == kOrder ? Heading{.order = number} : Heading{.argument = number};
  }
  const std::size_t primes = std::erase(text, '\'');
  std::optional<Heading> heading = primes > 1 ? std::nullopt : called(text);
  if (!heading || primes == 0) return heading;
  const auto slope = catalog::find_spelling(std::string(heading->row->name) + "_prime");
  if (!slope) return std::nullopt;
  heading->row = slope->row;
  return heading;
}

}  // namespace

std::optional<Heading> heading_of(std::string_view text) {
  std::string word = lowered(trimmed(text));
  std::erase(word, '$');  // A heading may be in TeX.
  if (std::optional<Heading> heading = whole_heading(word)) return heading;
  for (const std::string_view part : {"real", "re", "imag", "im"}) {
    if (word.size() < part.size() + 2) continue;
    std::string_view rest = word;
    if (rest.starts_with(part) && has("_ .(", rest[part.size()])) {
      rest = rest[part.size()] == '(' ? inside_parentheses(rest) : rest.substr(part.size() + 1);
    } else if (rest.ends_with(part) && has("_ .", rest[rest.size() - part.size() - 1])) {
      rest.remove_suffix(part.size() + 1);
    } else {
      continue;
    }
    std::optional<Heading> heading = whole_heading(std::string(rest));
    if (heading) heading->part = part[0] == 'r' ? Heading::kReal : Heading::kImag;
    return heading;
  }
  return std::nullopt;
}

std::string heading_for(Function function, std::string_view order, Heading::Part part) {
  std::string heading(name(function));
  if (!order.empty()) (heading += '_') += order;
  if (part != Heading::kWhole) heading += part == Heading::kReal ? "_real" : "_imag";
  return heading;
}

}  // namespace unbessel::files
