// The text of a table in each format.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reference/types.hpp"

namespace unbessel::table {

/// A Spec with its defaults filled in, and what follows from it for the whole table.
struct Recipe {
  Spec spec;
  std::uint64_t total_rows = 0;
  bool has_complex_inputs = false;
  bool has_complex_values = false;
  /// Of the points of a file or of --hard, which the Spec alone does not fix.
  std::uint32_t points_checksum = 0;

  bool has_residual() const { return spec.digits == 0; }
};

std::string_view name_of(Format format);

/// The command that makes the whole table.
std::string command_of(const Spec& spec);

class Layout {
 public:
  explicit Layout(const Recipe& recipe);

  const std::vector<std::string>& columns() const { return columns_; }
  /// How numbers of the table's type are written.
  reference::Notation notation() const;
  std::string header(std::uint64_t rows) const;
  std::string footer() const;

  /// The text of one input or of one function's name within a row, to be made once and used often.
  std::string input_cell(const std::string& number) const;
  /// The cell of the order, for a function that has none.
  std::string empty_cell() const;
  std::string function_cell(Function function) const;
  /// `cells` are the function, the order and the argument; `values` the columns after them.
  void append_row(std::string& out, std::span<const std::string_view, 3> cells,
                  std::span<const std::string> values) const;

 private:
  std::string literal(const std::string& number) const;
  std::string cpp_header(std::uint64_t rows) const;
  bool splits_inputs() const;

  const Recipe& recipe_;
  const Spec& spec_;
  std::vector<std::string> columns_;
  // What stands before each of a row's cells and values, and after the last.
  std::vector<std::string> joints_;
};

}  // namespace unbessel::table
