// Complex numbers whose parts are doubles or pairs, and their elementary functions. Every error
// here is relative to the modulus, so a part that is far smaller than the other may have no digits.
#pragma once

#include <unbessel/detail/kernels/angle.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

template <class T>
struct Complex {
  T re;
  T im;

  friend UNBESSEL_INLINE Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
  friend UNBESSEL_INLINE Complex conjugate(const Complex& a) { return {a.re, -a.im}; }
};

template <class V>
using Precise = Complex<DoubleDouble<V>>;

/// The lanes of `yes` where the mask is set, and of `no` elsewhere.
template <class Mask, class T>
UNBESSEL_INLINE Complex<T> choose(Mask mask, const Complex<T>& yes, const Complex<T>& no) {
  return {select(mask, yes.re, no.re), select(mask, yes.im, no.im)};
}

/// a i^quadrants.
template <class T>
UNBESSEL_INLINE Complex<T> rotated(const Complex<T>& a, int quadrants) {
  const Complex<T> turned = (quadrants & 1) != 0 ? Complex<T>{-a.im, a.re} : a;
  return (quadrants & 2) != 0 ? -turned : turned;
}

// Parts that are doubles.

template <class V>
UNBESSEL_INLINE Complex<V> operator+(const Complex<V>& a, const Complex<V>& b) {
  return {a.re + b.re, a.im + b.im};
}
template <class V>
UNBESSEL_INLINE Complex<V> operator*(const Complex<V>& a, const Complex<V>& b) {
  return {mul_add(a.re, b.re, -(a.im * b.im)), mul_add(a.re, b.im, a.im * b.re)};
}
/// The product with a real number, which is a double or a pair, in one lane or in all.
template <class T, class Real>
UNBESSEL_INLINE Complex<T> times(const Complex<T>& a, const Real& b) {
  return {a.re * b, a.im * b};
}
template <class V>
UNBESSEL_INLINE V norm(const Complex<V>& a) {
  return mul_add(a.re, a.re, a.im * a.im);
}
/// Between the modulus and sqrt(2) times it.
template <class V>
UNBESSEL_INLINE V size_of(const Complex<V>& a) {
  return magnitude(a.re) + magnitude(a.im);
}

// Parts that are pairs. Sums and products are left unnormalised.

template <class V>
UNBESSEL_INLINE Precise<V> precise(const Complex<V>& a) {
  return {DoubleDouble<V>(a.re), DoubleDouble<V>(a.im)};
}
template <class V>
UNBESSEL_INLINE Precise<V> precise_real(DoubleDouble<V> re) {
  return {re, DoubleDouble<V>(0.0)};
}
template <class V>
UNBESSEL_INLINE Precise<V> one_plus(const Complex<V>& small) {
  return {ordered_sum(V(1.0), small.re), DoubleDouble<V>(small.im)};
}
template <class V>
UNBESSEL_INLINE Complex<V> rounded(const Precise<V>& a) {
  return {a.re.hi + a.re.lo, a.im.hi + a.im.lo};
}
/// Needed after a sum that may have cancelled, before the next product.
template <class V>
UNBESSEL_INLINE Precise<V> normalized(const Precise<V>& a) {
  return {exact_sum(a.re.hi, a.re.lo), exact_sum(a.im.hi, a.im.lo)};
}
/// The product with a power of two, or with its negative.
template <class V>
UNBESSEL_INLINE Precise<V> shifted(const Precise<V>& a, std::type_identity_t<V> power) {
  return {a.re.shifted(power), a.im.shifted(power)};
}

template <class V>
UNBESSEL_INLINE Precise<V> operator+(const Precise<V>& a, const Precise<V>& b) {
  return {loose_sum(a.re, b.re), loose_sum(a.im, b.im)};
}
template <class T>
UNBESSEL_INLINE Complex<T> operator-(const Complex<T>& a, const Complex<T>& b) {
  return a + -b;
}
template <class V>
UNBESSEL_INLINE Precise<V> operator*(const Precise<V>& a, const Precise<V>& b) {
  return {loose_sum(a.re * b.re, -(a.im * b.im)), loose_sum(a.re * b.im, a.im * b.re)};
}
template <class V>
UNBESSEL_INLINE Precise<V> operator*(const Precise<V>& a, const Complex<V>& b) {
  return {loose_sum(a.re * b.re, -(a.im * b.im)), loose_sum(a.re * b.im, a.im * b.re)};
}
template <class V>
UNBESSEL_INLINE Precise<V> exact_square(const Complex<V>& a) {
  return {loose_sum(exact_product(a.re, a.re), -exact_product(a.im, a.im)),
          exact_product(a.re + a.re, a.im)};
}
template <class V>
UNBESSEL_INLINE DoubleDouble<V> norm(const Precise<V>& a) {
  return loose_sum(a.re * a.re, a.im * a.im);
}

/// 1/a, for a modulus within 2^-400 and 2^400.
template <class V>
UNBESSEL_INLINE Precise<V> inverse_of(const Precise<V>& a) {
  return times(conjugate(a), reciprocal(norm(a)));
}

/// 1/sqrt(a) for Im a >= 0 and a modulus within 2^-400 and 2^400, by one Newton step.
template <class V>
UNBESSEL_INLINE Precise<V> inverse_root_of(const Precise<V>& a) {
  const Complex<V> near{a.re.hi, a.im.hi};
  const V modulus = square_root(norm(near));
  const V sum = modulus + magnitude(near.re);
  const V scale = 1.0 / (square_root(sum + sum) * modulus);
  const auto right = near.re >= 0.0;
  const Complex<V> guess{select(right, sum, near.im) * scale, select(right, near.im, sum) * -scale};
  const Precise<V> one = a * exact_square(guess);
  const Complex<V> low =
      times(guess, 0.5) * Complex<V>{(1.0 - one.re.hi) - one.re.lo, -one.im.hi - one.im.lo};
  return {{guess.re, low.re}, {guess.im, low.im}};
}

/// value 2^twos, where the larger part of the value lies in [1, 4) and `twos` is even.
template <class V>
struct Split {
  Complex<V> value;
  V twos;
};

/// For a finite w in the first quadrant that is not 0.
template <class V>
UNBESSEL_INLINE Split<V> split(const Complex<V>& w) {
  const V half = round_down(0.5 * binary_exponent(greater(w.re, w.im)));
  const V power = power_of_two(-half);
  return {times(times(w, power), power), half + half};
}

/// The phase of a number in the right half-plane.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> phase_of(const Precise<V>& a, Effort effort) {
  const V side = times_sign(V(1.0), a.im.hi);
  const DoubleDouble<V> height = a.im.shifted(side);
  const auto steep = height.hi > a.re.hi;
  const DoubleDouble<V> angle =
      arctangent(select(steep, a.re, height) / select(steep, height, a.re), effort);
  return select(steep, DoubleDouble<V>(kHalfPi) - angle, angle).shifted(side);
}

/// log(w/2) in the first quadrant, within an absolute 2^-66.
template <class V>
UNBESSEL_OUTLINE Precise<V> logarithm_of_half(const Split<V>& w) {
  const DoubleDouble<V> square = norm(precise(w.value));
  const DoubleDouble<V> twice = short_logarithm(square.hi, V(0.0)) + square.lo / square.hi;
  return {twice.shifted(0.5) + DoubleDouble<V>(kLn2) * (w.twos - 1.0),
          phase_of(precise(w.value), Effort::quick)};
}

/// An angle in radians, of any size, as quarter turns. Its error is 2^-104 of that size.
template <class V>
UNBESSEL_INLINE Angle<V> in_quadrants(DoubleDouble<V> radians) {
  const DoubleDouble<V> turns = radians * DoubleDouble<V>(kTwoOverPi);
  const V whole = nearest(turns.hi);
  return {modulo_four(whole), exact_sum(turns.hi - whole, turns.lo)};
}

template <class V>
UNBESSEL_INLINE Precise<V> unit_at(const Angle<V>& angle) {
  const Direction<V> unit = direction(angle);
  return {unit.cosine, unit.sine};
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
