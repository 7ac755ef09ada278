// Text whose rows are in brackets: JSON, JSON Lines, and the lists that Python, NumPy and
// Mathematica print.
#pragma once

#include <memory>

#include "files/content.hpp"
#include "files/records.hpp"

namespace unbessel::files {

/// Whether the first row starts with a bracket. It stays unread.
bool starts_nested(Content& content);

std::unique_ptr<Records> open_nested(Content content, Origin& origin);

}  // namespace unbessel::files
