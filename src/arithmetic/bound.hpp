// Upper bounds: a double's significand with a 64-bit exponent, and arithmetic that only errs up.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "runtime/error_term.hpp"
#include "runtime/precondition.hpp"

namespace unbessel::detail {

using std::int64_t;
using std::uint64_t;

/// 2^exponent, for exponents of normal doubles.
inline double power_of_two(int64_t exponent) {
  UNBESSEL_ASSERT(-1022 <= exponent && exponent <= 1023);
  return std::bit_cast<double>(static_cast<uint64_t>(exponent + 1023) << 52);
}

/// A number >= 0, or infinity. Operators give upper bounds; the functions named `_down` give
/// lower bounds. Neither depends on the processor's rounding direction.
class Bound {
 public:
  static constexpr int64_t kMaxExponent = int64_t{1} << 60;
  /// Covers up to seven roundings of a double, in any direction.
  static constexpr double kUp = 1 + 0x1p-49;
  static constexpr double kDown = 1 - 0x1p-49;

  constexpr Bound() = default;
  /// At least `value` 2^exponent, and equal to it for a normal double.
  [[gnu::always_inline]] explicit Bound(double value, int64_t exponent = 0) {
    if (!(value <= std::numeric_limits<double>::max())) {
      *this = infinity();
    } else if (value > 0) {
      *this = normal(std::max(value, std::numeric_limits<double>::min()), exponent);
    }
  }
  static constexpr Bound infinity() { return raw(0.5, kMaxExponent + 1); }
  static Bound two_to(int64_t exponent) { return normal(1, exponent); }
  /// For a significand already in [1/2, 1].
  static constexpr Bound raw(double significand, int64_t exponent) {
    Bound result;
    result.significand_ = significand;
    result.exponent_ = exponent;
    return result;
  }
  /// For a positive normal double.
  [[gnu::always_inline]] static Bound normal(double value, int64_t exponent) {
    UNBESSEL_ASSERT(std::isnormal(value) && value > 0);
    const auto word = std::bit_cast<uint64_t>(value);
    exponent += static_cast<int64_t>(word >> 52) - 1022;
    if (exponent > kMaxExponent) [[unlikely]] {
      return infinity();
    }
    constexpr uint64_t kFraction = (uint64_t{1} << 52) - 1;
    return raw(std::bit_cast<double>((word & kFraction) | (uint64_t{1022} << 52)),
               std::max(exponent, -kMaxExponent));
  }

  bool is_zero() const { return significand_ == 0; }
  bool is_finite() const { return exponent_ <= kMaxExponent; }
  double significand() const { return significand_; }
  /// The value is at most 2^exponent(). Zero has the least exponent of all.
  int64_t exponent() const { return exponent_; }
  /// Never below the value.
  double to_double() const {
    if (is_zero()) return 0;
    if (exponent_ > 1023) return std::numeric_limits<double>::infinity();
    return significand_ * power_of_two(std::max<int64_t>(exponent_, -1020));
  }
  /// An estimate.
  double log2() const {
    return static_cast<double>(exponent_) + (is_zero() ? 0 : std::log2(significand_));
  }

  /// The product of three, in one step: for finite bounds other than 0, and a positive normal
  /// double that may be one rounding too small.
  [[gnu::always_inline]] Bound times(Bound other, double factor) const {
    UNBESSEL_ASSERT(is_finite() && other.is_finite());
    return normal(significand_ * (other.significand_ * factor * kUp), exponent_ + other.exponent_);
  }

  [[gnu::always_inline]] friend Bound operator+(Bound a, Bound b) {
    if (a.exponent_ < b.exponent_) std::swap(a, b);
    if (b.is_zero()) return a;
    const int64_t gap = std::min<int64_t>(a.exponent_ - b.exponent_, 64);
    return normal((a.significand_ + b.significand_ * power_of_two(-gap)) * kUp, a.exponent_);
  }
  [[gnu::always_inline]] friend Bound operator*(Bound a, Bound b) {
    if (a.is_zero() || b.is_zero()) return {};
    if (!a.is_finite() || !b.is_finite()) return infinity();
    return normal(a.significand_ * b.significand_ * kUp, a.exponent_ + b.exponent_);
  }
  friend Bound operator*(Bound a, double b) { return a * Bound(b); }
  /// `lower` is a lower bound of the divisor.
  [[gnu::always_inline]] friend Bound operator/(Bound a, Bound lower) {
    if (lower.is_zero() || !a.is_finite()) return infinity();
    if (a.is_zero()) return {};
    return normal(a.significand_ / lower.significand_ * kUp, a.exponent_ - lower.exponent_);
  }
  [[gnu::always_inline]] Bound& operator+=(Bound other) { return *this = *this + other; }
  [[gnu::always_inline]] Bound& operator*=(Bound other) { return *this = *this * other; }
  friend bool operator<(Bound a, Bound b) {
    return a.exponent_ != b.exponent_ ? a.exponent_ < b.exponent_ : a.significand_ < b.significand_;
  }

 private:
  double significand_ = 0;
  int64_t exponent_ = -2 * kMaxExponent;
};

[[gnu::always_inline]] inline Bound ldexp(Bound a, int64_t shift) {
  return a.is_zero() || !a.is_finite() ? a : Bound::normal(a.significand(), a.exponent() + shift);
}

inline Bound sqrt(Bound a, double nudge = Bound::kUp) {
  if (a.is_zero() || !a.is_finite()) return a;
  const int64_t odd = a.exponent() & 1;
  return Bound::normal(std::sqrt(a.significand() * static_cast<double>(1 + odd)) * nudge,
                       (a.exponent() - odd) / 2);
}
inline Bound sqrt_down(Bound a) { return sqrt(a, Bound::kDown); }

/// At least the cube root: Newton's step for it never lands below.
inline Bound cbrt(Bound a) {
  if (a.is_zero() || !a.is_finite()) return a;
  const int64_t third = a.exponent() / 3;
  const double rest = a.significand() * power_of_two(a.exponent() - 3 * third);
  const double guess = (rest + 2) / 3;
  return Bound::normal((2 * guess + rest / (guess * guess)) / 3 * Bound::kUp, third);
}

inline Bound pow(Bound base, uint64_t power) {
  Bound result(1);
  for (; power != 0; power >>= 1) {
    if ((power & 1) != 0) result *= base;
    base *= base;
  }
  return result;
}

/// At least e^x. It uses no libm function, whose errors nobody promises.
inline Bound exp_bound(double x) {
  if (!(x < 0x1p59)) return Bound::infinity();
  const double in_bits = std::max(x, -0x1p59) * 1.4426950408889634;
  const double above = in_bits + std::abs(in_bits) * 0x1p-49;
  const double whole = std::floor(above);
  // 2^f <= 1 + f on [0, 1], by convexity.
  return Bound((1 + (above - whole)) * Bound::kUp, static_cast<int64_t>(whole));
}

/// At most max(a - b, 0), for a lower bound a and an upper bound b.
inline Bound difference_down(Bound a, Bound b) {
  if (b.is_zero()) return a;
  if (!(b < a) || a.exponent() < 64 - Bound::kMaxExponent) return {};
  const int64_t gap = std::min<int64_t>(a.exponent() - b.exponent(), 64);
  return Bound((a.significand() - b.significand() * power_of_two(-gap)) * Bound::kDown,
               a.exponent());
}

/// At most a b, for finite lower bounds.
inline Bound product_down(Bound a, Bound b) {
  UNBESSEL_ASSERT(a.is_finite() && b.is_finite());
  const int64_t exponent = a.exponent() + b.exponent();
  if (a.is_zero() || b.is_zero() || exponent < 2 - Bound::kMaxExponent) return {};
  return Bound::normal(a.significand() * b.significand() * Bound::kDown,
                       std::min(exponent, Bound::kMaxExponent));
}

/// At least ratio + ratio^2 + ...
inline Bound geometric_tail(Bound ratio) {
  return ratio / difference_down(Bound(1), error_term<"bound.higher_powers">(ratio));
}

}  // namespace unbessel::detail
