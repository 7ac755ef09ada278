// The tables of the direct route. Each is made from balls when it is first needed.
#pragma once

#include "direct/taylor_table.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {

/// Functions of u in [0, 1], whose slope is at most 2 in size there and for 1/32 beyond.
enum class Curve {
  power,             ///< 2^u
  logarithm,         ///< log2(1 + u)
  sine,              ///< sin(pi u / 2)
  arctangent,        ///< (2 / pi) atan u
  reciprocal_gamma,  ///< 1 / Gamma(1/2 + u)
};
constexpr int kCurves = 5;
/// Each curve has a table for every multiple of 1 / kPieces from 0 to 1.
constexpr int kPieces = 1 << TaylorTable::kDecay;

/// The Taylor series of a curve about index / kPieces. The tail holds within 1 / kPieces of that.
struct CurveSeries {
  std::vector<Ball> coefficients;
  Bound tail;
};
CurveSeries series_of(Curve curve, int index);
TaylorTable make_piece(Curve curve, int index);

inline const TaylorTable& piece_of(Curve curve, int index) {
  static Lazy<const TaylorTable> pieces[kCurves][kPieces + 1];
  return pieces[static_cast<int>(curve)][index].get([=] { return make_piece(curve, index); });
}

constexpr int kLargestDirectOrder = 256;
constexpr int kMostDirectTerms = 400;

struct DirectConstants {
  using Full = Quick<kMostQuickLimbs>;
  /// The harmonic numbers are fractions of 2 to this power.
  static constexpr int kHarmonicScale = 7;

  static const DirectConstants& get() {
    static Lazy<const DirectConstants> constants;
    return constants.get();
  }
  DirectConstants();

  Full pi;
  Full inverse_pi;
  Full log_two;
  Full inverse_log_two;
  Full euler_gamma;

  /// Gamma(1 + j / 2).
  std::array<Full, 2 * kLargestDirectOrder + 1> factorials;
  /// 1 / k with no sign, and 1 + 1/2 + ... + 1/k. Both are right to within two units.
  std::array<FullFixed, kMostDirectTerms + 1> reciprocals{};
  std::array<FullFixed, kMostDirectTerms + kLargestDirectOrder + 1> harmonics{};
};

}  // namespace unbessel::detail
