// K and the Hankel function at orders mu and mu + 1, |mu| <= 1/2, away from the origin.
//
// K_mu(z) is sqrt(pi/2z) exp(-z)/S, where S is a sum of the Tricomi functions
// U(mu + 1/2 + k, 2 mu + 1, 2z) that Miller's backward recurrence gives (Temme; DLMF 10.39.6,
// 13.3.7). S is 1 + O(1/8z), so doubles suffice for the sum. z = -ix gives J + iY.
#pragma once

#include <unbessel/detail/kernels/order01_regions.hpp>
#include <unbessel/detail/kernels/power_series.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

template <class V>
struct Complex {
  V re;
  V im;

  UNBESSEL_INLINE Complex(V real, V imaginary = V(0.0)) : re(real), im(imaginary) {}
  friend UNBESSEL_INLINE Complex operator+(Complex a, Complex b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend UNBESSEL_INLINE Complex operator*(Complex a, V b) { return {a.re * b, a.im * b}; }
  friend UNBESSEL_INLINE Complex operator/(Complex a, Complex b) {
    const V inverse = 1.0 / mul_add(b.re, b.re, b.im * b.im);
    return Complex(mul_add(a.re, b.re, a.im * b.im), mul_add(a.im, b.re, -(a.re * b.im))) * inverse;
  }
};

/// sum + w x, where w is `size` for a real x and i `size` for a complex one.
template <class V>
UNBESSEL_INLINE V add_turned(V sum, V size, V x) {
  return mul_add(size, x, sum);
}
template <class V>
UNBESSEL_INLINE Complex<V> add_turned(Complex<V> sum, V size, Complex<V> x) {
  return {mul_add(-size, x.im, sum.re), mul_add(size, x.re, sum.im)};
}

/// 1/S - 1, and K_{mu+1}/K_mu - 1 - (2 mu + 1) w, where w = 1/2z.
template <class T>
struct TricomiExcess {
  T value;
  T ratio;
};

/// T is V for z = x and Complex<V> for z = -ix; `size` is |w|.
template <class T, class V>
UNBESSEL_INLINE TricomiExcess<T> tricomi_sum(double mu, V size) {
  constexpr bool kReal = std::is_same_v<T, V>;
  // The error falls as exp(-sqrt(8 k x)), or exp(-sqrt(4 k x)) for z = -ix; these reach 2^-60.
  constexpr double kTermsTimesX = kReal ? 185 : 370;
  constexpr double kTermsTimesRoot = 40;
  constexpr double kLeastTerms = 6;
  const V start = round_down(mul_add(size, V(2 * kTermsTimesX), V(kLeastTerms)) +
                             square_root(size) * kTermsTimesRoot);
  const V minus_w_squared = kReal ? -(size * size) : size * size;
  T above = V(0.0);
  T current = V(0.0);
  T sum = V(0.0);
  for (int index = static_cast<int>(largest_lane(start)); index > 0; --index) {
    const double k = index;
    const double a = mul_add(-mu, mu, (k + 0.5) * (k + 0.5));
    // Each lane starts at its own index and is zero until then.
    const T seed = select(start == k, V(1.0), V(0.0));
    const T rest = above * (minus_w_squared * a) + seed;
    sum = add_turned(current, size * (a / (k + 1)), sum);
    above = current;
    current = add_turned(current, size * (2 * k), current) + rest;
  }
  const double a = (0.5 - mu) * (0.5 + mu);
  const T tail = add_turned(T(V(0.0)), size * a, sum);
  return {tail / (current + tail) * V(-1.0), above / current * (minus_w_squared * (2 * a))};
}

/// exp(x) K at mu and mu + 1.
template <class V>
UNBESSEL_OUTLINE Neighbors<V> tricomi_k(double mu, V x) {
  const DoubleDouble<V> root = inverse_root_of_large(x);
  const DoubleDouble<V> inverse = (root * root).normalized();
  const TricomiExcess<V> excess = tricomi_sum<V>(mu, 0.5 * inverse.hi);
  const DoubleDouble<V> lower =
      root * DoubleDouble<V>(kRootHalfPi) * ordered_sum(V(1.0), excess.value);
  return {lower, lower * (inverse * exact_sum(mu, 0.5) + ordered_sum(V(1.0), excess.ratio))};
}

/// J or Y at mu and mu + 1.
template <class V>
UNBESSEL_OUTLINE Neighbors<V> tricomi_jy(Kind kind, double mu, V x) {
  const DoubleDouble<V> root = inverse_root_of_large(x);
  const DoubleDouble<V> inverse = (root * root).normalized();
  const TricomiExcess<Complex<V>> excess = tricomi_sum<Complex<V>>(mu, 0.5 * inverse.hi);
  // Y is the real part a quarter turn earlier.
  Angle<V> angle = reduce(x, kind == Kind::j ? -0.5 : -1.5);
  angle.fraction = angle.fraction - mu;
  const Direction<V> wave = direction(angle);
  const Complex<V> e = excess.value;
  const DoubleDouble<V> re = wave.cosine + (wave.cosine.hi * e.re - wave.sine.hi * e.im);
  const DoubleDouble<V> im = wave.sine + (wave.sine.hi * e.re + wave.cosine.hi * e.im);
  // The ratio of the Hankel functions is -i times that of K (DLMF 10.27.8).
  const DoubleDouble<V> ratio_im = inverse * exact_sum(mu, 0.5) + excess.ratio.im;
  const DoubleDouble<V> upper = im * ordered_sum(V(1.0), excess.ratio.re) + re * ratio_im;
  const DoubleDouble<V> amplitude = root * DoubleDouble<V>(kRootTwoOverPi);
  return {amplitude * re, amplitude * upper};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
