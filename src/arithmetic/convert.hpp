// Between balls and the types of GMP and MPFR.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

static_assert(MPFR_VERSION >= MPFR_VERSION_NUM(4, 1, 0), "unbessel needs MPFR 4.1 or later");

/// Exactly. The MPFR value must be a number.
Ball to_ball(mpz_srcptr integer);
Ball to_ball(mpfr_srcptr value);
inline Ball to_ball(const mpz_class& integer) { return to_ball(integer.get_mpz_t()); }
Ball to_ball(const mpq_class& value, int64_t precision);

/// The midpoint, exactly. Throws LimitExceeded if that would be too long.
mpq_class to_rational(const Ball& a);
inline int64_t bit_length(const mpz_class& integer) {
  return static_cast<int64_t>(mpz_sizeinbase(integer.get_mpz_t(), 2));
}

// A caller's variable is reached through the fields that the Internals section of MPFR's manual
// describes. The mpfr_custom_* calls are defined only for variables that they have made.
inline Limb* significand_of(mpfr_srcptr value) { return value->_mpfr_d; }
/// Makes it the regular number whose significand has been written.
inline void set_sign_and_exponent(mpfr_ptr value, bool negative, int64_t exponent) {
  value->_mpfr_sign = negative ? -1 : 1;
  value->_mpfr_exp = exponent;
}

/// Widens MPFR's exponent range while it lives, and then restores the range and the flags.
class WideRange {
 public:
  WideRange() {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
  }
  WideRange(const WideRange&) = delete;
  WideRange& operator=(const WideRange&) = delete;
  ~WideRange() {
    mpfr_set_emin(emin_);
    mpfr_set_emax(emax_);
    mpfr_flags_restore(flags_, MPFR_FLAGS_ALL);
  }

 private:
  mpfr_exp_t emin_ = mpfr_get_emin();
  mpfr_exp_t emax_ = mpfr_get_emax();
  mpfr_flags_t flags_ = mpfr_flags_save();
};

/// An MPFR variable, for use under a WideRange.
class Float {
 public:
  explicit Float(int64_t precision) {
    UNBESSEL_REQUIRE(precision >= MPFR_PREC_MIN && precision <= MPFR_PREC_MAX);
    mpfr_init2(value_, precision);
  }
  /// The midpoint of a ball with no far exponent, exactly.
  explicit Float(const Ball& a);
  Float(const Float&) = delete;
  Float& operator=(const Float&) = delete;
  ~Float() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }
  /// The ball around the true result, when this is a correctly rounded one.
  Ball enclosure() const;

 private:
  mpfr_t value_;
};

}  // namespace unbessel::detail
