// The values of a table's rows, as text.
#pragma once

#include "table/row_points.hpp"

namespace unbessel::table {

/// Computes the rows from `begin` up to `end` on all threads, and hands them over in order, some at
/// a time, with their number.
void compute_rows(const RowPoints& points, std::uint64_t begin, std::uint64_t end,
                  const Control& control,
                  const std::function<void(std::string_view, std::uint64_t)>& take);

}  // namespace unbessel::table
