// The values at consecutive orders and one argument: the recurrence (DLMF 10.6.1, 10.29.1) in
// pairs, run in its stable direction from two values that are found directly.
#pragma once

#include <cstddef>

#include <unbessel/detail/kernels/spherical.hpp>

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

/// Takes `steps` steps from `values`, of which the later is at `order`, and writes the new values,
/// through `scale`, `stride` apart.
template <bool kModified, class Scale>
UNBESSEL_INLINE Neighbors<double> climb_block(Neighbors<double> values, DoubleDouble<double> step,
                                              double order, double rise, int steps, Scale scale,
                                              double* out, std::ptrdiff_t stride) {
  // The factor of a step is a running sum. Its high parts lie on a grid that keeps that sum exact.
  const double grid = 4 * step.hi * (order + steps);
  const auto on_grid = [grid](DoubleDouble<double> x) {
    const double high = (x.hi + grid) - grid;
    return DoubleDouble<double>(high, (x.hi - high) + x.lo);
  };
  DoubleDouble<double> factor = on_grid(step * order);
  const DoubleDouble<double> increment = on_grid(step).shifted(rise);
  DoubleDouble<double> before = values.lower;
  DoubleDouble<double> now = values.upper;
  const auto advance = [&](int k, DoubleDouble<double> last, DoubleDouble<double> older)
                           UNBESSEL_LAMBDA {
                             const DoubleDouble<double> next =
                                 next_rung<kModified>(factor, last, kModified ? 1.0 : -1.0, older);
                             out[k * stride] = scale(next.hi + next.lo);
                             factor = {factor.hi + increment.hi, factor.lo + increment.lo};
                             return next;
                           };
  for (int k = 0; k + 1 < steps; k += 2) {
    before = advance(k, now, before);
    now = advance(k + 1, before, now);
  }
  if (steps % 2 != 0) {
    const DoubleDouble<double> next = advance(steps - 1, now, before);
    before = now;
    now = next;
  }
  return {exact_sum(before.hi, before.lo), exact_sum(now.hi, now.lo)};
}

/// The order of a spherical function is n + 1/2.
UNBESSEL_INLINE double single_value(Kind kind, Form form, double order, double x) {
  return form == Form::spherical ? spherical(kind, order, x) : general_case(kind, form, order, x);
}

struct FirstTwo {
  Scaled<double> first;
  Scaled<double> second;
};

/// Y and K of a low order come with their neighbour. Orders 0 and 1 of Y are found alone, which
/// keeps their error relative beside their zeros.
UNBESSEL_INLINE FirstTwo first_two(Kind kind, Form form, double order, double rise, double x) {
  const bool scaled = form == Form::scaled;
  const auto finished = [&](const Wide<double>& value) {
    return in_binary(form == Form::spherical ? value * spherical_factor(x) : value);
  };
  if (!is_singular(kind) || order >= kDebyeStart || (kind == Kind::y && order == 0)) {
    return {finished(positive_order(kind, scaled, order, x)),
            finished(positive_order(kind, scaled, order + rise, x))};
  }
  const Rungs<double> rungs = recur_upward(kind, order, x);
  const Wide<double> unit{DoubleDouble<double>(1.0), DoubleDouble<double>(rungs.power), rungs.twos};
  const Scaled<double> common = finished(in_form(kind, scaled, x, unit));
  return {common * Scaled<double>{rungs.values.lower, 0},
          common * Scaled<double>{rungs.values.upper, rungs.shift}};
}

/// `count` >= 2 values from `order` on, written `stride` apart. The order falls for J and I, and
/// rises for Y and K.
UNBESSEL_INLINE void recur(Kind kind, Form form, double order, double x, double* out,
                           std::ptrdiff_t stride, std::ptrdiff_t count) {
  constexpr double kMostBitsOfGrowth = 800;
  // The low parts are brought back to size after this many steps.
  constexpr double kMostBlockSteps = 64;
  const double rise = is_singular(kind) ? 1 : -1;
  const auto [first, second] = first_two(kind, form, order, rise, x);
  out[0] = rounded_for<double>(first);
  out[stride] = rounded_for<double>(second);

  const DoubleDouble<double> step = reciprocal(DoubleDouble<double>(0.5 * x));
  const double bits_a_step =
      binary_exponent(step.hi * (order + static_cast<double>(count)) + 1) + 1;
  const double block = lesser(kMostBitsOfGrowth / bits_a_step, kMostBlockSteps);
  Neighbors<double> values{times_power_of_two(first.value, first.twos - second.twos), second.value};
  double twos = second.twos;
  for (std::ptrdiff_t done = 2; done < count;) {
    const double steps = round_down(lesser(block, static_cast<double>(count - done)));
    const auto climb_with = [&](auto scale) UNBESSEL_LAMBDA {
      const double at = order + rise * static_cast<double>(done - 1);
      const int whole = static_cast<int>(steps);
      double* const to = out + done * stride;
      values = is_modified(kind)
                   ? climb_block<true>(values, step, at, rise, whole, scale, to, stride)
                   : climb_block<false>(values, step, at, rise, whole, scale, to, stride);
    };
    // A block that stays in range runs at its true size, and any other starts from about 1.
    const double size =
        twos + binary_exponent(greater(magnitude(values.lower.hi), magnitude(values.upper.hi)));
    const bool in_range =
        size > -kMostBitsOfGrowth && size + steps * bits_a_step < kMostBitsOfGrowth;
    const double shift = in_range ? twos : twos - size;
    if (shift != 0)
      values = {times_power_of_two(values.lower, shift), times_power_of_two(values.upper, shift)};
    twos -= shift;
    if (in_range) {
      climb_with([](double value) { return value; });
    } else {
      climb_with([power = PowerOfTwo<double>(twos)](double value) { return power.times(value); });
    }
    done += static_cast<std::ptrdiff_t>(steps);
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
      out[index] = single_value(kind, form, order, x);
    } else {
      recur(kind, form, order, x, out + index, stride, count);
    }
    index += stride * count;
    left -= count;
  }
}

UNBESSEL_INLINE void sequence(Kind kind, Form form, double first, double x, double* out,
                              std::ptrdiff_t count) {
  const auto order_at = [&](std::ptrdiff_t k) { return first + static_cast<double>(k); };
  const bool integers = magnitude(first) < kInfinity && first == nearest(first);
  const bool is_spherical = form == Form::spherical;
  const bool mirrored =
      x < 0 && x > -kInfinity && (is_spherical ? kind != Kind::k : integers && !is_singular(kind));
  const double size = mirrored ? -x : x;
  std::ptrdiff_t negatives = 0;
  while (negatives < count && order_at(negatives) < 0) ++negatives;

  run_of_orders(kind, form, first, size, out, negatives, count);
  if (negatives > 0 && (integers || kind == Kind::k)) {
    run_of_orders(kind, form, first, size, out, 0, negatives);
  } else {
    // Other negative orders mix both solutions, so neither direction is stable.
    for (std::ptrdiff_t k = 0; k < negatives; ++k)
      out[k] = single_value(kind, form, order_at(k), size);
  }
  // Odd orders change sign with x, and for J and Y with the order.
  const std::ptrdiff_t reflected = integers && !is_modified(kind) ? negatives : 0;
  for (std::ptrdiff_t k = mirrored ? reflected : 0; k < (mirrored ? count : reflected); ++k) {
    if (is_spherical ? is_odd_spherical(kind, order_at(k)) : is_odd(order_at(k))) out[k] = -out[k];
  }
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
