// The order of a Bessel function, split at the nearest integer so that its distance from that
// integer is known to full relative accuracy.
#pragma once

#include <complex>
#include <optional>

#include "exact/exact.hpp"

namespace unbessel::detail {

struct SmallRational {
  int64_t numerator;
  int64_t denominator;
};

/// whole + fraction + i imag, with |fraction| <= 1/2. All are finite and exact.
class Order {
 public:
  /// With more bits than this, a whole part is no longer handled as a machine integer.
  static constexpr int64_t kSmallWholeBits = 52;

  explicit Order(const Exact& real, Exact imag = {});
  explicit Order(int64_t integer) : whole_(integer), estimate_(static_cast<double>(integer)) {}

  const Ball& whole() const { return whole_; }
  const Exact& fraction() const { return fraction_; }
  const Exact& imag() const { return imag_; }
  /// Each part to within a relative 2^-50, or 0 or infinity beyond the range of doubles.
  std::complex<double> estimate() const { return estimate_; }

  bool is_real() const { return imag_.is_zero(); }
  bool is_integer() const { return is_real() && fraction_.is_zero(); }
  bool is_half_integer() const { return is_real() && has_half(); }
  bool is_zero() const { return is_integer() && whole_.is_zero(); }
  bool is_imaginary() const { return whole_.is_zero() && fraction_.is_zero(); }
  /// Whether the real part is an odd multiple of 1/2.
  bool has_half() const {
    return fraction_.is_dyadic() && fraction_.near().upper().exponent() == 0;
  }
  /// Of the real part.
  int sign() const { return whole_.size() == 0 ? fraction_.sign() : (whole_.negative() ? -1 : 1); }
  bool is_odd() const { return (modulo_four(whole_) & 1) != 0; }
  bool is_small() const { return whole_.exponent() <= kSmallWholeBits; }
  /// The integer nearest to the real part, and the one at or below it. Both throw unless the order
  /// is small.
  int64_t nearest() const {
    UNBESSEL_REQUIRE(is_small());
    return to_word(whole_);
  }
  int64_t floor() const { return nearest() - (fraction_.sign() < 0 ? 1 : 0); }
  /// A real order in lowest terms, if both are below 2^60.
  std::optional<SmallRational> small_rational() const;

  template <class Number>
  Number enclose(int64_t precision) const {
    return with_imag<Number>(
        fraction_.is_zero() ? round_to(whole_, precision) : fraction_.enclose(precision) + whole_,
        precision);
  }
  /// The order less its whole part.
  template <class Number>
  Number offset(int64_t precision) const {
    return with_imag<Number>(fraction_.enclose(precision), precision);
  }

  /// An estimate of log2 |order|, or 0 if that is less.
  double log2() const { return std::max({whole_.log2(), imag_.near().log2(), 0.0}); }

  Order operator-() const;
  Order conjugate() const;
  Order real_part() const;
  Order plus(int64_t integer) const;
  /// For a dyadic step.
  Order moved_by(const Ball& step) const;

 private:
  template <class Number>
  Number with_imag(Ball real, int64_t precision) const {
    if constexpr (kIsComplex<Number>) {
      return {std::move(real), imag_.enclose(precision)};
    } else {
      UNBESSEL_REQUIRE(is_real());
      return real;
    }
  }
  void update_estimate() {
    estimate_ = {whole_.to_double() + fraction_.to_double(), imag_.to_double()};
  }

  Ball whole_;
  Exact fraction_;
  Exact imag_;
  std::complex<double> estimate_;
};

}  // namespace unbessel::detail
