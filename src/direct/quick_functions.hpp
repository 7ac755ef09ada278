// Elementary functions on quick numbers. Each reduces its argument to [0, 1] and reads a curve
// there. They aim at `bits` bits, and give an unknown number for an argument that has an error of
// 2^-10 or more.
#pragma once

#include "direct/constants.hpp"

namespace unbessel::detail {

/// A value of a curve, as a fraction of 2^scale.
template <int n>
struct CurveValue {
  Quick<n> quick() const { return Quick<n>::of(fraction, scale, radius); }

  Fixed<n> fraction;
  int64_t scale;
  double radius;
};

template <int n>
[[gnu::noinline]] CurveValue<n> curve_at(Curve curve, const Floored<n>& u, int64_t bits) {
  constexpr int kRest = 64 - TaylorTable::kDecay;
  const int64_t index = u.whole * kPieces + static_cast<int64_t>(u.fraction[n - 1] >> kRest);
  if (index < 0 || index > kPieces || !(u.radius < 0x1p-10)) return {{}, 0, HUGE_VAL};
  const TaylorTable& table = piece_of(curve, static_cast<int>(index));
  Fixed<n> t = u.fraction;
  t[n - 1] &= (Limb{1} << kRest) - 1;
  const auto [fraction, radius] = table.at<n>(t, bits + 4);
  return {fraction, table.scale(),
          radius + error_term<"quick_functions.slope">(u.radius * power_of_two(1 - table.scale()))};
}

/// The u for which the size of a number is (1 + u) / 2.
template <int n>
Floored<n> excess_of(const Quick<n>& a) {
  Floored<n> u;
  u.fraction = a.size;
  shift_up<n>(u.fraction.data(), 1);
  u.radius = error_term<"quick_functions.error_of_size">(2 * a.error);
  return u;
}

/// |a|^(-1 / kRoot), for a root of 1 or 2. With r from doubles and e = 1 - |a| r^kRoot, it is r
/// times the binomial series of (1 - e)^(-1 / kRoot).
template <int kRoot, int n>
[[gnu::noinline]] Quick<n> inverse_root(const Quick<n>& a, int64_t bits) {
  constexpr int kBitsOfTerm = 47;
  // The coefficients, over 2.
  static constexpr auto kHalves = [] {
    std::array<Limb, 64 * kMostQuickLimbs / kBitsOfTerm + 2> halves = {Quick<n>::kHalf};
    for (Limb k = 1; k < halves.size(); ++k) {
      halves[k] =
          kRoot == 1 ? halves[0] : static_cast<Limb>(Wide{halves[k - 1]} * (2 * k - 1) / (2 * k));
    }
    return halves;
  }();
  const int odd = kRoot == 2 ? static_cast<int>(a.exponent & 1) : 0;
  const double size = a.head() * power_of_two(-odd);
  // It is r / 4, and a little too small, so that 0 < e < 2^-kBitsOfTerm.
  const auto seed = static_cast<Limb>(
      static_cast<int64_t>((0x1p62 - 0x1p12) / (kRoot == 1 ? size : std::sqrt(size))));
  Fixed<n + 1> product = size_times_word<n>(a.size.data(), seed);
  if (kRoot == 2) product = leading_limbs<n + 1>(size_times_word<n + 1>(product.data(), seed));
  shift_up<n + 1>(product.data(), 2 * kRoot - odd);
  Fixed<n> residual = leading_limbs<n>(product);
  for (Limb& limb : residual) limb = ~limb;
  const int64_t terms = std::clamp<int64_t>(truncation_bits(bits) + 2, 0, 64 * n) / kBitsOfTerm;
  Fixed<n> sum{};
  sum[n - 1] = kHalves[terms];
  for (int64_t k = terms - 1; k >= 0; --k) {
    sum = leading_limbs<n>(high_product<n>(sum.data(), residual.data()));
    sum[n - 1] += kHalves[k];
  }
  Fixed<n + 1> result = size_times_word<n>(sum.data(), seed);
  const int64_t shift = shift_to_top<n + 1>(result);
  const double own =
      error_term<"quick_functions.root_rounding">((2 * n + 10) * kQuickUnit<n>) +
      error_term<"quick_functions.root_tail">(1.01 * power_of_two(-kBitsOfTerm * (terms + 1)));
  const double inherited = error_term<"quick_functions.error_of_radicand">(1.002 * a.error);
  return {leading_limbs<n>(result), 3 - shift - (kRoot == 1 ? a.exponent : (a.exponent + odd) >> 1),
          a.negative, a.error < 0x1p-10 ? own + inherited : HUGE_VAL};
}

template <int n>
Quick<n> inverse(const Quick<n>& a, int64_t bits) {
  return inverse_root<1>(a, bits);
}

template <int n>
QuickComplex<n> inverse(const QuickComplex<n>& z, int64_t bits) {
  return QuickComplex<n>{z.real, -z.imag} * inverse(z.norm(), bits);
}

template <int n>
Quick<n> inverse_sqrt(const Quick<n>& a, int64_t bits) {
  return a.negative ? Quick<n>::unknown() : inverse_root<2>(a, bits);
}

/// For Re z > 0. With s = |z| + Re z, it is (s - i Im z) / (|z| sqrt(2 s)).
template <int n>
QuickComplex<n> inverse_sqrt(const QuickComplex<n>& z, int64_t bits) {
  const Quick<n> norm = z.norm();
  const Quick<n> over_modulus = inverse_sqrt(norm, bits);
  const Quick<n> sum = norm * over_modulus + z.real;
  return QuickComplex<n>{sum, -z.imag} * (over_modulus * inverse_sqrt(ldexp(sum, 1), bits));
}

/// cos and sin of an angle in right angles, each with an absolute accuracy.
template <int n>
QuickComplex<n> quarter_turns(const Quick<n>& angle, int64_t bits) {
  Floored<n> u(angle);
  const int64_t quadrant = std::exchange(u.whole, 0) & 3;
  const Quick<n> sine = curve_at(Curve::sine, u, bits).quick();
  // The complement of the bits is one unit short of 1 - u.
  for (Limb& limb : u.fraction) limb = ~limb;
  u.radius += kQuickUnit<n>;
  const Quick<n> cosine = curve_at(Curve::sine, u, bits).quick();
  QuickComplex<n> result = {(quadrant & 1) == 0 ? cosine : sine,
                            (quadrant & 1) == 0 ? sine : cosine};
  result.real.negative ^= ((quadrant + 1) & 2) != 0;
  result.imag.negative ^= (quadrant & 2) != 0;
  return result;
}

template <int n>
Quick<n> two_to(const Quick<n>& x, int64_t bits) {
  Floored<n> u(x);
  const int64_t whole = std::exchange(u.whole, 0);
  return ldexp(curve_at(Curve::power, u, bits).quick(), whole);
}

/// With an absolute accuracy.
template <int n>
Quick<n> log_base_two(const Quick<n>& x, int64_t bits) {
  if (x.negative) return Quick<n>::unknown();
  const Quick<n> of_size = curve_at(Curve::logarithm, excess_of(x), bits).quick();
  return x.exponent == 1 ? of_size : of_size + Quick<n>::of(x.exponent - 1);
}

/// For Re z > 0: log2 |z|, and the phase in right angles. `two_to` undoes it.
template <int n>
QuickComplex<n> log_base_two(const QuickComplex<n>& z, int64_t bits) {
  if (z.real.negative || !z.real.is_sharp() || !z.imag.is_sharp()) {
    return {Quick<n>::unknown(), Quick<n>::unknown()};
  }
  const auto head = [](const Quick<n>& a) { return std::pair(a.exponent, a.size[n - 1]); };
  const bool is_steep = head(z.real) < head(z.imag);
  Quick<n> slope = (is_steep ? z.real : z.imag) * inverse(is_steep ? z.imag : z.real, bits);
  slope.negative = false;
  Quick<n> angle = curve_at(Curve::arctangent, Floored<n>(slope), bits).quick();
  if (is_steep) angle = Quick<n>::of(1) - angle;
  return {ldexp(log_base_two(z.norm(), bits), -1), z.imag.negative ? -angle : angle};
}

template <int n>
QuickComplex<n> two_to(const QuickComplex<n>& z, int64_t bits) {
  return quarter_turns(z.imag, bits) * two_to(z.real, bits);
}

/// A number in natural units as `two_to` takes it, and the way back from `log_base_two`.
template <class Number>
Number in_bits_and_quarters(const Number& z) {
  using Real = typename Number::Real;
  const DirectConstants& constants = DirectConstants::get();
  return from_parts<Number>([&](int i) {
    return ldexp(
        part_of(z, i) * Real::of(i == 0 ? constants.inverse_log_two : constants.inverse_pi), i);
  });
}
template <class Number>
Number in_natural_units(const Number& z) {
  using Real = typename Number::Real;
  const DirectConstants& constants = DirectConstants::get();
  return from_parts<Number>([&](int i) {
    return ldexp(part_of(z, i) * Real::of(i == 0 ? constants.log_two : constants.pi), -i);
  });
}

/// For a power of 1 or more.
template <class Number>
Number whole_power(const Number& z, int64_t power) {
  Number result = z;
  for (int bit = std::bit_width(static_cast<uint64_t>(power)) - 2; bit >= 0; --bit) {
    result = result * result;
    if (((power >> bit) & 1) != 0) result = result * z;
  }
  return result;
}

}  // namespace unbessel::detail
