// Writes the tables and plots of docs/functions.md, or checks that they are current.
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "manual.hpp"

namespace {

std::string text_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view verb = argc == 3 ? argv[1] : "";
  if (verb != "write" && verb != "check") {
    std::fputs("usage: unbessel-manual write|check DOCS_FOLDER\n", stderr);
    return 2;
  }
  const std::filesystem::path docs = argv[2];
  std::map<std::filesystem::path, std::string> files;
  const std::filesystem::path page = docs / "functions.md";
  if (!exists(page)) throw std::runtime_error("cannot find " + page.string());
  files[page] = unbessel::manual::with_tables(text_of(page));
  for (const auto& [name, svg] : unbessel::manual::plots()) files[docs / "plots" / name] = svg;

  int status = 0;
  for (const auto& [path, text] : files) {
    if (text_of(path) == text) continue;
    if (verb == "check") {
      fmt::print(stderr, "{} is not current: run unbessel-manual write\n", path.string());
      status = 1;
    } else if (!(std::ofstream(path) << text << std::flush)) {
      throw std::runtime_error("cannot write " + path.string());
    }
  }
  return status;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
