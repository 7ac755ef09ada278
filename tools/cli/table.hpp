// `unbessel table`.
#pragma once

#include <optional>
#include <string>

#include "files/dialect.hpp"
#include "job.hpp"

namespace unbessel::cli {

struct TableArguments {
  table::Spec spec;  ///< what needs no conversion
  std::string functions;
  std::optional<std::string> orders;
  std::optional<std::string> args;
  std::optional<std::string> type;
  std::optional<std::string> digits;
  std::optional<std::string> decimals;
  std::optional<std::string> format;
  std::optional<std::string> max_rows;
  std::optional<std::string> output;
  std::string rounding = "nearest";
  std::string shard;
  bool resume = false;
  bool force = false;
  files::DialectWords dialect;
  JobArguments job;
};

Status run_table(const TableArguments& arguments);

}  // namespace unbessel::cli
