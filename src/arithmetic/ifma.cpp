#include "arithmetic/ifma.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/ifma_lanes.hpp"

namespace unbessel::detail::ifma {
namespace {

thread_local bool is_absent = false;

}  // namespace

Absent::Absent() : outer_(std::exchange(is_absent, true)) {}
Absent::~Absent() { is_absent = outer_; }
bool Absent::is_in_force() { return is_absent; }

#if defined(UNBESSEL_HAS_IFMA)

namespace {

using std::int64_t;

// Eight digits fill this many bytes.
constexpr int64_t kVectorBytes = 52;

struct Digits {
  const Limb* digits;  // with a vector of zeros on either side
  int64_t count;
};

// The columns from `column` up of the product, counted from its lowest.
UNBESSEL_IFMA_INLINE Columns columns_of(const Digits& left, const Digits& right, int64_t column) {
  Columns even;
  Columns odd;
  const int64_t end = std::min(right.count, column + kLanes);
  for (int64_t i = std::max<int64_t>(column - left.count + 1, 0); i < end; i += 2) {
    even.add(load(left.digits + (column - i)), all(right.digits[i]));
    odd.add(load(left.digits + (column - i - 1)), all(right.digits[i + 1]));
  }
  return even + odd;
}

// Which byte goes where, when limbs become digits and the reverse. Every other digit starts in the
// middle of a byte, and byte 7 of a digit is 0.
template <class Source>
constexpr std::array<std::uint8_t, 64> byte_order(Source source) {
  std::array<std::uint8_t, 64> order{};
  for (int i = 0; i < 64; ++i) order[i] = static_cast<std::uint8_t>(source(i));
  return order;
}
constexpr auto kFromLimbs = byte_order([](int i) { return 13 * (i / 8) / 2 + i % 8; });
constexpr auto kFromEvenDigits =
    byte_order([](int i) { return i < kVectorBytes && i % 13 <= 6 ? i / 13 * 16 + i % 13 : 7; });
constexpr auto kFromOddDigits = byte_order(
    [](int i) { return i < kVectorBytes && i % 13 >= 6 ? i / 13 * 16 + i % 13 + 2 : 7; });

UNBESSEL_IFMA_INLINE Eight half_bytes() { return _mm512_set_epi64(4, 0, 4, 0, 4, 0, 4, 0); }
UNBESSEL_IFMA_INLINE Eight permuted(Eight bytes, const std::array<std::uint8_t, 64>& order) {
  return _mm512_maskz_permutexvar_epi8(~__mmask64{0}, load(order.data()), bytes);
}
__mmask64 first_bytes(int64_t count) { return (__mmask64{1} << std::min(count, kVectorBytes)) - 1; }

// The digits keep 12 stray bits on top, which a product does not read.
UNBESSEL_IFMA_INLINE Digits spread(Limb*& room, const Limb* limbs, int64_t size) {
  const Digits result = {room, (16 * size + 12) / 13};
  const auto* bytes = reinterpret_cast<const char*>(limbs);
  for (int64_t done = 0; done < 8 * size; done += kVectorBytes, room += kLanes) {
    const Eight part = _mm512_maskz_loadu_epi8(first_bytes(8 * size - done), bytes + done);
    store(room, _mm512_maskz_srlv_epi64(kAll, permuted(part, kFromLimbs), half_bytes()));
  }
  store(room, Eight{});
  room += kLanes;
  return result;
}

UNBESSEL_IFMA void product_of_limbs(Limb* to, const Limb* a, int64_t a_size, const Limb* b,
                                    int64_t b_size, int64_t skipped) {
  // The columns that are left out come to less than 2^12 units of the one after the next.
  const int64_t first = std::max<int64_t>((64 * skipped - 12) / kDigitBits - 1, 0) & -2;
  LimbBuffer<400> memory((a_size + b_size) * 5 / 4 + 7 * kLanes);
  Limb* room = aligned(memory.data());
  store(room, Eight{});
  room += kLanes;
  const Digits left = spread(room, a, a_size);
  const Digits right = a == b && a_size == b_size ? left : spread(room, b, b_size);
  Carries carries;
  auto* const bytes = reinterpret_cast<char*>(to);
  const int64_t end = 8 * (a_size + b_size);
  for (int64_t column = first, done = 13 * first / 2; done < end;
       column += kLanes, done += kVectorBytes) {
    const Eight digits =
        _mm512_maskz_sllv_epi64(kAll, carries.next(columns_of(left, right, column)), half_bytes());
    const Eight packed = permuted(digits, kFromEvenDigits) | permuted(digits, kFromOddDigits);
    if (end - done >= 64) {
      store(bytes + done, packed);
    } else {
      _mm512_mask_storeu_epi8(bytes + done, first_bytes(end - done), packed);
    }
  }
}

}  // namespace

void multiply(Limb* to, const Limb* a, int64_t a_size, const Limb* b, int64_t b_size,
              int64_t skipped) {
  UNBESSEL_REQUIRE(b_size <= std::min(a_size, kMostLimbs) && skipped >= 0);
  product_of_limbs(to, a, a_size, b, b_size, skipped);
}

#else

void multiply(Limb* /*to*/, const Limb* /*a*/, std::int64_t /*a_size*/, const Limb* /*b*/,
              std::int64_t /*b_size*/, std::int64_t /*skipped*/) {
  UNBESSEL_REQUIRE(is_present());
}

#endif

}  // namespace unbessel::detail::ifma
