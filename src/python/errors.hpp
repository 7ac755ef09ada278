// C++ exceptions as Python's.
#pragma once

#include <exception>
#include <string_view>

#include "python/bindings.hpp"

namespace unbessel::python {

/// Adds LimitExceeded to the module, and has nanobind use `set_error`.
void bind_errors(nb::module_& module);

/// Sets Python's error indicator. It needs the GIL.
void set_error(const std::exception_ptr& error) noexcept;

/// A message may quote bytes that are not UTF-8.
nb::str lenient_text(std::string_view text);

}  // namespace unbessel::python
