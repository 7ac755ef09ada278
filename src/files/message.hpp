// Errors and warnings, and users' text inside them.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include <unbessel/table.hpp>

namespace unbessel::files {

using table::Control;

template <class Error = std::invalid_argument, class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) {
  throw Error(fmt::format(pattern, std::forward<Arguments>(arguments)...));
}

/// In a handler: throws the same kind of error again, with `place` before its message.
[[noreturn]] void rethrow_at(const std::string& place);

/// Throws std::system_error for a value of errno. Its message is in English in every locale.
[[noreturn]] void throw_system_error(int error, const std::string& message);

void warn(const Control& control, const std::string& message);
void throw_if_cancelled(const Control& control);

/// Valid UTF-8 without control characters: everything else becomes '?'.
std::string printable(std::string_view text);
/// Printable, shortened and in quotes.
std::string excerpt(std::string_view text);
/// As one word of a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace unbessel::files
