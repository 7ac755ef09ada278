// The constants of the gamma function and Debye's polynomials.
#pragma once

#include "order01_tables.hpp"

namespace unbessel::generator {

/// The coefficients of p^k, p^(k + 2), ..., p^3k in U_k, for k from 1 (DLMF 10.41.9).
inline Polynomial debye_polynomials(int count) {
  Polynomial all;
  Polynomial last = {1};
  for (int k = 0; k < count; ++k) {
    Polynomial next(k + 2);
    for (int m = 0; m <= k; ++m) {
      const double n = k + 2 * m;
      next[m] = next[m] + last[m] * (n / 2 + Number(1) / (8 * (n + 1)));
      next[m + 1] = last[m] * (-n / 2 - Number(5) / (8 * (n + 3)));
    }
    append(all, next);
    last = next;
  }
  return all;
}

inline void write_log_gamma(TableText& table) {
  constexpr int kBits = 4;
  constexpr int kRows = 107;
  const auto start = [](int row) {
    return std::ldexp((1 << kBits) + row % (1 << kBits), row / (1 << kBits) - kBits) - 1;
  };
  const auto function = [](const Number& order) { return Number::of(mpfr_lngamma, order + 1); };
  const auto derivative = [](const Number& order) { return Number::of(mpfr_digamma, order + 1); };
  table.comment(
      "log Gamma(1 + order) up to order 100, in pieces by the leading bits of 1 + order.");
  table.integer("kLogGammaBits", kBits);
  table.array("kLogGamma", {kRows}, joined(kRows, [&](int row) {
                return piece(function, derivative, start(row), start(row + 1),
                             (start(row) + start(row + 1)) / 2);
              }));
}

inline TableText any_order_tables() {
  constexpr int kGammaTerms = 10;
  constexpr int kFactorials = 101;
  constexpr int kDebyeTerms = 18;
  const auto gamma_part = [](bool odd) {
    const auto part = [&](const Number& square) {
      const Number mu = sqrt(square);
      const Number plus = 1 / Number::of(mpfr_gamma, 1 + mu);
      const Number minus = 1 / Number::of(mpfr_gamma, 1 - mu);
      return odd ? (plus - minus) / (2 * mu) : ((plus + minus) / 2 - 1) / square;
    };
    return as_pairs(fit(part, 0, 0.25, kGammaTerms));
  };
  TableText table;
  table.comment("1/Gamma(1 + mu) = 1 + mu^2 even + mu odd: both in powers of mu^2, as pairs.");
  table.array("kGammaEven", {kGammaTerms}, gamma_part(false));
  table.array("kGammaOdd", {kGammaTerms}, gamma_part(true));
  table.comment("1/n!, as pairs.");
  table.array("kInverseFactorials", {kFactorials},
              as_pairs(tabulate(kFactorials, [](int n) { return 1 / factorial(n); })));
  table.comment("Debye's U_1, U_2, ...: the k + 1 coefficients of each, lowest power first.");
  table.integer("kDebyeTerms", kDebyeTerms);
  table.array("kDebye", {}, debye_polynomials(kDebyeTerms));
  table.comment("The exponents from which 2, 4, ... of those terms are enough.");
  table.array("kDebyeReach", {}, tabulate(kDebyeTerms / 2 - 1, [](int pair) {
                // Term k is below (k - 1)!/(pi (2 xi)^k).
                const int k = 2 * pair + 3;
                const Number root =
                    Number::of(mpfr_pow, factorial(k - 1) / pi() * 0x1p58, Number(1) / k);
                return Number::of(mpfr_rint_ceil, root / 2);
              }));
  write_log_gamma(table);
  return table;
}

}  // namespace unbessel::generator
