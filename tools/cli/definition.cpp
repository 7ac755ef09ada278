#include "definition.hpp"

#include <unbessel/options.hpp>

#include "catalog/catalog.hpp"

namespace unbessel::cli {
namespace {

template <class Enum>
std::vector<Choice> names_of() {
  std::vector<Choice> choices;
  for (int k = 0; name(static_cast<Enum>(k)) != "?"; ++k)
    choices.push_back({std::string(name(static_cast<Enum>(k)))});
  return choices;
}

}  // namespace

std::vector<Choice> choices_for(std::string_view value) {
  if (value == "ROUNDING") return names_of<Rounding>();
  if (value == "METHOD") return names_of<Method>();
  if (value == "TYPE")
    return {{"half"}, {"bfloat16"}, {"float"}, {"double"}, {"long-double"}, {"float128"}};
  if (value == "FORMAT")
    return {{"csv"}, {"tsv"}, {"json"}, {"jsonl"}, {"npy"}, {"cpp"}, {"boost"}, {"markdown"}};
  if (value == "SHELL") return {{"bash"}, {"zsh"}, {"fish"}};
  if (value == "[yes|no]") return {{"yes"}, {"no"}};
  std::vector<Choice> functions;
  if (value.starts_with("FUNCTION")) {
    for (const catalog::FunctionRow& row : catalog::kFunctionRows)
      functions.push_back({std::string(row.name), std::string(row.meaning)});
  }
  return functions;
}

std::string listed_choices(std::string_view value) {
  const std::vector<Choice> choices = choices_for(value);
  std::string text;
  for (const Choice& choice : choices) {
    if (!text.empty()) text += &choice == &choices.back() ? " or " : ", ";
    text += choice.word;
  }
  return text;
}

}  // namespace unbessel::cli
