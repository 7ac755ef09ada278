// `unbessel verify`.
#pragma once

#include <optional>
#include <string>

#include "files/dialect.hpp"
#include "job.hpp"

namespace unbessel::cli {

struct VerifyArguments {
  table::VerifySpec spec;  ///< what needs no conversion
  std::string path;
  std::optional<std::string> sample;
  std::optional<std::string> function;
  std::optional<std::string> type;
  std::optional<std::string> digits;
  std::optional<std::string> decimals;
  std::string rounding = "nearest";
  files::DialectWords dialect;
  JobArguments job;
};

Status run_verify(const VerifyArguments& arguments);

}  // namespace unbessel::cli
