// Elementary functions of doubles, correctly rounded by MPFR. Those of the C library differ in the
// last place from one machine to another, so they must not choose the points of a table.
#pragma once

#include <complex>

#include "reference/types.hpp"

namespace unbessel::reference::portable {

/// `function` has the form of mpfr_cbrt.
template <class Function>
double through_mpfr(const Function& function, double x) {
  const FullRange range;
  Mpfr value(DBL_MANT_DIG);
  mpfr_set_d(value, x, MPFR_RNDN);
  function(value, value, MPFR_RNDN);
  return mpfr_get_d(value, MPFR_RNDN);
}

inline double acos(double x) { return through_mpfr(mpfr_acos, x); }
inline double cbrt(double x) { return through_mpfr(mpfr_cbrt, x); }
inline double exp2(double x) { return through_mpfr(mpfr_exp2, x); }
inline double tanh(double x) { return through_mpfr(mpfr_tanh, x); }

inline double pow(double x, double y) {
  const auto to_the_y = [y](mpfr_ptr out, mpfr_srcptr base, mpfr_rnd_t rounding) {
    Mpfr exponent(DBL_MANT_DIG);
    mpfr_set_d(exponent, y, rounding);
    mpfr_pow(out, base, exponent, rounding);
  };
  return through_mpfr(to_the_y, x);
}

inline std::complex<double> polar(double size, double angle) {
  return {size * through_mpfr(mpfr_cos, angle), size * through_mpfr(mpfr_sin, angle)};
}

}  // namespace unbessel::reference::portable
