// Where the result of a check, or of a merge of checks, goes.
#pragma once

#include <optional>
#include <string>

#include <unbessel/check.hpp>

#include "terminal.hpp"

namespace unbessel::cli {

struct ReportArguments {
  bool json = false;
  std::string page;    ///< --report
  std::string output;  ///< --output
  std::optional<std::string> baseline;
  bool force = false;
};

class Reporter {
 public:
  /// This comes before the work. It reads the baseline, and refuses a file that cannot be written
  /// or that is not ours to replace.
  explicit Reporter(const ReportArguments& arguments);

  Status report(const check::Result& found) const;

 private:
  const ReportArguments& arguments_;
  std::optional<check::Baseline> baseline_;
};

/// Whether the file starts as the JSON of a check does.
bool is_check_json(const std::string& path);

}  // namespace unbessel::cli
