#include "python/ufunc.hpp"

#include <cfenv>
#include <stdexcept>

#define NPY_NO_DEPRECATED_API NPY_2_0_API_VERSION
#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#include "python/errors.hpp"
#include "python/gil.hpp"
#include "python/long_call.hpp"

namespace unbessel::python {
namespace {

// NumPy keeps pointers into this.
struct Definition {
  std::string name;
  std::string doc;
  std::vector<char> types;
  std::vector<std::unique_ptr<Loop>> loops;
  std::vector<void*> data;
  std::vector<PyUFuncGenericFunction> entries;
};

char type_number(char letter) {
  switch (letter) {
    case 'l':
      return NPY_LONG;
    case 'f':
      return NPY_FLOAT;
    case 'd':
      return NPY_DOUBLE;
    case 'F':
      return NPY_CFLOAT;
    case 'D':
      return NPY_CDOUBLE;
    default:
      throw std::invalid_argument("no such type of a loop");
  }
}

// A mask or a cast makes NumPy call a loop many times. Only now and then does it visit Python to
// look for a signal, and an error that it leaves there makes NumPy raise it at the end.
void enter_loop(char** data, const npy_intp* counts, const npy_intp* strides, void* payload) {
  constexpr double kMicrosecondsUnwatched = 5000;
  thread_local double spent = 0;
  const Loop& loop = *static_cast<const Loop*>(payload);
  const Operands operands = {data, strides, counts[0]};
  const int flags = std::fetestexcept(FE_ALL_EXCEPT);
  std::ptrdiff_t done = 0;
  try {
    spent += loop.cost(operands);
    if (spent < kMicrosecondsUnwatched) {
      loop.run(operands, done, nullptr);
    } else {
      const WithGil gil;
      if (PyErr_Occurred() != nullptr) return;
      long_call({}, nb::none(),
                [&](const Options& options) { loop.run(operands, done, options.cancel); });
      spent = 0;
    }
  } catch (const std::exception&) {
    const WithGil gil;
    set_error(std::current_exception());
    spent = kMicrosecondsUnwatched;
  }
  // The flags of the kernels mean nothing, and NumPy would warn of them.
  if (const int raised = std::fetestexcept(FE_ALL_EXCEPT) & ~flags & ~FE_INEXACT; raised != 0)
    std::feclearexcept(raised);
}

}  // namespace

nb::object make_ufunc(const std::string& name, const std::string& doc,
                      const std::vector<std::string>& signatures,
                      const std::function<std::unique_ptr<Loop>(const LoopTypes&)>& loop_for) {
  if (PyUFunc_ImportUFuncAPI() < 0) throw nb::python_error();
  auto definition = std::make_unique<Definition>();
  definition->name = name;
  definition->doc = doc;
  LoopTypes types;
  for (const std::string& signature : signatures) {
    const std::size_t arrow = signature.find("->");
    types = {signature.substr(0, arrow), signature.substr(arrow + 2)};
    for (const char letter : types.inputs + types.outputs)
      definition->types.push_back(type_number(letter));
    definition->data.push_back(definition->loops.emplace_back(loop_for(types)).get());
    definition->entries.push_back(enter_loop);
  }
  nb::object ufunc = nb::steal(PyUFunc_FromFuncAndData(
      definition->entries.data(), definition->data.data(), definition->types.data(),
      static_cast<int>(signatures.size()), static_cast<int>(types.inputs.size()),
      static_cast<int>(types.outputs.size()), PyUFunc_None, definition->name.c_str(),
      definition->doc.c_str(), 0));
  if (!ufunc.is_valid()) throw nb::python_error();
  // A ufunc releases this member when it dies.
  reinterpret_cast<PyUFuncObject*>(ufunc.ptr())->obj =
      nb::capsule(definition.release(),
                  [](void* owned) noexcept { delete static_cast<Definition*>(owned); })
          .release()
          .ptr();
  return ufunc;
}

}  // namespace unbessel::python
