// The kernels for complex arguments, as compiled for one instruction set.
#pragma once

#include <cstddef>

#include <unbessel/detail/kernels/complex/names.hpp>

namespace unbessel::fast::detail {

/// The arrays hold real and imaginary parts in turn, as an array of std::complex does.
struct ComplexKernels {
  Point (*one)(ComplexFunction, double order, Point z);
  void (*many)(ComplexFunction, double order, const double* z, double* out, std::size_t count);
  void (*sequence)(ComplexFunction, double first_order, Point z, double* out, std::ptrdiff_t count);
  void (*logderiv_sequence)(double first, Point z, double* out, std::ptrdiff_t count);
};

}  // namespace unbessel::fast::detail
