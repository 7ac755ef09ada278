// Completion in bash, zsh and fish. The shell's script only passes the words of the line to
// `unbessel --complete`, so that it never falls behind the command.
#pragma once

#include <span>

#include "definition.hpp"

namespace unbessel::cli {

/// What `unbessel completion SHELL` prints.
std::string_view completion_script(std::string_view shell);

/// The ways to finish the last of the words that follow the program's name: a line for each, with
/// its help after a tab. The single line <files> leaves the names of files to the shell.
std::string completions(const Command& program, std::span<const std::string> words);

}  // namespace unbessel::cli
