// Values far outside the range of a double, as the methods for any order return them.
#pragma once

#include <unbessel/detail/kernels/exponential.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// factor exp(power) 2^twos, with the factor within 2^-900 and 2^900, or zero.
template <class V>
struct Wide {
  DoubleDouble<V> factor;
  DoubleDouble<V> power = DoubleDouble<V>(0.0);
  V twos = 0.0;
};

template <class Mask, class V>
UNBESSEL_INLINE Wide<V> select(Mask mask, const Wide<V>& yes, const Wide<V>& no) {
  return {select(mask, yes.factor, no.factor), select(mask, yes.power, no.power),
          select(mask, yes.twos, no.twos)};
}

template <class V>
UNBESSEL_INLINE Scaled<V> in_binary(const Wide<V>& x) {
  const Scaled<V> factor{x.factor, x.twos};
  const auto moved = !(x.power.hi == 0.0);
  return any(moved) ? select(moved, factor * exponential(x.power), factor) : factor;
}

/// The nearest double, but for an error of 2^-59.
template <class V>
UNBESSEL_INLINE V rounded(const Wide<V>& x) {
  if (!any(!(x.power.hi == 0.0))) return rounded_for<double>(Scaled<V>{x.factor, x.twos});
  const Scaled<V> growth = short_exponential(x.power);
  const DoubleDouble<V> product = loose_product(x.factor, growth.value);
  return times_power_of_two(product.hi + product.lo, x.twos + growth.twos);
}

template <class V>
UNBESSEL_INLINE Wide<V> operator-(const Wide<V>& x) {
  return {-x.factor, x.power, x.twos};
}

/// a b for a b within 2^-900 and 2^900.
template <class V>
UNBESSEL_INLINE Wide<V> operator*(const Wide<V>& a, const Scaled<V>& b) {
  const V twos = binary_exponent(magnitude(a.factor.hi));
  return {times_power_of_two(a.factor, -twos) * b.value, a.power, a.twos + twos + b.twos};
}

/// a/b, for a b that is not zero.
template <class V>
UNBESSEL_INLINE Wide<V> operator/(Wide<V> a, const Wide<V>& b) {
  a.power = a.power - b.power;
  return a * Scaled<V>{reciprocal(b.factor), -b.twos};
}

/// a_weight a + b_weight b. A weight may be as small as the smallest double, or zero. If neither
/// is zero, the leading term adds a number of size in [1, 4) to the factor of the result.
template <class V>
UNBESSEL_OUTLINE Wide<V> combination(DoubleDouble<double> a_weight, Wide<V> a,
                                     DoubleDouble<double> b_weight, Wide<V> b) {
  if (b_weight.hi == 0) return {a.factor * a_weight, a.power, a.twos};
  if (a_weight.hi == 0) return {b.factor * b_weight, b.power, b.twos};
  const auto weigh = [](DoubleDouble<double> weight, const Wide<V>& term) {
    const double weight_twos = binary_exponent(magnitude(weight.hi));
    const V twos = binary_exponent(magnitude(term.factor.hi));
    return Wide<V>{
        times_power_of_two(term.factor, -twos) * times_power_of_two(weight, -weight_twos),
        term.power, term.twos + twos + weight_twos};
  };
  a = weigh(a_weight, a);
  b = weigh(b_weight, b);
  const auto a_leads = a.power.hi - b.power.hi >= (b.twos - a.twos) * kLn2[0];
  const Wide<V> major = select(a_leads, a, b);
  const Wide<V> minor = select(a_leads, b, a);
  const Scaled<V> rest =
      in_binary(Wide<V>{minor.factor, minor.power - major.power, minor.twos - major.twos});
  return {major.factor + times_power_of_two(rest.value, rest.twos), major.power, major.twos};
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
