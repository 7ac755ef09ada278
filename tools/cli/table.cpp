#include "table.hpp"

#include <iostream>
#include <sstream>

#include <unistd.h>

#include "count.hpp"

namespace unbessel::cli {
namespace {

table::Format format_by_name(std::string_view path) {
  if (path.ends_with(".jsonl") || path.ends_with(".ndjson")) return table::Format::jsonl;
  if (path.ends_with(".hpp") || path.ends_with(".h")) return table::Format::cpp;
  if (path.ends_with(".ipp")) return table::Format::boost;
  return path.ends_with(".md") ? table::Format::markdown : table::Format::csv;
}

// To the library an empty text means that none was given; from a script it is a mistake.
std::string points_from(const std::optional<std::string>& text, const char* flag) {
  if (text && text->empty()) throw std::invalid_argument(std::string(flag) + " is empty");
  return text.value_or("");
}

table::Spec spec_from(const TableArguments& arguments) {
  table::Spec spec = arguments.spec;
  std::istringstream names(arguments.functions);
  for (std::string name; std::getline(names >> std::ws, name, ',');)
    spec.functions.push_back(function_named(name));
  spec.orders = points_from(arguments.orders, "--orders");
  spec.args = points_from(arguments.args, "--args");
  if (arguments.type) spec.type = table::type_named(*arguments.type);
  if (arguments.digits) spec.digits = count_from(*arguments.digits, "digits");
  if (arguments.max_rows) spec.max_rows = count_from(*arguments.max_rows, "max-rows");
  spec.rounding = rounding_named(arguments.rounding);
  spec.format = arguments.format ? table::format_named(*arguments.format)
                                 : format_by_name(arguments.output.value_or(""));
  spec.shard = shard_from(arguments.shard);
  return spec;
}

}  // namespace

Status run_table(const TableArguments& arguments) {
  const table::Spec spec = spec_from(arguments);
  // A grid never comes back to a place, so all that a large cache would do is grow.
  constexpr std::size_t kCacheOfGrid = 1 << 20;
  if (spec.points.empty() && spec.args.find("random") == std::string::npos && spec.digits <= 200)
    set_cache_limit(kCacheOfGrid);
  Monitor monitor(arguments.job);
  if (!arguments.output || *arguments.output == "-") {
    table::write(spec, std::cout, monitor.control());
    return kDone;
  }
  const std::string& path = *arguments.output;
  try {
    table::write(spec, path, existing_from(arguments.resume, arguments.force), monitor.control());
  } catch (const std::runtime_error&) {
    monitor.clear();
    if (access((path + ".resume.json").c_str(), F_OK) == 0) {
      std::cerr << "The rows so far are in " << path << ".partial; --resume goes on from there.\n";
    }
    throw;
  }
  return kDone;
}

}  // namespace unbessel::cli
