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

  /// The columns of a wide table after that of the argument.
  std::vector<std::string> headings = {};

  bool has_typed_values() const { return spec.digits == 0 && !spec.decimals; }
  bool has_residual() const { return has_typed_values() && !spec.wide; }
  std::size_t values_in_row() const {
    return spec.wide ? headings.size() / (has_complex_values ? 2 : 1) : 1;
  }
  /// How numbers of the table's type are written.
  reference::Notation notation() const;
};

std::string_view name_of(Format format);

/// Refuses options that the format has no place for.
void require_valid_layout(const Spec& spec);

/// The command that makes the whole table.
std::string command_of(const Spec& spec,
                       std::string_view (*name_of_type)(Type) = reference::portable_name_of);

class Layout {
 public:
  explicit Layout(const Recipe& recipe);

  const std::vector<std::string>& columns() const { return columns_; }
  std::string header(std::uint64_t rows) const;
  std::string footer() const;
  /// Each row starts with this, but the first row of a file must lose it.
  std::string_view separator() const { return spec_.format == Format::json ? "," : ""; }

  /// The text of one input or of one function's name within a row, to be made once and used often.
  std::string input_cell(const std::string& number) const;
  /// The cell of the order, for a function that has none.
  std::string empty_cell() const;
  std::string function_cell(Function function) const;
  /// `cells` are the function, the order and the argument, or in a wide table the argument alone.
  /// `values` are the columns after them.
  void append_row(std::string& out, std::span<const std::string_view> cells,
                  std::span<const std::string> values) const;

 private:
  std::string literal(const std::string& number) const;
  std::string cpp_header(std::uint64_t rows) const;
  bool splits_inputs() const;
  std::string quoted_if_needed(const std::string& cell) const;
  std::size_t longest_name() const;

  const Recipe& recipe_;
  const Spec& spec_;
  std::vector<std::string> columns_;
  // What stands before each of a row's cells and values, and after the last.
  std::vector<std::string> joints_;
};

}  // namespace unbessel::table
