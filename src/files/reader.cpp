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

// The columns are planned from this many rows, or from fewer if they are long.
constexpr std::size_t kRowsForPlan = 24;
constexpr std::size_t kBytesForPlan = 1 << 16;

// An order that is not needed may also be written in these ways.
bool is_blank_order(const std::string& cell) {
  return cell == "-" || is_missing(cell) || lowered(cell) == "nan";
}

void require_valid(const ReadSpec& spec) {
  if (spec.function && !catalog::row_of(*spec.function).has_order())
    require_no_order(*spec.function, spec.order);
  const auto& [delimiter, decimal_mark, has_header] = spec.dialect;
  if (decimal_mark && !has(".,", *decimal_mark))
    refuse("the decimal mark is a point or a comma, not {}", excerpt({&*decimal_mark, 1}));
  if (delimiter && (is_digit(*delimiter) || is_letter(*delimiter) ||
                    has(".+-\"()#\r", *delimiter) || *delimiter <= 0)) {
    refuse("{} cannot be a delimiter, since numbers may have it", excerpt({&*delimiter, 1}));
  }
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
    : source_(std::move(source)), spec_(std::move(spec)), origin_(std::move(label), control) {
  require_valid(spec_);
}

Reader::Reader(const std::string& path, ReadSpec spec, const Control& control)
    : source_(source_of(path, control, size_)),
      spec_(std::move(spec)),
      origin_(path == "-" ? "standard input" : printable(path), control) {
  require_valid(spec_);
}

double Reader::share_read() const {
  return size_ == 0 ? 0 : static_cast<double>(bytes_read_) / static_cast<double>(size_);
}

void Reader::start() {
  const auto counting = [this](char* to, std::size_t count) {
    const std::size_t got = source_(to, count);
    bytes_read_ += got;
    return got;
  };
  records_ = open_records(counting, spec_, origin_);
  std::vector<Record> rows;
  std::size_t bytes = 0;
  for (Record row; rows.size() < kRowsForPlan && bytes < kBytesForPlan && records_->next(row);) {
    bytes += row.text.size();
    rows.push_back(std::move(row));
    row = {};
  }
  origin_.blamed_line = 0;
  if (rows.empty()) refuse("there are no rows of numbers");
  if (rows[0].keys.empty()) {
    const std::optional<Record>& header = records_->header;
    plan_ = plan_columns(header ? &*header : nullptr, rows, spec_, origin_);
  }
  waiting_.assign(std::make_move_iterator(rows.begin()), std::make_move_iterator(rows.end()));
}

std::optional<table::Type> Reader::type() try {
  if (!records_) start();
  return records_->type;
} catch (...) {
  rethrow_at(place(origin_.blamed_line));
}

// Each object of JSON has keys of its own.
void Reader::plan_from_keys() {
  if (record_.keys.empty())
    refuse("{} has no keys, as the rows before it have", excerpt(record_.text));
  planned_keys_ = record_.keys;
  const Record header = {record_.line, joined(record_.keys, ","), record_.keys, 0, {}};
  plan_ = plan_columns(&header, {&record_, 1}, spec_, origin_);
  named_.reset();
}

bool Reader::advance() {
  if (!waiting_.empty()) {
    record_ = std::move(waiting_.front());
    waiting_.pop_front();
    origin_.blamed_line = record_.line;
  } else if (!records_->next(record_)) {
    return false;
  }
  if (record_.keys != planned_keys_ || plan_.values.empty()) plan_from_keys();
  if (record_.cells.size() > plan_.columns.width()) {
    if (record_.cells.size() > kMostColumns)
      refuse<LimitExceeded>("more than {} columns", kMostColumns);
    refuse("{} has {} fields, but the table has {} columns{}", excerpt(record_.text),
           record_.cells.size(), plan_.columns.width(),
           records_->delimiter == ',' ? " (decimal commas need semicolons or quotes)" : "");
  }
  if (plan_.columns.holds(kFunction)) take_function();
  columns_left_ = plan_.values.size();
  return true;
}

void Reader::refuse_cell(Role role, std::size_t place) const {
  const Fields& cells = record_.cells;
  if (const auto stars = std::ranges::find_if(cells, is_overflowed); stars != cells.end())
    refuse_overflowed(*stars);
  if (trimmed(record_.text).ends_with(" *")) {
    refuse("{} is a factor that MATLAB has taken out of the rows; write them with writematrix",
           excerpt(trimmed(record_.text)));
  }
  if (place >= cells.size() || cells[place].empty())
    refuse("the {} is missing in {}", name_of(role), excerpt(record_.text));
  const std::string& cell = cells[place];
  if (cell == "..." || cell == "..")
    refuse("{} stands for rows that were left out in printing", excerpt(cell));
  if (cell.size() == 1) refuse("the {} {} is not a number", name_of(role), excerpt(cell));
  refuse("{} is not a number, which the {} must be", excerpt(cell), name_of(role));
}

// This is for all but a plain decimal, and for any cell if the decimal mark is a comma.
void Reader::take_unusual_number(Role role, std::size_t place, std::string& number, Marks& marks) {
  const std::string_view typed =
      place < record_.cells.size() ? record_.cells[place] : std::string_view();
  if (is_missing(typed)) {
    if ((role != kValue && role != kValueImag) || place >= record_.written)
      refuse_cell(role, place);
    origin_.note(record_.line, typed.empty()
                                   ? "an empty value is taken for NaN, here and below"
                                   : fmt::format("the value {} is taken for NaN, here and below",
                                                 excerpt(typed)));
    number = "nan";
    return;
  }
  std::optional<std::string> joined_up;
  const std::optional<char> mark = spec_.dialect.decimal_mark;
  if (const char separator = mark == '.' ? ',' : '.';
      mark && has(typed, separator) && !has(typed, '(') && !has(typed, "0x")) {
    joined_up = ungrouped(typed, separator);
    if (!joined_up) {
      refuse("{} has a '{}' that does not separate thousands, and --decimal-mark is '{}'",
             excerpt(typed), separator, *mark);
    }
  }
  for (const char separator : {' ', '\'', '_'}) {
    if (!joined_up) joined_up = ungrouped(typed, separator);
  }
  if (!joined_up && role == kValue) joined_up = without_gaps_in_decimals(typed);
  number = respelt(joined_up ? *joined_up : typed, marks);
  // The core will judge the number, but it could not quote the cell as it was typed.
  const bool is_left_to_core = number == typed && has(number, "0x");
  if (!is_left_to_core && !is_plain_number(number)) {
    if (!mark && (is_number(ungrouped(typed, ',').value_or("")) ||
                  is_number(ungrouped(typed, '.').value_or("")))) {
      refuse(
          "{} is ambiguous: it seems to have a separator of thousands; say which is the decimal "
          "mark with --decimal-mark",
          excerpt(typed));
    }
    refuse_cell(role, place);
  }
  if (marks.brackets) {
    refuse("{} is ambiguous: in a spreadsheet it is negative; write it without brackets",
           excerpt(typed));
  }
  if (mark) marks = {};
  if (!marks.comma) return;
  comma_line_ = record_.line;
  if (has_decimal_comma_) return;
  comma_cell_ = typed;
  // Semicolons are the delimiter of the countries that have the decimal comma.
  has_decimal_comma_ = records_->delimiter == ';' || !ungrouped(typed, ',');
}

void Reader::take_number(Role role, std::size_t place, std::string& number) {
  const std::string_view cell =
      place < record_.cells.size() ? record_.cells[place] : std::string_view();
  // Most orders are one digit.
  if (cell.size() == 1 && is_digit(cell[0])) {
    number.clear();
    return number.push_back(cell[0]);
  }
  const std::optional<Written> form = written_form(cell);
  Marks marks;
  if (form && spec_.dialect.decimal_mark != ',') {
    number.assign(cell);
    marks.point = form->has_point;
  } else {
    take_unusual_number(role, place, number, marks);
    has_respelt_ = true;
  }
  if (marks.point) point_line_ = record_.line;
  if (comma_line_ != 0 && point_line_ != 0) {
    refuse(
        "{} is ambiguous: line {} has a point in a number and line {} a comma, so one of them "
        "may separate thousands; say which is the decimal mark with --decimal-mark",
        excerpt(cell), point_line_, comma_line_);
  }
}

void Reader::take_both_parts(Role role, std::size_t place, std::size_t imag_place,
                             std::string& number) {
  if (place == Columns::kNone) return number.clear();
  take_number(role, place, number);
  if (imag_place == Columns::kNone) return;
  std::string imag;
  take_number(static_cast<Role>(role + 1), imag_place, imag);
  number = complex_text(std::move(number), imag);
}

void Reader::take_both_parts(Role role, std::string& number) {
  const Columns& columns = plan_.columns;
  take_both_parts(role, columns.place(role), columns.place(static_cast<Role>(role + 1)), number);
}

void Reader::take_function() {
  Fields& cells = record_.cells;
  const std::size_t at = plan_.columns.place(kFunction);
  const std::string_view cell = at < cells.size() ? cells[at] : std::string_view();
  if (!named_ || cell != named_by_) {
    named_ = catalog::spelling_of(printable(cell));
    named_by_ = cell;
  }
  if (spec_.function && named_->row->id != spec_.function) {
    refuse("the row is of {}, but --function is {}", named_->row->name, name(*spec_.function));
  }
  // Spaces cannot show an empty cell, and without a header a row need not have one.
  const bool needs_order = named_->row->has_order() && named_->order.empty();
  if (!needs_order && cells.size() + 1 == plan_.columns.width() &&
      plan_.columns.place(kOrder) == at + 1 &&
      (records_->delimiter == ' ' || plan_.may_lack_order_cell)) {
    cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(at) + 1);
    ++record_.written;
  }
}

void Reader::take_order(const ValueColumn& column, Row& row) {
  const bool has_order = !row.function || catalog::row_of(*row.function).has_order();
  const bool is_from_cell = named_ && column.heading.order.empty();
  const std::string_view built_in = is_from_cell ? named_->order : column.heading.order;
  const std::size_t at = plan_.columns.place(kOrder);
  const bool may_be_blank = !has_order || !built_in.empty();
  if (may_be_blank && (at >= record_.cells.size() || is_blank_order(record_.cells[at]))) {
    row.order.clear();
  } else {
    take_both_parts(kOrder, row.order);
  }
  const auto typed = [&] {
    return excerpt(at < record_.cells.size() ? record_.cells[at] : row.order);
  };
  if (!has_order) {
    if (row.order.empty()) row.order = built_in;
    if (row.order.empty() || spells_order(row.order, "0") ||
        (built_in.empty() && plan_.values.size() > 1))
      return row.order.clear();
    refuse("{} has no order, but the row has the order {}; if that is no order, use --columns",
           name(*row.function), typed());
  }
  if (!built_in.empty()) {
    if (!row.order.empty() && row.order != built_in &&
        !(is_from_cell ? spells_order(row.order, built_in)
                       : canonical(row.order) == canonical(built_in))) {
      refuse("{} has the order {} built in, but the row has the order {}",
             printable(is_from_cell ? named_by_ : column.name), built_in, typed());
    }
    row.order = built_in;
  }
  if (row.order.empty()) row.order = spec_.order;
  if (row.order.empty() && spec_.has_values) refuse("the file has no orders; give --order");
  if (!spec_.order.empty() && row.order != spec_.order &&
      canonical(row.order) != canonical(spec_.order)) {
    refuse(
        "the row has the order {}, but --order is {}, or the name in --function has that built in",
        typed(), excerpt(spec_.order));
  }
}

void Reader::fill(const ValueColumn& column, Row& row) {
  row.line = record_.line;
  row.function = spec_.function;
  if (named_) row.function = named_->row->id;
  if (column.heading.row != nullptr) row.function = column.heading.row->id;
  take_order(column, row);
  if (column.heading.argument.empty()) {
    take_both_parts(kArgument, row.argument);
  } else {
    row.argument = column.heading.argument;
  }
  if (!spec_.has_values) return;
  has_respelt_ = false;
  take_both_parts(kValue, column.place, column.imag_place, row.value);
  row.typed_value.clear();
  if (has_respelt_ && column.imag_place == Columns::kNone && column.place < record_.cells.size())
    row.typed_value = record_.cells[column.place];
  take_both_parts(kResidual, row.residual);
  row.has_fixed_decimals = column.has_fixed_decimals;
}

bool Reader::next(Row& row) try {
  if (!records_) start();
  if (columns_left_ > 0 || advance()) {
    fill(plan_.values[plan_.values.size() - columns_left_--], row);
    return true;
  }
  if (comma_line_ != 0 && !has_decimal_comma_) {
    origin_.blamed_line = comma_line_;
    refuse(
        "the comma in a number is ambiguous: {} may have a decimal comma or a separator of "
        "thousands; say --decimal-mark , for the first, or --decimal-mark . for the second",
        excerpt(comma_cell_));
  }
  return false;
} catch (...) {
  rethrow_at(place(origin_.blamed_line));
}

std::vector<Row> Reader::next_rows(std::size_t count, std::vector<Row> rows) {
  constexpr std::size_t kMostBytes = 1 << 16;
  rows.resize(count);
  std::size_t filled = 0;
  for (std::size_t bytes = 0; filled < count && bytes < kMostBytes && next(rows[filled]);
       ++filled) {
    bytes += rows[filled].argument.size() + rows[filled].value.size();
  }
  rows.resize(filled);
  return rows;
}

}  // namespace unbessel::files
