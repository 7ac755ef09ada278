#include "files/content.hpp"

#include <algorithm>
#include <string_view>

#include "files/text.hpp"

namespace unbessel::files {
namespace {

// The length of the mark that makes this line a comment. A spreadsheet's error value is no comment.
std::size_t comment_mark(std::string_view line) {
  if (line.empty() || is_digit(line[0])) return 0;
  for (const std::string_view error : {"#NUM!", "#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?"}) {
    if (line.starts_with(error)) return 0;
  }
  if (line.starts_with("//") || line.starts_with("\"#")) return 2;
  if (line.starts_with("(*") && line.ends_with("*)") && !has(line, "***")) return 2;
  return has("#%!", line[0]) ? 1 : 0;
}

// It has nothing but delimiters, or is one of Markdown's rules and fences.
bool is_empty_row(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos || line.starts_with("```"))
    return true;
  return line.find_first_not_of(" \t|-=:+") == std::string_view::npos &&
         (has(line, "--") || has(line, "=="));
}

}  // namespace

bool Content::counts(const std::string& line) const {
  if (!is_source_ && is_digit(line[0])) return true;
  const std::string_view text = trimmed(line);
  if (!is_source_ && !text.empty() && is_digit(text[0])) return true;
  if (comment_mark(text) > 0) return false;
  return is_source_ ? text.starts_with('{') || has(text, "SC_(") : !is_empty_row(text);
}

bool Content::next(std::uint64_t& number, std::string& text) {
  origin_->blamed_line = 0;
  do {
    if (!waiting_.empty()) {
      number = waiting_.front().number;
      text = std::move(waiting_.front().text);
      waiting_.pop_front();
    } else if (lines_.next(text)) {
      number = lines_.number();
    } else {
      return false;
    }
  } while (!counts(text));
  origin_->blamed_line = number;
  return true;
}

bool Content::continue_quote(std::string& text) {
  std::string more;
  if (!waiting_.empty()) {
    more = std::move(waiting_.front().text);
    waiting_.pop_front();
  } else if (!lines_.next(more)) {
    return false;
  }
  (text += '\n') += more;
  return true;
}

std::vector<Line> Content::preview(std::size_t count) {
  constexpr std::size_t kMostBytes = 1 << 20;
  std::vector<Line> seen;
  std::size_t bytes = 0;
  const auto wants_more = [&] {
    return seen.size() < count && (bytes < kMostBytes || seen.size() < 2);
  };
  const auto see = [&](const Line& line) {
    seen.push_back(line);
    bytes += line.text.size();
  };
  for (const Line& line : waiting_) {
    if (wants_more() && counts(line.text)) see(line);
  }
  for (Line line; wants_more() && lines_.next(line.text);) {
    line.number = lines_.number();
    const std::string_view text = trimmed(line.text);
    const bool is_counted = counts(line.text);
    if (is_counted) {
      see(line);
      last_counted_ = line.number;
      if (has(text, '"')) quoted_until_ = line.number + kMostLinesInQuotes;
    } else if (const std::size_t mark = comment_mark(text); mark > 0) {
      if (comments_.empty() || comments_.back().number < last_counted_) comments_.emplace_back();
      comments_.back() = {line.number, std::string(text.substr(mark))};
    }
    if (is_counted || line.number <= quoted_until_) waiting_.push_back(line);
  }
  return seen;
}

const Line* Content::comment_before(std::uint64_t line) const {
  const auto after = std::ranges::lower_bound(comments_, line, {}, &Line::number);
  return after == comments_.begin() ? nullptr : &*(after - 1);
}

}  // namespace unbessel::files
