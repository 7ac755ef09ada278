// Vectors of eight digits of 52 bits, and the columns of their products. B is 2^52.
#pragma once

#include "arithmetic/ifma.hpp"

#if defined(UNBESSEL_HAS_IFMA)
#include <immintrin.h>

#define UNBESSEL_IFMA __attribute__((target("avx512f,avx512bw,avx512vbmi,avx512ifma")))
#define UNBESSEL_IFMA_INLINE UNBESSEL_IFMA __attribute__((always_inline)) inline
#endif

namespace unbessel::detail::ifma {

constexpr std::int64_t kDigitBits = 52;
constexpr Limb kDigitMask = (Limb{1} << kDigitBits) - 1;
constexpr std::int64_t kLanes = 8;
constexpr std::int64_t kVectorBits = kLanes * kDigitBits;

/// The first limb from `memory` on at which a vector fills one line of the cache.
inline Limb* aligned(Limb* memory) {
  return memory + (-reinterpret_cast<std::uintptr_t>(memory) / sizeof(Limb) & (kLanes - 1));
}

#if defined(UNBESSEL_HAS_IFMA)

using Eight = __m512i;

/// Intrinsics without a mask start from an undefined vector, of which GCC 12 warns.
constexpr __mmask8 kAll = 0xff;

UNBESSEL_IFMA_INLINE Eight all(Limb word) {
  return _mm512_set1_epi64(static_cast<std::int64_t>(word));
}
UNBESSEL_IFMA_INLINE Eight load(const void* from) { return _mm512_loadu_si512(from); }
UNBESSEL_IFMA_INLINE void store(void* to, Eight value) { _mm512_storeu_si512(to, value); }

/// These two wrap around.
UNBESSEL_IFMA_INLINE Eight plus(Eight a, Eight b) { return _mm512_maskz_add_epi64(kAll, a, b); }
UNBESSEL_IFMA_INLINE Eight minus(Eight a, Eight b) { return _mm512_maskz_sub_epi64(kAll, a, b); }

/// Each lane takes the one below it, and the first takes the last of `before`.
UNBESSEL_IFMA_INLINE Eight moved_up(Eight value, Eight before) {
  return _mm512_maskz_alignr_epi64(kAll, value, before, kLanes - 1);
}

/// Sums of the lower and of the upper halves of products, for eight columns.
struct Columns {
  /// Only the low 52 bits of each lane count.
  UNBESSEL_IFMA_INLINE void add(Eight digits, Eight factor) {
    __asm__("" : "+v"(digits));  // keeps the compiler from loading them twice
    lower = _mm512_madd52lo_epu64(lower, digits, factor);
    upper = _mm512_madd52hi_epu64(upper, digits, factor);
  }
  UNBESSEL_IFMA_INLINE Columns operator+(const Columns& other) const {
    return {plus(lower, other.lower), plus(upper, other.upper)};
  }
  /// `flip` is all ones for the negative, and else 0.
  UNBESSEL_IFMA_INLINE Columns flipped(Eight flip) const {
    return {minus(lower ^ flip, flip), minus(upper ^ flip, flip)};
  }

  Eight lower = {};
  Eight upper = {};
};

/// Turns columns into digits, from the lowest up. A column with the upper halves of the one below
/// must lie within 2^63. A negative sum comes out in two's complement.
class Carries {
 public:
  UNBESSEL_IFMA_INLINE Carries() {}

  UNBESSEL_IFMA_INLINE Eight next(const Columns& columns) {
    const Eight mask = all(kDigitMask);
    const Eight sum = plus(columns.lower, moved_up(columns.upper, upper_));
    const Eight excess = _mm512_maskz_srai_epi64(kAll, sum, kDigitBits);
    Eight digits = plus(sum & mask, moved_up(excess, excess_));
    upper_ = columns.upper;
    excess_ = excess;
    // A carry seldom goes further, and never further than the eight lanes.
    while (_mm512_test_epi64_mask(digits, ~mask) != 0) [[unlikely]] {
        const Eight more = _mm512_maskz_srai_epi64(kAll, digits, kDigitBits);
        digits = plus(digits & mask, moved_up(more, Eight{}));
        excess_ = plus(excess_, more);
      }
    return digits;
  }

 private:
  Eight upper_ = {};
  Eight excess_ = {};
};

#endif

}  // namespace unbessel::detail::ifma
