// For tables and the validator, which take every value as a Complex.
#pragma once

#include <unbessel/numbers.hpp>

namespace unbessel::detail {

/// As `evaluate`, for a function with a further parameter.
UNBESSEL_EXPORT Complex evaluate_with_parameter(Function function, const Input& order,
                                                RealInput parameter, const Input& index,
                                                Precision precision, const Options& options);

}  // namespace unbessel::detail
