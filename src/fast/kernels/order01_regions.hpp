// J, Y, I and K of order 0 and 1 as pairs, in their three regions: the power series, polynomial
// pieces, and the forms for large x. Each takes a finite x > 0.
#pragma once

#include <unbessel/detail/kernels/angle.hpp>
#include <unbessel/detail/kernels/names.hpp>

namespace unbessel::fast::detail {
#include <unbessel/detail/tables/order01.inc>
#include <unbessel/detail/tables/pieces_ik.inc>
#include <unbessel/detail/tables/pieces_jy.inc>
inline namespace UNBESSEL_ISA {

UNBESSEL_INLINE constexpr bool is_modified(Kind kind) { return kind == Kind::i || kind == Kind::k; }
UNBESSEL_INLINE constexpr bool is_singular(Kind kind) { return kind == Kind::y || kind == Kind::k; }

/// Keeps x, 1/x and their low parts clear of both ends of the exponent range.
inline constexpr double kHeadroom = 0x1p128;
inline constexpr double kHeadroomRoot = 0x1p64;
inline constexpr double kHeadroomBits = 128;

/// DLMF 10.2.2, 10.8.1, 10.25.2 and 10.31.1, for x < kPiecesStart.
template <class V>
UNBESSEL_OUTLINE Scaled<V> near_origin(Kind kind, int order, V x) {
  const DoubleDouble<V> q = exact_product(x, x).shifted(is_modified(kind) ? 0.25 : -0.25);
  const V excess = q.hi * polynomial(q.hi, kRegularSeries[order]);
  const DoubleDouble<V> regular = ordered_sum(V(1.0), excess);
  if (!is_singular(kind)) {
    if (order == 0) return {regular, 0.0};
    return {regular * (x * kHeadroom), -kHeadroomBits - 1};
  }
  const DoubleDouble<V> log_term =
      logarithm(DoubleDouble<V>(x), V(-1.0), Effort::quick) + DoubleDouble<V>(kEulerGamma);
  const DoubleDouble<V> bracket = log_term * regular - polynomial(q.hi, kHarmonicSeries[order]);
  const DoubleDouble<V> factor =
      kind == Kind::y ? -DoubleDouble<V>(kTwoOverPi) : DoubleDouble<V>(1.0);
  if (order == 0) return {-bracket * factor, 0.0};
  return {(q.shifted(2.0) * bracket + 1.0) * factor / DoubleDouble<V>(x * kHeadroom),
          kHeadroomBits};
}

template <Kind kKind>
inline constexpr double kPiecesEnd =
    kKind == Kind::i || kKind == Kind::k ? kModifiedEnd : kOscillatingEnd;

/// A piece is a polynomial about the centre in its first column. Where a zero is near, the centre
/// is the double nearest to it, so the error stays relative.
inline constexpr int kValueColumn = 1;
inline constexpr int kLowPartsColumn = kPieceColumns - 2;

/// Eight pieces an octave up to 4, then pieces of width 1/2.
template <Kind kKind, class V>
UNBESSEL_INLINE auto piece_at(int order, V x) {
  // In the binade from kBinade, the leading bits count the uniform pieces.
  constexpr int kUniformBits = 9;
  constexpr double kBinade = kPieceWidth * (1 << kUniformBits);
  const auto index = [](auto geometric, auto uniform) {
    return leading_bits<kOctaveBits>(geometric) + leading_bits<kUniformBits>(uniform + kBinade);
  };
  const auto row = index(lesser(x, V(kUniformStart)), greater(x, V(kUniformStart))) -
                   index(kPiecesStart, kUniformStart);
  if constexpr (kKind == Kind::j) return fetch(kPiecesJ[order], row);
  if constexpr (kKind == Kind::y) return fetch(kPiecesY[order], row);
  if constexpr (kKind == Kind::i) return fetch(kPiecesI[order], row);
  if constexpr (kKind == Kind::k) return fetch(kPiecesK[order], row);
}

/// The low part may reach a tenth of the high one.
template <class V, class Row>
UNBESSEL_INLINE DoubleDouble<V> value_in_piece(const Row& row, V x) {
  const V t = x - row[0];
  const DoubleDouble<V> value(row[kValueColumn], row[kLowPartsColumn]);
  const DoubleDouble<V> slope(row[kValueColumn + 1], row[kLowPartsColumn + 1]);
  const DoubleDouble<V> line = loose_sum(value, slope * t);
  const V curve = two_chain_polynomial<kValueColumn + 2, kLowPartsColumn>(t, row);
  return {line.hi, mul_add(curve, t * t, line.lo)};
}

/// For x from kPiecesStart to kPiecesEnd.
template <Kind kKind, class V>
UNBESSEL_INLINE DoubleDouble<V> from_pieces(int order, V x) {
  return value_in_piece(piece_at<kKind>(order, x), x);
}

/// J or Y is the modulus times the sine of x, the drift and this many quarter turns.
UNBESSEL_INLINE constexpr double sine_offset(Kind kind, int order) {
  return (kind == Kind::j ? 0.5 : -0.5) - order;
}

/// 1/sqrt(x) for any finite x >= 1.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> inverse_root_of_large(V x) {
  return inverse_root(DoubleDouble<V>(x * (1 / kHeadroom))).shifted(1 / kHeadroomRoot);
}

/// The phase of J_order + i Y_order plus `offset`, within 2^-112, for lanes next to a zero.
template <class V>
UNBESSEL_OUTLINE Angle<V> precise_phase(int order, V x, double offset) {
  const DoubleDouble<V> inverse =
      reciprocal(DoubleDouble<V>(x * (1 / kHeadroom))).shifted(1 / kHeadroom);
  const DoubleDouble<V> drift = inverse * polynomial(inverse * inverse, kPhase[order], kPhaseTerms);
  const Angle<V> angle = reduce_exactly(x, offset);
  // The high parts cancel, so the low parts must be added without rounding.
  const DoubleDouble<V> lows = exact_sum(angle.fraction.lo, drift.lo);
  return {angle.quadrant, exact_sum(angle.fraction.hi, drift.hi) + lows};
}

/// Modulus and phase (DLMF 10.18.4, 10.18.17, 10.18.18), for x >= kOscillatingEnd.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> from_phase(Kind kind, int order, V x) {
  // The quick phase is within 2^-71, a sixteenth of an ulp of the result at this distance.
  constexpr double kNearZero = 0x1p-14;
  constexpr int kQuickTerms = 6;
  const DoubleDouble<V> root = inverse_root_of_large(x);
  const DoubleDouble<V> inverse = root * root;
  const V plain_inverse = inverse.hi + inverse.lo;
  const V square = plain_inverse * plain_inverse;
  V tail = kPhase[order][kQuickTerms - 1][0];
  UNBESSEL_UNROLL
  for (int k = kQuickTerms - 2; k > 0; --k) tail = mul_add(tail, square, V(kPhase[order][k][0]));
  const DoubleDouble<V> slope(kPhase[order][0][0], mul_add(tail, square, V(kPhase[order][0][1])));

  const double offset = sine_offset(kind, order);
  Angle<V> angle = reduce(x, offset);
  angle.fraction = angle.fraction + inverse * slope;
  const auto delicate = magnitude(angle.fraction.hi) < kNearZero;
  if (any(delicate)) angle = select(delicate, precise_phase(order, x, offset), angle);

  const V excess = square * polynomial(square, kModulus[order]);
  const DoubleDouble<V> modulus(kRootTwoOverPi[0],
                                mul_add(excess, V(kRootTwoOverPi[0]), V(kRootTwoOverPi[1])));
  return root * modulus.normalized() * direction(angle).sine;
}

/// exp(-x) I or exp(x) K as a fitted form of DLMF 10.40.1 and 10.40.2, for x >= kModifiedEnd.
template <class V>
UNBESSEL_INLINE DoubleDouble<V> scaled_at_large(Kind kind, int order, V x) {
  const Inverses<V> inverse = inverses(x);
  const V u = mul_add(inverse.of_x.hi, V(2 * kModifiedEnd), V(-1.0));
  const V fit =
      kind == Kind::k ? tree_polynomial(u, kLargeK[order]) : tree_polynomial(u, kLargeI[order]);
  const DoubleDouble<V> factor(kind == Kind::k ? kRootHalfPi : kInverseRootTwoPi);
  return corrected(inverse.of_root * factor, inverse.of_x.hi * fit);
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
