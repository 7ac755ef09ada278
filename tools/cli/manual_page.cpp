#include "manual_page.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unbessel/options.hpp>

namespace unbessel::cli {
namespace {

// Keeps roff from turning these into typographic characters, which could not be pasted into a
// shell.
std::string escaped(std::string_view text) {
  std::string out = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    switch (c) {
      case '\\':
        out += "\\e";
        break;
      case '-':
        out += "\\-";
        break;
      case '\'':
        out += "\\(aq";
        break;
      case '`':
        out += "\\(ga";
        break;
      case '^':
        out += "\\(ha";
        break;
      default:
        out += c;
    }
  }
  return out;
}

std::string in_font(char font, std::string_view text) {
  return fmt::format("\\f{}{}\\fR", font, escaped(text));
}

std::string heading_of(const Parameter& parameter) {
  std::string text;
  for (const std::string& flag : parameter.flags)
    text += (text.empty() ? "" : ", ") + in_font('B', flag);
  if (parameter.value.empty()) return text;
  return text + (text.empty() ? "" : " ") + in_font('I', parameter.value) +
         (parameter.is_repeated ? "..." : "");
}

std::string synopsis_of(const Command& program, const Command& command) {
  std::string text = in_font('B', program.name + " " + command.name);
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.flags.empty()) continue;
    text +=
        parameter.is_required ? " " + heading_of(parameter) : " [" + heading_of(parameter) + "]";
  }
  return text + " [\\fIOPTIONS\\fR]\n";
}

std::string parameters_of(const Command& command) {
  std::string text;
  std::vector<std::string_view> groups = {""};
  for (const Parameter& parameter : command.parameters) {
    if (std::ranges::find(groups, parameter.group) == groups.end())
      groups.emplace_back(parameter.group);
  }
  for (const std::string_view group : groups) {
    if (!group.empty()) text += ".SS " + escaped(group) + "\n";
    for (const Parameter& parameter : command.parameters) {
      if (parameter.group != group) continue;
      text += fmt::format(".TP\n{}\n{}\n", heading_of(parameter), escaped(parameter.help));
    }
  }
  return text;
}

// In a footer, indented lines are displayed as they are, and the others are prose.
std::string footer_of(const Command& command) {
  std::string text;
  bool is_displayed = false;
  std::istringstream lines(command.footer);
  for (std::string line; std::getline(lines, line);) {
    const bool is_indented = line.starts_with("  ");
    if (is_indented != is_displayed) text += is_indented ? ".RS 2\n.nf\n" : ".fi\n.RE\n";
    is_displayed = is_indented;
    text += is_indented ? escaped(line.substr(2)) + "\n" : ".PP\n" + escaped(line) + "\n";
  }
  return text + (is_displayed ? ".fi\n.RE\n" : "");
}

}  // namespace

std::string manual_page(const Command& program) {
  std::string page = fmt::format(".TH UNBESSEL 1 \"\" \"{0} {1}\"\n.SH NAME\n{0} \\- {2}\n",
                                 program.name, version(), escaped(program.help));
  std::vector<std::string> synopses;
  synopses.reserve(program.subcommands.size());
  for (const Command& command : program.subcommands)
    synopses.push_back(synopsis_of(program, command));
  page += fmt::format(".SH SYNOPSIS\n{}", fmt::join(synopses, ".br\n"));
  page +=
      ".SH DESCRIPTION\n"
      "Every input is an exact number, and every result is the true value, correctly rounded.\n"
      "Results go to standard output, and messages and progress to standard error.\n";
  page += footer_of(program) + parameters_of(program);
  for (const Command& command : program.subcommands) {
    page += fmt::format(".SH {} {}\n{}.\n{}{}", program.name, command.name, escaped(command.help),
                        parameters_of(command), footer_of(command));
  }
  return page;
}

}  // namespace unbessel::cli
