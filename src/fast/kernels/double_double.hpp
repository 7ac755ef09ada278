// Numbers of about 104 bits, held as the unevaluated sum of two doubles.
#pragma once

#include <type_traits>

#include <unbessel/detail/kernels/scalar.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

template <class V>
struct DoubleDouble;

/// a + b exactly (Knuth).
template <class V>
UNBESSEL_INLINE DoubleDouble<V> exact_sum(V a, V b) {
  const V sum = unfused_sum(a, b);
  const V from_b = unfused_sum(sum, -a);
  return {sum, unfused_sum(a, from_b - sum) + unfused_sum(b, -from_b)};
}

/// a + b exactly, where |a| >= |b| or a = 0 (Dekker).
template <class V>
UNBESSEL_INLINE DoubleDouble<V> ordered_sum(V a, V b) {
  const V sum = unfused_sum(a, b);
  return {sum, unfused_sum(b, unfused_sum(a, -sum))};
}

/// a b exactly, for factors below 2^996 whose product does not underflow.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> exact_product(V a, V b) {
  const V product = unfused_product(a, b);
  if constexpr (kHasFma) {
    return {product, mul_add(a, b, -product)};
  } else {
    constexpr double kVeltkamp = 0x1p27 + 1;
    const V a_big = a * kVeltkamp;
    const V b_big = b * kVeltkamp;
    const V a_hi = a_big - (a_big - a);
    const V b_hi = b_big - (b_big - b);
    const V a_lo = a - a_hi;
    const V b_lo = b - b_hi;
    return {product, ((a_hi * b_hi - product) + a_hi * b_lo + a_lo * b_hi) + a_lo * b_lo};
  }
}

/// c - a b, rounded once, where the two nearly cancel.
template <class V>
UNBESSEL_INLINE V residual(V c, V a, V b) {
  if constexpr (kHasFma) {
    return mul_add(-a, b, c);
  } else {
    const DoubleDouble<V> product = exact_product(a, b);
    return (c - product.hi) - product.lo;
  }
}

/// Sums are normalised; products are not, as their low part is a few ulp at most.
template <class V>
struct DoubleDouble {
  V hi;
  V lo;

  UNBESSEL_INLINE DoubleDouble(V high, V low) : hi(high), lo(low) {}
  UNBESSEL_INLINE explicit DoubleDouble(V value) : hi(value), lo(0.0) {}
  UNBESSEL_INLINE explicit DoubleDouble(const double (&parts)[2]) : hi(parts[0]), lo(parts[1]) {}
  /// One scalar in every lane.
  template <class T, class = std::enable_if_t<!std::is_same_v<T, V> && std::is_same_v<T, double>>>
  UNBESSEL_INLINE DoubleDouble(const DoubleDouble<T>& scalar) : hi(scalar.hi), lo(scalar.lo) {}

  UNBESSEL_INLINE DoubleDouble normalized() const { return ordered_sum(hi, lo); }
  /// The product with a power of two.
  UNBESSEL_INLINE DoubleDouble shifted(V power) const { return {hi * power, lo * power}; }

  /// A sum left unnormalised. In a loop the high parts then run the plain recurrence and the low
  /// parts collect its errors, with a third of the latency.
  friend UNBESSEL_INLINE DoubleDouble loose_sum(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble sum = exact_sum(a.hi, b.hi);
    return {sum.hi, sum.lo + (a.lo + b.lo)};
  }

  friend UNBESSEL_INLINE DoubleDouble operator-(DoubleDouble a) { return {-a.hi, -a.lo}; }
  friend UNBESSEL_INLINE DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    return loose_sum(a, b).normalized();
  }
  friend UNBESSEL_INLINE DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }
  friend UNBESSEL_INLINE DoubleDouble operator+(DoubleDouble a, V b) {
    const DoubleDouble sum = exact_sum(a.hi, b);
    return ordered_sum(sum.hi, sum.lo + a.lo);
  }
  friend UNBESSEL_INLINE DoubleDouble operator-(DoubleDouble a, V b) { return a + -b; }

  friend UNBESSEL_INLINE DoubleDouble operator*(DoubleDouble a, V b) {
    const DoubleDouble product = exact_product(a.hi, b);
    return {product.hi, mul_add(a.lo, b, product.lo)};
  }
  friend UNBESSEL_INLINE DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble product = a * b.hi;
    return {product.hi, mul_add(a.hi, b.lo, product.lo)};
  }
  friend UNBESSEL_INLINE DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const V inverse = 1.0 / b.hi;
    const V quotient = a.hi * inverse;
    const DoubleDouble back = b * quotient;
    return {quotient, ((a.hi - back.hi) + (a.lo - back.lo)) * inverse};
  }
};

template <class Mask, class V>
UNBESSEL_INLINE DoubleDouble<V> select(Mask mask, DoubleDouble<V> yes, DoubleDouble<V> no) {
  return {select(mask, yes.hi, no.hi), select(mask, yes.lo, no.lo)};
}

template <class V>
UNBESSEL_INLINE DoubleDouble<V> reciprocal(DoubleDouble<V> x) {
  return DoubleDouble<V>(1.0) / x;
}

/// 1/sqrt(x), by one Newton step.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> inverse_root(DoubleDouble<V> x) {
  const V guess = 1.0 / square_root(x.hi);
  const DoubleDouble<V> one = x * guess * guess;
  return {guess, ((1.0 - one.hi) - one.lo) * (0.5 * guess)};
}

/// a b, where the low part of b may be as large as a tenth of its high part. The low part of the
/// result is as large, and has the rounding errors of a double of that size.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> loose_product(DoubleDouble<V> a, DoubleDouble<V> b) {
  const DoubleDouble<V> product = exact_product(a.hi, b.hi);
  return {product.hi, mul_add(a.hi, b.lo, mul_add(a.lo, b.hi + b.lo, product.lo))};
}

/// a (1 + excess), for an excess that is small enough to be held in a double.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> corrected(DoubleDouble<V> a, V excess) {
  return ordered_sum(a.hi, mul_add(a.hi, excess, a.lo));
}

/// 1/x and 1/sqrt(x).
template <class V>
struct Inverses {
  DoubleDouble<V> of_x;
  DoubleDouble<V> of_root;
};

/// For a finite x above 2^-800. The division and the root run side by side.
template <class V>
UNBESSEL_INLINE Inverses<V> inverses(V x) {
  // Without a fused multiply-add, exact products need factors well below the largest double.
  constexpr double kRoot = kHasFma ? 1 : 0x1p-32;
  const V y = x * (kRoot * kRoot);
  const V inverse = 1.0 / y;
  const V root = square_root(y) * inverse;
  const DoubleDouble<V> back = exact_product(root, y);
  const V defect = mul_add(-back.lo, root, residual(V(1.0), back.hi, root));
  return {DoubleDouble<V>(inverse, residual(V(1.0), inverse, y) * inverse).shifted(kRoot * kRoot),
          DoubleDouble<V>(root, defect * (0.5 * root)).shifted(kRoot)};
}

/// Horner's rule on coefficients that are pairs, of which the first `exact` need their low part.
template <class V, int kCount>
UNBESSEL_INLINE DoubleDouble<V> polynomial(DoubleDouble<V> x,
                                           const double (&coefficients)[kCount][2], int exact) {
  V tail = 0.0;
  for (int k = kCount - 1; k >= exact; --k) tail = mul_add(tail, x.hi, V(coefficients[k][0]));
  DoubleDouble<V> sum(tail);
  for (int k = exact - 1; k >= 0; --k) sum = loose_sum(sum * x, DoubleDouble<V>(coefficients[k]));
  return sum.normalized();
}

/// 2^k for any integer k, as two factors.
template <class V>
struct PowerOfTwo {
  V first;
  V last;

  UNBESSEL_INLINE explicit PowerOfTwo(V k) {
    constexpr double kStep = 1000;
    const V most = lesser(greater(k, V(-kStep)), V(kStep));
    first = power_of_two(lesser(greater(k - most, V(-kStep)), V(kStep)));
    last = power_of_two(most);
  }
  /// Rounded once, for x within 2^-900 and 2^900.
  UNBESSEL_INLINE V times(V x) const { return x * first * last; }
};

template <class V>
UNBESSEL_INLINE V times_power_of_two(V x, V k) {
  return any(magnitude(k) > 1000.0) ? PowerOfTwo<V>(k).times(x) : x * power_of_two(k);
}

template <class V>
UNBESSEL_INLINE DoubleDouble<V> times_power_of_two(DoubleDouble<V> x, V k) {
  const PowerOfTwo<V> power(k);
  return {power.times(x.hi), power.times(x.lo)};
}

/// floor(log2 x) for x > 0, subnormal or not.
template <class V>
UNBESSEL_INLINE V binary_exponent(V x) {
  const auto tiny = x < 0x1p-1000;
  return biased_exponent(x * select(tiny, V(0x1p100), V(1.0))) -
         select(tiny, V(kExponentBias + 100.0), V(kExponentBias));
}

/// A positive double as value 2^twos, with the value within 2^-474 and 2^424. Its squares and
/// quotients then stay in range. `twos` is 0 unless the double is extreme, and `unit` is 2^-twos.
template <class V>
struct Moderate {
  V value;
  V twos = 0.0;
  V unit = 1.0;

  UNBESSEL_INLINE explicit Moderate(V x) : value(x) {
    if (!any(x < 0x1p-400 || x > 0x1p400)) return;
    twos = select(x < 0x1p-400, V(-600.0), select(x > 0x1p400, V(600.0), V(0.0)));
    unit = power_of_two(-twos);
    value = x * unit;
  }
};

/// value 2^twos, which may lie outside the range of a double.
template <class V>
struct Scaled {
  DoubleDouble<V> value;
  V twos;
};

template <class Mask, class V>
UNBESSEL_INLINE Scaled<V> select(Mask mask, const Scaled<V>& yes, const Scaled<V>& no) {
  return {select(mask, yes.value, no.value), select(mask, yes.twos, no.twos)};
}

template <class V>
UNBESSEL_INLINE Scaled<V> operator*(const Scaled<V>& a, const Scaled<V>& b) {
  return {a.value * b.value, a.twos + b.twos};
}

/// The double from which a conversion to T gives the nearest T. For float it is rounded to odd,
/// so that the second rounding cannot go wrong.
template <class T, class V>
UNBESSEL_INLINE V rounded_for(DoubleDouble<V> x) {
  if constexpr (std::is_same_v<T, double>) {
    return x.hi + x.lo;
  } else {
    const DoubleDouble<V> sum = x.normalized();
    return make_odd(sum.hi, times_sign(sum.lo, sum.hi) < 0.0);
  }
}

template <class T, class V>
UNBESSEL_INLINE V rounded_for(const Scaled<V>& x) {
  const V value = rounded_for<T>(x.value);
  return any(!(x.twos == 0.0)) ? times_power_of_two(value, x.twos) : value;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
