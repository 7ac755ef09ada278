#include "completion.hpp"

#include <algorithm>
#include <stdexcept>

namespace unbessel::cli {
namespace {

constexpr std::string_view kBashScript = R"script(# Completion of unbessel in bash.
_unbessel() {
  local word help
  COMPREPLY=()
  while IFS=$'\t' read -r word help; do
    if [[ $word == '<files>' ]]; then compopt -o default 2>/dev/null; else COMPREPLY+=("$word"); fi
  done < <("${1/#\~\//$HOME/}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -F _unbessel unbessel
)script";

constexpr std::string_view kZshScript = R"script(#compdef unbessel
_unbessel() {
  local -a lines
  lines=(${(f)"$(${~words[1]} --complete "${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
  if [[ $lines[1] == '<files>' ]]; then
    compset -P '--*='
    _files
  else
    lines=("${(@)lines/$'\t'/:}")
    _describe unbessel lines
  fi
}
if [[ $funcstack[1] == _unbessel ]]; then _unbessel "$@"; else compdef _unbessel unbessel; fi
)script";

constexpr std::string_view kFishScript = R"script(# Completion of unbessel in fish.
function __unbessel_complete
    set -l words (commandline -opc)
    set -l last (commandline -ct)
    set -l lines ($words[1] --complete $words[2..] "$last" 2>/dev/null)
    if test "$lines[1]" = '<files>'
        set -l flag (string match -r -- '^--[^=]*=' "$last")
        printf "$flag%s\n" (__fish_complete_path (string replace -r -- '^--[^=]*=' '' "$last"))
    else
        string join \n -- $lines
    end
end
complete -c unbessel -f -a '(__unbessel_complete)'
)script";

// Only the option that takes a value is of interest.
const Parameter* option_with_value(const Command& command, std::string_view flag) {
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.value.empty() &&
        std::ranges::find(parameter.flags, flag) != parameter.flags.end())
      return &parameter;
  }
  return nullptr;
}

const Parameter* positional_at(const Command& command, int index) {
  for (const Parameter& parameter : command.parameters) {
    if (parameter.flags.empty() && (index-- == 0 || parameter.is_repeated)) return &parameter;
  }
  return nullptr;
}

// `kept` is the part of the word before `start`, which the shell wants back with each choice.
std::string lines_for(const std::vector<Choice>& choices, std::string_view kept,
                      std::string_view start) {
  std::string lines;
  for (const Choice& choice : choices) {
    if (!choice.word.starts_with(start)) continue;
    lines +=
        std::string(kept) + choice.word + (choice.help.empty() ? "" : "\t") + choice.help + '\n';
  }
  return lines;
}

// The value begins at word[from].
std::string values_for(const Parameter& parameter, std::string_view word, std::size_t from) {
  if (parameter.value.starts_with("FILE") || parameter.value == "LIB") return "<files>\n";
  const std::size_t comma = word.rfind(',');
  if (parameter.value == "FUNCTIONS" && comma != std::string_view::npos)
    from = std::max(from, comma + 1);
  return lines_for(choices_for(parameter.value), word.substr(0, from), word.substr(from));
}

}  // namespace

std::string_view completion_script(std::string_view shell) {
  if (shell == "bash") return kBashScript;
  if (shell == "zsh") return kZshScript;
  if (shell == "fish") return kFishScript;
  throw std::invalid_argument("the shell must be " + listed_choices("SHELL"));
}

std::string completions(const Command& program, std::span<const std::string> words) {
  if (words.empty()) return "";
  const Command* command = &program;
  const Parameter* awaiting = nullptr;  // the option whose value comes next
  int positionals = 0;
  for (const std::string& word : words.first(words.size() - 1)) {
    if (word == "=") continue;  // bash splits --round=up into three words
    const auto named = std::ranges::find(command->subcommands, word, &Command::name);
    const bool is_option = word.starts_with("--");
    if (named != command->subcommands.end()) {
      command = &*named;
    } else if (!is_option && awaiting == nullptr) {
      ++positionals;
    }
    awaiting = is_option ? option_with_value(*command, word) : nullptr;
  }

  const std::string_view last = words.back() == "=" ? std::string_view() : words.back();
  if (awaiting != nullptr) return values_for(*awaiting, last, 0);
  if (const std::size_t equals = last.find('='); equals != std::string_view::npos) {
    const Parameter* const option = option_with_value(*command, last.substr(0, equals));
    return option != nullptr ? values_for(*option, last, equals + 1) : "";
  }
  std::vector<Choice> choices;
  if (last.starts_with('-')) {
    for (const Parameter& parameter : command->parameters) {
      for (const std::string& flag : parameter.flags) choices.push_back({flag, parameter.help});
    }
  } else if (const Parameter* const positional = positional_at(*command, positionals)) {
    return values_for(*positional, last, 0);
  } else if (positionals == 0) {
    for (const Command& subcommand : command->subcommands)
      choices.push_back({subcommand.name, subcommand.help});
  }
  return lines_for(choices, "", last);
}

}  // namespace unbessel::cli
