// The insides of the public number types.
#pragma once

#include <algorithm>
#include <climits>

#include <unbessel/numbers.hpp>

#include "exact/exact.hpp"
#include "rounding/rounding.hpp"

namespace unbessel::detail {

struct Access {
  static unbessel::Exact wrap(Exact value) {
    return unbessel::Exact(std::make_shared<const Exact>(std::move(value)));
  }
  static Exact read(const RealInput& input);
  static ExactPoint read(const Input& input) {
    return {read(input.real_), input.has_imag_ ? read(input.imag_) : Exact()};
  }

  /// NaN unless the input is a double or a small integer.
  static double read_double(const RealInput& input) {
    if (input.tag_ == RealInput::Tag::binary64) return input.double_;
    const bool is_small = input.tag_ == RealInput::Tag::signed_integer &&
                          INT_MIN <= input.signed_ && input.signed_ <= INT_MAX;
    return is_small ? static_cast<double>(input.signed_) : NAN;
  }

  /// Sizes `result` for the precision. Throws for one that is impossible, or past the limits.
  static Target target_in(Real& result, const Precision& precision, Rounding rounding);
  static void finish(Real& result, const Target& target) {
    result.ternary_ = target.ternary;
    result.error_exponent_ = target.rounding == Rounding::nearest ? -1 : 0;
    if (target.overflow != Overflow::as_ieee || !mpfr_regular_p(&result.value_)) return;
    // A subnormal number has fewer bits, and after an overflow none of them tells the true value.
    const int64_t lost =
        target.overflowed ? target.bits() + 1 : target.min_exponent - mpfr_get_exp(&result.value_);
    result.error_exponent_ += static_cast<int>(std::clamp<int64_t>(lost, 0, INT_MAX));
  }
  static bool is_decimal(const Real& result) { return !result.decimal_.empty(); }
  static int error_exponent(const Real& result) { return result.error_exponent_; }

  static Real& real_of(Complex& value) { return value.real_; }
  static Real& imag_of(Complex& value) { return value.imag_; }
  /// After the parts have been written.
  static void finish(Complex& value, bool is_real) {
    value.is_real_ = is_real;
    value.view_ = {{*value.real_.mpfr()}, {*value.imag_.mpfr()}};
  }
};

/// The binary precision of a result. Throws as target_in does.
int64_t bits_of(const Precision& precision);

}  // namespace unbessel::detail
