// One patch of the validator: a Taylor series in 128-bit fixed point, with a bound of its error.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include <unbessel/options.hpp>

#include "reference/types.hpp"
#include "sums/expansion.hpp"

namespace unbessel::check {

struct Patch {
  static constexpr int kMostTerms = 40;

  /// Null if the series is too long or too wide.
  static std::unique_ptr<Patch> of(unbessel::detail::Expansion<unbessel::detail::Ball> series);
  /// For J, Y, I or K at centre + t reach.
  static std::unique_ptr<Patch> about(Function function, double order, double centre, double reach);

  /// The function at t / 2^62, for |t| <= 2^62. It is counted in units, and right to within
  /// `error`.
  reference::Ordinal at(std::int64_t t) const {
    using reference::Ordinal;
    int k = count - 1;
    std::int64_t late = 0;
    for (; k >= long_count; --k) {
      late = static_cast<std::int64_t>(terms[k]) +
             static_cast<std::int64_t>((Ordinal{late} * t) >> 62);
    }
    Ordinal sum = late;
    for (; k >= 0; --k) {
      const auto half_low = static_cast<std::int64_t>(static_cast<std::uint64_t>(sum) >> 1);
      sum = terms[k] + 4 * (Ordinal{static_cast<std::int64_t>(sum >> 64)} * t) +
            ((Ordinal{half_low} * t) >> 61);
    }
    return sum;
  }

  std::array<reference::Ordinal, kMostTerms> terms;
  int count = 0;
  int long_count = 0;      ///< the later terms add up to less than 2^62
  long exponent = 0;       ///< of the unit
  std::int64_t error = 0;  ///< in units
};

}  // namespace unbessel::check
