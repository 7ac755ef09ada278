// The functions of quick_functions.hpp on pairs of doubles.
#pragma once

#include "direct/constants.hpp"
#include "direct/twofold.hpp"

namespace unbessel::detail {

/// For u within 2^-8 of [0, 1]. It aims at an error of 2^-bits.
Twofold curve_at(Curve curve, const Twofold& u, int64_t bits);

/// The radius of `value`, which is |a| to the power -1 or -1/2 with a relative error of `own`.
[[gnu::always_inline]] inline double radius_of_power(double value, const Twofold& a, double own) {
  const double size = std::abs(a.high);
  const double share = a.radius / size;
  const bool is_fit = share < 0x1p-10 && size > 0x1p-800 && size < 0x1p800;
  return is_fit
             ? std::abs(value) * (error_term<"twofold_functions.error_of_radicand">(1.002 * share) +
                                  error_term<"twofold_functions.newton_step">(own))
             : HUGE_VAL;
}

[[gnu::always_inline]] inline Twofold inverse(const Twofold& number, int64_t /*bits*/) {
  const Twofold a = number.normalised();
  const double high = 1 / a.high;
  const double residual = fused(-a.low, high, fused(-a.high, high, 1));
  return {high, high * residual, radius_of_power(high, a, 0x1p-102)};
}

/// The root of a negative number is NaN.
[[gnu::always_inline]] inline Twofold inverse_sqrt(const Twofold& number, int64_t /*bits*/) {
  const Twofold a = number.normalised();
  const double high = 1 / std::sqrt(a.high);
  const auto [square, rest] = two_product(high, high);
  const double residual = fused(-a.low, square, fused(-a.high, rest, fused(-a.high, square, 1)));
  return {high, high / 2 * residual, radius_of_power(high, a, 0x1p-101)};
}

/// A number as an integer and a rest near [0, 1]. The rest is unknown for a number above `most`.
[[gnu::always_inline]] inline std::pair<int64_t, Twofold> floor_and_rest(const Twofold& a,
                                                                         double most) {
  const double rough = a.high + a.low;
  if (!(std::abs(rough) < most)) return {0, Twofold::unknown()};
  const double whole = nearest_whole(rough - 0.5);
  return {static_cast<int64_t>(whole), a + Twofold{-whole, 0, 0}};
}

struct TwofoldTurn {
  Twofold cosine;
  Twofold sine;
};

/// Of an angle in right angles.
inline TwofoldTurn quarter_turns(const Twofold& angle, int64_t bits) {
  const auto [quadrant, u] = floor_and_rest(angle, 0x1p30);
  const Twofold values[] = {curve_at(Curve::sine, u, bits),
                            curve_at(Curve::sine, Twofold::of(1) - u, bits)};
  // An index and a factor spare branches that could not be predicted.
  const auto sine_in = [&](int64_t place) {
    const Twofold& value = values[place & 1];
    const auto sign = static_cast<double>(1 - (place & 2));
    return Twofold{sign * value.high, sign * value.low, value.radius};
  };
  return {sine_in(quadrant + 1), sine_in(quadrant)};
}

inline Twofold two_to(const Twofold& x, int64_t bits) {
  const auto [whole, u] = floor_and_rest(x, 990);
  return ldexp(curve_at(Curve::power, u, bits), whole);
}

/// With an absolute accuracy.
inline Twofold log_base_two(const Twofold& x, int64_t bits) {
  const double rough = x.high + x.low;
  if (!(rough > 0x1p-800 && rough < 0x1p800)) return Twofold::unknown();
  const int64_t whole = Bound::normal(rough, 0).exponent() - 1;
  return curve_at(Curve::logarithm, ldexp(x, -whole) - Twofold::of(1), bits) + Twofold::of(whole);
}

}  // namespace unbessel::detail
