// The generator's only source of Bessel values and zeros: the arbitrary-precision library.
#pragma once

#include <unbessel/unbessel.hpp>

#include "fast/kernels/names.hpp"
#include "number.hpp"

namespace unbessel::generator {

using fast::detail::Kind;

inline Number bessel(Kind kind, const Number& order, const Number& x) {
  constexpr Function kFunctions[] = {Function::j, Function::y, Function::i, Function::k};
  const Function function = kFunctions[static_cast<int>(kind)];
  return Number(evaluate_real(function, order.mpfr(), x.mpfr(), bits(kWorkingBits)).mpfr());
}

/// One of the Airy functions or their derivatives.
inline Number airy(Function function, double x) {
  return Number(evaluate_real(function, 0, x, bits(kWorkingBits)).mpfr());
}

/// The double nearest to the zero of J or Y with this index, from 1.
inline double zero(Kind kind, int order, int index) {
  return kind == Kind::j ? bessel_j_zero(order, index) : bessel_y_zero(order, index);
}

}  // namespace unbessel::generator
