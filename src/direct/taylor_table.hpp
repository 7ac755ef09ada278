// A function on a short interval, as a Taylor polynomial that is ready for Horner's rule on a few
// limbs. docs/bounds/direct.md derives the bound.
#pragma once

#include <span>
#include <vector>

#include "direct/quick.hpp"

namespace unbessel::detail {

class TaylorTable {
 public:
  /// The variable is below 2^-kDecay in size.
  static constexpr int kDecay = 6;

  /// `tail` bounds the distance of the function from the polynomial. The table keeps what
  /// `limbs` limbs can use. The coefficients must be finite and have no far exponents.
  TaylorTable(std::span<const Ball> coefficients, Bound tail, int limbs = kMostQuickLimbs);

  /// The limbs that `in_cell` takes for so many bits.
  static int64_t limbs_for(int64_t bits) { return std::max<int64_t>((bits + 7 + 63) >> 6, 2); }
  std::size_t bytes() const { return words_.size() * sizeof(Limb) + cuts_.size() * sizeof(Cut); }
  /// Every partial sum is below half of 2^scale().
  int64_t scale() const { return scale_; }

  /// A fraction of 2^scale(), and its error.
  template <int n>
  struct Value {
    Fixed<n> fraction;
    double radius;
  };

  /// At t, or at -t if `flip` is all ones. It aims at an error of 2^-bits times 2^scale().
  template <int n, bool kSigned = false>
  [[gnu::always_inline]] Value<n> at(const Fixed<n>& t, int64_t bits, Limb flip = 0) const {
    UNBESSEL_ASSERT(n <= limbs_ && t[n - 1] >> (64 - kDecay) == 0);
    constexpr double kUnits = (n + 1) * (n + 4);
    bits = std::clamp<int64_t>(bits + std::bit_width(static_cast<unsigned>(kUnits)), 8, 64 * n);
    const Cut& cut = cuts_[(std::max<int64_t>(truncation_bits(bits), 0) + 7) >> 3];
    return {partial_sum<n, kSigned>(t.data() + n, flip, 0, cut.count, bits),
            error_term<"taylor_table.rounding">(kUnits * power_of_two(-bits)) + cut.error};
  }

  /// The function at x, where t = (x - centre) / (32 side) and the centre is (column + 1/2) side.
  /// Unknown outside that cell.
  Ball in_cell(const Ball& x, int64_t column, int64_t log2_side, int64_t bits) const;

 private:
  struct Cut {
    int64_t count;
    double error;  // of the terms left out, and of the coefficients
  };

  static Limb signed_high(Limb a, Limb b) {
    return static_cast<Limb>((SignedWide{static_cast<int64_t>(a)} * static_cast<int64_t>(b)) >> 64);
  }

  // Of the terms from `low` up to `count` - 1. Those that need fewer limbs are summed on fewer.
  template <int m, bool kSigned>
  [[gnu::always_inline]] Fixed<m> partial_sum(const Limb* t_end, Limb flip, int64_t low,
                                              int64_t count, int64_t bits) const {
    Fixed<m> sum{};
    if constexpr (m > 1) {
      const int64_t border = std::max(low, (bits - 64 * (m - 1) + kDecay - 1) / kDecay);
      if (border < count) {
        const Fixed<m - 1> shorter =
            m > 3 ? later_sum<m - 1, kSigned>(t_end, flip, border, count, bits)
                  : partial_sum<m - 1, kSigned>(t_end, flip, border, count, bits);
        copy_fixed<m - 1>(sum.data() + 1, shorter.data());
        count = border;
      }
    }
    const Limb* const words = words_.data();
    if constexpr (m == 1) {
      // Two terms at a time, so that a step waits for only one product.
      const Limb t = kSigned ? t_end[-1] ^ flip : t_end[-1];
      const Limb square = signed_high(t, t);
      if (((count - low) & 1) != 0) sum[0] = words[--count];
      for (int64_t k = count - 2; k >= low; k -= 2) {
        sum[0] = signed_high(sum[0], square) + (words[k] + signed_high(words[k + 1], t));
      }
      return sum;
    }
    for (int64_t k = count - 1; k >= low; --k) {
      const Fixed<m + 1> product = mixed_product<m>(sum.data(), t_end - m);
      Fixed<m> coefficient;
#pragma GCC unroll 16
      for (int i = 0; i < m; ++i) {
        coefficient[i] = words[(m - 1 - i) * count_ + k];
        sum[i] = kSigned ? product[i + 1] ^ flip : product[i + 1];
      }
      accumulate<m>(sum.data(), coefficient.data());
    }
    return sum;
  }
  template <int m, bool kSigned>
  [[gnu::noinline]] Fixed<m> later_sum(const Limb* t_end, Limb flip, int64_t low, int64_t count,
                                       int64_t bits) const {
    return partial_sum<m, kSigned>(t_end, flip, low, count, bits);
  }

  // The top limbs of all coefficients, then their second limbs, and so on.
  std::vector<Limb> words_;
  int64_t count_;
  int64_t scale_;
  int limbs_;
  std::vector<Cut> cuts_;  // for each multiple of 8 bits
};

/// The midpoint over 2^scale in two's complement, to within a unit. It must be below half of that.
FullFixed full_fraction(const Ball& a, int64_t scale);

}  // namespace unbessel::detail
