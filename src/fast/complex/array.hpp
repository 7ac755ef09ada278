// Arrays of complex arguments. Each element joins the queue of its region and its quadrant, and a
// full queue is one vector, so a vector runs one method however the arguments are scattered.
#pragma once

#include <cstddef>

#include <unbessel/detail/kernels/complex/value.hpp>

#include "fast/lanes.hpp"

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

class Queues {
 public:
  UNBESSEL_INLINE Queues(ComplexFunction function, double order, const double* z, double* out)
      : function_(function), order_(order), z_(z), out_(out) {}

  UNBESSEL_INLINE void run(std::size_t count) {
    const Borders borders(magnitude(order_));
    const Placement place(function_, false, false);
    const bool is_hankel = function_.letter >= Letter::h1;
    for (std::size_t index = 0; index < count; ++index) {
      const Complex<double> z{z_[2 * index], z_[2 * index + 1]};
      const Region region = borders.at(place.w_of(z));
      if (kLanes == 1 || region >= Region::taylor) {
        run_alone(index);
        continue;
      }
      const int key = kQuadrants * static_cast<int>(region) + (z.re < 0 ? kLeft : 0) +
                      (is_hankel && has_sign_bit(z.im) ? kBelow : 0);
      waiting_[key][lengths_[key]++] = index;
      if (lengths_[key] == kLanes) flush(key);
    }
    for (int key = 0; key < kKeys; ++key) {
      if (lengths_[key] == 1) run_alone(waiting_[key][0]);
      if (lengths_[key] > 1) flush(key);
    }
  }

 private:
  using V = Lanes<double>;
  static constexpr int kLanes = kLaneCount<double>;
  static constexpr int kLeft = 1;
  static constexpr int kBelow = 2;
  static constexpr int kQuadrants = 4;
  static constexpr int kKeys = kQuadrants * kRegionCount;

  UNBESSEL_INLINE void run_alone(std::size_t index) const {
    const Point value = value_at(function_, order_, {z_[2 * index], z_[2 * index + 1]});
    out_[2 * index] = value.re;
    out_[2 * index + 1] = value.im;
  }

  /// The spare lanes of a short queue repeat its first argument.
  UNBESSEL_OUTLINE void flush(int key) {
    const std::size_t* indices = waiting_[key];
    const int length = lengths_[key];
    lengths_[key] = 0;
    double re[kLanes];
    double im[kLanes];
    for (int lane = 0; lane < kLanes; ++lane) {
      const double* z = z_ + 2 * indices[lane < length ? lane : 0];
      re[lane] = z[0];
      im[lane] = z[1];
    }
    const Complex<V> z{load<V>(re), load<V>(im)};
    const Placement place(function_, (key & kLeft) != 0, (key & kBelow) != 0);
    const Complex<V> value =
        value_in_region(place, static_cast<Region>(key / kQuadrants), order_, place.w_of(z));
    store(value.re, re);
    store(times_sign(value.im, z.im), im);
    for (int lane = 0; lane < length; ++lane) {
      out_[2 * indices[lane]] = re[lane];
      out_[2 * indices[lane] + 1] = im[lane];
    }
  }

  ComplexFunction function_;
  double order_;
  const double* z_;
  double* out_;
  unsigned char lengths_[kKeys] = {};
  std::size_t waiting_[kKeys][kLanes];
};

UNBESSEL_OUTLINE void values_at(ComplexFunction function, double order, const double* z,
                                double* out, std::size_t count) {
  Queues(function, order, z, out).run(count);
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
