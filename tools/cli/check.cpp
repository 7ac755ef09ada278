#include "check.hpp"

#include <unbessel/numbers.hpp>

#include "count.hpp"
#include "files/calls.hpp"

namespace unbessel::cli {
namespace {

// An empty limit, as from an unset variable, must not open the gate.
std::optional<double> limit_from(const std::optional<std::string>& text,
                                 const std::string& flag) try {
  if (!text) return std::nullopt;
  return rounded(exact(*text), binary_format<double>()).to_double();
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(flag + ": " + error.what());
}

}  // namespace

Status run_check(const CheckArguments& arguments) {
  if (arguments.path.empty() == arguments.library.path.empty()) {
    throw std::invalid_argument("check needs either a FILE, or --library and --symbol");
  }
  check::Spec spec = arguments.spec;
  spec.dialect = files::dialect_from(arguments.dialect);
  if (arguments.function) {
    const catalog::Spelling spelling = catalog::spelling_of(*arguments.function);
    spec.function = spelling.row->id;
    spec.orders = files::order_for(spelling, spec.orders);
  }
  if (arguments.type) spec.type = table::type_named(*arguments.type);
  if (arguments.samples) spec.samples = count_from_zero(*arguments.samples, "samples");
  spec.max_ulp = limit_from(arguments.max_ulp, "--max-ulp");
  spec.max_abs = limit_from(arguments.max_abs, "--max-abs");
  spec.shard = shard_from(arguments.shard);
  require_writable(arguments.report);
  Monitor monitor(arguments.job);
  const check::Result result = arguments.path.empty()
                                   ? check::library(arguments.library, spec, monitor.control())
                                   : check::file(arguments.path, spec, monitor.control());
  monitor.clear();
  return report(result, arguments.report);
}

}  // namespace unbessel::cli
