#include "arithmetic/spectrum.hpp"

#include "arithmetic/limbs.hpp"
#include "arithmetic/transform.hpp"
#include "runtime/call.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {
namespace {

// Limbs between places, which keep their entries out of each other's cache sets.
constexpr int64_t kStagger = 40;

}  // namespace

namespace lanes {
namespace {

constexpr int64_t kPieceBytes = 11;
constexpr int kPieceBits = 8 * kPieceBytes;
constexpr int kHalfPiece = kPieceBits / 2;

Vector* vectors(Limb* limbs) { return reinterpret_cast<Vector*>(limbs); }

int64_t pieces_in(int64_t limbs) { return (8 * limbs + kPieceBytes - 1) / kPieceBytes; }

// `piece` has 16 bytes to read.
UNBESSEL_LANES_INLINE Vector residues(const unsigned char* piece, double sign) {
  constexpr Limb kMask = (Limb{1} << kHalfPiece) - 1;
  Limb low = 0;
  Limb high = 0;
  std::memcpy(&low, piece, 8);
  std::memcpy(&high, piece + kHalfPiece / 8, 8);
  const auto value = [](Limb word) {
    return static_cast<double>(static_cast<int64_t>(word & kMask));
  };
  // The upper half times its weight is a double, as it stands.
  const Vector upper = reduce(all(value(high >> kHalfPiece % 8) * (kMask + 1)));
  return (upper + all(value(low))) * sign;
}

UNBESSEL_LANES void cut_into_pieces(Vector* to, const Limb* limbs, int64_t size, int64_t shift,
                                    double sign) {
  const auto* bytes = reinterpret_cast<const unsigned char*>(limbs);
  const int64_t length = 8 * size;
  for (int64_t at = -8 * shift; at < length; at += kPieceBytes, ++to) {
    if (at >= 0 && at + 16 <= length) [[likely]] {
      *to = residues(bytes + at, sign);
    } else if (at <= -kPieceBytes) {
      *to = all(0);
    } else {
      unsigned char piece[16] = {};
      const int64_t first = std::max<int64_t>(at, 0);
      std::memcpy(piece + (first - at), bytes + first, std::min(at + 16, length) - first);
      *to = residues(piece, sign);
    }
  }
}

// Garner's form of the Chinese remainder theorem: x = d0 + p0 (d1 + p1 (d2 + p2 d3)), where digit i
// is a combination, modulo its prime, of x and the digits before it.
class Remainders {
 public:
  UNBESSEL_LANES Remainders() {
    Vector radix[4] = {all(1)};
    for (int i = 1; i < 4; ++i)
      radix[i] = reduced_product(radix[i - 1], reduce(all(kEach.primes[i - 1])));
    of_value_ = inverse(Vector{radix[0][0], radix[1][1], radix[2][2], radix[3][3]});
    for (int j = 0; j < 3; ++j) of_digit_[j] = -reduced_product(radix[j], of_value_);
  }

  // Turns `size` times the coefficients into the two's complement of their sum with the pieces'
  // weights, in place: `count` pieces and 16 bytes.
  UNBESSEL_LANES void join_pieces(Vector* x, int64_t size, int64_t count) const {
    const Vector of_value =
        reduced_product(of_value_, (1 - kEach.primes) / static_cast<double>(size));
    auto* to = reinterpret_cast<unsigned char*>(x);
    // A coefficient has three parts, of which the upper two wait for their turn.
    const Parts excess = parts_of(kBias, kBias, kBias, kBias);
    SignedWide next = 0;
    int64_t after_next = 0;
    for (int64_t start = 0; start < count; start += kBatch) {
      Limb digits[4][kBatch];
      for (int i = 0; i < kBatch; i += 4) find_digits(digits, i, x + start + i, of_value);
      for (int i = 0; i < kBatch; ++i, to += kPieceBytes) {
        const Parts parts = parts_of(digits[0][i], digits[1][i], digits[2][i], digits[3][i]);
        const SignedWide piece = next + (parts.low - excess.low);
        std::memcpy(to, &piece, 16);
        next = (parts.middle - excess.middle) +
               (after_next + static_cast<int64_t>(piece >> kPieceBits));
        after_next = parts.top - excess.top;
      }
    }
    next += static_cast<SignedWide>(static_cast<Wide>(after_next) << kPieceBits);
    std::memcpy(to, &next, 16);
  }

 private:
  static constexpr int kBatch = kTransformGrain;
  static constexpr Limb kBias = Limb{1} << 51;

  struct Parts {
    SignedWide low;
    SignedWide middle;
    int64_t top;
  };

  [[gnu::always_inline]] static Parts parts_of(Limb d0, Limb d1, Limb d2, Limb d3) {
    // word = word p + carry, with the new carry. GCC spills when this is written with Wide sums.
    const auto step = [](Limb& word, int prime, Limb carry) {
      const Wide product = Wide{word} * kPrimes[prime];
      word = static_cast<Limb>(product) + carry;
      return static_cast<Limb>(product >> 64) + static_cast<Limb>(word < carry);
    };
    Limb w0 = d3;
    Limb w1 = step(w0, 2, d2);
    Limb w2 = step(w1, 1, step(w0, 1, d1));
    const Limb w3 = step(w2, 0, step(w1, 0, step(w0, 0, d0)));
    constexpr int kOver = kPieceBits - 64;
    const auto piece = [](Limb low, Limb high) {
      return static_cast<SignedWide>(Wide{high & ((Limb{1} << kOver) - 1)} << 64 | low);
    };
    return {piece(w0, w1), piece(w1 >> kOver | w2 << (64 - kOver), w2 >> kOver),
            static_cast<int64_t>(w2 >> 2 * kOver | w3 << (64 - 2 * kOver))};
  }

  // Of four coefficients, each digit plus kBias. Here the lanes share one prime.
  UNBESSEL_LANES_INLINE void find_digits(Limb (&to)[4][kBatch], int at, const Vector* x,
                                         Vector of_value) const {
    static constexpr Moduli kSame[] = {moduli(0, 0, 0, 0), moduli(1, 1, 1, 1), moduli(2, 2, 2, 2),
                                       moduli(3, 3, 3, 3)};
    Vector digits[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) digits[i] = times(x[i], of_value);
    transpose(digits);
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
#pragma GCC unroll 4
      for (int j = 0; j < i; ++j) digits[i] += times(digits[j], all(of_digit_[j][i]), kSame[i]);
      if (i == 3) digits[i] = reduce(digits[i], kSame[i]);
      const Vector biased = digits[i] + kRounder;
      using Words = Limb __attribute__((vector_size(32)));
      const Words words = __builtin_bit_cast(Words, biased) & (2 * kBias - 1);
      std::memcpy(&to[i][at], &words, sizeof(words));
    }
  }

  Vector of_value_;
  Vector of_digit_[3];
};

struct Factors {
  const Vector* left;
  const Vector* right;
};

UNBESSEL_LANES void sum_values(Vector* to, std::span<const Factors> products, int64_t count) {
  constexpr int kRow = 4;
  for (int64_t start = 0; start < count; start += kRow) {
    Vector sums[kRow] = {};
    for (const auto& [left, right] : products) {
#pragma GCC unroll 4
      for (int i = 0; i < kRow; ++i) sums[i] += times(left[start + i], reduce(right[start + i]));
    }
#pragma GCC unroll 4
    for (int i = 0; i < kRow; ++i) to[start + i] = products.size() == 1 ? sums[i] : reduce(sums[i]);
  }
}

int64_t count_for(int64_t limbs) {
  return (pieces_in(limbs) + kTransformGrain - 1) / kTransformGrain * kTransformGrain;
}

int64_t size_for(int64_t limbs) {
  return static_cast<int64_t>(std::bit_ceil(static_cast<uint64_t>(count_for(limbs))));
}

// The limbs from one place to the next.
int64_t stride_for(int64_t size) { return 4 * size + kStagger; }

}  // namespace
}  // namespace lanes

bool Spectra::can_hold(int64_t result, int products) {
  // A coefficient of the sum is then below 2^198: the shorter factor has at most half the pieces.
  return products <= kMostProducts &&
         (lanes::pieces_in(result) + 2) * std::max(products, 2) <= 2 * lanes::kLongestTransform &&
         lanes::are_usable();
}

double Spectra::bytes_for(int places, int64_t result) {
  return static_cast<double>(places * lanes::stride_for(lanes::size_for(result))) * sizeof(Limb);
}

Spectra::Spectra(int places, int64_t result)
    : result_(result), count_(lanes::count_for(result)), size_(lanes::size_for(result)) {
  UNBESSEL_REQUIRE(can_hold(result, 1));
  start_ = Call::current().workspace(places * lanes::stride_for(size_) + 8);
  start_ += -(reinterpret_cast<std::uintptr_t>(start_) / sizeof(Limb)) % 8;  // to a cache line
}

Limb* Spectra::at(int place) const { return start_ + place * lanes::stride_for(size_); }

void Spectra::assign(int place, std::span<const Limb> limbs, int64_t shift, bool negative) {
  UNBESSEL_REQUIRE(shift >= 0 && std::ssize(limbs) + shift <= result_);
  lanes::Vector* values = lanes::vectors(at(place));
  lanes::cut_into_pieces(values, limbs.data(), std::ssize(limbs), shift, negative ? -1 : 1);
  lanes::transform(values, size_, lanes::pieces_in(std::ssize(limbs) + shift), count_);
}

Spectra::Integer Spectra::sum(int place, std::span<const Product> products) {
  UNBESSEL_REQUIRE(can_hold(result_, static_cast<int>(products.size())));
  lanes::Factors factors[kMostProducts];
  for (std::size_t i = 0; i < products.size(); ++i) {
    factors[i] = {lanes::vectors(at(products[i].left)), lanes::vectors(at(products[i].right))};
  }
  Limb* limbs = at(place);
  lanes::Vector* values = lanes::vectors(limbs);
  lanes::sum_values(values, {factors, products.size()}, count_);
  lanes::transform_back(values, size_, count_);
  static Lazy<const lanes::Remainders> remainders;
  remainders.get().join_pieces(values, size_, count_);
  const bool negative = limbs[result_] != 0;
  if (negative) mpn_neg(limbs, limbs, result_);
  return {{limbs, static_cast<std::size_t>(result_)}, negative};
}

}  // namespace unbessel::detail
