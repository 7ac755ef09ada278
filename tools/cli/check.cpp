#include "check.hpp"

#include <fmt/format.h>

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

std::vector<std::string> items_of(const std::vector<std::string>& lists) {
  std::vector<std::string> items;
  for (const std::string& list : lists) {
    for (const std::string_view item : files::split(list, ',')) items.emplace_back(item);
  }
  return items;
}

check::Spec shared_spec(const CheckArguments& arguments) {
  check::Spec spec = arguments.spec;
  spec.dialect = files::dialect_from(arguments.dialect);
  if (arguments.type) spec.type = table::type_named(*arguments.type);
  if (arguments.samples) spec.samples = count_from_zero(*arguments.samples, "samples");
  spec.max_ulp = limit_from(arguments.max_ulp, "--max-ulp");
  spec.max_abs = limit_from(arguments.max_abs, "--max-abs");
  spec.max_rel = limit_from(arguments.max_rel, "--max-rel");
  spec.shard = shard_from(arguments.shard);
  return spec;
}

// Among several functions, --order is for those that need one.
check::Spec spec_for(check::Spec spec, const catalog::Spelling& spelling, bool is_one_of_several) {
  if (is_one_of_several && (!spelling.row->has_order() || !spelling.order.empty()))
    spec.orders.clear();
  spec.function = spelling.row->id;
  spec.orders = files::order_for(spelling, spec.orders);
  return spec;
}

// A file that names its own functions may have no others than those of --function.
void require_among(const std::vector<catalog::Spelling>& functions, const check::Result& result) {
  for (const check::Result& row : result.function() ? std::vector{result} : result.rows()) {
    const auto is_it = [&](const catalog::Spelling& one) { return one.row->id == row.function(); };
    if (std::ranges::any_of(functions, is_it)) continue;
    throw std::invalid_argument(fmt::format("{} has rows of {}, which is not in --function",
                                            row.subject(), name(row.function().value())));
  }
}

}  // namespace

Status run_check(const CheckArguments& arguments) {
  const bool has_library = !arguments.library.path.empty();
  if (arguments.paths.empty() != has_library)
    throw std::invalid_argument("check needs either a FILE, or --library and --symbol");
  std::vector<std::string> subjects = has_library ? items_of(arguments.symbols) : arguments.paths;
  if (subjects.empty()) subjects.emplace_back();  // The library then says what is missing.
  std::vector<catalog::Spelling> functions;
  for (const std::string& name : items_of(arguments.functions))
    functions.push_back(catalog::spelling_of(name));
  const bool are_named_in_file = !has_library && subjects.size() == 1 && functions.size() > 1;
  if (functions.size() > 1 && functions.size() != subjects.size() && !are_named_in_file) {
    throw std::invalid_argument(
        fmt::format("--function has {} names for {} {}; give one for all, or one for each",
                    functions.size(), subjects.size(), has_library ? "symbols" : "files"));
  }
  const check::Spec shared = shared_spec(arguments);
  if (shared.shard.count > 1 && subjects.size() > 1)
    throw std::invalid_argument("--shard goes with one function at a time");
  std::vector<check::Spec> specs(subjects.size(), shared);
  for (std::size_t k = 0; k < specs.size() && !functions.empty() && !are_named_in_file; ++k)
    specs[k] = spec_for(shared, functions[k % functions.size()], functions.size() > 1);
  const Reporter reporter(arguments.report);
  Monitor monitor(arguments.job);
  std::vector<check::Result> results;
  check::Control control = monitor.control();
  if (control.progress) {
    control.progress = [&](double share) {
      monitor.control().progress((static_cast<double>(results.size()) + share) /
                                 static_cast<double>(subjects.size()));
    };
  }
  for (std::size_t k = 0; k < subjects.size(); ++k) {
    check::Library library = arguments.library;
    library.symbol = subjects[k];
    results.push_back(has_library ? check::library(library, specs[k], control)
                                  : check::file(subjects[k], specs[k], control));
  }
  if (are_named_in_file) require_among(functions, results[0]);
  monitor.clear();
  return reporter.report(check::combined(results));
}

}  // namespace unbessel::cli
