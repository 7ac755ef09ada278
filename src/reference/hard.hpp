// The arguments at which implementations tend to fail.
#pragma once

#include <complex>
#include <vector>

#include "reference/types.hpp"

namespace unbessel::reference {

/// Finite values of `type` in [low, high], ascending: the neighbours of zeros, of the order, of
/// powers of two, of the type's extremes, and of the places where the value underflows or
/// overflows. The order of a function that has none is 0.
std::vector<Wide> hard_points(Function function, Wide order, Type type, Wide low, Wide high,
                              const std::atomic<bool>* cancel);

/// The same for the modulus of a complex argument whose direction has the modulus 1. These are the
/// places where libraries change their method, and where the value underflows or overflows.
std::vector<Wide> hard_moduli(Function function, Wide order, Type type,
                              std::complex<double> direction, Wide low, Wide high,
                              const std::atomic<bool>* cancel);

}  // namespace unbessel::reference
