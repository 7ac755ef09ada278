// The one reader of users' files: points for a table, a table to verify, results to check.
// Its rules are in docs/formats.md.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "catalog/names.hpp"
#include "files/plan.hpp"
#include "files/records.hpp"
#include "files/spelling.hpp"

namespace unbessel::files {

/// The numbers are text for the core, which has not yet judged them. What the file lacks is empty.
/// Several rows may have one line.
struct Row {
  std::uint64_t line = 0;
  std::optional<Function> function;
  std::string order;
  std::string argument;
  std::string value;
  std::string residual;
  /// The cell of the value, if `value` spells it in another way.
  std::string typed_value;
  /// The values of its column all have the same number of places after the point.
  bool has_fixed_decimals = false;

  const std::string& value_as_typed() const { return typed_value.empty() ? value : typed_value; }
};

class Reader {
 public:
  /// `label` names the input in messages.
  Reader(Source source, std::string label, ReadSpec spec, const Control& control);
  Reader(const std::string& path, ReadSpec spec, const Control& control);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// False at the end. An input without rows is an error.
  bool next(Row& row);
  /// Up to `count` rows, and fewer if they are long. `rows` lends its memory.
  std::vector<Row> next_rows(std::size_t count, std::vector<Row> rows = {});
  /// The type of the values, which only a binary file tells.
  std::optional<table::Type> type();
  /// How many rows one line of the file gives, which is more than 1 in a wide table.
  std::size_t values_in_line() const { return plan_.values.size(); }
  /// "FILE, line N".
  std::string place(std::uint64_t line) const { return origin_.place(line); }
  /// 0 if the size is not known.
  double share_read() const;

 private:
  void start();
  bool advance();
  void plan_from_keys();
  [[noreturn]] void refuse_cell(Role role, std::size_t place) const;
  void take_unusual_number(Role role, std::size_t place, std::string& number, Marks& marks);
  void take_number(Role role, std::size_t place, std::string& number);
  void take_both_parts(Role role, std::size_t place, std::size_t imag_place, std::string& number);
  void take_both_parts(Role role, std::string& number);
  void take_function();
  void take_order(const ValueColumn& column, Row& row);
  void fill(const ValueColumn& column, Row& row);

  std::uint64_t size_ = 0;
  std::uint64_t bytes_read_ = 0;
  Source source_;
  ReadSpec spec_;
  Origin origin_;

  std::unique_ptr<Records> records_;
  std::deque<Record> waiting_;  // These were read ahead, to plan the columns.
  Plan plan_;
  Fields planned_keys_;
  Record record_;
  std::size_t columns_left_ = 0;  // So many values of the record are still to come.
  // The function that a cell of a row last named, and that cell.
  std::optional<catalog::Spelling> named_;
  std::string named_by_;
  // The last lines with a point and with a comma in a number, and the number with that comma.
  std::uint64_t point_line_ = 0;
  std::uint64_t comma_line_ = 0;
  std::string comma_cell_;
  bool has_decimal_comma_ = false;
  bool has_respelt_ = false;
};

}  // namespace unbessel::files
