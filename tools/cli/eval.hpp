// `unbessel eval`: one value, or one for each line of standard input.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "terminal.hpp"

namespace unbessel::cli {

struct EvalArguments {
  std::vector<std::string> call;  ///< the function, and then its inputs
  std::optional<std::string> digits;
  std::optional<std::string> bits;
  std::string rounding = "nearest";
  std::string method = "auto";
  unsigned derivative = 0;
  unsigned threads = 1;
  bool hex = false;
  bool explain = false;
  bool batch = false;
  bool progress = false;
};

Status run_eval(const EvalArguments& arguments);

}  // namespace unbessel::cli
