#include "sums/digit_steps.hpp"

namespace unbessel::detail::ifma {

void write_digits(Limb* end, int64_t count, const Ball& a, int64_t top) {
  if (a.size() == 0) return;
  UNBESSEL_REQUIRE(a.exponent() <= kDigitBits * top);
  for (int64_t i = 1; i <= count; ++i) end[-i] = a.word_at(kDigitBits * (top - i)) & kDigitMask;
}

Ball read_digits(const Limb* end, int64_t count, int64_t top) {
  const Limb flip = -(end[-1] >> (kDigitBits - 1)) & kDigitMask;
  const int64_t lowest = kDigitBits * (top - count);
  Scratch limbs(count + 2);
  Limb* to = limbs.data();
  Limb rest = 0;
  int64_t filled = lowest & 63;
  for (const Limb stored : std::span(end - count, count)) {
    const Limb digit = stored ^ flip;
    *to = rest | digit << filled;
    const bool is_full = filled + kDigitBits >= 64;
    rest = is_full ? digit >> ((64 - filled) & 63) : *to;
    to += is_full ? 1 : 0;
    filled = (filled + kDigitBits) & 63;
  }
  *to++ = rest;
  const int64_t size = to - limbs.data();
  if (flip != 0) mpn_add_1(limbs.data(), limbs.data(), size, Limb{1} << (lowest & 63));
  return {limbs.data(), size, lowest >> 6, flip != 0, Bound(), kExact};
}

#if defined(UNBESSEL_HAS_IFMA)
namespace {

// Inverting the bits of a negative number leaves its size less one unit.
UNBESSEL_IFMA_INLINE Factor without_sign(Limb* end, int64_t vectors) {
  const Limb flip = -(end[-1] >> (kDigitBits - 1));
  for (int64_t column = -kLanes * vectors; column < 0; column += kLanes)
    store(end + column, load(end + column) ^ all(flip & kDigitMask));
  return {end, flip};
}

UNBESSEL_IFMA void sum_products(Limb* end, int64_t vectors, std::span<const Product> products,
                                const Limb* summand) {
  Carries carries;
  for (int64_t column = -kLanes * vectors; column < 0; column += kLanes) {
    Columns total = {load(summand + column), Eight{}};
    for (const auto& [number, factor] : products) {
      // Read without its sign, a negative number is too large by 1.
      const __mmask8 is_negative =
          _mm512_test_epi64_mask(all(number[-1]), all(Limb{1} << (kDigitBits - 1)));
      Columns sums[2] = {{_mm512_maskz_sub_epi64(is_negative, Eight{}, load(factor.end + column))}};
      const Limb* digits = factor.end;
      for (const Limb* row = number + column; row != number; row += kLanes, digits -= kLanes) {
#pragma GCC unroll 8
        for (int i = 0; i < kLanes; ++i) sums[i & 1].add(load(digits - i), all(row[i]));
      }
      total = total + (sums[0] + sums[1]).flipped(all(factor.flip));
    }
    store(end + column, carries.next(total));
  }
}

UNBESSEL_IFMA void scale_by_word(Limb* end, int64_t vectors, const Limb* number, Limb word) {
  Carries carries;
  for (int64_t column = -kLanes * vectors; column < 0; column += kLanes) {
    Columns product;
    product.add(load(number + column), all(word));
    store(end + column, carries.next(product));
  }
}

UNBESSEL_IFMA Factor sum_terms(Limb* end, int64_t vectors, std::span<const Scaled> terms) {
  Carries carries;
  for (int64_t column = -kLanes * vectors; column < 0; column += kLanes) {
    Columns sum;
    for (const auto& [factor, word] : terms)
      sum.add(load(factor.end + column) ^ all(factor.flip), all(word));
    store(end + column, carries.next(sum));
  }
  return without_sign(end, vectors);
}

UNBESSEL_IFMA Factor sign_apart(Limb* end, int64_t vectors) { return without_sign(end, vectors); }

}  // namespace

void multiply_add(Limb* end, int64_t vectors, std::span<const Product> products,
                  const Limb* summand) {
  sum_products(end, vectors, products, summand);
}
void multiply_by_word(Limb* end, int64_t vectors, const Limb* number, Limb word) {
  scale_by_word(end, vectors, number, word);
}
Factor combine_factors(Limb* end, int64_t vectors, std::span<const Scaled> terms) {
  return sum_terms(end, vectors, terms);
}
Factor take_sign(Limb* end, int64_t vectors) { return sign_apart(end, vectors); }

#else

void multiply_add(Limb* /*end*/, int64_t /*vectors*/, std::span<const Product> /*products*/,
                  const Limb* /*summand*/) {
  UNBESSEL_REQUIRE(is_present());
}
void multiply_by_word(Limb* /*end*/, int64_t /*vectors*/, const Limb* /*number*/, Limb /*word*/) {
  UNBESSEL_REQUIRE(is_present());
}
Factor combine_factors(Limb* end, int64_t vectors, std::span<const Scaled> /*terms*/) {
  return take_sign(end, vectors);
}
Factor take_sign(Limb* end, int64_t /*vectors*/) {
  UNBESSEL_REQUIRE(is_present());
  return {end, 0};
}

#endif

}  // namespace unbessel::detail::ifma
