// Text with a row on each line: CSV and its kin, and the rows of a table in C++.
#pragma once

#include <memory>

#include "files/content.hpp"
#include "files/records.hpp"

namespace unbessel::files {

std::unique_ptr<Records> open_delimited(Content content, const ReadSpec& spec, Origin& origin);

}  // namespace unbessel::files
