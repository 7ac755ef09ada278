// Long integers as the values of a polynomial whose coefficients are their pieces of 88 bits.
// Products, and sums of products, are exact, and each factor is transformed only once.
#pragma once

#include <cstdint>
#include <span>

#include "runtime/buffer.hpp"

namespace unbessel::detail {

/// Numbered factors in the workspace of the current call, which serves one such set at a time.
class Spectra {
 public:
  /// The most products in one sum.
  static constexpr int kMostProducts = 4;

  /// Whether this processor can form sums of `products` products in `result` limbs.
  static bool can_hold(std::int64_t result, int products);

  /// What the constructor takes.
  static double bytes_for(int places, std::int64_t result);

  /// Room for `places` factors, of results with `result` limbs.
  Spectra(int places, std::int64_t result);

  /// Puts the factor +-limbs 2^(64 shift) in a place.
  void assign(int place, std::span<const Limb> limbs, std::int64_t shift = 0,
              bool negative = false);

  struct Product {
    int left;
    int right;
  };
  struct Integer {
    std::span<const Limb> limbs;
    bool negative;
  };
  /// The sum must fit the `result` limbs, and so must the limbs of each product's factors together.
  /// It is left in `place`, which may be that of a factor.
  Integer sum(int place, std::span<const Product> products);

 private:
  Limb* at(int place) const;

  std::int64_t result_;
  std::int64_t count_;  // of the values
  std::int64_t size_;   // of the transform
  Limb* start_;
};

}  // namespace unbessel::detail
