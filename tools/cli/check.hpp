// `unbessel check`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/dialect.hpp"
#include "job.hpp"
#include "report.hpp"

namespace unbessel::cli {

struct CheckArguments {
  check::Spec spec;  ///< what needs no conversion
  check::Library library;
  std::vector<std::string> paths;
  /// Each of these two holds lists that are separated by commas.
  std::vector<std::string> functions;
  std::vector<std::string> symbols;
  std::optional<std::string> type;
  std::optional<std::string> samples;
  std::optional<std::string> max_ulp;
  std::optional<std::string> max_abs;
  std::optional<std::string> max_rel;
  std::string shard;
  ReportArguments report;
  files::DialectWords dialect;
  JobArguments job;
};

Status run_check(const CheckArguments& arguments);

}  // namespace unbessel::cli
