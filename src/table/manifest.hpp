// The file beside a table that says what made it. Its keys are in docs/formats.md.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "table/layout.hpp"

namespace unbessel::table {

struct Manifest {
  std::string generator;
  Recipe recipe;
  std::vector<std::string> columns;
  /// What the file holds; for an unfinished table, what it holds so far.
  std::uint64_t rows = 0;
  std::uint64_t bytes = 0;
  std::uint32_t checksum = 0;
  std::uint64_t header_bytes = 0;
  std::uint64_t footer_bytes = 0;
};

inline std::string manifest_path(const std::string& table) { return table + ".manifest.json"; }

/// Of an empty file, made by this release.
Manifest manifest_for(const Recipe& recipe);

std::string text_of(const Manifest& manifest);
Manifest parse_manifest(std::string_view text);
Manifest read_manifest(const std::string& path);

/// How the tables of which these are shards differ, or nothing. Their releases do not count, since
/// every release writes the same rows for the same points.
std::string difference(const Manifest& first, const Manifest& second);

}  // namespace unbessel::table
