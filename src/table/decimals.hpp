// Values that are correctly rounded to a number of places after the point.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "files/literal.hpp"

#include <unbessel/numbers.hpp>

namespace unbessel::table {

/// No table writes a value out that has more digits before the point.
inline constexpr std::int64_t kMostWholeDigits = 5000;

/// Refuses a number of places that cannot work, and one that is given beside significant digits.
void require_valid_decimals(std::int64_t places, std::int64_t significant_digits);

/// The precision that settles so many places of a value below 1000.
Precision precision_for_decimals(std::int64_t places);

/// Both parts as printf's %f writes them. `first` and what `again` returns are decimal results that
/// were rounded towards zero. Empty if a part has more than `most_whole` digits before the point.
std::optional<files::Parts> with_decimals(const Complex& first, std::int64_t places,
                                          Rounding rounding, std::int64_t most_whole,
                                          const std::function<Complex(Precision)>& again);

}  // namespace unbessel::table
