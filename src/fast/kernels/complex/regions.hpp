// Which methods give I and K at a point. The lanes of a vector share the order and the region.
#pragma once

#include <unbessel/detail/kernels/complex/recurrence.hpp>
#include <unbessel/detail/kernels/complex/turning_point.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace plane {

/// In the first four, I comes from its power series and the name says how K is found.
enum class Region : unsigned char {
  short_series,
  temme,
  levin,
  debye_for_k,
  wronskian,
  hankel,
  debye,
  real_axis,
  imaginary_axis,
  // The rest run one lane at a time.
  taylor,
  huge_order,
  limit
};
inline constexpr int kRegionCount = static_cast<int>(Region::limit) + 1;

/// The borders of the regions at one order, as values of |w|^2.
class Borders {
 public:
  UNBESSEL_INLINE explicit Borders(double v) : v_(v) {
    // The series of I cancels up to 2^35.
    constexpr double kLastSeriesOrder = 100;
    static_assert(sizeof kInverseFactorials > kLastSeriesOrder * sizeof kInverseFactorials[0]);
    if (!(v <= kLastSeriesOrder)) return;
    series_ = kHankelStart * kHankelStart + 32 * v;
    if (v < 4) return;
    // Term n of the series of K is about (e |w|/2n)^(2n), and here below 2^-70.
    constexpr double kFourOverESquared = 0.54;
    const double n = round_down(v) - 1;
    short_series_ = lesser(kFourOverESquared * n * n * power_of_two(round_down(-70 / n)), 16 * v);
  }

  UNBESSEL_INLINE Region at(const Complex<double>& w) const {
    // Up to this order the recurrences cross the turning point sooner than Taylor steps do.
    constexpr double kLastRecurrenceOrder = 1000;
    // Above this order, 1/w can be subnormal where Hankel's later terms matter.
    constexpr double kLastHankelOrder = 0x1p500;
    const double larger = greater(w.re, w.im);
    if (!(w.re < kInfinity && w.im < kInfinity && v_ < kInfinity) || larger == 0) {
      return Region::limit;
    }
    if (w.im == 0) return Region::real_axis;
    if (w.re == 0) return Region::imaginary_axis;
    const double square = norm(w);
    if (square >= kHankelStart * kHankelStart && larger >= 2 * v_ * v_ && v_ < kLastHankelOrder) {
      return Region::hankel;
    }
    if (square < short_series_) return Region::short_series;
    if (v_ > kLargestOrder) return Region::huge_order;
    const bool sums = square < series_;
    if (is_far_from_turning_point(w)) return sums ? Region::debye_for_k : Region::debye;
    if (sums) return needs_temme(w, square) ? Region::temme : Region::levin;
    return v_ <= kLastRecurrenceOrder ? Region::wronskian : Region::taylor;
  }

 private:
  UNBESSEL_INLINE bool is_far_from_turning_point(const Complex<double>& w) const {
    const double square = norm(Complex<double>{w.re, w.im - v_});
    if (square < kLeastDebyeDistance * kLeastDebyeDistance) return false;
    const double reach = (square_root(square) - kDebyeMargin) * (1 / kDebyeReach);
    return reach * reach * reach >= v_;
  }

  /// Levin's sum serves outside the ellipse |w| + 0.6 Re w = 4. At a half-integer order it is
  /// exact, and only the range of the recurrence keeps it from the origin.
  UNBESSEL_INLINE bool needs_temme(const Complex<double>& w, double square) const {
    if (v_ - round_down(v_) == 0.5) return square < 0x1p-8;
    const double bound = greater(4 - 0.6 * w.re, 0.0);
    return square < bound * bound;
  }

  double v_;
  double series_ = 0;
  double short_series_ = 0;
};

/// I and K off the axes.
template <class V>
UNBESSEL_INLINE void find_terms(Region region, double v, const Complex<V>& w, Wanted wanted,
                                Terms<V>& terms) {
  if (region == Region::hankel) return by_hankel(v, w, wanted, terms);
  if (region == Region::debye) return by_debye(v, w, wanted, terms);
  if (region == Region::short_series) return by_series(v, w, wanted, terms);
  if constexpr (std::is_same_v<V, double>) {
    if (region == Region::taylor) {
      if (wanted.i) terms.i = by_taylor_steps(true, v, w);
      if (wanted.k) terms.k = by_taylor_steps(false, v, w);
      return;
    }
  }
  if (wanted.i) {
    if (region == Region::wronskian) return by_wronskian(v, w, terms);
    by_series(v, w, {true, false}, terms);
  }
  if (!wanted.k) return;
  if (region == Region::debye_for_k) return by_debye(v, w, {false, true}, terms);
  terms.k = region == Region::temme ? k_by_temme(v, w) : k_by_levin(v, w);
}

}  // namespace plane
}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
