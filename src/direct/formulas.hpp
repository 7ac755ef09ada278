// J, Y, I and K from the two sums, for an order >= 0 and Re z > 0.
#pragma once

#include "direct/direct.hpp"
#include "direct/hankel.hpp"
#include "direct/quick_functions.hpp"
#include "direct/series.hpp"

namespace unbessel::detail {

template <class Number>
class Formulas {
  static constexpr int n = Number::kLimbs;
  static constexpr bool kIsReal = Number::kParts == 1;
  using Real = Quick<n>;
  using Sort = SeriesOrder::Sort;

 public:
  Formulas(const DirectPlan& plan, const Ball& order, const Number& z)
      : plan_(plan), z_(z), order_(split_order(order)) {}

  Number value() const {
    if (plan_.by_hankel) return plan_.modified ? modified_by_hankel() : ordinary_by_hankel();
    const Number half = ldexp(z_, -1);
    const Number q = plan_.modified ? half * half : -(half * half);
    if (!plan_.second) {
      const Quotient<Number> sum = series_quotient<Number>(order_, q, nullptr, plan_.sum_bits);
      return has_order_zero() ? value_of(sum) : product_of(first_term(half), sum);
    }
    return order_.sort == Sort::whole ? second_at_whole_order(half, q)
                                      : second_by_reflection(half, q);
  }

 private:
  static Real constant(DirectConstants::Full DirectConstants::*which) {
    return Real::of(DirectConstants::get().*which);
  }

  // The order is exact if it is a multiple of 1/2.
  SeriesOrder split_order(const Ball& order) {
    if (order.is_zero()) return {Sort::whole, 0, 0};
    exact_order_ = Real::of(order);
    const Floored<n> floored(exact_order_);
    const Limb top = floored.fraction[n - 1];
    if (order.is_exact() && order.lowest_bit() >= -1) {
      return {top == 0 ? Sort::whole : Sort::half, floored.whole, top == 0 ? 0 : 0.5};
    }
    // Read with a sign, the fraction belongs to the nearest whole number.
    SeriesOrder result = {Sort::general, floored.whole + static_cast<int64_t>(top >> 63),
                          static_cast<double>(static_cast<int64_t>(top)) * 0x1p-64};
    set_leading(result.fraction, floored.fraction);
    // The negative of -1/2 would not be a fraction.
    result.radius = top == Real::kHalf ? HUGE_VAL : floored.radius;
    return result;
  }
  bool has_order_zero() const { return order_.sort == Sort::whole && order_.whole == 0; }

  // (fraction + 1) ... (fraction + whole), for whole >= 1. The factors j and whole + 1 - j together
  // are one sum.
  Real rising_factorial() const {
    const int64_t ends = order_.whole + 1;
    const Real fraction = Real::of(leading_limbs<n>(order_.fraction), 0, order_.radius);
    Real product = ends % 2 == 0 ? fraction + Real::of(ends / 2) : Real::of(1);
    if (order_.whole == 1) return product;
    const Floored<n> shared(fraction * (fraction + Real::of(ends)));
    Fixed<n + 1> pair;
    copy_fixed<n>(pair.data(), shared.fraction.data());
    for (int64_t j = 1; 2 * j < ends; ++j) {
      pair[n] = static_cast<Limb>(shared.whole + j * (ends - j));
      product = product * Real::of(pair, 64, shared.radius * 0x1p-64);
    }
    return product;
  }

  // half^order / Gamma(order + 1), for an order other than 0.
  Quotient<Number> first_term(const Number& half) const {
    const int64_t bits = plan_.factor_bits;
    if (order_.sort == Sort::general) {
      Floored<n> u;
      u.fraction = leading_limbs<n>(order_.fraction);
      u.fraction[n - 1] ^= Real::kHalf;
      u.radius = order_.radius;
      const int64_t more = std::bit_width(static_cast<uint64_t>(order_.whole));
      return {two_to(log_base_two(half, bits + more) * exact_order_, bits) *
                  curve_at(Curve::reciprocal_gamma, u, bits).quick(),
              order_.whole > 0 ? rising_factorial() : Real::of(1)};
    }
    const int64_t odd = order_.sort == Sort::half ? 1 : 0;
    const Number power = whole_power(half, order_.whole + odd);
    return {odd != 0 ? power * inverse_sqrt(half, bits) : power,
            Real::of(DirectConstants::get().factorials.at(2 * order_.whole + odd))};
  }

  Number value_of(const Quotient<Number>& a) const {
    return a.numerator * inverse(a.denominator, plan_.factor_bits);
  }
  Number product_of(const Quotient<Number>& a, const Quotient<Number>& b) const {
    return value_of({a.numerator * b.numerator, a.denominator * b.denominator});
  }

  // The sum at the negated order, over the order and the first term. That is pi / sin(pi order)
  // times J or I at the negated order. At a whole order it is the finite sum of DLMF 10.8.1.
  Number falling_part(const Quotient<Number>& first, const Number& q) const {
    const Quotient<Number> sum = series_quotient<Number>(-order_, q, nullptr, plan_.sum_bits);
    return sum.numerator * first.denominator *
           inverse(first.numerator * (exact_order_ * sum.denominator), plan_.factor_bits);
  }

  // DLMF 10.8.1 and 10.31.1.
  Number second_at_whole_order(const Number& half, const Number& q) const {
    const Number weight = ldexp(in_natural_units(log_base_two(half, plan_.sum_bits)) +
                                    constant(&DirectConstants::euler_gamma),
                                1);
    const Quotient<Number> sum = series_quotient(order_, q, &weight, plan_.sum_bits);
    const Real scale =
        plan_.modified ? -ldexp(Real::of(1), -1) : constant(&DirectConstants::inverse_pi);
    if (has_order_zero()) return value_of(sum) * scale;
    const Quotient<Number> first = first_term(half);
    const Number rising = product_of(first, sum);
    const bool is_negated = plan_.modified && order_.whole % 2 == 1;
    return ((is_negated ? -rising : rising) - falling_part(first, q)) * scale;
  }

  // DLMF 10.2.3 and 10.27.4.
  Number second_by_reflection(const Number& half, const Number& q) const {
    const Quotient<Number> first = first_term(half);
    Quotient<Number> sum = series_quotient<Number>(order_, q, nullptr, plan_.sum_bits);
    const auto [cosine, sine] = quarter_turns(ldexp(exact_order_, 1), plan_.factor_bits);
    sum.denominator = sum.denominator * sine;
    const Number rising = product_of(first, sum);
    const Number falling = falling_part(first, q);
    return plan_.modified ? ldexp(falling - rising * constant(&DirectConstants::pi), -1)
                          : rising * cosine - falling * constant(&DirectConstants::inverse_pi);
  }

  // 1 / sqrt(multiple z), and Hankel's sums at z, or at -z if `is_mirrored`.
  std::pair<Number, HankelSums<Number>> root_and_sums(const Real& multiple, HankelLanes lanes,
                                                      bool is_mirrored, bool needs_chi) const {
    const Number root = inverse_sqrt(z_ * multiple, plan_.sum_bits);
    const Number w = root * root * (is_mirrored ? -multiple : multiple);
    const Real shifted =
        has_order_zero() ? Real::of(-1) : ldexp(exact_order_ * exact_order_, 2) - Real::of(1);
    // The remainder is bounded at this double, so the order must be as sharp as that.
    const bool is_sharp = has_order_zero() || exact_order_.error < 0x1p-52;
    const double order =
        is_sharp ? static_cast<double>(order_.whole) + order_.rough_fraction : HUGE_VAL;
    return {root, hankel_sums(order, order_.sort == Sort::half, shifted, w, lanes, needs_chi,
                              plan_.sum_bits)};
  }

  // order + 1/2.
  Real quarters_of_order() const {
    const Real half = ldexp(Real::of(1), -1);
    return has_order_zero() ? half : exact_order_ + half;
  }

  // DLMF 10.17.3 and 10.17.4.
  Number ordinary_by_hankel() const {
    const int64_t bits = plan_.factor_bits;
    const auto [root, sums] = root_and_sums(ldexp(constant(&DirectConstants::pi), -1),
                                            HankelLanes::rotated, false, !kIsReal);
    const Real angle =
        ldexp(part_of(z_, 0) * constant(&DirectConstants::inverse_pi), 1) - quarters_of_order();
    const auto [real_cosine, real_sine] = quarter_turns(angle, bits);
    Number cosine;
    Number sine;
    if constexpr (kIsReal) {
      cosine = real_cosine;
      sine = real_sine;
    } else {
      const Real height = in_bits_and_quarters(z_.imag);
      const Real up = ldexp(two_to(height, bits), -1);
      const Real down = ldexp(two_to(-height, bits), -1);
      const Real cosh = up + down;
      const Real sinh = up - down;
      cosine = {real_cosine * cosh, -(real_sine * sinh)};
      sine = {real_sine * cosh, real_cosine * sinh};
    }
    return root * (plan_.second ? sums.first * sine + sums.second * cosine
                                : sums.first * cosine - sums.second * sine);
  }

  // DLMF 10.40.2 and 10.40.5.
  Number modified_by_hankel() const {
    const int64_t bits = plan_.factor_bits;
    const Number exponent = in_bits_and_quarters(z_);
    if (plan_.second) {
      const auto [root, sums] = root_and_sums(ldexp(constant(&DirectConstants::inverse_pi), 1),
                                              HankelLanes::whole, false, false);
      return root * two_to(-exponent, bits) * sums.first;
    }
    const auto [root, sums] =
        root_and_sums(ldexp(constant(&DirectConstants::pi), 1),
                      kIsReal ? HankelLanes::whole : HankelLanes::parity, true, true);
    const Number growth = two_to(exponent, bits);
    if constexpr (kIsReal) {
      // The other sum, times exp(-2x), is only bounded.
      if (!(growth.error < 0.5)) return Real::unknown();
      Real sum = sums.first;
      sum.error += error_term<"formulas.recessive_part">(
          sums.most * power_above(5 - 2 * growth.exponent - sum.exponent));
      return root * growth * sum;
    } else {
      const Real turn = ldexp(quarters_of_order(), 1);
      const Number decay =
          two_to(Number{-exponent.real, (z_.imag.negative ? -turn : turn) - exponent.imag}, bits);
      return root * (growth * (sums.first + sums.second) + decay * (sums.first - sums.second));
    }
  }

  const DirectPlan& plan_;
  const Number& z_;
  Real exact_order_;  // unless it is 0
  SeriesOrder order_;
};

}  // namespace unbessel::detail
