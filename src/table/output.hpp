// Where a table goes: a stream, or a file that gets its name only once it is whole.
#pragma once

#include <chrono>
#include <functional>
#include <iosfwd>
#include <optional>

#include "files/file.hpp"
#include "table/manifest.hpp"

namespace unbessel::table {

/// Takes text and the number of rows that end in it.
using Sink = std::function<void(std::string_view, std::uint64_t)>;
/// Gives a sink all rows after the first so many.
using Body = std::function<void(std::uint64_t done, const Sink&)>;

/// The rows of the recipe's shard.
std::uint64_t rows_of(const Recipe& recipe);

void write_stream(const Recipe& recipe, std::ostream& out, const Body& body);

/// The checksum of the points of the table that `write_file` would go on with, if there is one.
std::optional<std::uint32_t> points_to_resume(const std::string& path, Existing existing);

/// While it works there are `path`.partial, and `path`.resume.json that says how much of it is
/// good.
void write_file(const Manifest& empty, const std::string& path, Existing existing,
                const Control& control, const Body& body);

}  // namespace unbessel::table
