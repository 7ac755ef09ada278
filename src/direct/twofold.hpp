// Real numbers as the sum of two doubles, with a radius. They hold about 100 bits, which is enough
// for a result in double. docs/bounds/twofold.md derives the bounds, in terms of u = 2^-53. They
// need rounding to nearest and subnormal numbers, which every Call sets up, and no contraction.
#pragma once

#include "direct/quick.hpp"

namespace unbessel::detail {

/// Whether `fused` is one instruction. Nothing in this file may run otherwise.
inline bool has_fused_products() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("fma");
#elif defined(__FP_FAST_FMA) || defined(__aarch64__)
  return true;
#else
  return false;
#endif
}

/// a b + c, rounded once.
[[gnu::always_inline]] inline double fused(double a, double b, double c) {
#if defined(__x86_64__) && !defined(__FMA__)
  __asm__("vfmadd231sd %2, %1, %0" : "+x"(c) : "x"(a), "xm"(b));
  return c;
#else
  return __builtin_fma(a, b, c);
#endif
}

/// The nearest integer, for |x| < 2^51.
inline double nearest_whole(double x) { return (x + 0x1.8p52) - 0x1.8p52; }

struct TwoDoubles {
  double high;
  double low;
};

// These three are exact, unless the product underflows. Each leaves |low| <= u |high|.
[[gnu::always_inline]] inline TwoDoubles two_sum(double a, double b) {
  const double sum = a + b;
  const double share = sum - a;
  return {sum, (a - (sum - share)) + (b - share)};
}
/// For |a| >= |b|, or a = 0.
[[gnu::always_inline]] inline TwoDoubles ordered_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}
[[gnu::always_inline]] inline TwoDoubles two_product(double a, double b) {
  const double product = a * b;
  return {product, fused(a, b, -product)};
}

/// high + low +- radius. The low part need not be the smaller. After an overflow or a failed
/// precondition, one of the three is infinite or NaN.
struct Twofold {
  using Real = Twofold;
  static constexpr int kParts = 1;
  /// Covers whatever an operation loses to underflow.
  static constexpr double kTiny = 0x1p-1000;

  static Twofold unknown() { return {1, 0, HUGE_VAL}; }
  /// For an integer below 2^53 in size.
  static Twofold of(int64_t integer) { return {static_cast<double>(integer), 0, 0}; }

  template <int n>
  [[gnu::always_inline]] static Twofold of(const Quick<n>& a) {
    constexpr int64_t kMostExponent = 800;
    if (std::abs(a.exponent) > kMostExponent) [[unlikely]] {
      return unknown();
    }
    const double unit = power_of_two(a.exponent - 53);
    const double scale = a.negative ? -unit : unit;
    const Limb next = (a.size[n - 1] << 53 | a.size[n - 2] >> 11) >> 11;
    return {static_cast<double>(static_cast<int64_t>(a.size[n - 1] >> 11)) * scale,
            static_cast<double>(static_cast<int64_t>(next)) * (scale * 0x1p-53),
            (error_term<"twofold.error_of_quick">(a.error * 0x1p53) +
             error_term<"twofold.cut_of_quick">(0x1p-53)) *
                unit};
  }
  [[gnu::always_inline]] static Twofold of(const Ball& a) { return of(Quick<2>::of(a)); }

  /// The same number with |low| <= u |high|.
  [[gnu::always_inline]] Twofold normalised() const {
    const auto [sum, rest] = two_sum(high, low);
    return {sum, rest, radius};
  }

  /// Its error is infinite unless this is a finite number well within the range of doubles.
  Quick<2> quick() const {
    const Twofold a = normalised();
    const double size = std::abs(a.high);
    if (!(size > 0x1p-880 && size < 0x1p1000 && a.radius < size)) return Quick<2>::unknown();
    const int64_t exponent = Bound::normal(size, 0).exponent();
    // As a fraction of 2^(exponent + 2), the low part is less than 2^-55.
    const auto top = static_cast<int64_t>(a.high * power_of_two(62 - exponent));
    const auto rest = static_cast<int64_t>(a.low * power_of_two(115 - exponent));
    const Wide sum = (static_cast<Wide>(top) << 64) + (static_cast<Wide>(rest) << 11);
    return Quick<2>::of(
        Fixed<2>{static_cast<Limb>(sum), static_cast<Limb>(sum >> 64)}, exponent + 2,
        a.radius * power_of_two(-exponent - 2) + error_term<"twofold.cut_of_low_part">(0x1p-117));
  }

  Twofold operator-() const { return {-high, -low, radius}; }
  /// For a shift of at most 1,000 in size.
  friend Twofold ldexp(const Twofold& a, int64_t shift) {
    const double scale = power_of_two(shift);
    return {a.high * scale, a.low * scale, fused(a.radius, scale, kTiny)};
  }

  double high;
  double low;
  double radius;
};

[[gnu::always_inline]] inline Twofold operator+(const Twofold& a, const Twofold& b) {
  const auto [high, rest] = two_sum(a.high, b.high);
  const double lows = a.low + b.low;
  const double low = lows + rest;
  return {high, low,
          error_term<"twofold.sum_radii">(a.radius + b.radius) +
              error_term<"twofold.sum_rounding">(0x1p-53 * (std::abs(lows) + std::abs(low)))};
}

[[gnu::always_inline]] inline Twofold operator-(const Twofold& a, const Twofold& b) {
  return a + -b;
}

[[gnu::always_inline]] inline Twofold operator*(const Twofold& a, const Twofold& b) {
  const auto [high, rest] = two_product(a.high, b.high);
  const double a_size = std::abs(a.high) + std::abs(a.low);
  const double b_size = std::abs(b.high) + std::abs(b.low);
  // a.high b.low + a.low (b.high + b.low) rounds three times.
  const double partial = fused(a.high, b.low, rest);
  const double low = fused(a.low, b.high + b.low, partial);
  const double rounded = fused(std::abs(a.low), b_size, std::abs(partial) + std::abs(low));
  const double own = fused(error_term<"twofold.product_rounding">(rounded), 0x1p-53,
                           error_term<"twofold.underflow">(Twofold::kTiny));
  return {high, low,
          fused(error_term<"twofold.product_right_radius">(b.radius),
                a_size + error_term<"twofold.product_both_radii">(a.radius),
                fused(error_term<"twofold.product_left_radius">(a.radius), b_size, own))};
}

inline const Twofold& part_of(const Twofold& a, int /*index*/) { return a; }

}  // namespace unbessel::detail
