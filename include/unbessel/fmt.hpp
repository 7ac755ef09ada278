// Lets fmt format Real and Complex. This is needed only where fmt is included after unbessel.
#pragma once

#ifndef FMT_FORMAT_H_
#include <fmt/format.h>
#endif

#include <unbessel/numbers.hpp>

template <unbessel::detail::Formattable T>
struct fmt::formatter<T, char> : unbessel::detail::Formatter<fmt::format_error> {};
