// The constants of exp, log and the circular functions.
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

/// The number as a multiple of 2^-bits, and the rest.
inline Polynomial split_at(const Number& number, int bits) {
  const Number head =
      Number::of(mpfr_rint_round, number * std::ldexp(1, bits)) / std::ldexp(1, bits);
  return {head, number - head};
}

inline void write_short_exp_and_log(TableText& table) {
  constexpr int kRowBits = 7;
  constexpr int kRows = 1 << kRowBits;
  constexpr int kLogTerms = 7;
  // The heads are short enough for exact products with a count of steps, and with an exponent.
  constexpr int kStepBits = 32;
  constexpr int kLogBits = 41;
  const Number ln2 = Number::of(mpfr_const_log2);
  table.comment("log 2 as a short head and the rest, for exp and for log.");
  table.array("kLn2ForExp", {}, split_at(ln2, kStepBits));
  table.array("kLn2ForLog", {}, split_at(ln2, kLogBits));
  table.comment(
      "For equal parts of [1, 2): a short c near the reciprocal, and -log c in two parts.");
  table.integer("kShortLogBits", kRowBits);
  table.array("kShortLog", {kRows}, joined(kRows, [](int k) {
                const double c = std::rint(2 * kRows / (1 + (k + 0.5) / kRows)) / (2 * kRows);
                const Polynomial parts = split_at(0 - Number::of(mpfr_log, c), kLogBits);
                return Polynomial{c, parts[0], parts[1], 0};
              }));
  table.comment("(log(1 + r) - r)/r^2 in powers of r.");
  table.array("kLogSeries", {},
              tabulate(kLogTerms, [](int k) { return Number(k % 2 == 0 ? -1 : 1) / (k + 2); }));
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
  write_short_exp_and_log(table);
  write_circle(table);
  write_two_over_pi(table);
  return table;
}

}  // namespace unbessel::generator
