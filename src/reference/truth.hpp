// True values, held closely enough that each can be rounded to a type or subtracted from.
#pragma once

#include "reference/types.hpp"

#include <unbessel/unbessel.hpp>

namespace unbessel::reference {

/// Exponents far beyond those of any Type, at which a value overflows and is not refused.
inline Precision wide_format(std::int64_t bits) { return binary_format(bits, -(1 << 24), 1 << 24); }

/// `truncated` was rounded towards zero. If that was inexact, `out` gets one more bit, which is
/// set: it then lies on the same side of every shorter number as the true value does.
void round_to_odd(Mpfr& out, const Real& truncated);

/// A value rounded to a type, and the true value minus that, rounded to nearest.
struct Residual {
  Value value;
  Value rest;
};

/// The bits that settle a Residual nearly always.
Precision residual_precision(Type type);

/// `first` was truncated at residual_precision(). `again` is asked if that is too little.
Residual with_residual(const Complex& first, Type type, Rounding rounding,
                       const std::function<Complex(Precision)>& again);

}  // namespace unbessel::reference
