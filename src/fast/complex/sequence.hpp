// The values at consecutive orders and one complex argument. Each of the two components of a
// function obeys the recurrence of the function (DLMF 10.6.1, 10.29.1), and runs in its own stable
// direction from two values that are found directly.
#pragma once

#include <unbessel/detail/kernels/complex/value.hpp>

#include "fast/sequence.hpp"

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// The recurrences take a |z| within these, where the factor of a step leaves the pairs room.
inline constexpr double kSmallestForRecurrence = 0x1p-200;
inline constexpr double kLargestForRecurrence = 0x1p200;

/// A function at one argument, which is moved to the upper half-plane.
class Ray {
 public:
  UNBESSEL_INLINE Ray(ComplexFunction function, Point z)
      : place_(function, z.re < 0, has_sign_bit(z.im)),
        z_{z.re, magnitude(z.im)},
        w_(place_.w_of(z_)) {}

  /// Whether the recurrence may start at an order of size v.
  UNBESSEL_INLINE bool starts_at(double v) const {
    constexpr double kExactOrders = 0x1p52;
    // Next to the turning point of a large order, neighbours hardly differ, and their errors would
    // be magnified. The real kernels, which serve the axis, have fewer bits to spare.
    const double distance = size_of(Complex<double>{w_.re, w_.im - v});
    const bool turning = w_.re == 0 ? v > 100 && distance < v / 16 : v > 1e5 && distance < v / 1000;
    const double size = size_of(w_);
    return v < kExactOrders && size > kSmallestForRecurrence && size < kLargestForRecurrence &&
           !turning;
  }

  UNBESSEL_OUTLINE Components<double> at(double order, Wanted wanted) const {
    return components(place_, Borders(magnitude(order)).at(w_), order, w_, wanted);
  }

  /// Runs one component through `count` orders from `order` on, which rise by 1 or -1. It passes
  /// `take` each value with its place in the run, unless the function has no such component.
  template <class Take>
  UNBESSEL_INLINE bool run(Wanted which, double order, double rise, std::ptrdiff_t count,
                           Take take) const {
    const Components<double> first = at(order, which);
    if (!first.present.i && !first.present.k) return false;
    const Components<double> second = at(order + rise, which);
    const Binary<double> start = rescaled(which.i ? first.falling : first.rising);
    const Binary<double> neighbor = rescaled(which.i ? second.falling : second.rising);
    take(0, rounded(start));
    take(1, rounded(neighbor));

    // next = (2 order/z) now - before for J, Y and H. I and K have other signs.
    const double sign = place_.is(Letter::i) ? -rise : place_.is(Letter::k) ? rise : 1;
    const Precise<double> step = shifted(inverse_of(precise(z_)), 2 * sign);
    const double weight = place_.is_modified() ? 1 : -1;
    double twos = neighbor.twos;
    Precise<double> before = shifted(start.value, times_power_of_two(1.0, start.twos - twos));
    Precise<double> now = neighbor.value;
    PowerOfTwo<double> power(twos);
    for (std::ptrdiff_t k = 2; k < count; ++k) {
      order += rise;
      const Precise<double> next = times(step, order) * now + shifted(before, weight);
      before = now;
      now = next;
      take(k, Complex<double>{rounded_part(now.re, power), rounded_part(now.im, power)});
      // A step grows by less than 2^260. The low parts are brought back before they matter.
      const double size = magnitude(now.re.hi) + magnitude(now.im.hi);
      if (size > 0x1p500 || k % 1024 == 0) {
        const double shift = binary_exponent(size + size_of(rounded(before)));
        now = shifted(normalized(now), power_of_two(-shift));
        before = shifted(normalized(before), power_of_two(-shift));
        twos += shift;
        power = PowerOfTwo<double>(twos);
      }
    }
    return true;
  }

  /// The same number, with a value of about 1.
  static UNBESSEL_OUTLINE Binary<double> rescaled(const Binary<double>& a) {
    const double twos = binary_exponent(greater(size_of(rounded(a.value)), DBL_MIN));
    return {shifted(normalized(a.value), power_of_two(-twos)), a.twos + twos};
  }

 private:
  Placement place_;
  Complex<double> z_;
  Complex<double> w_;
};

/// The sum of two rounded parts. On an axis, one of them may be a zero that is exact, which is +0,
/// and the other an underflow, whose sign then stays.
UNBESSEL_INLINE double sum_of_rounded(double a, double b) {
  return a == 0 && b == 0 && has_sign_bit(a) != has_sign_bit(b) ? -0.0 : a + b;
}

/// `count` >= 2 values from `order` on, away from order 0, with `stride` 1 or -1. It returns
/// whether they are sums of two components.
UNBESSEL_OUTLINE bool fill_run(const Ray& ray, double order, std::ptrdiff_t stride,
                               std::ptrdiff_t count, double* out) {
  const auto rise = static_cast<double>(stride);
  const bool falls = ray.run({true, false}, order + rise * static_cast<double>(count - 1), -rise,
                             count, [&](std::ptrdiff_t k, Complex<double> value) {
                               double* place = out + 2 * stride * (count - 1 - k);
                               place[0] = value.re;
                               place[1] = value.im;
                             });
  const bool rises =
      ray.run({false, true}, order, rise, count, [&](std::ptrdiff_t k, Complex<double> value) {
        double* place = out + 2 * stride * k;
        place[0] = falls ? sum_of_rounded(place[0], value.re) : value.re;
        place[1] = falls ? sum_of_rounded(place[1], value.im) : value.im;
      });
  return falls && rises;
}

UNBESSEL_OUTLINE void sequence_at(ComplexFunction function, double first, Point z, double* out,
                                  std::ptrdiff_t count) {
  // Short enough that a start at which `exponential` saturates cannot climb back into range.
  constexpr std::ptrdiff_t kLongestRun = 1 << 20;
  const Ray ray(function, z);
  const auto order_at = [&](std::ptrdiff_t k) { return first + static_cast<double>(k); };
  std::ptrdiff_t negatives = 0;
  while (negatives < count && order_at(negatives) < 0) ++negatives;

  for (std::ptrdiff_t stride = -1; stride <= 1; stride += 2) {
    std::ptrdiff_t index = stride > 0 ? negatives : negatives - 1;
    for (std::ptrdiff_t left = stride > 0 ? count - negatives : negatives; left > 0;) {
      const double order = order_at(index);
      const double v = magnitude(order);
      std::ptrdiff_t length = evenly_spaced(first, v, 1,
                                            !ray.starts_at(v)    ? 1
                                            : left < kLongestRun ? left
                                                                 : kLongestRun);
      while (length > 1 && !ray.starts_at(v + static_cast<double>(length - 1))) length /= 2;
      const bool are_sums = length > 1 && fill_run(ray, order, stride, length, out + 2 * index);
      for (std::ptrdiff_t k = 0; k < length; ++k, index += stride) {
        double* place = out + 2 * index;
        Point value{place[0], times_sign(place[1], z.im)};
        // Where both components underflow, their sum has lost its signs.
        if (length == 1 || (are_sums && value.re == 0 && value.im == 0)) {
          value = value_at(function, order_at(index), z);
        }
        place[0] = value.re;
        place[1] = value.im;
      }
      left -= length;
    }
  }
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
