#include "files/nested.hpp"

#include <algorithm>
#include <deque>
#include <string_view>
#include <utility>
#include <vector>

#include "files/columns.hpp"
#include "files/header.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

constexpr std::size_t kLongestItem = 64 << 20;
constexpr std::size_t kMostTitles = 20;
// This is how NumPy's repr starts.
constexpr std::string_view kArrayCall = "array([";

bool is_opening(char c) { return c == '[' || c == '{'; }
bool is_closing(char c) { return c == ']' || c == '}'; }

// Follows brackets and quotes through a text, character by character.
class Nesting {
 public:
  void pass(char c) {
    if (in_quotes_) {
      in_quotes_ = is_escaped_ || c != '"';
      is_escaped_ = !is_escaped_ && c == '\\';
    } else {
      in_quotes_ = c == '"';
      depth_ += is_opening(c) || c == '(' ? 1 : (is_closing(c) || c == ')' ? -1 : 0);
    }
  }
  bool is_outside() const { return depth_ <= 0 && !in_quotes_; }

 private:
  std::int64_t depth_ = 0;
  bool in_quotes_ = false;
  bool is_escaped_ = false;
};

std::string_view inside_of(std::string_view item) {
  return trimmed(item.substr(1, std::max<std::size_t>(item.size(), 2) - 2));
}

// The pieces between the separators that stand outside all brackets and quotes.
std::vector<std::string_view> pieces_between(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  Nesting nesting;
  std::size_t start = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    nesting.pass(text[i]);
    if (text[i] != separator || !nesting.is_outside()) continue;
    pieces.push_back(trimmed(text.substr(start, i - start)));
    start = i + 1;
  }
  if (!trimmed(text.substr(start)).empty()) pieces.push_back(trimmed(text.substr(start)));
  return pieces;
}

std::string unquoted(std::string_view cell) {
  const bool is_quoted = cell.size() > 1 && has("\"'", cell[0]) && cell.back() == cell[0];
  return std::string(is_quoted ? inside_of(cell) : cell);
}

// Mathematica writes a list in braces too, but has no key in it.
bool is_object(std::string_view item) {
  if (!item.starts_with('{')) return false;
  const std::string_view inside = inside_of(item);
  if (!inside.starts_with('"') && !inside.starts_with('\'')) return false;
  const std::size_t end = inside.find(inside[0], 1);
  return end != std::string_view::npos && trimmed(inside.substr(end + 1)).starts_with(':');
}

// NumPy prints a list without commas.
Fields cells_of_list(std::string_view list) {
  const std::vector<std::string_view> pieces = pieces_between(inside_of(list), ',');
  if (pieces.size() == 1 && !is_number(pieces[0])) {
    // It also pads the real part of a complex number, as in 1. +2.j.
    Fields cells;
    for (std::string& cell : fields_of(pieces[0], ' ')) {
      const bool is_imag = !cell.empty() && has("+-", cell[0]) && cell.ends_with('j') &&
                           std::ranges::count(cell, '.') < 2;
      if (is_imag && !cells.empty() && !cells.back().ends_with('j')) {
        cells.back() += cell;
      } else {
        cells.push_back(std::move(cell));
      }
    }
    return cells;
  }
  Fields cells;
  for (const std::string_view piece : pieces) cells.push_back(unquoted(piece));
  return cells;
}

struct Member {
  std::string key;
  std::string_view value;
};

std::vector<Member> members_of(std::string_view object) {
  std::vector<Member> members;
  for (const std::string_view piece : pieces_between(inside_of(object), ',')) {
    const std::vector<std::string_view> pair = pieces_between(piece, ':');
    if (pair.size() != 2) refuse("{} is no key with a value", excerpt(piece));
    members.push_back({unquoted(pair[0]), pair[1]});
  }
  return members;
}

// Python writes NaN and Infinity without the quotes that JSON needs.
std::string with_quoted_specials(std::string_view object) {
  if (!has(object, "NaN") && !has(object, "Infinity")) return std::string(object);
  std::vector<std::string> members;
  for (const auto& [key, value] : members_of(object)) {
    const bool is_special = value == "NaN" || value == "Infinity" || value == "-Infinity";
    members.push_back(fmt::format(R"("{0}":{1}{2}{1})", key, is_special ? "\"" : "", value));
  }
  return '{' + joined(members, ",") + '}';
}

// Two numbers in parentheses are Fortran's complex number, and more are a tuple of Python.
bool is_tuple(std::string_view text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return false;
  const std::vector<std::string_view> pieces = pieces_between(inside_of(text), ',');
  const bool is_one_item =
      pieces_between(text, ' ').size() == 1 && pieces_between(text, ',').size() == 1;
  return is_one_item && has(text, ", ") && pieces.size() > 2 && is_number(pieces.back());
}

// A title may be in brackets too, as in [results] or [2024] Bessel values.
bool starts_rows(std::string_view text) {
  if (text.starts_with(kArrayCall) || is_tuple(text)) return true;
  if (!is_opening(text[0])) return false;
  const std::string_view inside = trimmed(text.substr(1));
  if (inside.empty() || has("[{(\"'", inside[0])) return true;
  const std::size_t close = text.find_first_of("]}");
  const bool is_closed_early = close != std::string_view::npos &&
                               text.find_first_not_of(" ,;", close + 1) != std::string_view::npos;
  return is_number(inside.substr(0, inside.find_first_of(", ]}"))) && !is_closed_early;
}

class NestedRecords final : public Records {
 public:
  NestedRecords(Content content, Origin& origin) : content_(std::move(content)), origin_(origin) {
    while (content_.next(line_.number, line_.text) && !starts_rows(trimmed(line_.text)))
      origin.note(line_.number, fmt::format("{} is taken for a title", excerpt(line_.text)));
    is_in_call_ = trimmed(line_.text).starts_with(kArrayCall);
    if (is_in_call_) position_ = line_.text.find('[');
    // A list may start with a list of names.
    Record first;
    if (!next(first)) return;
    const bool is_names =
        first.keys.empty() && (std::ranges::none_of(first.cells, is_number) ||
                               !certain_header(joined(first.cells, "\t")).empty());
    if (is_names && !header) {
      header = std::move(first);
    } else {
      ready_.push_front(std::move(first));
    }
  }

  bool next(Record& record) override {
    spare_ = std::move(record);
    while (ready_.empty()) {
      if (!read_item()) return false;
    }
    record = std::move(ready_.front());
    ready_.pop_front();
    origin_.blamed_line = record.line;
    return true;
  }

 private:
  // The next character that is not blank, which stays unread. It is 0 at the end.
  char peek() {
    for (;; position_ = 0) {
      while (position_ < line_.text.size() && is_blank(line_.text[position_])) ++position_;
      if (position_ < line_.text.size()) return line_.text[position_];
      if (content_.next(line_.number, line_.text)) continue;
      line_.text.clear();
      return 0;
    }
  }

  // Reads up to the bracket that closes `opening`, which has been read.
  std::string take_item(char opening) {
    const std::uint64_t first_line = line_.number;
    std::string item(1, opening);
    Nesting nesting;
    nesting.pass(opening);
    for (;;) {
      if (position_ == line_.text.size()) {
        // Mathematica breaks a long number with a backslash.
        item.ends_with('\\') ? item.pop_back() : item.push_back(' ');
        const bool has_more = peek() != 0;
        origin_.blamed_line = first_line;
        if (!has_more) refuse("a bracket or a quote is not closed in {}", excerpt(item));
        if (item.size() > kLongestItem) refuse<LimitExceeded>("a row is past the limit of 64 MiB");
      }
      const std::string_view rest = std::string_view(line_.text).substr(position_);
      std::size_t length = 0;
      while (length < rest.size() && !nesting.is_outside()) {
        nesting.pass(rest[length++]);
        // A digit changes nothing, unless it is escaped.
        if (length < rest.size() && is_digit(rest[length - 1]))
          length += leading_digits(rest.substr(length));
      }
      item += rest.substr(0, length);
      position_ += length;
      if (nesting.is_outside()) return item;
    }
  }

  // Lists of rows are entered and left on the way, so that a long one need not fit in memory.
  bool read_item() {
    for (char c = 0; (c = peek()) != 0;) {
      const std::uint64_t line = origin_.blamed_line = line_.number;
      const std::string_view rest = std::string_view(line_.text).substr(position_);
      if (c == ',' || c == ';' || (is_closing(c) && depth_ > 0)) {
        depth_ -= is_closing(c) ? 1 : 0;
        ++position_;
        continue;
      }
      if (is_in_call_ && depth_ == 0 && (c == ')' || is_letter(c)) && has(rest, ')')) {
        position_ += rest.find(')') + 1;
        is_in_call_ = false;
        continue;
      }
      if (!is_opening(c) && c != '(') refuse("{} is no row in brackets", excerpt(rest));
      ++position_;
      if (c == '(') return add_row(line, take_item(c)), true;
      const char inner = peek();
      if (is_opening(inner) || (inner == '(' && starts_tuple())) {
        ++depth_;
        continue;
      }
      const std::string item = take_item(c);
      origin_.blamed_line = line;
      add_item(line, item);
      return true;
    }
    if (depth_ > 0) refuse("the file ends before its list is closed");
    return false;
  }

  // Python writes a complex number in parentheses too, but without a comma.
  bool starts_tuple() const {
    const std::string_view rest = std::string_view(line_.text).substr(position_);
    return has(rest.substr(0, rest.find(')')), ',');
  }

  void add_item(std::uint64_t line, const std::string& item) {
    const bool is_alone = depth_ == 0 && count_++ == 0 && (is_in_call_ || peek() == 0);
    origin_.blamed_line = line;
    if (is_object(item)) {
      if (!is_alone || !add_document(line, item)) add_row(line, item);
    } else if (is_alone && has(item, ';')) {
      // This is a matrix of MATLAB or Julia.
      for (const std::string_view row : pieces_between(inside_of(item), ';'))
        add_row(line, '[' + std::string(row) + ']');
    } else if (is_alone) {
      // A file that is one flat list has one column.
      for (const std::string& cell : cells_of_list(item))
        ready_.push_back({line, cell, {cell}, 1, {}});
    } else {
      add_row(line, item);
    }
  }

  void add_row(std::uint64_t line, std::string_view item) {
    Record record = std::exchange(spare_, {});
    record.line = line;
    record.text = item;
    if (!is_object(item)) {
      record.keys.clear();
      record.cells = cells_of_list(item);
    } else if (inside_of(item).starts_with('\'')) {
      refuse("{} is Python, not JSON; write it with json.dump", excerpt(item));
    } else {
      json_fields(depth_ > 0 ? with_quoted_specials(item) : item, record.keys, record.cells);
    }
    record.written = record.cells.size();
    ready_.push_back(std::move(record));
  }

  // Takes an object that holds all rows, in any of the ways in which pandas writes one. False if
  // the object is itself a row.
  bool add_document(std::uint64_t line, std::string_view object) {
    std::vector<Member> members = members_of(object);
    const auto is_scalar = [](const Member& member) { return !is_opening(member.value[0]); };
    const auto is_argument = [](const Member& member) {
      return role_named(member.key) == kArgument;
    };
    if (std::ranges::any_of(members, [](const Member& one) { return one.value.empty(); }))
      return false;
    const auto argument = std::ranges::find_if(members, is_argument);
    if (argument != members.end() ? is_scalar(*argument) : std::ranges::all_of(members, is_scalar))
      return false;
    for (const Member& member : members) {
      if (is_scalar(member))
        origin_.note(line, fmt::format("the key {} is ignored", excerpt(member.key)));
    }
    std::erase_if(members, is_scalar);
    const auto data = std::ranges::find(members, "data", &Member::key);
    const std::string_view first = inside_of(members[0].value);
    const bool has_keyed_rows = is_object(members[0].value) &&
                                std::ranges::any_of(members_of(members[0].value), is_argument);
    const auto as_row = [&](std::string_view item) {
      ++depth_;
      add_row(line, item);
      --depth_;
    };
    if (data != members.end() || (members.size() == 1 && !first.empty() && is_opening(first[0]))) {
      const auto columns = std::ranges::find(members, "columns", &Member::key);
      if (columns != members.end())
        header = {line, std::string(columns->value), cells_of_list(columns->value), 0, {}};
      const std::string_view rows = (data != members.end() ? *data : members[0]).value;
      for (const std::string_view row : pieces_between(inside_of(rows), ','))
        as_row(!row.empty() && is_opening(row[0]) ? std::string(row)
                                                  : '[' + std::string(row) + ']');
    } else if (has_keyed_rows) {
      for (const Member& member : members) as_row(member.value);
    } else {
      add_columns(line, members);
    }
    return true;
  }

  // Each member is a column: a list, or an object whose keys name the rows.
  void add_columns(std::uint64_t line, const std::vector<Member>& columns) {
    header = {line, "", {}, 0, {}};
    Fields first_labels;
    for (const auto& [key, value] : columns) {
      Fields labels;
      Fields cells;
      if (is_object(value)) {
        for (const Member& member : members_of(value)) {
          labels.push_back(member.key);
          cells.push_back(unquoted(member.value));
        }
      } else {
        cells = cells_of_list(value);
      }
      if (header->cells.empty()) {
        ready_.resize(cells.size(), {line, "", {}, columns.size(), {}});
        first_labels = labels;
      }
      if (cells.size() != ready_.size() || labels != first_labels) {
        refuse("the columns {} and {} do not have the same rows", excerpt(columns[0].key),
               excerpt(key));
      }
      header->cells.push_back(key);
      for (std::size_t k = 0; k < cells.size(); ++k) ready_[k].cells.push_back(std::move(cells[k]));
    }
    header->text = joined(header->cells, ",");
    for (Record& record : ready_) record.text = joined(record.cells, ",");
  }

  Content content_;
  Origin& origin_;
  Line line_;
  std::size_t position_ = 0;
  std::uint64_t depth_ = 0;  // So many lists of rows are open.
  std::uint64_t count_ = 0;  // So many items have stood outside all lists.
  bool is_in_call_ = false;
  std::deque<Record> ready_;
  Record spare_;  // It lends its memory to the next row.
};

}  // namespace

bool starts_nested(Content& content) {
  for (const Line& line : content.preview(kMostTitles)) {
    const std::string_view text = trimmed(line.text);
    if (starts_rows(text)) return true;
    if (!is_opening(text[0]) &&
        (!is_letter(text[0]) || has(text, ',') || has(text, '\t') || has(text, ';')))
      return false;
  }
  return false;
}

std::unique_ptr<Records> open_nested(Content content, Origin& origin) {
  return std::make_unique<NestedRecords>(std::move(content), origin);
}

}  // namespace unbessel::files
