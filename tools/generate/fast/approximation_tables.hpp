// The fits of the first attempt at a float, each checked against its share of the error bound.
#pragma once

#include "order01_tables.hpp"

namespace unbessel::generator {

/// The error that a fit may have, relative to the size of the terms that it is used in.
inline constexpr double kFitShare = 0x1p-43;

/// J or I over x^order. For Y and K, its multiple that goes with log x, then x^order times the
/// rest.
inline Polynomial near_fits(Kind kind, int order, double split, int count) {
  const Kind partner = kind == Kind::j || kind == Kind::y ? Kind::j : Kind::i;
  const Number weight = kind == Kind::y ? 2 / pi() : Number(kind == Kind::k && order == 0 ? -1 : 1);
  const auto regular = [&](const Number& square) {
    return bessel(partner, order, sqrt(square)) * weight / (order == 0 ? 1 : sqrt(square));
  };
  const auto rest = [&](const Number& square) {
    const Number x = sqrt(square);
    const Number logarithmic = Number::of(mpfr_log, x) * weight * bessel(partner, order, x);
    return (bessel(kind, order, x) - logarithmic) * (order == 0 ? 1 : x);
  };
  // The kernel multiplies this fit by x, or by x log x.
  Polynomial fits = checked_fit(regular, 0, split * split, count, kFitShare / 2 / split);
  if (kind != partner) append(fits, checked_fit(rest, 0, split * split, count, kFitShare / 2));
  return fits;
}

inline TableText approximation_tables() {
  constexpr double kSplit = 8;
  constexpr double kSplitK = 2;
  const auto near = [](Kind kind, double split, int count) {
    return joined(2, [&](int order) { return near_fits(kind, order, split, count); });
  };
  const auto far = [](Kind kind, double split, int count) {
    return joined(2, [&](int order) {
      const auto scaled = [&](const Number& u) {
        return root_scaled(kind, order, 2 * split / (u + 1));
      };
      return checked_fit(scaled, -1, 1, count, kFitShare * (kind == Kind::i ? 0.375 : 1));
    });
  };
  const auto in_inverse_square = [](Number (*part)(int, const Number&), int count, double scale) {
    return joined(2, [&](int order) {
      return checked_fit([&](const Number& square) { return part(order, 1 / sqrt(square)); }, 0,
                         1 / (kSplit * kSplit), count, kFitShare * scale);
    });
  };
  const auto exp = [](const Number& r) { return Number::of(mpfr_exp, r); };
  const auto log = [](const Number& square) {
    return 2 * Number::of(mpfr_atanh, sqrt(square)) / sqrt(square);
  };
  const auto sine = [](const Number& square) {
    return Number::of(mpfr_sin, sqrt(square) * pi() / 2) / sqrt(square);
  };
  const auto drift_in_quadrants = [](int order, const Number& x) {
    return drift(order, x) * x * 2 / pi();
  };

  TableText table;
  table.comment("exp r; 2 atanh(t)/t and sin(t pi/2)/t in powers of t^2.");
  table.array("kApproximationExp", {}, checked_fit(exp, -0.35, 0.35, 10, kFitShare / 2));
  table.array("kApproximationLog", {}, checked_fit(log, 0, 0.0295, 6, kFitShare));
  table.array("kApproximationSine", {}, checked_fit(sine, 0, 1.07, 8, kFitShare));
  table.comment("Up to the split, in powers of x^2.");
  table.real("kApproximationSplit", kSplit);
  table.real("kApproximationSplitK", kSplitK);
  table.array("kApproximationNearJ", {2}, near(Kind::j, kSplit, 15));
  table.array("kApproximationNearI", {2}, near(Kind::i, kSplit, 15));
  table.array("kApproximationNearY", {2, 2}, near(Kind::y, kSplit, 15));
  table.array("kApproximationNearK", {2, 2}, near(Kind::k, kSplitK, 9));
  table.comment("Beyond it: sqrt(x) times the modulus, and x times the drift, in powers of 1/x^2.");
  table.array("kApproximationModulus", {2}, in_inverse_square(root_modulus, 8, 0.75));
  table.array("kApproximationPhase", {2}, in_inverse_square(drift_in_quadrants, 8, kSplit));
  table.comment("sqrt(x) times the scaled function, in powers of 2 split/x - 1.");
  table.array("kApproximationFarI", {2}, far(Kind::i, kSplit, 18));
  table.array("kApproximationFarK", {2}, far(Kind::k, kSplitK, 18));
  return table;
}

}  // namespace unbessel::generator
