// The definition of the command line as plain data, for the manual page and for completion.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace unbessel::cli {

/// An option, or a positional argument.
struct Parameter {
  std::vector<std::string> flags = {};  ///< such as -h and --help; none for a positional argument
  std::string value = {};               ///< what it takes, such as N or FILE; empty for a switch
  std::string help;
  std::string group = {};  ///< its heading in the help
  bool is_required = false;
  bool is_repeated = false;
};

struct Command {
  std::string name;
  std::string help;
  std::string footer;  ///< preformatted lines that follow the options
  std::vector<Parameter> parameters = {};
  std::vector<Command> subcommands = {};
};

struct Choice {
  std::string word;
  std::string help = {};
};

/// The words for a value such as ROUNDING or FUNCTION. It is empty where they cannot be listed.
std::vector<Choice> choices_for(std::string_view value);
/// The same words as "a, b or c".
std::string listed_choices(std::string_view value);

}  // namespace unbessel::cli
