// Hypergeometric sums of some hundreds or thousands of bits, by Horner's rule on the digits of
// arithmetic/ifma_lanes.hpp. As in a short sum, no step divides.
#pragma once

#include <optional>

#include "sums/rectangular.hpp"

namespace unbessel::detail {

/// Whether such a sum is expected to run here.
bool is_digit_sum(double bits, bool with_parameter);

/// As sum_with_parameter, or as sum_rectangular if `u` is null. Absent for a harmonic sum, on a
/// processor without the instructions, at too high a precision, or if doubles cannot follow the
/// sum.
template <class Number>
std::optional<Sums<Number>> sum_on_digits(const TermRatio& ratio, Parameter where, const Number* u,
                                          const Number& z, const TermSizes& sizes);

}  // namespace unbessel::detail
