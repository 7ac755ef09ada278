#include "files/survey.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "catalog/names.hpp"
#include "files/dialect.hpp"
#include "files/header.hpp"
#include "files/spelling.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// The survey looks at more lines only while the first leave it in doubt.
constexpr std::size_t kSurveySizes[] = {24, 128, 2048};
constexpr std::size_t kEnoughRows = 12;
constexpr std::size_t kMostTitleLines = 100;
constexpr std::size_t kNoLine = SIZE_MAX;

bool is_own_name(const std::string& cell) {
  const std::optional<catalog::Spelling> spelling = catalog::find_spelling(cell);
  return spelling && spelling->text == spelling->row->name;
}

bool starts_with_function(const Fields& cells) {
  return !cells.empty() && !is_number(cells[0]) && catalog::find_spelling(cells[0]);
}

// Such as the 05 of 0,05 or the 000 of 1 000, which no program writes as a number of its own.
bool is_tail_of_number(const std::string& cell) {
  return cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]);
}

// Such as the 7;4 that a comma cuts from 7;4,5. It shows that the delimiter is another.
bool is_glued(const std::string& cell) {
  return std::ranges::any_of(std::string_view(";|\t"), [&](char delimiter) {
    return has(cell, delimiter) && std::ranges::all_of(split(cell, delimiter), is_number);
  });
}

// The first lines as one delimiter splits them, and how much they then look like a table.
class Reading {
 public:
  Reading(char tried, const std::vector<Line>& lines, const std::vector<Fields>& headers,
          const ReadSpec& spec)
      : delimiter(tried), spec_(&spec) {
    for (const Line& line : lines) {
      Record& record = records.emplace_back(Record{line.number, line.text, {}, 0, {}});
      record.written = split_fields(line.text, delimiter, record.cells).value_or(0);
      if (record.cells.size() > kMostColumns) record.cells.resize(kMostColumns + 1);
    }
    for (std::size_t k = 0; k < records.size(); ++k) contents_.push_back(contents_of(k));
    find_start(headers);
    if (first != kNoLine) find_width();
  }

  /// The better reading has the greater score.
  auto score() const {
    const bool splits_header_only = delimiter == kNoDelimiter && names.size() > 1;
    const std::size_t given = spec_->columns.empty() ? 0 : fields_of(spec_->columns, ',').size();
    std::size_t heading = names.size();
    if (heading == 0 && first != kNoLine && first > 0 && is_words(first - 1) &&
        !is_damaged_row(first - 1)) {
      // A title has blanks between its words, and proves nothing by the number of its cells.
      const Fields& above = records[first - 1].cells;
      const auto is_prose = [](const std::string& cell) {
        return has(cell, ' ') || has(cell, ',');
      };
      if (delimiter != ' ' && std::ranges::none_of(above, is_prose)) heading = above.size();
    }
    std::ptrdiff_t fit_given = 0;
    std::ptrdiff_t fit_heading = 0;
    std::ptrdiff_t clean = 0;
    std::ptrdiff_t rows = 0;
    std::ptrdiff_t words = 0;
    for (std::size_t k = first; k < records.size() && !splits_header_only; ++k) {
      if (!has_numbers(k)) continue;
      fit_given += fits(k, given) ? 1 : 0;
      fit_heading += fits(k, heading) ? 1 : 0;
      clean += contents_[k].words == 0 && fits(k, width) ? 1 : 0;
      ++rows;
      words += static_cast<std::ptrdiff_t>(contents_[k].words);
    }
    // A header decides only among readings that suit most of the rows.
    const auto lines =
        static_cast<std::ptrdiff_t>(records.size() - std::min(first, records.size()));
    if (rows < lines && names.empty()) fit_heading = 0;
    const bool splits_header = rows == 0 && names.size() > 1 && records[header].cells == names;
    return std::tuple(fit_given, fit_heading, clean, rows, -words, splits_header);
  }

  std::span<const Record> rows() const {
    return std::span(records).subspan(std::min(first, records.size()));
  }
  bool is_words(std::size_t k) const { return contents_[k].numbers == 0; }

  /// A damaged row must not pass for a title: it is read, and so draws its error. An alias may
  /// well start a title, so it counts only where the rows name their functions.
  bool is_damaged_row(std::size_t k) const {
    const Fields& cells = records[k].cells;
    const std::string_view text = trimmed(records[k].text);
    if (cells.empty()) return false;
    const bool is_named = cells.size() > 1 &&
                          (starts_with_function(records[first].cells) ? starts_with_function(cells)
                                                                      : is_own_name(cells[0]));
    const bool is_stars = cells.size() > 1 && std::ranges::all_of(cells, [](const auto& cell) {
                            return is_overflowed(cell) || is_number(cell);
                          });
    return is_digit(text[0]) || has("+-.", text[0]) || is_number(cells[is_named ? 1 : 0]) ||
           is_stars || 2 * contents_[k].numbers >= std::max<std::size_t>(cells.size(), 3);
  }

  char delimiter;
  std::vector<Record> records;
  std::size_t header = kNoLine;  // This is the place of a header that is beyond doubt.
  Fields names;
  std::size_t first = kNoLine;
  std::size_t width = 0;

 private:
  struct Contents {
    std::size_t numbers = 0;
    std::size_t gaps = 0;
    std::size_t words = 0;
    bool has_glued_numbers = false;
  };

  Contents contents_of(std::size_t k) const {
    const Fields& cells = records[k].cells;
    Contents contents = {.gaps = records[k].written > cells.size() ? 1U : 0U};
    bool has_name = false;
    for (const std::string& cell : cells) {
      if (counts_as_number(cell, cells.size())) {
        ++contents.numbers;
      } else if (is_missing(cell)) {
        ++contents.gaps;
      } else if (!has_name && (is_own_name(cell) || (&cell == cells.data() && is_named_row(k)))) {
        has_name = true;
      } else {
        ++contents.words;
        contents.has_glued_numbers = contents.has_glued_numbers || is_glued(cell);
      }
    }
    return contents;
  }

  bool counts_as_number(const std::string& cell, std::size_t cells) const {
    if (delimiter == ',' && cells == 2 && is_tail_of_number(cell)) return false;
    if (const std::optional<char> mark = spec_->dialect.decimal_mark) {
      const char separator = *mark == '.' ? ',' : '.';
      if (has(cell, separator) && !has(cell, '('))
        return is_number(ungrouped(cell, separator).value_or(""));
    }
    if (spec_->has_values && without_gaps_in_decimals(cell)) return true;
    if (spec_->dialect.delimiter && has(cell, ' ') && ungrouped(cell, ' ')) return true;
    return is_number(cell) || (is_overflowed(cell) && is_digit(cell[cell[0] == '-' ? 1 : 0]));
  }

  // A line such as "J0 2024" is a title, unless the next line names a function too.
  bool is_named_row(std::size_t k) const {
    return starts_with_function(records[k].cells) &&
           (k + 1 == records.size() || starts_with_function(records[k + 1].cells));
  }

  bool has_numbers(std::size_t k) const {
    const Contents& contents = contents_[k];
    return contents.numbers > 0 && !contents.has_glued_numbers &&
           (!spec_->has_values || contents.numbers > 1 || (contents.gaps > 0 && k > first));
  }

  bool fits(std::size_t k, std::size_t columns) const {
    return records[k].cells.size() <= columns && columns <= records[k].written;
  }

  // Below a header every line is a row. Of two headers in a row, the first was a title.
  void find_start(const std::vector<Fields>& headers) {
    const std::size_t end = std::min(records.size(), kMostTitleLines + 2);
    for (std::size_t k = 0; k < end && first == kNoLine; ++k) {
      if (!headers[k].empty()) {
        header = k;
        names = headers[k];
      } else if (header != kNoLine ||
                 (has_numbers(k) && (contents_[k].words == 0 || !spec_->columns.empty()))) {
        first = k;
      }
    }
    // Every row may have a cell of text.
    for (std::size_t k = 0; k < end && first == kNoLine && header == kNoLine; ++k) {
      if (has_numbers(k) && contents_[k].numbers >= contents_[k].words) first = k;
    }
  }

  // The width is that of the most rows, or of the earliest among as many.
  void find_width() {
    std::map<std::size_t, std::size_t> votes;
    std::size_t usual = records[first].written;
    for (std::size_t k = first; k < records.size(); ++k) {
      if (has_numbers(k) && ++votes[records[k].written] > votes[usual]) usual = records[k].written;
    }
    for (const Record& row : rows()) {
      if (row.written == usual) width = std::max(width, row.cells.size());
    }
  }

  const ReadSpec* spec_;
  std::vector<Contents> contents_;
};

// The first row in which two readings find different cells, or none.
const Record* disagreement(const Reading& one, const Reading& other) {
  const auto filled = [](Fields cells) {
    std::erase(cells, "");
    return cells;
  };
  for (std::size_t k = std::max(one.first, other.first); k < one.records.size(); ++k) {
    if (filled(one.records[k].cells) != filled(other.records[k].cells)) return &one.records[k];
  }
  return nullptr;
}

// The delimiters that are worth trying.
std::string candidates_for(const std::vector<Line>& lines, const ReadSpec& spec) {
  if (spec.dialect.delimiter) return {*spec.dialect.delimiter};
  std::string candidates;
  for (const char delimiter : kDelimiters) {
    const auto has_it = [&](const Line& line) { return has(line.text, delimiter); };
    if (delimiter == kNoDelimiter || std::ranges::any_of(lines, has_it)) candidates += delimiter;
  }
  return candidates;
}

// Gives the best reading first, and after it those that are as good and differ from it.
std::vector<Reading> best_readings(const std::vector<Line>& lines, const ReadSpec& spec) {
  std::vector<Fields> headers(lines.size());
  if (spec.dialect.has_header != false) {
    for (std::size_t k = 0; k < std::min(lines.size(), kMostTitleLines + 2); ++k) {
      // This spares the search in most rows.
      if (!is_digit(trimmed(lines[k].text)[0])) headers[k] = certain_header(lines[k].text);
      if (k > 0 && !headers[k - 1].empty() && headers[k].empty()) break;
    }
  }
  std::vector<Reading> best;
  for (const char delimiter : candidates_for(lines, spec)) {
    Reading reading(delimiter, lines, headers, spec);
    if (!best.empty() && reading.score() > best[0].score()) best.clear();
    const bool is_rival = !best.empty() && reading.score() == best[0].score() &&
                          std::get<3>(reading.score()) > 0 && disagreement(best[0], reading);
    if (best.empty() || is_rival) best.push_back(std::move(reading));
  }
  // The comma of 0,1 is a decimal mark if that was said, or if the rows cannot be pairs.
  if (best.size() == 2 && best[0].delimiter == ',' && best[1].delimiter == kNoDelimiter) {
    if (spec.dialect.decimal_mark == ',' || !spec.may_have_orders) best.erase(best.begin());
  }
  return best;
}

[[noreturn]] void refuse_rivals(const Reading& one, const Reading& other, Origin& origin) {
  const Record& row = *disagreement(one, other);
  origin.blamed_line = row.line;
  if (one.delimiter == ',' && other.width == 1) {
    refuse(
        "{} is ambiguous: the comma may be a delimiter or a decimal mark; say --columns "
        "order,argument or --delimiter , for the first, and --decimal-mark , for the second",
        excerpt(row.text));
  }
  refuse("{} is ambiguous: it reads both with --delimiter {} and with --delimiter {}; give one",
         excerpt(row.text), shell_word(delimiter_word(one.delimiter)),
         shell_word(delimiter_word(other.delimiter)));
}

// R and pandas leave the column of row names without a heading, so their rows have a cell more.
bool has_row_names(const Reading& reading, const Record& header) {
  if (reading.width != header.cells.size() + 1) return false;
  // R quotes the names of the columns if it quotes those of the rows.
  const bool is_quoted = trimmed(header.text).starts_with('"');
  const auto starts_with_label = [&](const Record& row) {
    const std::string_view text = trimmed(row.text);
    if (row.cells.empty()) return false;
    // It prints the rows of a matrix after [1,], [2,] and so on.
    if (text.starts_with('[')) return row.cells[0].ends_with(']');
    const std::string& label = row.cells[0];
    return is_quoted && text.starts_with('"') &&
           (!is_number(label) || (!text.ends_with('"') && leading_digits(label) == label.size()));
  };
  if (std::ranges::all_of(reading.rows(), starts_with_label)) return true;
  // After a comma, the further cell may be the decimals of a number.
  return (reading.delimiter != ',' || is_quoted) && has_row_numbers(reading.rows());
}

// Settles which of the lines above the first row is the header, if none is beyond doubt.
void find_header(Reading& reading, const Content& content, const ReadSpec& spec, Origin& origin,
                 Survey& found) {
  const std::optional<bool> has_header = spec.dialect.has_header;
  const auto take = [&](std::size_t k) {
    reading.header = k;
    found.header = reading.records[k];
  };
  if (reading.header != kNoLine) {
    take(reading.header);
    if (found.header->cells.size() != reading.names.size()) found.header->cells = reading.names;
    return;
  }
  const std::size_t above = reading.first - 1;
  const bool has_words_above =
      reading.first > 0 && reading.is_words(above) && !reading.is_damaged_row(above);
  const Fields names = has_words_above ? reading.records[above].cells : Fields();
  const bool is_prose =
      std::ranges::any_of(names, [](const std::string& name) { return has(name, ' '); });
  const bool is_header_above =
      has_words_above && (names.size() == reading.width ||
                          (!is_prose && has_row_names(reading, reading.records[above])));
  if (has_header == false) {
    // Names are then a row, which draws its error, but a title is still a title.
    if (is_header_above && !is_prose && reading.delimiter != ' ') reading.first = above;
    return;
  }
  if (const Line* comment = content.comment_before(reading.rows()[0].line)) {
    Fields cells = certain_header(comment->text);
    if (cells.size() == reading.width) {
      found.header = {comment->number, comment->text, std::move(cells), 0, {}};
      return;
    }
  }
  if (is_header_above || (has_header == true && reading.first > 0)) return take(above);
  const bool is_top_row = reading.first == 0 || !reading.is_damaged_row(above);
  if (has_header == true || (is_top_row && starts_with_numbering(reading.rows(), origin))) {
    take(reading.first++);
    if (has_header == true) return;
    origin.note(
        found.header->line,
        fmt::format("{} is taken for pandas' default header; if it is a row, say --header no",
                    excerpt(found.header->text)));
  }
}

// Each of the pairs 1,500.5 and 1.000,5 may be one number with a separator of thousands.
void check_pairs(const Reading& reading, Origin& origin) {
  const auto is_one_number = [](const Record& row) {
    const std::string_view text = trimmed(row.text);
    return has(text, '.') && (ungrouped(text, ',') || ungrouped(text, '.'));
  };
  if (!std::ranges::all_of(reading.rows(), is_one_number)) return;
  for (const Record& row : reading.rows()) {
    if (row.cells.size() < 2 || !is_tail_of_number(row.cells[1])) continue;
    origin.blamed_line = row.line;
    refuse(
        "{} is ambiguous: it may be two numbers, or one with a separator of thousands; say "
        "--delimiter , for the first, and --delimiter none with --decimal-mark for the second",
        excerpt(row.text));
  }
  const Record& row = reading.rows()[0];
  origin.note(
      row.line,
      fmt::format(
          "{} is taken for two numbers; if it is one, say --delimiter none and --decimal-mark",
          excerpt(row.text)));
}

// Only in a file of points can a row of one number be mistaken for one of two.
void check_single_column(const Reading& reading, const ReadSpec& spec, Origin& origin) {
  if (spec.has_values || spec.dialect.delimiter) return;
  if (reading.delimiter == ',' && reading.width == 2 && reading.names.size() < 2 &&
      spec.columns.empty())
    check_pairs(reading, origin);
  for (const Record& row : reading.rows()) {
    if (reading.delimiter == ' ' && row.cells.size() > 1 && is_tail_of_number(row.cells[1]) &&
        ungrouped(trimmed(row.text), ' ')) {
      origin.blamed_line = row.line;
      refuse(
          "{} is ambiguous: the space may be a delimiter or separate thousands; say --delimiter "
          "space or --delimiter none",
          excerpt(row.text));
    }
    const bool is_pair =
        row.cells.size() == 1 && row.cells[0].starts_with('(') && has(row.cells[0], ", ");
    if (is_pair && spec.columns.empty() && spec.may_have_orders) {
      return origin.note(row.line, fmt::format("{} is taken for a complex argument; write an order "
                                               "and an argument without parentheses",
                                               excerpt(row.text)));
    }
    const bool is_guess = !spec.dialect.decimal_mark && spec.columns.empty();
    if (reading.delimiter == kNoDelimiter && is_guess && fields_of(row.text, ',').size() == 2) {
      return origin.note(
          row.line,
          fmt::format("the comma in {} is taken for a decimal mark; else say --delimiter ,",
                      excerpt(row.text)));
    }
  }
}

// Takes a first line such as sep=; away, by which a file tells Excel its delimiter.
std::optional<char> stated_delimiter(Content& content) {
  const std::vector<Line> lines = content.preview(1);
  const std::string text = lines.empty() ? "" : replaced(lowered(lines[0].text), "\"", "");
  if (!text.starts_with("sep=") || text.size() < 5) return std::nullopt;
  Line line;
  content.next(line.number, line.text);
  return text[4];
}

}  // namespace

Survey survey(Content& content, const ReadSpec& given, Origin& origin) {
  ReadSpec spec = given;
  if (const std::optional<char> stated = stated_delimiter(content); !spec.dialect.delimiter)
    spec.dialect.delimiter = stated;
  origin.blamed_line = 0;
  std::vector<Reading> best;
  for (const std::size_t size : kSurveySizes) {
    const std::vector<Line> lines = content.preview(size);
    best = best_readings(lines, spec);
    if (lines.size() < size || (best.size() == 1 && best[0].rows().size() >= kEnoughRows)) break;
  }
  if (best.size() > 1) refuse_rivals(best[0], best[1], origin);
  Reading& reading = best[0];
  Survey found = {reading.delimiter, {}, UINT64_MAX};
  if (reading.first == kNoLine) {
    if (reading.records.empty() || reading.header != kNoLine) return found;
    const Record& line = reading.records[0];
    origin.blamed_line = line.line;
    if (is_overflowed(line.text)) refuse_overflowed(trimmed(line.text));
    refuse("{} is neither a header nor a row of numbers, and none follows{}", excerpt(line.text),
           given.dialect.delimiter ? "; is --delimiter right?" : "");
  }
  check_single_column(reading, spec, origin);
  find_header(reading, content, spec, origin, found);
  if (found.header && !reading.rows().empty() && spec.columns.empty() &&
      has_row_names(reading, *found.header)) {
    const Record& row = reading.rows()[0];
    origin.note(row.line, fmt::format("the first cell, {}, has no heading and is taken for the "
                                      "name of the row; else use --columns",
                                      excerpt(row.cells[0])));
    found.header->cells.emplace(found.header->cells.begin());
  }
  if (reading.first == reading.records.size()) return found;
  std::size_t k = 0;
  for (; k < reading.first; ++k) {
    if (k == reading.header) continue;
    if ((reading.header == kNoLine || reading.header < k) && reading.is_damaged_row(k)) break;
    const Record& title = reading.records[k];
    origin.note(title.line, fmt::format("{} is taken for a title", excerpt(title.text)));
  }
  found.first_row = reading.records[k].line;
  return found;
}

}  // namespace unbessel::files
