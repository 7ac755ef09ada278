// A file of any format as rows of cells, before anything is known of what the columns mean.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "files/fields.hpp"
#include "files/lines.hpp"
#include "files/message.hpp"

namespace unbessel::files {

struct ReadSpec {
  /// With values, every row gets a function, and an order if that has one, from the file or from
  /// here.
  bool has_values = true;
  std::optional<Function> function = {};
  std::string order = {};
  std::string columns = {};
  bool is_source = false;  ///< The file is in the format `cpp` or `boost`.
  table::Dialect dialect = {};
  /// This is false for points whose orders come from elsewhere.
  bool may_have_orders = true;
};

/// Names the input and its lines in errors and warnings.
class Origin {
 public:
  Origin(std::string label, const Control& control) : label_(std::move(label)), control_(control) {}

  /// "FILE, line N", or for the line 0 only the file.
  std::string place(std::uint64_t line) const;
  /// Warns, unless the same has been said of another line.
  void note(std::uint64_t line, const std::string& message);

  /// The line that an error is about, or 0.
  std::uint64_t blamed_line = 0;
  /// A binary file has rows in place of lines.
  const char* unit = "line";

 private:
  std::string label_;
  const Control& control_;
  std::set<std::string> said_;
};

struct Record {
  std::uint64_t line = 0;
  std::string text;  ///< This is the row as it was typed.
  Fields cells;
  /// This also counts the empty cells at the end, which `cells` may leave out.
  std::size_t written = 0;
  /// The names of the cells, in a format where each row has its own.
  Fields keys;
};

class Records {
 public:
  Records() = default;
  Records(const Records&) = delete;
  Records& operator=(const Records&) = delete;
  virtual ~Records() = default;

  /// False at the end. `record` lends its memory.
  virtual bool next(Record& record) = 0;

  /// The names of the columns, if the file gives them before its rows.
  std::optional<Record> header;
  char delimiter = ',';
  /// The type of the numbers, in a binary file.
  std::optional<table::Type> type;
};

/// Tells the format from the first bytes, and reads up to the first row. The spec and the origin
/// must outlive the result.
std::unique_ptr<Records> open_records(Source source, const ReadSpec& spec, Origin& origin);

}  // namespace unbessel::files
