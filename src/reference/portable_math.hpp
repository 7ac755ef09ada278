// Elementary functions of doubles, correctly rounded by MPFR. Those of the C library differ in the
// last place from one machine to another, so they must not choose the points of a table.
#pragma once

#include <cmath>
#include <complex>
#include <utility>

#include "reference/types.hpp"

namespace unbessel::reference::portable {

/// While one that is set lives, this thread takes the functions of the C library instead. Release
/// 0.1 picked its points with those, and a table that it began must go on with the same points.
class FromCLibrary {
 public:
  explicit FromCLibrary(bool is_set) : outer_(std::exchange(is_set_, is_set)) {}
  FromCLibrary(const FromCLibrary&) = delete;
  FromCLibrary& operator=(const FromCLibrary&) = delete;
  ~FromCLibrary() { is_set_ = outer_; }

  static bool is_set() { return is_set_; }

 private:
  static inline thread_local bool is_set_ = false;
  bool outer_;
};

/// `function` has the form of mpfr_cbrt.
template <class Function>
double through_mpfr(const Function& function, double x) {
  const FullRange range;
  Mpfr value(DBL_MANT_DIG);
  mpfr_set_d(value, x, MPFR_RNDN);
  function(value, value, MPFR_RNDN);
  return mpfr_get_d(value, MPFR_RNDN);
}

inline double acos(double x) {
  return FromCLibrary::is_set() ? std::acos(x) : through_mpfr(mpfr_acos, x);
}
inline double cbrt(double x) {
  return FromCLibrary::is_set() ? std::cbrt(x) : through_mpfr(mpfr_cbrt, x);
}
inline double exp2(double x) {
  return FromCLibrary::is_set() ? std::exp2(x) : through_mpfr(mpfr_exp2, x);
}
inline double tanh(double x) {
  return FromCLibrary::is_set() ? std::tanh(x) : through_mpfr(mpfr_tanh, x);
}

inline double pow(double x, double y) {
  if (FromCLibrary::is_set()) return std::pow(x, y);
  const auto to_the_y = [y](mpfr_ptr out, mpfr_srcptr base, mpfr_rnd_t rounding) {
    Mpfr exponent(DBL_MANT_DIG);
    mpfr_set_d(exponent, y, rounding);
    mpfr_pow(out, base, exponent, rounding);
  };
  return through_mpfr(to_the_y, x);
}

inline std::complex<double> polar(double size, double angle) {
  if (FromCLibrary::is_set()) return std::polar(size, angle);
  return {size * through_mpfr(mpfr_cos, angle), size * through_mpfr(mpfr_sin, angle)};
}

}  // namespace unbessel::reference::portable
