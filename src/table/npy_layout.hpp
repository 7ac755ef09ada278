// The bytes of a table in NumPy's format .npy: an array of records with a field for each column.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "reference/types.hpp"

namespace unbessel::table {

/// Whether NumPy on this machine has a type that holds these numbers.
bool fits_npy(Type type);

/// The first column is text of `characters` characters, and the others are numbers.
std::string npy_header(const std::vector<std::string>& columns, std::size_t characters, Type type,
                       std::uint64_t rows);
std::string npy_text(std::string_view ascii, std::size_t characters);
std::string npy_number(reference::Wide x, Type type);

}  // namespace unbessel::table
