// Which point each row of a table has. A Spec that cannot work is refused here, before any row.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "files/reader.hpp"
#include "reference/axis.hpp"
#include "table/layout.hpp"
#include "table/point_list.hpp"

namespace unbessel::table {

/// An input of a row. The core reads `number`, so what is written is what is evaluated. Where a
/// function has no order, the number is 0 and the cell is empty.
struct Label {
  std::string number;
  std::string cell;
  bool follows = false;  ///< it is one more than the label before it
};

/// Rows that differ only by steps of one: in the order, or for zeros in the index.
struct Run {
  Function function;
  const Label& fixed;
  std::span<const Label> rising;
};

class RowPoints {
 public:
  /// With `as_in_first_release`, --hard picks the points that release 0.1 picked on this machine.
  RowPoints(const Spec& spec, const Control& control, bool as_in_first_release = false);
  RowPoints(const RowPoints&) = delete;
  RowPoints& operator=(const RowPoints&) = delete;

  const Recipe& recipe() const { return recipe_; }
  const Layout& layout() const { return *layout_; }
  /// The whole table's rows from `begin` up to `end`. Many threads may do this at once.
  void visit(std::uint64_t begin, std::uint64_t end,
             const std::function<void(const Run&)>& visitor) const;
  /// A row at or a little before `row` where a block can end without cutting a run.
  std::uint64_t boundary_before(std::uint64_t row) const;

 private:
  enum Side { kOrders, kArguments };

  /// The function that has a row of the grid, and the place of that row among the function's own.
  struct GridPlace {
    Function function;
    std::uint64_t row;
  };

  /// The points on one side of a function's grid. A function without an order has one empty order.
  std::uint64_t size_of(Function function, Side side) const;
  std::string number_at(Function function, Side side, std::uint64_t index) const;
  GridPlace locate(std::uint64_t row) const;
  void list_row(const files::Row& row);
  void list_points(const Control& control);
  void list_hard_points(const Control& control, bool as_in_first_release);
  void add_point(Function function, const std::string& order, const std::string& argument);
  void require_fit(Side side, const std::string& number) const;
  void require_size(double rows) const;
  void settle_columns();
  void settle_headings();
  /// The number as the table has it, which is rounded to its type.
  std::string written(Side side, const std::string& number) const;
  void visit_wide(std::uint64_t begin, std::uint64_t end,
                  const std::function<void(const Run&)>& visitor) const;
  Label label(Side side, const std::string& number) const;
  std::vector<Label> labels(Side side, std::uint64_t begin, std::uint64_t end) const;

  Recipe recipe_;
  Spec& spec_ = recipe_.spec;
  // The side that changes fastest.
  Side inner_ = kOrders;
  std::optional<reference::Axis> axes_[2];
  reference::Traits traits_[2];
  std::optional<PointList> list_;
  std::optional<Layout> layout_;
  std::vector<Label> inner_labels_;  // all of them, unless they are too many
  std::vector<Label> wide_orders_;
};

/// The first row of a shard; for the index count + 1, the number of rows.
std::uint64_t first_row(std::uint64_t total_rows, const Shard& shard);

}  // namespace unbessel::table
