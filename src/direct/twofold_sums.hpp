// The series at 0 and Hankel's sums on pairs of doubles, with the interfaces of series.hpp and
// hankel.hpp. They run from the first term to the last, and take the small terms in plain doubles.
#pragma once

#include "direct/hankel.hpp"
#include "direct/series.hpp"
#include "direct/twofold_functions.hpp"

namespace unbessel::detail {

/// As SeriesOrder. The fraction is normalised, and exact unless the order is a general one.
struct TwofoldOrder {
  TwofoldOrder operator-() const { return {sort, -whole, -rough_fraction, -fraction}; }

  SeriesOrder::Sort sort;
  int64_t whole;
  double rough_fraction;
  Twofold fraction;
};

/// For an order from 0 to 2^30, which `is_simple` if it is exactly a multiple of 1/2.
[[gnu::always_inline]] inline TwofoldOrder split_order(const Twofold& value, bool is_simple) {
  using enum SeriesOrder::Sort;
  if (is_simple) {
    const auto floor = static_cast<int64_t>(value.high);
    const double rest = value.high - static_cast<double>(floor);
    return {rest == 0 ? whole : half, floor, rest, {rest, 0, 0}};
  }
  const double nearest = nearest_whole(value.high + value.low);
  const Twofold fraction = (value + Twofold{-nearest, 0, 0}).normalised();
  return {general, static_cast<int64_t>(nearest), fraction.high, fraction};
}

/// `value` is the order, unless that is 0.
[[gnu::always_inline]] inline TwofoldOrder split_order(const Ball& order, const Twofold& value) {
  if (order.is_zero()) return split_order(Twofold::of(0), true);
  UNBESSEL_REQUIRE(value.high > 0 && value.high < 0x1p30);
  return split_order(value, order.is_exact() && order.lowest_bit() >= -1);
}

/// 1 / Gamma(order + 1), for a general order.
Quotient<Twofold> inverse_factorial(const TwofoldOrder& order, const Twofold& value, int64_t bits);

Quotient<Twofold> series_quotient(const TwofoldOrder& order, const Twofold& q,
                                  const Twofold* weight, int64_t bits);

/// The lanes are `whole` or `rotated`.
HankelSums<Twofold> hankel_sums(double order, bool ends, const Twofold& shifted, const Twofold& w,
                                HankelLanes lanes, bool needs_chi, int64_t bits);

inline bool has_a_sharp_double(const Twofold& a) {
  return a.radius < 0x1p-53 * std::abs(a.high + a.low);
}

/// Widens `sum` by `most` over the square of `growth`.
inline Twofold with_recessive_part(Twofold sum, double most, const Twofold& growth) {
  const double least = growth.high + growth.low;
  if (!(growth.radius < least / 4)) return Twofold::unknown();
  sum.radius += error_term<"twofold_sums.recessive_part">(2 * most / least / least);
  return sum;
}

}  // namespace unbessel::detail
