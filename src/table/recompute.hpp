// Whether one row of a table is right.
#pragma once

#include <optional>

#include "files/reader.hpp"

namespace unbessel::table {

struct Recomputed {
  std::optional<WrongRow> wrong;
  bool by_two_methods = false;
  std::int64_t digits = 0;                    ///< to which a decimal value was judged
  std::optional<std::int64_t> decimals = {};  ///< to which it was, in a column of fixed decimals
};

/// The row is computed alone, without the recurrence that made it, and once more by a method that
/// the planner did not pick. It is wrong unless both agree with it.
Recomputed recompute(const files::Row& row, const VerifySpec& spec, const Control& control);

}  // namespace unbessel::table
