// Arb's complex balls with operators, so that the soak's formulas read as arithmetic.
#pragma once

#include <algorithm>
#include <cmath>

#include <flint/fmpq.h>

#include "support/oracle.hpp"

namespace unbessel::soak {

using testing::Acb;

/// An operation works at the larger of its operands' precisions.
struct Value {
  Value(long integer = 0) : ball(integer) {}
  Value(const Acb& value, long precision) : ball(value), bits(precision) {}

  arb_srcptr real() const { return ball.real(); }
  arb_srcptr imag() const { return ball.imag(); }
  arb_ptr real() { return acb_realref(static_cast<acb_ptr>(ball)); }
  arb_ptr imag() { return acb_imagref(static_cast<acb_ptr>(ball)); }

  Acb ball;
  long bits = 64;
};

inline Value apply(void (*function)(acb_ptr, acb_srcptr, long), const Value& a) {
  Value result;
  result.bits = a.bits;
  function(result.ball, a.ball, a.bits);
  return result;
}

inline Value apply(void (*function)(acb_ptr, acb_srcptr, acb_srcptr, long), const Value& a,
                   const Value& b) {
  Value result;
  result.bits = std::max(a.bits, b.bits);
  function(result.ball, a.ball, b.ball, result.bits);
  return result;
}

inline Value operator+(const Value& a, const Value& b) { return apply(acb_add, a, b); }
inline Value operator-(const Value& a, const Value& b) { return apply(acb_sub, a, b); }
inline Value operator*(const Value& a, const Value& b) { return apply(acb_mul, a, b); }
inline Value operator/(const Value& a, const Value& b) { return apply(acb_div, a, b); }
inline Value exp(const Value& a) { return apply(acb_exp, a); }
inline Value log(const Value& a) { return apply(acb_log, a); }
inline Value sqrt(const Value& a) { return apply(acb_sqrt, a); }

// These four are exact.
inline Value operator-(Value a) {
  acb_neg(a.ball, a.ball);
  return a;
}
inline Value times_i(Value a) {
  acb_mul_onei(a.ball, a.ball);
  return a;
}
inline Value ldexp(Value a, long exponent) {
  acb_mul_2exp_si(a.ball, a.ball, exponent);
  return a;
}
inline Value midpoint(Value a) {
  acb_get_mid(a.ball, a.ball);
  return a;
}

inline Value real_value(arb_srcptr part, long bits) {
  Value result;
  result.bits = bits;
  arb_set(result.real(), part);
  return result;
}

inline Value pi(long bits) {
  Value result;
  result.bits = bits;
  acb_const_pi(result.ball, bits);
  return result;
}

inline Value power_of_ten(long exponent, long bits) {
  Value result(10, bits + 64);
  acb_pow_si(result.ball, result.ball, exponent, result.bits);
  return result;
}

/// The ball that holds every number.
inline Value unknown() {
  Value result;
  acb_indeterminate(result.ball);
  return result;
}

/// `a` with the size of `error` added to the radius of each part.
inline Value widened(Value a, const Value& error) {
  Value size;
  acb_get_mag(arb_radref(size.real()), error.ball);
  acb_add_error_mag(a.ball, arb_radref(size.real()));
  return a;
}

/// The binary exponent of the midpoint, which may exceed a word. It is -inf at 0.
inline double exponent_of(arb_srcptr part) {
  const arf_srcptr middle = arb_midref(part);
  if (arf_is_special(middle) != 0) return arf_is_zero(middle) != 0 ? -HUGE_VAL : HUGE_VAL;
  if (fmpz_bits(ARF_EXPREF(middle)) > 1000) return fmpz_sgn(ARF_EXPREF(middle)) * 1e300;
  return fmpz_get_d(ARF_EXPREF(middle));
}
inline double exponent_of(const Value& a) {
  return std::max(exponent_of(a.real()), exponent_of(a.imag()));
}

inline int sign_of_midpoint(arb_srcptr part) { return arf_sgn(arb_midref(part)); }

/// The midpoint as a fraction. Its exponent must be modest.
inline mpq_class to_fraction(arb_srcptr part) {
  fmpq_t exact;
  fmpq_init(exact);
  arf_get_fmpq(exact, arb_midref(part));
  mpq_class result;
  fmpq_get_mpq(result.get_mpq_t(), exact);
  fmpq_clear(exact);
  return result;
}

}  // namespace unbessel::soak
