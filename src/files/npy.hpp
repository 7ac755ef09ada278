// NumPy's format .npy, which is described in the manual of numpy.lib.format.
#pragma once

#include <memory>
#include <string_view>

#include "files/records.hpp"

namespace unbessel::files {

inline constexpr std::string_view kNpySignature = "\x93NUMPY";

/// Reads an array of one or two dimensions, or one with named fields. Each number becomes exact
/// text.
std::unique_ptr<Records> open_npy(Source source, Origin& origin);

}  // namespace unbessel::files
