// The library's single calls and arrays of complex arguments, for amos.py to time beside SciPy.
#include <cstddef>
#include <string_view>

#include <unbessel/fast.hpp>

#include "fast/kernels/complex/names.hpp"

using Number = std::complex<double>;

/// Returns false if no function has this name.
extern "C" __attribute__((visibility("default"))) bool evaluate(const char* function, bool singly,
                                                                double order, const Number* z,
                                                                Number* out, std::size_t count) {
  namespace fast = unbessel::fast;
  // NOLINTBEGIN(bugprone-macro-parentheses): the parameters are a name and a type
#define UNBESSEL_CASE(name, Order, ...)                                                        \
  if (function == std::string_view(#name)) {                                                   \
    if (!singly) fast::name(Order(order), {z, count}, {out, count});                           \
    for (std::size_t k = 0; singly && k < count; ++k) out[k] = fast::name(Order(order), z[k]); \
    return true;                                                                               \
  }
  // NOLINTEND(bugprone-macro-parentheses)
  UNBESSEL_COMPLEX_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
  return false;
}
