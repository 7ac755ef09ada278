// `unbessel functions`, and what the other subcommands say about the table of functions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalog/names.hpp"
#include "terminal.hpp"

namespace unbessel::cli {

/// The inputs that follow this name in a call, such as ORDER and ARGUMENT.
std::vector<std::string_view> inputs_of(const catalog::Spelling& spelling);

/// The names of all functions, grouped by their inputs, for --help.
std::string names_for_help();

Status run_functions();

}  // namespace unbessel::cli
