#include "functions.hpp"

#include <iostream>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace unbessel::cli {
namespace {

constexpr std::size_t kHelpWidth = 96;

std::string usage_of(const catalog::FunctionRow& row) {
  return fmt::format("{}", fmt::join(inputs_of({row.name, &row}), " "));
}

}  // namespace

std::vector<std::string_view> inputs_of(const catalog::Spelling& spelling) {
  std::vector<std::string_view> inputs;
  if (spelling.row->has_order() && spelling.order.empty()) inputs.emplace_back("ORDER");
  if (spelling.row->has_parameter()) inputs.emplace_back("PARAMETER");
  inputs.emplace_back(spelling.row->has_index() ? "INDEX" : "ARGUMENT");
  return inputs;
}

std::string names_for_help() {
  std::string text;
  std::vector<catalog::Signature> listed;
  for (const catalog::FunctionRow& first : catalog::kFunctionRows) {
    if (std::ranges::find(listed, first.signature) != listed.end()) continue;
    listed.push_back(first.signature);
    text += "Functions of " + usage_of(first) + ":\n";
    std::string line = " ";
    for (const catalog::FunctionRow& row : catalog::kFunctionRows) {
      if (row.signature != first.signature) continue;
      if (line.size() + row.name.size() >= kHelpWidth) {
        text += line + '\n';
        line = " ";
      }
      (line += ' ') += row.name;
    }
    text += line + '\n';
  }
  return text;
}

Status run_functions() {
  for (const catalog::FunctionRow& row : catalog::kFunctionRows) {
    std::vector<std::string> aliases;
    catalog::for_each_spelling(row, [&](const catalog::Spelling& spelling) {
      if (spelling.text == row.name) return;
      aliases.push_back(spelling.order.empty()
                            ? std::string(spelling.text)
                            : fmt::format("{} (order {})", spelling.text, spelling.order));
    });
    std::cout << fmt::format("{} {}\n    {}\n", row.name, usage_of(row), row.meaning);
    if (!aliases.empty()) std::cout << fmt::format("    also: {}\n", fmt::join(aliases, ", "));
  }
  return kDone;
}

}  // namespace unbessel::cli
