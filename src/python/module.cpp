// The module unbessel._core, with the catalog and the settings of the process.
#include <nanobind/stl/string_view.h>

#include <unbessel/table.hpp>

#include "catalog/names.hpp"
#include "python/errors.hpp"
#include "python/inputs.hpp"
#include "python/long_call.hpp"
#include "python/results.hpp"
#include "reference/types.hpp"

namespace unbessel::python {
namespace {

void bind_catalog(nb::module_& module) {
  module.def("catalog", [] {
    nb::list rows;
    for (const catalog::FunctionRow& row : catalog::kFunctionRows) {
      rows.append(nb::make_tuple(static_cast<int>(row.id), row.name, row.meaning, row.aliases,
                                 row.has_order(), row.has_parameter(), row.has_index(),
                                 row.is_complex(), row.has_derivatives));
    }
    return rows;
  });
  module.def(
      "spelling",
      [](nb::handle text) {
        const catalog::Spelling found = catalog::spelling_of(text_of(text, "function"));
        return nb::make_tuple(static_cast<int>(found.row->id), found.order);
      },
      nb::arg().none());
  module.def("type_name",
             [](std::string_view text) { return reference::name_of(table::type_named(text)); });
}

void bind_process(nb::module_& module) {
  module.def("version", version);
  module.def("limits", [] {
    const Limits now = limits();
    return nb::make_tuple(now.bits, now.seconds, now.bytes);
  });
  module.def("set_limits", [](std::int64_t most_bits, double seconds, std::size_t bytes) {
    set_limits({most_bits, seconds, bytes});
  });
  module.def("deadline", deadline);
  module.def("set_deadline", set_deadline);
  module.def("cache_limit", cache_limit);
  module.def("set_cache_limit", set_cache_limit);
  module.def("cache_size", cache_size);
  module.def("clear_cache", clear_cache);
}

}  // namespace
}  // namespace unbessel::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter
NB_MODULE(_core, module) {
  using namespace unbessel::python;
  // The functions live as long as the classes that this module holds on to.
  nb::set_leak_warnings(false);
  find_main_thread();
  module.def("set_input_converter", set_input_converter);
  module.def("set_result_classes", set_result_classes);
  bind_errors(module);
  bind_catalog(module);
  bind_process(module);
  bind_calls(module);
  bind_exact_ufuncs(module);
  bind_fast_ufuncs(module);
  bind_tables(module);
  bind_checks(module);
}
