#include "python/errors.hpp"

#include <stdexcept>
#include <system_error>

#include <unbessel/options.hpp>

namespace unbessel::python {
namespace {

PyObject* limit_exceeded = nullptr;

// It throws what is not ours, as nanobind asks of a translator.
void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  const auto set = [](PyObject* type, const std::exception& error) {
    PyErr_SetObject(type, lenient_text(error.what()).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const LimitExceeded& error) {
    set(limit_exceeded, error);
  } catch (const std::system_error& error) {
    // OSError picks its subclass by the number.
    PyErr_SetObject(PyExc_OSError,
                    nb::make_tuple(error.code().value(), lenient_text(error.what())).ptr());
  } catch (const std::invalid_argument& error) {
    set(PyExc_ValueError, error);
  } catch (const std::domain_error& error) {
    set(PyExc_ValueError, error);
  }
}

}  // namespace

nb::str lenient_text(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

void set_error(const std::exception_ptr& error) noexcept {
  try {
    translate(error, nullptr);
  } catch (nb::python_error& raised) {
    raised.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& other) {
    PyErr_SetString(PyExc_RuntimeError, other.what());
  }
}

void bind_errors(nb::module_& module) {
  limit_exceeded = PyErr_NewExceptionWithDoc(
      "unbessel.LimitExceeded",
      "The call needs more precision, exponent range, time or memory than the limits allow.",
      PyExc_RuntimeError, nullptr);
  if (limit_exceeded == nullptr) throw nb::python_error();
  module.attr("LimitExceeded") = nb::handle(limit_exceeded);
  nb::register_exception_translator(translate);
}

}  // namespace unbessel::python
