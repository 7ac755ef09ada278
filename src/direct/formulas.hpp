// J, Y, I and K from the two sums, for an order >= 0 and Re z > 0.
#pragma once

#include "direct/direct.hpp"
#include "direct/hankel.hpp"
#include "direct/quick_functions.hpp"
#include "direct/series.hpp"
#include "direct/twofold_sums.hpp"

namespace unbessel::detail {

/// `Number` is a real or complex quick number, or a Twofold.
template <class Number>
class Formulas {
  static constexpr bool kIsReal = Number::kParts == 1;
  using Real = typename Number::Real;
  using Split = decltype(split_order(Ball(), Real()));
  using Sort = SeriesOrder::Sort;

 public:
  Formulas(const DirectPlan& plan, const Ball& order, const Number& z)
      : plan_(plan),
        z_(z),
        exact_order_(order.is_zero() ? Real() : Real::of(order)),
        order_(split_order(order, exact_order_)) {}

  Formulas(const DirectPlan& plan, const Real& order, const Split& split, const Number& z)
      : plan_(plan), z_(z), exact_order_(order), order_(split) {}

  Number value() const {
    if (plan_.by_hankel) return plan_.modified ? modified_by_hankel() : ordinary_by_hankel();
    const Number half = ldexp(z_, -1);
    const Number q = plan_.modified ? half * half : -(half * half);
    if (!plan_.second) {
      const Quotient<Number> sum = plain_sum(order_, q);
      return has_order_zero() ? value_of(sum) : product_of(first_term(half), sum);
    }
    return order_.sort == Sort::whole ? second_at_whole_order(half, q)
                                      : second_by_reflection(half, q);
  }

 private:
  static Real constant(DirectConstants::Full DirectConstants::*which) {
    return Real::of(DirectConstants::get().*which);
  }

  bool has_order_zero() const { return order_.sort == Sort::whole && order_.whole == 0; }

  // half^order / Gamma(order + 1), for an order other than 0.
  Quotient<Number> first_term(const Number& half) const {
    const int64_t bits = plan_.factor_bits;
    if (order_.sort == Sort::general) {
      const auto [numerator, denominator] = inverse_factorial(order_, exact_order_, bits);
      const int64_t more = std::bit_width(static_cast<uint64_t>(order_.whole));
      return {two_to(log_base_two(half, bits + more) * exact_order_, bits) * numerator,
              denominator};
    }
    const int64_t odd = order_.sort == Sort::half ? 1 : 0;
    const Number power = whole_power(half, order_.whole + odd);
    return {odd != 0 ? power * inverse_sqrt(half, bits) : power,
            Real::of(DirectConstants::get().factorials.at(2 * order_.whole + odd))};
  }

  Quotient<Number> plain_sum(const Split& order, const Number& q) const {
    return series_quotient(order, q, static_cast<const Number*>(nullptr), plan_.sum_bits);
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
    const Quotient<Number> sum = plain_sum(-order_, q);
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
    Quotient<Number> sum = plain_sum(order_, q);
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
    const bool is_sharp = has_order_zero() || has_a_sharp_double(exact_order_);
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
      return root * growth * with_recessive_part(sums.first, sums.most, growth);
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
  Split order_;
};

}  // namespace unbessel::detail
