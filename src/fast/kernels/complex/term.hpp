// I and K as the methods return them, and their multiples, of which every function is a sum.
// Throughout these kernels, w is a point of the first quadrant and v is an order >= 0.
#pragma once

#include <unbessel/detail/kernels/complex/number.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// factor 2^twos exp(growth w + exponent). The multiple of w stays apart, so that the factor of a
/// scaled function cancels it exactly. The modulus of `factor` lies within 2^-900 and 2^900.
template <class V>
struct Term {
  Precise<V> factor;
  V twos = 0.0;
  int growth = 0;
  bool has_exponent = false;
  Precise<V> exponent = precise_real(DoubleDouble<V>(0.0));
};

/// size exp(i pi quadrants/2). It depends on the order, and not on the lane.
struct Weight {
  DoubleDouble<double> size = DoubleDouble<double>(0.0);
  DoubleDouble<double> quadrants = DoubleDouble<double>(0.0);

  UNBESSEL_INLINE bool is_zero() const { return size.hi == 0; }
};

/// The factor exp(re Re w + i im Im w) of a scaled function.
struct Scale {
  int re = 0;
  int im = 0;
};

/// value 2^twos, which may lie outside the range of a double.
template <class V>
struct Binary {
  Precise<V> value;
  V twos;
};

/// A larger real part changes no exponential, and a small multiple of this one is still finite.
inline constexpr double kLargestRealPart = 0x1p1000;

/// The product of the three. It takes at most one exponential and one sine and cosine.
template <class V>
UNBESSEL_OUTLINE Binary<V> weighted(const Term<V>& term, const Weight& weight, Scale scale,
                                    const Complex<V>& w) {
  const double along = term.growth + scale.re;
  const double across = term.growth + scale.im;
  Scaled<V> size{weight.size, term.twos};
  if (term.has_exponent || along != 0) {
    size = size * exponential(term.exponent.re + lesser(w.re, V(kLargestRealPart)) * along);
  }
  const Precise<V> value = times(term.factor, size.value);

  const double whole = nearest(weight.quadrants.hi);
  const bool is_whole = whole == weight.quadrants.hi && weight.quadrants.lo == 0;
  if (is_whole && !term.has_exponent && across == 0) {
    return {rotated(value, static_cast<int>(whole)), size.twos};
  }
  Angle<V> angle{0.0, weight.quadrants};
  const auto add = [&](const Angle<V>& part, double count) {
    angle = {mul_add(part.quadrant, V(count), angle.quadrant),
             loose_sum(angle.fraction, part.fraction.shifted(count))};
  };
  if (across != 0) add(reduce(w.im, 0.0), across);
  if (term.has_exponent) add(in_quadrants(term.exponent.im), 1);
  return {value * unit_at(angle), size.twos};
}

/// a 2^a_twos + b 2^b_twos. A term that is zero does not set the scale, so each part of a Hankel
/// function on the real axis keeps its own digits.
template <class V>
UNBESSEL_INLINE Scaled<V> sum_of_parts(DoubleDouble<V> a, V a_twos, DoubleDouble<V> b, V b_twos) {
  a = exact_sum(a.hi, a.lo);
  b = exact_sum(b.hi, b.lo);
  const auto a_leads = b.hi == 0.0 || (a_twos >= b_twos && !(a.hi == 0.0));
  const V twos = select(a_leads, a_twos, b_twos);
  const DoubleDouble<V> minor =
      times_power_of_two(select(a_leads, b, a), select(a_leads, b_twos, a_twos) - twos);
  return {loose_sum(select(a_leads, a, b), minor), twos};
}

/// The nearest double. A part that is zero, and did not underflow, is +0.
template <class V>
UNBESSEL_INLINE V rounded_part(DoubleDouble<V> part, const PowerOfTwo<V>& power) {
  return power.times((part.hi + part.lo) + 0.0);
}

template <class V>
UNBESSEL_INLINE Complex<V> rounded(const Binary<V>& a) {
  const PowerOfTwo<V> power(a.twos);
  return {rounded_part(a.value.re, power), rounded_part(a.value.im, power)};
}

template <class V>
UNBESSEL_INLINE Complex<V> rounded_sum(const Binary<V>& a, const Binary<V>& b) {
  const Scaled<V> re = sum_of_parts(a.value.re, a.twos, b.value.re, b.twos);
  const Scaled<V> im = sum_of_parts(a.value.im, a.twos, b.value.im, b.twos);
  return {rounded_part(re.value, PowerOfTwo<V>(re.twos)),
          rounded_part(im.value, PowerOfTwo<V>(im.twos))};
}

/// Which of I and K a method must find.
struct Wanted {
  bool i;
  bool k;
};

template <class V>
struct Terms {
  Term<V> i{precise_real(DoubleDouble<V>(0.0))};
  Term<V> k{precise_real(DoubleDouble<V>(0.0))};
};

/// The values at two orders that differ by one.
template <class V>
struct Adjacent {
  Precise<V> lower;
  Precise<V> upper;
};

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
