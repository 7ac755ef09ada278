// Writes the tables of the float and double kernels, or checks that a folder holds them.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <map>
#include <string_view>

#include "airy_tables.hpp"
#include "any_order_tables.hpp"
#include "approximation_tables.hpp"
#include "elementary_tables.hpp"
#include "hankel_tables.hpp"
#include "order01_tables.hpp"
#include "rough_tables.hpp"

namespace unbessel::generator {
namespace {

int run(bool check, const std::filesystem::path& folder) {
  const std::map<std::string, TableText> tables = {
      {"elementary.inc", elementary_tables()},
      {"any_order.inc", any_order_tables()},
      {"approximation.inc", approximation_tables()},
      {"airy.inc", airy_tables()},
      {"hankel.inc", hankel_tables()},
      {"turning_point.inc", turning_point_tables()},
      {"order01.inc", order01_tables()},
      {"pieces_jy.inc", piece_tables({{Kind::j, "kPiecesJ"}, {Kind::y, "kPiecesY"}})},
      {"pieces_ik.inc", piece_tables({{Kind::i, "kPiecesI"}, {Kind::k, "kPiecesK"}})},
      {"rough.inc", rough_tables()}};
  int status = 0;
  for (const auto& [name, table] : tables) {
    const std::filesystem::path path = folder / name;
    if (check) {
      std::ifstream file(path);
      if (std::string(std::istreambuf_iterator<char>(file), {}) == table.text()) continue;
      std::cerr << path << " is missing or is not what the generator writes\n";
    } else {
      if (std::ofstream(path) << table.text() << std::flush) continue;
      std::cerr << "cannot write " << path << "\n";
    }
    status = 1;
  }
  return status;
}

}  // namespace
}  // namespace unbessel::generator

int main(int argc, char** argv) try {
  const std::string_view mode = argc == 3 ? argv[1] : "";
  if (mode != "write" && mode != "check") {
    std::cerr << "usage: unbessel-fast-tables write|check FOLDER\n";
    return 2;
  }
  return unbessel::generator::run(mode == "check", argv[2]);
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
