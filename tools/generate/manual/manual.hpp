// The generated parts of docs/functions.md: its tables and its plots.
#pragma once

#include <map>
#include <string>

namespace unbessel::manual {

/// The page with its tables made anew. A table stands between `<!-- functions PATTERN -->` and
/// `<!-- end -->`, and lists the functions whose names match that regular expression. Throws
/// unless each function is in exactly one table.
std::string with_tables(const std::string& page);

/// The SVG text of each plot, by the name of its file.
std::map<std::string, std::string> plots();

}  // namespace unbessel::manual
