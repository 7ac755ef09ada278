// Every function as a sum of two components: multiples of I and K at a point w of the first
// quadrant, or, where w is imaginary, of J and Y at |w|. The formulas are those of the core.
#pragma once

#include <unbessel/detail/kernels/any_order.hpp>
#include <unbessel/detail/kernels/complex/names.hpp>
#include <unbessel/detail/kernels/complex/term.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// A function of the upper half-plane, and the side of the imaginary axis that z is on. The lower
/// half-plane is its mirror image, in which the Hankel functions change places.
struct Placement {
  ComplexFunction function;
  bool is_left;

  UNBESSEL_INLINE Placement(ComplexFunction given, bool left, bool below)
      : function(given), is_left(left) {
    if (below && given.letter >= Letter::h1) {
      function.letter = given.letter == Letter::h1 ? Letter::h2 : Letter::h1;
    }
  }

  UNBESSEL_INLINE bool is(Letter letter) const { return function.letter == letter; }
  UNBESSEL_INLINE bool is(Variant variant) const { return function.variant == variant; }
  UNBESSEL_INLINE bool is_modified() const { return is(Letter::i) || is(Letter::k); }

  /// z is i^quarters() times w, or times its conjugate if conjugates().
  UNBESSEL_INLINE int quarters() const { return !is_modified() ? 1 : is_left ? 2 : 0; }
  UNBESSEL_INLINE bool conjugates() const { return is_modified() == is_left; }

  template <class V>
  UNBESSEL_INLINE Complex<V> w_of(const Complex<V>& z) const {
    const Complex<V> sizes{magnitude(z.re), magnitude(z.im)};
    return is_modified() ? sizes : Complex<V>{sizes.im, sizes.re};
  }

  UNBESSEL_INLINE Scale scale() const {
    if (!is(Variant::scaled)) return {};
    if (is(Letter::h1) || (is(Letter::k) && !is_left)) return {1, 1};
    return {-1, is(Letter::h2) || is(Letter::k) ? -1 : 0};
  }
};

/// The weights of the component that falls with the size of the order, and of the one that rises.
struct Weights {
  Weight falling;
  Weight rising;
  /// A further factor of the first, for the two cases on the cut that have no single phase.
  Precise<double> cut = precise_real(DoubleDouble<double>(1.0));
};

/// Makes weights for one order. A spherical function has the factor exp(-i pi quarters/4) too.
class WeightMaker {
 public:
  UNBESSEL_INLINE WeightMaker(const Placement& place, double order, int quarters, bool conjugates)
      : v_(modulo_four(magnitude(order))),
        offset_(place.is(Variant::spherical) ? -0.5 * quarters : 0),
        side_(conjugates ? -1 : 1) {}

  /// size exp(i pi v turns/2) i^quadrants.
  UNBESSEL_INLINE Weight operator()(DoubleDouble<double> size, int turns, int quadrants = 0) const {
    return {size, exact_product(v_, side_ * turns) + side_ * (quadrants + offset_)};
  }

 private:
  double v_;
  double offset_;
  double side_;
};

/// The weights of I and K at w (DLMF 10.27.2, 10.27.6, 10.27.8, 10.27.11, 10.34.1, 10.34.2). If
/// the placement conjugates, the function is the conjugate of their sum.
UNBESSEL_INLINE Weights modified_weights(const Placement& place, double order) {
  using Real = DoubleDouble<double>;
  const int m = place.quarters();
  const WeightMaker weight(place, order, m, place.conjugates());
  const int sign = order < 0 ? -1 : 1;
  const Real one(1.0);
  const Real two_over_pi(kTwoOverPi);
  switch (place.function.letter) {
    case Letter::k:
      return {m == 0 ? Weight() : weight(Real(kHalfPi).shifted(2.0), 0, 3), weight(one, -m)};
    case Letter::h1:
      return {Weight(), weight(two_over_pi, -sign, 3)};
    case Letter::h2:
      return {weight(Real(2.0), sign), weight(two_over_pi, sign - 2, 1)};
    case Letter::y:
      return {weight(one, sign, 1),
              weight(order < 0 ? two_over_pi * half_turns(order).cosine : two_over_pi, -1, 2)};
    default:
      return {weight(one, sign * m),
              order < 0 ? weight(two_over_pi * half_turns(-order).sine, -m) : Weight()};
  }
}

/// The weights of J and Y at |w|, where w is imaginary (DLMF 10.4.3 to 10.4.8, 10.11, 10.27.8).
/// Each phase is one exact angle, so a part that is zero comes out as zero.
UNBESSEL_OUTLINE Weights ordinary_weights(const Placement& place, double order) {
  using Real = DoubleDouble<double>;
  const int m = place.is_modified() ? 1 : place.is_left ? 2 : 0;
  const WeightMaker weight(place, order, m, false);
  const bool negative = order < 0;
  const Real one(1.0);
  const auto [c, s] =
      negative || m == 2 ? half_turns(magnitude(order)) : Direction<double>{one, one};
  switch (place.function.letter) {
    case Letter::k:
      return {weight(Real(kHalfPi), -1, 3), weight(Real(kHalfPi), -1, 2)};
    case Letter::h1: {
      const int turns = (negative ? 2 : 0) - m;
      return {weight(one, turns, m), weight(one, turns, 1)};
    }
    case Letter::h2: {
      const int turns = negative ? -2 : 0;
      Weights weights{weight(one, turns), weight(one, turns - m, 3)};
      if (m != 0) weights.cut = {c * 3.0, s};
      return weights;
    }
    case Letter::y:
      if (!negative) return {m == 0 ? Weight() : weight(c.shifted(2.0), 0, 1), weight(one, -m)};
      if (m == 0) return {weight(s, 0), weight(c, 0)};
      return {weight(one, 0), weight(c, -2), {s * c, c * c + 1.0}};
    default:
      return negative ? Weights{weight(c, -m), weight(-s, -m)} : Weights{weight(one, m), Weight()};
  }
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
