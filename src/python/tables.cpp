// Reference tables, in memory or as files.
#include <sstream>

#include <unbessel/table.hpp>

#include "python/errors.hpp"
#include "python/settings.hpp"

namespace unbessel::python {
namespace {

table::Spec table_spec(const Settings& settings) {
  table::Spec spec;
  for (const nb::handle function : settings.any("functions"))
    spec.functions.push_back(function_named(text_of(function, "function")));
  spec.orders = settings.text("orders");
  spec.ratio = settings.text("ratio");
  spec.args = settings.text("args");
  spec.hard = settings.flag("hard");
  spec.seed = settings.whole("seed", 1);
  spec.type = settings.type();
  spec.digits = settings.whole("digits", 0, 1);
  if (settings.has("decimals")) spec.decimals = settings.whole("decimals", 0);
  spec.rounding = rounding_named(settings.text("rounding"));
  spec.format = table::format_named(settings.text("format"));
  spec.name = settings.text("name");
  spec.max_rows = settings.whole("max_rows", 0, 1);
  return spec;
}

nb::str table_text(const nb::dict& values) {
  const Settings settings(values);
  const table::Spec spec = table_spec(settings);
  std::ostringstream out;
  settings.job().run([&](const table::Control& control) { table::write(spec, out, control); });
  return lenient_text(std::move(out).str());
}

void write_table(const nb::dict& values) {
  const Settings settings(values);
  const table::Spec spec = table_spec(settings);
  const std::string path = settings.path("path");
  settings.job().run([&](const table::Control& control) {
    table::write(spec, path, table::Existing::replace, control);
  });
}

}  // namespace

void bind_tables(nb::module_& module) {
  module.def("table_text", table_text);
  module.def("write_table", write_table);
}

}  // namespace unbessel::python
