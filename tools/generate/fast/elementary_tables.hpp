// The constants of exp, log, the circular functions, the gamma function and Debye's polynomials.
#pragma once

#include <cmath>

#include "table_text.hpp"

namespace unbessel::generator {

/// Row k holds the binary digits of 2/pi from digit kChunkBits (k + kFirstChunk) on.
inline void write_two_over_pi(TableText& table) {
  constexpr int kChunkBits = 16;
  constexpr int kFirstChunk = -3;
  constexpr int kRows = 64;
  constexpr double kShortPart = 0x1p48;
  table.comment("The digits of 2/pi from every 16th on: two parts of 48 bits, then a pair.");
  table.integer("kChunkBits", kChunkBits);
  table.integer("kFirstChunk", kFirstChunk);
  mpfr_t digits;
  mpfr_init2(digits, kChunkBits * kRows + 2 * kWorkingBits);
  table.array("kTwoOverPiChunks", {kRows}, joined(kRows, [&](int row) {
                mpfr_const_pi(digits, MPFR_RNDN);
                mpfr_d_div(digits, std::ldexp(2, kChunkBits * (row + kFirstChunk)), digits,
                           MPFR_RNDN);
                mpfr_frac(digits, digits, MPFR_RNDN);
                Number rest(digits);
                Polynomial parts;
                for (const double scale : {kShortPart, kShortPart * kShortPart}) {
                  parts.push_back(Number::of(mpfr_rint_floor, rest * scale) / scale);
                  rest = rest - parts.back();
                }
                append(parts, as_pairs({rest}));
                return parts;
              }));
  mpfr_clear(digits);
}

inline void write_circle(TableText& table) {
  constexpr int kRows = 128;
  constexpr int kSeriesTerms = 4;
  constexpr int kAtanRows = 65;
  // Exactly zero at whole half turns.
  const auto sine = [](int step) {
    return step % (kRows / 2) == 0 ? Number() : Number::of(mpfr_sin, pi() * (2 * step) / kRows);
  };
  const auto series = [](int first) {
    return tabulate(kSeriesTerms,
                    [&](int k) { return (k % 2 == 0 ? -1 : 1) / factorial(first + 2 * k); });
  };
  table.comment("The cosine and sine of equal parts of a turn, as pairs.");
  table.integer("kCircleRows", kRows);
  table.array("kCircle", {kRows}, joined(kRows, [&](int k) {
                return as_pairs({sine(k + kRows / 4), sine(k)});
              }));
  table.comment("(cos b - 1)/b^2 and (sin b - b)/b^3 in powers of b^2.");
  table.array("kCosineSeries", {}, series(2));
  table.array("kSineSeries", {}, series(3));
  table.comment("The arctangent at equal steps from 0 to 1, as pairs.");
  table.integer("kAtanRows", kAtanRows);
  table.array("kAtan", {kAtanRows}, as_pairs(tabulate(kAtanRows, [](int k) {
                return Number::of(mpfr_atan, Number(k) / (kAtanRows - 1));
              })));
}

inline void write_exp_and_log(TableText& table) {
  constexpr int kNodesPerUnit = 64;
  constexpr int kLogRows = kNodesPerUnit * 3 / 4 + 1;
  constexpr int kExpTerms = 6;
  constexpr int kOddTerms = 8;
  table.comment("2^t at equal steps from t = 0, as pairs; (exp r - 1 - r)/r^2 in powers of r.");
  table.integer("kExpRows", kNodesPerUnit);
  table.array("kExp2", {kNodesPerUnit}, as_pairs(tabulate(kNodesPerUnit, [](int k) {
                return Number::of(mpfr_exp2, Number(k) / kNodesPerUnit);
              })));
  table.array("kExpSeries", {}, tabulate(kExpTerms, [](int k) { return 1 / factorial(k + 2); }));
  table.comment("The logarithm at equal steps from 3/4 to 3/2, and 1/3, 1/5, ..., as pairs.");
  table.integer("kLogNodesPerUnit", kNodesPerUnit);
  table.array("kLog", {kLogRows}, as_pairs(tabulate(kLogRows, [](int k) {
                return Number::of(mpfr_log, Number(k) / kNodesPerUnit + 0.75);
              })));
  table.array("kOddReciprocals", {kOddTerms},
              as_pairs(tabulate(kOddTerms, [](int k) { return Number(1) / (2 * k + 3); })));
}

inline TableText elementary_tables() {
  TableText table;
  table.comment("Constants, as pairs.");
  table.pair("kLn2", Number::of(mpfr_const_log2));
  table.pair("kEulerGamma", Number::of(mpfr_const_euler));
  table.pair("kHalfPi", pi() / 2);
  table.pair("kTwoOverPi", 2 / pi());
  table.pair("kRootHalfPi", sqrt(pi() / 2));
  table.pair("kRootTwoOverPi", sqrt(2 / pi()));
  table.pair("kInverseRootTwoPi", 1 / sqrt(2 * pi()));
  write_exp_and_log(table);
  write_circle(table);
  write_two_over_pi(table);
  return table;
}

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
  return table;
}

}  // namespace unbessel::generator
