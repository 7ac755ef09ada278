#include "files/reader.hpp"

#include <algorithm>

#include <fcntl.h>

#include "files/calls.hpp"
#include "files/file.hpp"
#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

constexpr char kDelimiters[] = {'\t', ';', '|', ',', ' '};
constexpr std::size_t kMostTitleLines = 100;
constexpr std::size_t kMostColumns = 4096;
constexpr int kMostLinesInQuotes = 100;

// The length of the mark that makes this line a comment. A spreadsheet's error value is no comment.
std::size_t comment_mark(std::string_view line) {
  if (line.empty() || is_digit(line[0])) return 0;
  for (const std::string_view error : {"#NUM!", "#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?"}) {
    if (line.starts_with(error)) return 0;
  }
  if (line.starts_with("//") || line.starts_with("\"#")) return 2;
  return has("#%!", line[0]) ? 1 : 0;
}

// Nothing but delimiters, or one of Markdown's rules and fences.
bool is_empty_row(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos || line.starts_with("```"))
    return true;
  return line.find_first_not_of(" \t|-=:+") == std::string_view::npos &&
         (has(line, "--") || has(line, "=="));
}

Fields fields_of(std::string_view line, char delimiter) {
  Fields fields;
  split_fields(line, delimiter, fields);
  if (fields.size() > kMostColumns) refuse<LimitExceeded>("more than {} columns", kMostColumns);
  return fields;
}

bool is_own_name(const std::string& field) {
  const std::optional<catalog::Spelling> spelling = catalog::find_spelling(field);
  return spelling && spelling->text == spelling->row->name;
}

bool starts_with_function(const Fields& fields) {
  return !fields.empty() && catalog::find_spelling(fields[0]);
}

bool needs_order(const catalog::Spelling& spelling) {
  return spelling.row->has_order() && spelling.order.empty();
}

// These are what data frames and people write into a cell that has no number.
bool is_blank_cell(const std::string& field) {
  constexpr std::string_view kBlanks[] = {"", "-", "na", "n/a", "nan", "none", "null"};
  return std::ranges::find(kBlanks, lowered(field)) != std::end(kBlanks);
}

std::size_t numbers_in(const Fields& fields) {
  return std::count_if(fields.begin(), fields.end(), is_number);
}

// An alias may well start a title, so it counts only where the rows name their functions.
bool starts_as_row(std::string_view line, const Fields& fields, bool are_rows_named) {
  const bool is_named =
      fields.size() > 1 && (are_rows_named ? starts_with_function(fields) : is_own_name(fields[0]));
  const std::size_t first = is_named ? 1 : 0;
  return is_digit(line[0]) || has("+-.", line[0]) || (!fields.empty() && is_number(fields[first]));
}

std::size_t known_names_in(const Fields& fields) {
  return std::count_if(fields.begin(), fields.end(),
                       [](const std::string& field) { return role_named(field) != kUnused; });
}

// The names in a line that is a header beyond doubt, or none.
Fields header_names(std::string_view line, char delimiter) {
  const Fields names = fields_of(line, delimiter);
  const bool has_argument = std::any_of(names.begin(), names.end(), [](const std::string& name) {
    return role_named(name) == kArgument;
  });
  // A title may well have the word x in it.
  const bool is_prose = delimiter == ' ' && 2 * known_names_in(names) < names.size();
  return has_argument && !is_prose && numbers_in(names) == 0 ? names : Fields();
}

// A header need not have the delimiter of the rows.
Fields best_header_names(std::string_view line) {
  Fields best;
  for (const char delimiter : kDelimiters) {
    Fields names = header_names(line, delimiter);
    if (known_names_in(names) > known_names_in(best)) best = std::move(names);
  }
  return best;
}

// Such as 1,234.
bool may_be_thousands(std::string_view number) {
  if (number.starts_with('-')) number.remove_prefix(1);
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number[0] != '0';
}

void require_fitting_order(const ReadSpec& spec) {
  if (spec.function && !catalog::row_of(*spec.function).has_order())
    require_no_order(*spec.function, spec.order);
}

Source source_of(const std::string& path, const Control& control, std::uint64_t& size) {
  const auto file = std::make_shared<File>(path, O_RDONLY);
  size = file->size();
  return [file, cancel = control.cancel](char* to, std::size_t count) {
    return file->read(to, count, cancel);
  };
}

}  // namespace

Reader::Reader(Source source, std::string label, ReadSpec spec, const Control& control)
    : lines_(std::move(source)),
      label_(std::move(label)),
      spec_(std::move(spec)),
      control_(control) {
  require_fitting_order(spec_);
}

Reader::Reader(const std::string& path, ReadSpec spec, const Control& control)
    : lines_(source_of(path, control, size_)),
      label_(path == "-" ? "standard input" : printable(path)),
      spec_(std::move(spec)),
      control_(control) {
  require_fitting_order(spec_);
}

std::string Reader::place(std::uint64_t line) const {
  return line == 0 ? label_ : fmt::format("{}, line {}", label_, line);
}

double Reader::share_read() const {
  return size_ == 0 ? 0 : static_cast<double>(lines_.bytes_read()) / static_cast<double>(size_);
}

void Reader::note(std::uint64_t line, const std::string& message) const {
  warn(control_, place(line) + ": " + message);
}

// The next line that is neither empty nor a comment.
bool Reader::fetch(Line& line) {
  if (!waiting_.empty()) {
    line = std::move(waiting_.front());
    waiting_.pop_front();
    blamed_line_ = line.number;
    return true;
  }
  for (blamed_line_ = 0; lines_.next(line.text);) {
    const std::string_view text = trimmed(line.text);
    if (const std::size_t mark = comment_mark(text); mark > 0) {
      if (!has_started_) last_comment_ = {lines_.number(), std::string(text.substr(mark))};
    } else if (spec_.is_source ? text.starts_with('{') || has(text, "SC_(") : !is_empty_row(text)) {
      blamed_line_ = line.number = lines_.number();
      return true;
    }
  }
  return false;
}

// Whether the next line, if there is one, starts with the name of a function. It stays unread.
bool Reader::is_named_row_next(char delimiter) {
  const std::uint64_t blamed = blamed_line_;
  Line next;
  const bool has_next = fetch(next);
  const bool is_named = !has_next || starts_with_function(fields_of(next.text, delimiter));
  if (has_next) waiting_.push_front(std::move(next));
  blamed_line_ = blamed;
  return is_named;
}

// Empty if the line is no row of data. Below a header every line is one.
std::optional<char> Reader::delimiter_of_data(const Line& line, const Line* header) {
  const std::size_t width = header != nullptr ? best_header_names(header->text).size() : 0;
  for (const char delimiter : kDelimiters) {
    const Fields fields = fields_of(line.text, delimiter);
    const std::size_t numbers = numbers_in(fields);
    // A line such as "J0 2024" is a title, unless the next line names a function too.
    const bool is_named = std::ranges::any_of(fields, is_own_name) ||
                          (starts_with_function(fields) && is_named_row_next(delimiter));
    const std::size_t gaps = std::count(fields.begin(), fields.end(), "");
    const bool is_whole = numbers + (is_named ? 1 : 0) + gaps == fields.size();
    const bool fits =
        header != nullptr ? fields.size() == width : is_whole || !spec_.columns.empty();
    if (fits && numbers >= (spec_.has_values ? 2 : 1)) return delimiter;
  }
  if (header == nullptr) return std::nullopt;
  for (const char delimiter : kDelimiters) {
    if (header_names(header->text, delimiter).size() == width && width > 1) return delimiter;
  }
  return ' ';
}

// Finds the first row of data, the delimiter, and the header if there is one.
void Reader::start() {
  std::vector<Line> titles;
  std::optional<Line> header;
  std::optional<char> delimiter;
  Line line;
  while (!delimiter) {
    if (titles.size() == kMostTitleLines || !fetch(line)) {
      if (titles.empty() || header) return;
      blamed_line_ = titles[0].number;
      refuse("{} is neither a header nor a row of numbers, and none follows",
             excerpt(titles[0].text));
    }
    is_json_ = !spec_.is_source && trimmed(line.text).starts_with('{');
    if (is_json_ || spec_.is_source) break;
    // Of two headers in a row, the first was a title.
    if (!best_header_names(line.text).empty()) {
      if (header) titles.push_back(*header);
      header = line;
      continue;
    }
    delimiter = delimiter_of_data(line, header ? &*header : nullptr);
    if (!delimiter && !lowered(line.text).starts_with("sep=")) titles.push_back(line);
  }
  delimiter_ = delimiter.value_or(',');
  const Fields first_row =
      spec_.is_source ? source_fields(line.text) : fields_of(line.text, delimiter_);
  const auto could_be_header = [&](const Line& other) {
    const Fields names = fields_of(other.text, delimiter_);
    return names.size() == first_row.size() && numbers_in(names) == 0;
  };
  if (!header && delimiter) {
    if (best_header_names(last_comment_.text).size() == first_row.size()) {
      header = last_comment_;
    } else if (!titles.empty() && could_be_header(titles.back())) {
      header = titles.back();
      titles.pop_back();
    }
  }
  std::vector<Line> rows;
  for (const Line& title : titles) {
    // A damaged row must not pass for a title: it is read, and so draws its error.
    const Fields fields = fields_of(title.text, delimiter_);
    const bool is_below_header = !header || header->number < title.number;
    if (is_below_header &&
        (starts_as_row(trimmed(title.text), fields, starts_with_function(first_row)) ||
         2 * numbers_in(fields) >= std::max<std::size_t>(fields.size(), 3))) {
      rows.push_back(title);
    } else {
      note(title.number, fmt::format("{} is taken for a title", excerpt(title.text)));
    }
  }
  rows.push_back(line);
  waiting_.insert(waiting_.begin(), rows.begin(), rows.end());
  if (!is_json_) settle_columns(header ? &*header : nullptr, first_row);
}

Fields Reader::names_by_place(const Fields& first_row) {
  Fields names;
  const std::optional<catalog::Spelling> named =
      first_row.empty() ? std::nullopt : catalog::find_spelling(first_row[0]);
  if (named) names.emplace_back("function");
  has_columns_by_place_ = true;
  const std::size_t count = first_row.size() - names.size();
  const std::size_t least = spec_.has_values ? 2 : 1;
  const bool is_complex = spec_.has_values && count == 4 && spec_.order.empty();
  if (count < least || (count > least + 1 && !is_complex)) {
    refuse(
        "{} columns without a known header are ambiguous; name them with --columns, as in "
        "--columns order,argument,value",
        first_row.size());
  }
  // If the first row needs no order, later rows may still have one.
  if (count > least || (named && !needs_order(*named) && header_.empty() && spec_.order.empty()))
    names.emplace_back("order");
  names.emplace_back("argument");
  if (spec_.has_values) names.emplace_back(is_complex ? "real" : "value");
  if (is_complex) {
    names.emplace_back("imag");
    note(blamed_line_, "the columns are taken for " + joined(names, ",") + "; else use --columns");
  }
  return names;
}

void Reader::settle_columns(const Line* header, const Fields& first_row) {
  if (header != nullptr) {
    blamed_line_ = header->number;
    header_ = best_header_names(header->text);
    if (header_.empty()) header_ = fields_of(header->text, delimiter_);
  }
  if (!spec_.columns.empty() || header == nullptr) {
    return adopt(spec_.columns.empty() ? names_by_place(first_row) : Fields());
  }
  Fields names = header_;
  const Columns known(names);
  if (known.holds(kArgument) && (known.holds(kValue) || !spec_.has_values)) return adopt(names);
  const auto is_unknown = [](const std::string& name) {
    return !name.empty() && role_named(name) == kUnused;
  };
  if (known.holds(kArgument) && std::count_if(names.begin(), names.end(), is_unknown) == 1) {
    *std::find_if(names.begin(), names.end(), is_unknown) = "value";
  } else if (known.holds(kArgument)) {
    refuse("no column is named value; name the columns with --columns");
  } else {
    names = names_by_place(first_row);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (role_named(header_[i]) == kUnused || role_named(header_[i]) == role_named(names[i]))
        continue;
      refuse("no column is named argument; name the columns with --columns");
    }
  }
  note(header->number, fmt::format("{} is taken for {}; else use --columns", excerpt(header->text),
                                   printable(joined(names, ","))));
  const Columns taken(names);
  if (spec_.has_values && !taken.holds(kFunction) && taken.place(kValue) < header_.size())
    take_function_from(header_[taken.place(kValue)], taken.holds(kOrder));
  adopt(names);
}

// The heading of the values, such as J0 or Ai(x), supplies what the options leave open.
void Reader::take_function_from(const std::string& heading, bool has_orders) {
  const std::string word = lowered(trimmed(std::string_view(heading).substr(0, heading.find('('))));
  const std::optional<catalog::Spelling> named = catalog::find_spelling(word);
  // Any function's values may be headed y.
  if (!named || word == "y") return;
  const bool is_overruled =
      (spec_.function && spec_.function != named->row->id) ||
      (!spec_.order.empty() && !named->order.empty() && !spells_order(spec_.order, named->order));
  if (is_overruled) {
    return note(blamed_line_, fmt::format("the heading {} disagrees with --function or --order, "
                                          "and is ignored",
                                          excerpt(heading)));
  }
  if (spec_.function && (named->order.empty() || has_orders || !spec_.order.empty())) return;
  named_ = named;
  spec_.function = named->row->id;
  require_fitting_order(spec_);
  note(blamed_line_,
       fmt::format("the heading {} is taken for the function {}{}{}", excerpt(heading),
                   named->row->name, named->order.empty() ? "" : " of order ", named->order));
}

// --columns goes before the names given here.
void Reader::adopt(const Fields& names) {
  const Fields given = fields_of(spec_.columns, ',');
  for (const std::string& name : given) {
    if (role_named(name) != kUnused || name == "skip" || name == "-") continue;
    refuse(
        "--columns has {}; known are function order argument value real imag order_imag "
        "argument_imag residual skip",
        excerpt(name));
  }
  columns_ = Columns(given.empty() ? names : given);
  if (!columns_.holds(kArgument)) refuse("there is no column for the argument");
  if (!spec_.has_values) return;
  if (!columns_.holds(kValue)) refuse("there is no column for the value");
  if (!columns_.holds(kFunction) && !spec_.function) {
    refuse("the file does not name its function; give --function");
  }
}

// False for a line that repeats the header, as where files were joined.
bool Reader::split_row(Line& line) {
  if (is_json_) {
    Fields keys;
    json_fields(line.text, keys, fields_);
    if (keys != header_ || rows_ == 0) adopt(header_ = keys);
  } else if (spec_.is_source) {
    fields_ = source_fields(line.text);
  } else {
    std::string more;
    for (int count = 0; !split_fields(line.text, delimiter_, fields_); ++count) {
      if (count == kMostLinesInQuotes || !lines_.next(more)) refuse("a quote is not closed");
      (line.text += '\n') += more;
    }
    if (!header_.empty() && fields_ == header_) return false;
  }
  if (fields_.size() > columns_.width()) {
    refuse("{} has {} fields, but the table has {} columns{}", excerpt(line.text), fields_.size(),
           columns_.width(),
           delimiter_ == ',' ? " (decimal commas need semicolons or quotes)" : "");
  }
  return true;
}

void Reader::take_number(Role role, std::string& number) {
  const std::size_t at = columns_.place(role);
  if (at == Columns::kNone) return number.clear();
  if (at >= fields_.size() || fields_[at].empty()) {
    refuse("the {} is missing in {}", name_of(role), excerpt(line_.text));
  }
  const std::string& field = fields_[at];
  Marks marks;
  plain_number(field, number, marks);
  if (number.empty() || (number.size() == 1 && (number[0] == 'i' || number[0] == 'j'))) {
    refuse("the {} {} is not a number", name_of(role), excerpt(field));
  }
  if (marks.brackets) {
    refuse("{} is ambiguous: in a spreadsheet it is negative; write it without brackets",
           excerpt(field));
  }
  if (marks.comma && (delimiter_ != ',' || !may_be_thousands(field))) has_decimal_comma_ = true;
  if (marks.point) point_line_ = line_.number;
  if (marks.comma) comma_line_ = line_.number;
  if (point_line_ != 0 && comma_line_ != 0) {
    refuse(
        "{} is ambiguous: line {} has a point in a number and line {} a comma, so one of them "
        "may separate thousands; keep one decimal mark and no such separator",
        excerpt(field), point_line_, comma_line_);
  }
}

// With its imaginary part, if that has a column.
void Reader::take_both_parts(Role role, std::string& number) {
  take_number(role, number);
  const auto imaginary = static_cast<Role>(role + 1);
  if (number.empty() || !columns_.holds(imaginary)) return;
  std::string imag;
  take_number(imaginary, imag);
  number = complex_text(std::move(number), imag);
}

void Reader::take_function() {
  const std::size_t at = columns_.place(kFunction);
  const std::string_view cell = at < fields_.size() ? fields_[at] : std::string_view();
  if (!named_ || cell != named_by_) named_ = catalog::spelling_of(printable(cell));
  named_by_ = cell;
  if (spec_.function && named_->row->id != spec_.function) {
    refuse("the row is of {}, but --function is {}", named_->row->name, name(*spec_.function));
  }
  // Spaces cannot show an empty cell, and without a header a row need not have one.
  const bool lacks_order_cell = !needs_order(*named_) && fields_.size() + 1 == columns_.width() &&
                                (delimiter_ == ' ' || (has_columns_by_place_ && header_.empty()));
  if (lacks_order_cell && columns_.place(kOrder) == at + 1)
    fields_.emplace(fields_.begin() + static_cast<std::ptrdiff_t>(at) + 1);
}

void Reader::take_order(Row& row) {
  const bool has_order = !row.function || catalog::row_of(*row.function).has_order();
  const std::string_view built_in = named_ ? named_->order : "";
  const std::size_t at = columns_.place(kOrder);
  const bool may_be_blank = !has_order || !built_in.empty();
  if (may_be_blank && (at >= fields_.size() || is_blank_cell(fields_[at]))) {
    row.order.clear();
  } else {
    take_both_parts(kOrder, row.order);
  }
  if (!has_order) {
    if (row.order.empty() || spells_order(row.order, "0")) return row.order.clear();
    refuse("{} has no order, but the row has the order {}; if that is no order, use --columns",
           name(*row.function), excerpt(row.order));
  }
  if (!built_in.empty()) {
    if (!row.order.empty() && !spells_order(row.order, built_in)) {
      refuse("{} has the order {} built in, but the row has the order {}", named_->text, built_in,
             excerpt(row.order));
    }
    row.order = built_in;
  }
  if (row.order.empty()) row.order = spec_.order;
  if (row.order.empty() && spec_.has_values) refuse("the file has no orders; give --order");
  if (!spec_.order.empty() && row.order != spec_.order &&
      canonical(row.order) != canonical(spec_.order)) {
    refuse(
        "the row has the order {}, but --order is {}, or the name in --function has that built in",
        excerpt(row.order), excerpt(spec_.order));
  }
}

void Reader::fill(Row& row) {
  row.line = line_.number;
  row.function = spec_.function;
  if (columns_.holds(kFunction)) {
    take_function();
    row.function = named_->row->id;
  } else if (is_json_) {
    named_.reset();  // Each line of JSON has keys of its own.
  }
  take_order(row);
  take_both_parts(kArgument, row.argument);
  if (!spec_.has_values) return;
  take_both_parts(kValue, row.value);
  take_both_parts(kResidual, row.residual);
}

bool Reader::next(Row& row) try {
  if (!has_started_) start();
  has_started_ = true;
  while (fetch(line_)) {
    if (!split_row(line_)) continue;
    fill(row);
    ++rows_;
    return true;
  }
  if (rows_ == 0) refuse("there are no rows of numbers");
  if (comma_line_ != 0 && !has_decimal_comma_) {
    blamed_line_ = comma_line_;
    refuse(
        "the comma in a number is ambiguous, since it may separate thousands; write a point, or "
        "none");
  }
  return false;
} catch (...) {
  rethrow_at(place(blamed_line_));
}

std::vector<Row> Reader::next_rows(std::size_t count, std::vector<Row> rows) {
  constexpr std::size_t kMostBytes = 1 << 16;
  rows.resize(count);
  std::size_t filled = 0;
  for (std::size_t bytes = 0; filled < count && bytes < kMostBytes && next(rows[filled]);
       ++filled) {
    bytes += line_.text.size();
  }
  rows.resize(filled);
  return rows;
}

}  // namespace unbessel::files
