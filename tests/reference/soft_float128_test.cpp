// The binary128 of software, against the compiler's where it has one.
#include "reference/soft_float128.hpp"

#include <algorithm>
#include <bit>
#include <random>

#include <gtest/gtest.h>

#include "reference/types.hpp"

#if LDBL_MANT_DIG == 113 || defined(__SIZEOF_FLOAT128__)
namespace unbessel::testing {
namespace {

using reference::SoftFloat128;
using reference::Wide;
using reference::WideBits;

// Exponents crowd at the edges of each type, and short significands make ties.
Wide awkward_number(std::mt19937_64& random) {
  constexpr int kExponents[] = {-16383, -8250, -1074, -1022, -149, -126, 0,
                                0,      60,    127,   1023,  8192, 16384};
  const int spread = static_cast<int>(random() % 2 == 0 ? random() % 5 - 2 : random() % 241 - 120);
  const int field =
      std::clamp(16383 + kExponents[random() % std::size(kExponents)] + spread, 0, 0x7fff);
  WideBits fraction = WideBits{random() >> 16} << 64;
  fraction |= random();
  if (random() % 8 == 0) fraction = (WideBits{1} << 112) - 1;
  const auto dropped = random() % 4 == 0 ? 112 : random() % 113;
  return std::bit_cast<Wide>(WideBits{random() % 2} << 127 | static_cast<WideBits>(field) << 112 |
                             fraction >> dropped << dropped);
}

::testing::AssertionResult is_alike(SoftFloat128 soft, Wide native) {
  const std::string ours = reference::text_of(std::bit_cast<Wide>(soft));
  const std::string theirs = reference::text_of(native);
  if (ours == theirs && soft.is_nan() == (__builtin_isnan(native) != 0) &&
      soft.is_finite() == (__builtin_isfinite(native) != 0))
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << ours << " is not " << theirs;
}

TEST(SoftFloat128, ComputesAndComparesAsTheCompilerDoes) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000 && !HasFailure(); ++i) {
    const Wide x = awkward_number(random);
    const Wide y = i % 50 == 0 ? x : awkward_number(random);
    SCOPED_TRACE(reference::text_of(x) + " and " + reference::text_of(y));
    const auto a = std::bit_cast<SoftFloat128>(x);
    const auto b = std::bit_cast<SoftFloat128>(y);
    EXPECT_TRUE(is_alike(a + b, x + y));
    EXPECT_TRUE(is_alike(a - b, x - y));
    EXPECT_TRUE(is_alike(a * b, x * y));
    EXPECT_TRUE(is_alike(a / b, x / y));
    EXPECT_EQ(a == b, x == y);
    EXPECT_EQ(a < b, x < y);
    EXPECT_EQ(a >= -b, x >= -y);
  }
}

TEST(SoftFloat128, ConvertsAsTheCompilerDoes) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 20000 && !HasFailure(); ++i) {
    const Wide x = awkward_number(random);
    SCOPED_TRACE(reference::text_of(x));
    const auto a = std::bit_cast<SoftFloat128>(x);
    EXPECT_TRUE(is_alike(static_cast<float>(a), static_cast<float>(x)));
    EXPECT_TRUE(is_alike(static_cast<double>(a), static_cast<double>(x)));
    EXPECT_TRUE(is_alike(static_cast<long double>(a), static_cast<long double>(x)));
    if (!(reference::magnitude(x) < 0x1p63)) continue;
    EXPECT_TRUE(is_alike(static_cast<std::int64_t>(a), static_cast<std::int64_t>(x)));
  }
  EXPECT_TRUE(is_alike(INT64_MIN, INT64_MIN));
  EXPECT_TRUE(is_alike(UINT64_MAX, UINT64_MAX));
}

}  // namespace
}  // namespace unbessel::testing
#endif
