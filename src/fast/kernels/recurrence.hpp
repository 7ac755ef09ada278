// Moderate orders by the recurrence (DLMF 10.6.1, 10.29.1), in pairs, from orders in [-1/2, 3/2].
#pragma once

#include <unbessel/detail/kernels/order01.hpp>
#include <unbessel/detail/kernels/tricomi.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// Temme's series cancels 7 bits at these arguments; beyond them the Tricomi sum is also quicker.
inline constexpr double kTemmeLimitK = 3;
inline constexpr double kTemmeLimitY = 5;

/// One step of the recurrence, factor now + weight before, where the weight is a signed power of
/// two. The high parts run the plain recurrence and the low parts collect its errors. Each part
/// of `now` enters as late as it can, since the next step waits for it.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> next_rung(DoubleDouble<V> factor, DoubleDouble<V> now, V weight,
                                          DoubleDouble<V> before) {
  const V addend = before.hi * weight;
  const DoubleDouble<V> product = exact_product(factor.hi, now.hi);
  const V sum = unfused_sum(product.hi, addend);
  const V from_product = sum - addend;
  const V product_error = kHasFma ? mul_add(factor.hi, now.hi, -from_product)
                                  : (product.hi - from_product) + product.lo;
  const V error = (addend - (sum - from_product)) + product_error;
  const V older = mul_add(weight, before.lo, mul_add(factor.lo, now.hi, error));
  return {sum, mul_add(factor.hi, now.lo, older)};
}

/// Order 0 or 1 of any kind.
template <class V>
UNBESSEL_OUTLINE Wide<V> first_order(Kind kind, int order, V x) {
  if (kind == Kind::j) return order01_unrounded<Kind::j>(order, x);
  if (kind == Kind::y) return order01_unrounded<Kind::y>(order, x);
  return kind == Kind::i ? order01_unrounded<Kind::i>(order, x)
                         : order01_unrounded<Kind::k>(order, x);
}

/// The values at two neighbouring orders, times exp(-power) 2^-twos.
template <class V>
struct Rungs {
  Neighbors<V> values;
  V power;
  V twos;

  UNBESSEL_INLINE Wide<V> lower() const { return {values.lower, DoubleDouble<V>(power), twos}; }
};

/// The values at mu and, times a further 2^-shift, at mu + 1. `step` is 2^-shift 2/x.
template <class V>
UNBESSEL_INLINE Rungs<V> first_rungs(Kind kind, double mu, V x, V shift, DoubleDouble<V> step) {
  if (mu == 0) {
    const Wide<V> lower = first_order(kind, 0, x);
    const Wide<V> upper = first_order(kind, 1, x);
    return {{lower.factor, upper.factor.shifted(power_of_two(upper.twos - shift))},
            lower.power.hi,
            0.0};
  }
  const auto near = x < (kind == Kind::k ? kTemmeLimitK : kTemmeLimitY);
  Neighbors<V> values{DoubleDouble<V>(0.0), DoubleDouble<V>(0.0)};
  if (any(near)) {
    values = temme_series(kind == Kind::k ? 1 : -1, mu, only(near, x));
    values.upper = values.upper * step;
  }
  if (any(!near)) {
    const V far = only(!near, x);
    values = select(near, values, kind == Kind::k ? tricomi_k(mu, far) : tricomi_jy(kind, mu, far));
  }
  return {values, kind == Kind::k ? select(near, V(0.0), -x) : V(0.0), 0.0};
}

/// Y, K or J at `order` and, for x >= 2, the next. J needs x >= order, and x >= kTemmeLimitY
/// unless the order is an integer. The growth, at most order!, must fit a double.
template <class V>
UNBESSEL_OUTLINE Rungs<V> recur_upward(Kind kind, double order, V x) {
  const double steps = nearest(order);
  const double mu = order - steps;
  // Near the origin each order is 2/x times the last. Taking 2^shift out of every step, and
  // 2^kMargin out of the start, keeps that growth out of the doubles.
  constexpr double kMargin = 300;
  const V exponent = binary_exponent(x);
  const V shift = greater(1.0 - exponent, V(0.0));
  const V margin = select(shift > 0.0, V(kMargin), V(0.0));
  // Past 2^kMargin the steps change nothing, so a larger x may count as that.
  const V moved = times_power_of_two(lesser(x, V(0x1p300)), shift - 1.0);
  const DoubleDouble<V> step = reciprocal(DoubleDouble<V>(moved));
  const V weight = times_power_of_two(V(kind == Kind::k ? 1.0 : -1.0), -2.0 * shift);

  const Rungs<V> start = first_rungs(kind, mu, x, shift, step);
  DoubleDouble<V> lower = start.values.lower.shifted(power_of_two(-margin));
  DoubleDouble<V> upper = start.values.upper.shifted(power_of_two(-margin));
  for (double rung = mu + 1; rung <= order; rung += 1) {
    const DoubleDouble<V> next = next_rung(step * rung, upper, weight, lower);
    lower = upper;
    upper = next;
  }
  return {{exact_sum(lower.hi, lower.lo), exact_sum(upper.hi, upper.lo)},
          start.power,
          mul_add(shift, V(steps), margin)};
}

/// J for 2 <= x <= order from the Wronskian with Y (DLMF 10.5.2). The ratio of two neighbours
/// comes from the backward recurrence, which forgets its start within 8 order^(1/3) steps.
template <class V>
UNBESSEL_OUTLINE DoubleDouble<V> j_from_wronskian(double order, V x) {
  const DoubleDouble<V> step = reciprocal(DoubleDouble<V>(0.5 * x));
  DoubleDouble<V> lower(1.0);
  DoubleDouble<V> upper(0.0);
  for (int k = static_cast<int>(8 * ::cbrt(order)) + 8; k > 0; --k) {
    const DoubleDouble<V> next =
        next_rung(step * exact_sum(order, double(k)), lower, V(-1.0), upper);
    upper = lower;
    lower = next;
  }
  const Neighbors<V> y = recur_upward(Kind::y, order, x).values;
  return lower * step * DoubleDouble<V>(kTwoOverPi).shifted(0.5) /
         (upper * y.lower - lower * y.upper);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
