// The Airy functions, and Olver's expansions of J and Y in them.
#pragma once

#include "any_order_tables.hpp"

namespace unbessel::generator {

/// u_k, or v_k for the derivative (DLMF 9.7.2).
inline Number airy_coefficient(bool derivative, int k) {
  Number u = 1;
  for (int n = 1; n <= k; ++n)
    u = u * ((6 * n - 5) * (6 * n - 3) * (6 * n - 1)) / (216 * n * (2 * n - 1));
  return derivative ? u * (6 * k + 1) / (1 - 6 * k) : u;
}

inline TableText airy_tables() {
  constexpr int kReach = 14;
  constexpr int kNodesPerUnit = 8;
  constexpr int kRows = 2 * kReach * kNodesPerUnit + 1;
  constexpr int kTermsOfAParity = 7;
  TableText table;
  table.comment(
      "Ai, then Bi: the value and the derivative as pairs, at equal steps from -kAiryReach.");
  table.real("kAiryReach", kReach);
  table.real("kAiryNodesPerUnit", kNodesPerUnit);
  table.array("kAiryNodes", {2, kRows}, joined(2 * kRows, [](int row) {
                const bool bi = row >= kRows;
                const double x = static_cast<double>(row % kRows) / kNodesPerUnit - kReach;
                return as_pairs({airy(bi ? Function::airy_bi : Function::airy_ai, x),
                                 airy(bi ? Function::airy_bi_prime : Function::airy_ai_prime, x)});
              }));
  table.comment(
      "The expansion of the function, then of its derivative: terms 1, 3, ... and 2, 4, ....");
  table.array("kAirySeries", {2, 2}, joined(4, [](int part) {
                return tabulate(kTermsOfAParity, [&](int k) {
                  return airy_coefficient(part >= 2, 2 * k + 1 + part % 2);
                });
              }));
  table.pair("kTwoThirds", Number(2) / 3);
  table.pair("kInverseRootPi", 1 / sqrt(pi()));
  return table;
}

/// (4 zeta/(1 - z^2))^(1/4) at z = (1 - u)/(1 + u), by DLMF 10.20.2 and 10.20.3.
inline Number olver_amplitude(const Number& u) {
  const Number root = sqrt(Number::of(mpfr_abs, u));
  const Number odd = u.to_double() > 0 ? Number::of(mpfr_atanh, root) : Number::of(mpfr_atan, root);
  return sqrt((1 + u) * Number::of(mpfr_cbrt, 3 * ((odd / root - 1) / u + 1 / (1 + u))));
}

/// A central difference with this step has some 160 correct bits.
inline Number olver_amplitude_slope(const Number& u) {
  constexpr double kStep = 0x1p-84;
  return (olver_amplitude(u + kStep) - olver_amplitude(u - kStep)) / (2 * kStep);
}

/// A_k or, if `crossed`, B_k. For the derivative, D_k or C_k. These are DLMF 10.20.10 to 10.20.13,
/// in which only even powers of p = 1/sqrt(1 - z^2) remain.
inline Number olver_coefficient(const Polynomial& debye, bool derivative, bool crossed, int k,
                                const Number& u) {
  const Number p_squared = (1 + u) * (1 + u) / (4 * u);
  const Number amplitude = olver_amplitude(u);
  const Number root_zeta_times_p = amplitude * amplitude / 2;
  const Number step = 1.5 * p_squared / Number::of(mpfr_pow, root_zeta_times_p, 3);
  const int top = 2 * k + (crossed ? 1 : 0);
  const Polynomial terms = tabulate(top + 1, [&](int j) {
    const int index = top - j;
    const Polynomial polynomial = tabulate(index + 1, [&](int m) {
      const int n = index + 2 * m;
      const Number plain = index == 0 ? 1 : debye[(index - 1) * (index + 2) / 2 + m];
      return derivative ? plain * (2 * n + 1) / (1 - 2 * n) : plain;
    });
    return airy_coefficient(derivative == crossed, j) * value_at(polynomial, p_squared);
  });
  const Number sum = value_at(terms, step) * Number::of(mpfr_pow, p_squared, k);
  if (!crossed) return sum;
  return 0 - sum * (derivative ? root_zeta_times_p : p_squared / root_zeta_times_p);
}

inline TableText turning_point_tables() {
  constexpr double kLeastOrder = 40;
  // At that order, the kernel leaves these u = (order - x)/(order + x) to Olver's expansions.
  constexpr double kFrom = -0.375;
  constexpr double kTo = 0.5;
  constexpr int kPiecesPerUnit = 32;
  constexpr int kRows = static_cast<int>((kTo - kFrom) * kPiecesPerUnit);
  constexpr int kOrderTerms = 5;
  constexpr int kTerms = 24;
  const Polynomial debye = debye_polynomials(2 * kOrderTerms);
  TableText table;
  table.real("kOlverStart", kLeastOrder);
  table.comment("(4 zeta/(1 - z^2))^(1/4) in equal pieces of u = (1 - z)/(1 + z).");
  table.real("kOlverPiecesFrom", kFrom);
  table.real("kOlverPiecesPerUnit", kPiecesPerUnit);
  table.array("kOlverAmplitude", {kRows}, joined(kRows, [](int row) {
                constexpr double kWidth = 1.0 / kPiecesPerUnit;
                const double from = kFrom + row * kWidth;
                return piece(olver_amplitude, olver_amplitude_slope, from, from + kWidth,
                             from + kWidth / 2);
              }));
  table.comment("The same with fewer bits, in powers of u.");
  table.array("kOlverRoughAmplitude", {},
              checked_fit(olver_amplitude, kFrom, kTo, kTerms, 0x1p-47));
  table.comment("In powers of u: A_1, A_2, ... and B_0, B_1, ...; then the same of D and C.");
  table.array("kOlver", {2, 2, kOrderTerms}, joined(4 * kOrderTerms, [&](int row) {
                const bool derivative = row >= 2 * kOrderTerms;
                const bool crossed = row / kOrderTerms % 2 != 0;
                const int k = row % kOrderTerms + (crossed ? 0 : 1);
                // The powers of the order that the coefficient is divided by.
                const double power = 2 * k + (!crossed ? 0 : derivative ? 2.0 / 3 : 4.0 / 3);
                return checked_fit(
                    std::bind_front(olver_coefficient, debye, derivative, crossed, k), kFrom, kTo,
                    kTerms, 0x1p-57 * std::pow(kLeastOrder, power));
              }));
  return table;
}

}  // namespace unbessel::generator
