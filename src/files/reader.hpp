// The one reader of users' files: points for a table, a table to verify, results to check.
// Its rules are in docs/formats.md.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "catalog/names.hpp"
#include "files/columns.hpp"
#include "files/lines.hpp"
#include "files/message.hpp"

namespace unbessel::files {

/// The numbers are text for the core, which has not yet judged them. What the file lacks is empty.
struct Row {
  std::uint64_t line = 0;
  std::optional<Function> function;
  std::string order;
  std::string argument;
  std::string value;
  std::string residual;
};

struct ReadSpec {
  /// With values, every row gets a function, and an order if that has one, from the file or from
  /// here.
  bool has_values = true;
  std::optional<Function> function = {};
  std::string order = {};
  std::string columns = {};
  bool is_source = false;  ///< in the format `cpp` or `boost`
};

class Reader {
 public:
  /// `label` names the input in messages.
  Reader(Source source, std::string label, ReadSpec spec, const Control& control);
  Reader(const std::string& path, ReadSpec spec, const Control& control);

  /// False at the end. An input without rows is an error.
  bool next(Row& row);
  /// Up to `count` rows, and fewer if they are long. `rows` lends its memory.
  std::vector<Row> next_rows(std::size_t count, std::vector<Row> rows = {});
  /// "FILE, line N".
  std::string place(std::uint64_t line) const;
  /// 0 if the size is not known.
  double share_read() const;

 private:
  struct Line {
    std::uint64_t number = 0;
    std::string text;
  };

  bool fetch(Line& line);
  void start();
  bool is_named_row_next(char delimiter);
  std::optional<char> delimiter_of_data(const Line& line, const Line* header);
  void settle_columns(const Line* header, const Fields& first_row);
  Fields names_by_place(const Fields& first_row);
  void take_function_from(const std::string& heading, bool has_orders);
  void adopt(const Fields& names);
  bool split_row(Line& line);
  void take_number(Role role, std::string& number);
  void take_both_parts(Role role, std::string& number);
  void take_function();
  void take_order(Row& row);
  void fill(Row& row);
  void note(std::uint64_t line, const std::string& message) const;

  std::uint64_t size_ = 0;
  Lines lines_;
  std::string label_;
  ReadSpec spec_;
  const Control& control_;

  std::deque<Line> waiting_;
  Line line_;
  Line last_comment_;
  std::uint64_t blamed_line_ = 0;
  bool has_started_ = false;
  bool is_json_ = false;
  char delimiter_ = ',';
  Fields header_;
  Columns columns_;
  bool has_columns_by_place_ = false;
  Fields fields_;
  // The function that the row or the header names, and the cell of a row that last named one.
  std::optional<catalog::Spelling> named_;
  std::string named_by_;
  std::uint64_t point_line_ = 0;
  std::uint64_t comma_line_ = 0;
  bool has_decimal_comma_ = false;
  std::uint64_t rows_ = 0;
};

}  // namespace unbessel::files
