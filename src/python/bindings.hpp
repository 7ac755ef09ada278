// The parts of the module unbessel._core. Each adds its functions, which _core.pyi describes.
#pragma once

#include <nanobind/nanobind.h>

namespace unbessel::python {

namespace nb = nanobind;

void bind_calls(nb::module_& module);
void bind_exact_ufuncs(nb::module_& module);
void bind_fast_ufuncs(nb::module_& module);
void bind_tables(nb::module_& module);
void bind_checks(nb::module_& module);

}  // namespace unbessel::python
