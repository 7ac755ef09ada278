// The values at consecutive orders and one argument: the recurrence (DLMF 10.6.1, 10.29.1) in
// pairs, run in its stable direction from two values that are found directly.
#pragma once

#include <cstddef>

#include <unbessel/detail/kernels/any_order.hpp>

#include "fast/lanes.hpp"

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// Whether the recurrence may start at this order, which is not negative.
UNBESSEL_INLINE bool starts_recurrence(Kind kind, double order, double x) {
  // The factor 2 order/x of a step must leave the pairs room at both ends of their range.
  constexpr double kRoom = 0x1p200;
  constexpr double kExactOrders = 0x1p52;
  // Next to a large x, neighbouring J or Y hardly differ, and their errors would be magnified.
  const bool turning = !is_modified(kind) && x > 100 && magnitude(x - order) < x / 16;
  return order < kExactOrders && x > 1 / kRoom && x < kRoom && !turning;
}

/// The count of the orders `order`, `order` + `rise`, ..., at most `most`, that are exactly one
/// apart. Orders with a fraction are rounded afresh in each binade.
UNBESSEL_INLINE std::ptrdiff_t evenly_spaced(double first, double order, double rise,
                                             std::ptrdiff_t most) {
  if (most == 1) return 1;
  const double top = greater(order, order + rise * static_cast<double>(most));
  const double unit = power_of_two(binary_exponent(greater(top, 1.0)) - kFractionBits);
  if (nearest(first / unit) * unit == first && unit <= 1) return most;
  if (order < 2) return 1;
  const double binade = power_of_two(binary_exponent(order));
  // Half a step of margin: an order at the end of the binade may have been rounded to it.
  const double room = (rise > 0 ? 2 * binade - order : order - binade) - 0.5;
  return static_cast<std::ptrdiff_t>(lesser(greater(room, 0.0) + 1, static_cast<double>(most)));
}

inline constexpr int kMostBlockSteps = 64;

/// Takes `steps` steps from `values`, of which the later is at `order`, and writes the new values
/// `stride` apart. This is next_rung in three passes, so that most of it runs in vectors: the plain
/// recurrence, the error of each of its steps, and the recurrence of those errors.
template <int kSign>
UNBESSEL_INLINE Neighbors<double> climb_block(Neighbors<double> values, DoubleDouble<double> step,
                                              double order, double rise, int steps,
                                              PowerOfTwo<double> scale, double* out,
                                              std::ptrdiff_t stride) {
  using V = Lanes<double>;
  constexpr int kLanes = kLaneCount<double>;
  constexpr double kOffsets[] = {0, 1, 2, 3, 4, 5, 6, 7};
  static_assert(sizeof kOffsets >= sizeof(V));
  const auto factor_at = [&](int k) {
    return DoubleDouble<V>(step) * mul_add(load<V>(kOffsets) + k, V(rise), V(order));
  };
  const int padded = (steps + kLanes - 1) / kLanes * kLanes;
  double factors[kMostBlockSteps];
  for (int k = 0; k < padded; k += kLanes) store(factor_at(k).hi, factors + k);

  double high[kMostBlockSteps + 2];
  double before = high[0] = values.lower.hi;
  double now = high[1] = values.upper.hi;
  for (int k = 0; k < padded; k += 2) {
    high[k + 2] = before = mul_add(factors[k], now, kSign * before);
    if (kLanes == 1 && k + 1 == padded) break;
    high[k + 3] = now = mul_add(factors[k + 1], before, kSign * now);
  }

  double errors[kMostBlockSteps];
  for (int k = 0; k < padded; k += kLanes) {
    const DoubleDouble<V> exact =
        loose_sum(factor_at(k) * load<V>(high + k + 1), DoubleDouble<V>(load<V>(high + k) * kSign));
    store((exact.hi - load<V>(high + k + 2)) + exact.lo, errors + k);
  }

  before = values.lower.lo;
  now = values.upper.lo;
#pragma GCC unroll 2
  for (int k = 0; k < steps; ++k) {
    const double next = mul_add(factors[k], now, errors[k] + kSign * before);
    out[k * stride] = scale.times(high[k + 2] + next);
    before = now;
    now = next;
  }
  return {exact_sum(high[steps], before), exact_sum(high[steps + 1], now)};
}

struct FirstTwo {
  Scaled<double> first;
  Scaled<double> second;
};

/// Y and K of a low order come with their neighbour; orders 0 and 1 are quicker alone.
UNBESSEL_INLINE FirstTwo first_two(Kind kind, bool scaled, double order, double rise, double x) {
  const double limit = kind == Kind::k ? kDebyeStart : kRecurrenceLimit;
  if (!is_singular(kind) || x < 2 || order == 0 || order + 1 >= limit) {
    return {in_binary(positive_order(kind, scaled, order, x)),
            in_binary(positive_order(kind, scaled, order + rise, x))};
  }
  const Rungs<double> rungs = recur_upward(kind, order, x);
  Wide<double> value = in_form(kind, scaled, x, rungs.lower());
  const Scaled<double> first = in_binary(value);
  value.factor = rungs.values.upper;
  return {first, in_binary(value)};
}

/// `count` >= 2 values from `order` on, written `stride` apart. The order falls for J and I, and
/// rises for Y and K.
UNBESSEL_INLINE void recur(Kind kind, bool scaled, double order, double x, double* out,
                           std::ptrdiff_t stride, std::ptrdiff_t count) {
  constexpr double kMostBitsOfGrowth = 800;
  const double rise = is_singular(kind) ? 1 : -1;
  const auto [first, second] = first_two(kind, scaled, order, rise, x);
  out[0] = rounded_for<double>(first);
  out[stride] = rounded_for<double>(second);

  const DoubleDouble<double> step = reciprocal(DoubleDouble<double>(0.5 * x));
  const double bits_a_step =
      binary_exponent(step.hi * (order + static_cast<double>(count)) + 1) + 1;
  const double block = lesser(kMostBitsOfGrowth / bits_a_step, kMostBlockSteps);
  Neighbors<double> values{times_power_of_two(first.value, first.twos - second.twos), second.value};
  double twos = second.twos;
  for (std::ptrdiff_t done = 2; done < count;) {
    const double shift =
        binary_exponent(greater(magnitude(values.lower.hi), magnitude(values.upper.hi)));
    values = {times_power_of_two(values.lower, -shift), times_power_of_two(values.upper, -shift)};
    twos += shift;
    const int steps = static_cast<int>(lesser(block, static_cast<double>(count - done)));
    const double at = order + rise * static_cast<double>(done - 1);
    const PowerOfTwo<double> scale(twos);
    values =
        is_modified(kind)
            ? climb_block<1>(values, step, at, rise, steps, scale, out + done * stride, stride)
            : climb_block<-1>(values, step, at, rise, steps, scale, out + done * stride, stride);
    done += steps;
  }
}

/// out[k] at the order |first + k|, for k from `low` to before `high`, where first + k keeps its
/// sign.
UNBESSEL_OUTLINE void run_of_orders(Kind kind, Form form, double first, double x, double* out,
                                    std::ptrdiff_t low, std::ptrdiff_t high) {
  // Short enough that a start at which `exponential` saturates cannot climb back into range.
  constexpr std::ptrdiff_t kLongestRun = 1 << 20;
  const bool negative = first + static_cast<double>(low) < 0;
  const std::ptrdiff_t stride = is_singular(kind) != negative ? 1 : -1;
  std::ptrdiff_t index = stride > 0 ? low : high - 1;
  for (std::ptrdiff_t left = high - low; left > 0;) {
    const double order = magnitude(first + static_cast<double>(index));
    const std::ptrdiff_t most = !starts_recurrence(kind, order, x) ? 1
                                : left < kLongestRun               ? left
                                                                   : kLongestRun;
    const std::ptrdiff_t count = evenly_spaced(first, order, is_singular(kind) ? 1 : -1, most);
    if (count == 1) {
      out[index] = any_order(kind, form, order, x);
    } else {
      recur(kind, form == Form::scaled, order, x, out + index, stride, count);
    }
    index += stride * count;
    left -= count;
  }
}

UNBESSEL_INLINE void sequence(Kind kind, Form form, double first, double x, double* out,
                              std::ptrdiff_t count) {
  const auto order_at = [&](std::ptrdiff_t k) { return first + static_cast<double>(k); };
  const bool integers = magnitude(first) < kInfinity && first == nearest(first);
  const bool mirrored = integers && !is_singular(kind) && x < 0;
  std::ptrdiff_t negatives = 0;
  while (negatives < count && order_at(negatives) < 0) ++negatives;

  run_of_orders(kind, form, first, mirrored ? -x : x, out, negatives, count);
  if (integers || kind == Kind::k) {
    run_of_orders(kind, form, first, mirrored ? -x : x, out, 0, negatives);
  } else {
    // Other negative orders mix both solutions, so neither direction is stable.
    for (std::ptrdiff_t k = 0; k < negatives; ++k) out[k] = any_order(kind, form, order_at(k), x);
  }
  // Odd orders change sign with x, and for J and Y with the order.
  const std::ptrdiff_t reflected = integers && !is_modified(kind) ? negatives : 0;
  for (std::ptrdiff_t k = mirrored ? reflected : 0; k < (mirrored ? count : reflected); ++k) {
    if (is_odd(order_at(k))) out[k] = -out[k];
  }
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
