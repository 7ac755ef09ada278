// A dialect in the words of the command line. This is only a header, since the command uses it too.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include <unbessel/table.hpp>

#include "files/fields.hpp"
#include "files/text.hpp"

namespace unbessel::files {

/// The values of --delimiter, --decimal-mark and --header. One that was not given is empty.
struct DialectWords {
  std::string delimiter;
  std::string decimal_mark;
  std::string header;
};

inline std::string delimiter_word(char delimiter) {
  if (delimiter == kNoDelimiter) return "none";
  if (delimiter == '\t') return "tab";
  return delimiter == ' ' ? "space" : std::string(1, delimiter);
}

inline DialectWords words_of(const table::Dialect& dialect) {
  DialectWords words;
  if (dialect.delimiter) words.delimiter = delimiter_word(*dialect.delimiter);
  if (dialect.decimal_mark) words.decimal_mark = *dialect.decimal_mark;
  if (dialect.has_header) words.header = *dialect.has_header ? "yes" : "no";
  return words;
}

/// Empty for a word that is neither yes nor no.
inline std::optional<bool> answer_in(std::string_view text) {
  const std::string word = lowered(text);
  if (word == "yes" || word == "true") return true;
  if (word == "no" || word == "false" || word == "none") return false;
  return std::nullopt;
}

inline table::Dialect dialect_from(const DialectWords& words) {
  const auto character = [](const std::string& word, const char* rule) -> std::optional<char> {
    constexpr std::pair<std::string_view, char> kNames[] = {
        {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},  {"\\t", '\t'}, {"space", ' '},
        {"bar", '|'},   {"pipe", '|'},      {"point", '.'}, {"dot", '.'},  {"none", kNoDelimiter}};
    if (word.empty()) return std::nullopt;
    if (word.size() == 1) return word[0];
    for (const auto& [name, value] : kNames) {
      if (name == lowered(word)) return value;
    }
    throw std::invalid_argument(std::string(rule) + ", not '" + word + "'");
  };
  const std::optional<bool> has_header = answer_in(words.header);
  if (!has_header && !words.header.empty())
    throw std::invalid_argument("--header is yes or no, not '" + words.header + "'");
  return {character(words.delimiter, "--delimiter is one character, or tab, space or none"),
          character(words.decimal_mark, "--decimal-mark is a point or a comma"), has_header};
}

inline bool is_given(const table::Dialect& dialect) {
  return dialect.delimiter || dialect.decimal_mark || dialect.has_header;
}

}  // namespace unbessel::files
