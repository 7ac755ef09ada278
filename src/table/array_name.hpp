// The name of the array in a table that is C++.
#pragma once

#include <string_view>

#include <unbessel/table.hpp>

namespace unbessel::table {

/// Refuses a name with which the table would not compile.
void require_array_name(std::string_view name, Format format);

}  // namespace unbessel::table
