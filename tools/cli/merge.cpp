#include "merge.hpp"

#include <iostream>

namespace unbessel::cli {

Status run_merge(const MergeArguments& arguments) {
  const ReportArguments& to = arguments.report;
  const Monitor monitor(arguments.job);
  if (is_check_json(arguments.shards.at(0))) {
    const Reporter reporter(to);
    return reporter.report(check::merge(arguments.shards));
  }
  if (to.json || !to.page.empty()) {
    throw std::invalid_argument("--json and --report go with the shards of a check, and '" +
                                arguments.shards[0] + "' is none");
  }
  if (to.baseline) throw std::invalid_argument("--baseline goes with the shards of a check");
  if (to.output.empty() || to.output == "-") {
    table::merge(arguments.shards, std::cout, monitor.control());
  } else {
    table::merge(arguments.shards, to.output, existing_from(arguments.resume, to.force),
                 monitor.control());
  }
  return kDone;
}

}  // namespace unbessel::cli
