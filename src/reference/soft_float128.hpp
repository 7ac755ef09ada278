// IEEE 754's binary128 in software, for compilers that have no such type, as on arm64 macOS.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>

namespace unbessel::reference {

/// It has the bits of __float128, and rounds to nearest. Arithmetic goes through MPFR and is slow.
class SoftFloat128 {
 public:
  SoftFloat128() = default;
  template <std::integral T>
  constexpr SoftFloat128(T x) : bits_(packed(x < 0, x < 0 ? Bits{0} - x : Bits{0} + x, 0)) {}
  constexpr SoftFloat128(double x) : bits_(0) {
    const auto raw = std::bit_cast<std::uint64_t>(x);
    const auto field = static_cast<int>(raw << 1 >> 53);
    const Bits fraction = raw << 12 >> 12;
    const bool is_negative = raw >> 63 != 0;
    if (field == 2047) {
      bits_ = (is_negative ? kSign : 0) | kInfinite | fraction << 60;
    } else if (field == 0) {
      bits_ = packed(is_negative, fraction, -1074);
    } else {
      bits_ = packed(is_negative, fraction | Bits{1} << 52, field - 1075);
    }
  }
  SoftFloat128(long double x);

  explicit operator float() const;
  explicit operator double() const;
  explicit operator long double() const;
  /// Towards zero. The result must fit.
  template <std::signed_integral T>
  explicit operator T() const {
    return static_cast<T>(truncated());
  }

  constexpr bool is_nan() const { return size() > kInfinite; }
  constexpr bool is_finite() const { return size() < kInfinite; }

  constexpr SoftFloat128 operator-() const { return std::bit_cast<SoftFloat128>(bits_ ^ kSign); }
  friend SoftFloat128 operator+(SoftFloat128 a, SoftFloat128 b) { return sum(a, b); }
  friend SoftFloat128 operator-(SoftFloat128 a, SoftFloat128 b) { return sum(a, -b); }
  friend SoftFloat128 operator*(SoftFloat128 a, SoftFloat128 b) { return product(a, b); }
  friend SoftFloat128 operator/(SoftFloat128 a, SoftFloat128 b) { return quotient(a, b); }
  SoftFloat128& operator*=(SoftFloat128 factor) { return *this = *this * factor; }

  friend constexpr std::partial_ordering operator<=>(SoftFloat128 a, SoftFloat128 b) {
    if (a.is_nan() || b.is_nan()) return std::partial_ordering::unordered;
    return a.rank() <=> b.rank();
  }
  friend constexpr bool operator==(SoftFloat128 a, SoftFloat128 b) { return std::is_eq(a <=> b); }

 private:
  __extension__ using Bits = unsigned __int128;
  static constexpr Bits kSign = Bits{1} << 127;
  static constexpr Bits kInfinite = Bits{0x7fff} << 112;

  // The number significand 2^exponent, which is 0 or normal. The significand is below 2^64.
  static constexpr Bits packed(bool is_negative, Bits significand, int exponent) {
    const Bits sign = is_negative ? kSign : 0;
    if (significand == 0) return sign;
    const auto width = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(significand)));
    // The leading bit of the significand adds 1 to the field of the exponent.
    const int field = 16383 + exponent + width - 2;
    return sign | ((static_cast<Bits>(field) << 112) + (significand << (113 - width)));
  }
  constexpr Bits size() const { return bits_ & ~kSign; }
  // It grows with the value, and is the same for both zeros.
  constexpr Bits rank() const { return bits_ >= kSign ? kSign - size() : kSign + size(); }

  std::int64_t truncated() const;
  static SoftFloat128 sum(SoftFloat128 a, SoftFloat128 b);
  static SoftFloat128 product(SoftFloat128 a, SoftFloat128 b);
  static SoftFloat128 quotient(SoftFloat128 a, SoftFloat128 b);

  Bits bits_;
};

}  // namespace unbessel::reference
