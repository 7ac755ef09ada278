// Numbers of about 250 bits, held as the unevaluated sum of five doubles. They serve rare paths, so
// they are for one lane only and favour short code over speed.
#pragma once

#include <unbessel/detail/kernels/double_double.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// Each operation rounds only in the last part, which is below 2^-195 of the operands. So it errs
/// by less than 2^-240 of the larger operand of a sum, or of the result of a product or quotient.
struct Expansion {
  static constexpr int kParts = 5;
  double part[kParts];

  /// Adds x, which is about as small as the part `level`. Each rounding error goes to the next
  /// part.
  UNBESSEL_INLINE void absorb(double x, int level) {
    for (int k = level; k < kParts - 1; ++k) {
      const DoubleDouble<double> sum = exact_sum(part[k], x);
      part[k] = sum.hi;
      x = sum.lo;
    }
    part[kParts - 1] += x;
  }

  /// Moves the value into the leading parts, without changing it.
  UNBESSEL_INLINE void normalize() {
    for (int top = 0; top < kParts - 1; ++top) {
      for (int k = kParts - 2; k >= top; --k) {
        const DoubleDouble<double> sum = exact_sum(part[k], part[k + 1]);
        part[k] = sum.hi;
        part[k + 1] = sum.lo;
      }
    }
  }
};

UNBESSEL_INLINE Expansion expansion_of(double x) { return {{x}}; }

UNBESSEL_OUTLINE Expansion operator+(Expansion a, const Expansion& b) {
  for (int k = 0; k < Expansion::kParts; ++k) a.absorb(b.part[k], k);
  a.normalize();
  return a;
}

UNBESSEL_INLINE Expansion operator-(const Expansion& a, Expansion b) {
  for (double& part : b.part) part = -part;
  return a + b;
}

UNBESSEL_OUTLINE Expansion operator*(const Expansion& a, const Expansion& b) {
  Expansion result = {};
  for (int j = 0; j < Expansion::kParts; ++j) {
    if (b.part[j] == 0) continue;
    for (int level = j; level < Expansion::kParts; ++level) {
      const DoubleDouble<double> product = exact_product(a.part[level - j], b.part[j]);
      result.absorb(product.hi, level);
      if (level + 1 < Expansion::kParts) result.absorb(product.lo, level + 1);
    }
  }
  result.normalize();
  return result;
}

UNBESSEL_INLINE Expansion operator*(const Expansion& a, double b) { return a * expansion_of(b); }

/// Long division, with a double for a digit.
UNBESSEL_OUTLINE Expansion operator/(Expansion a, const Expansion& b) {
  Expansion quotient = {};
  for (double& digit : quotient.part) {
    digit = a.part[0] / b.part[0];
    a = a - b * digit;
  }
  quotient.normalize();
  return quotient;
}

UNBESSEL_INLINE Expansion operator/(const Expansion& a, double b) { return a / expansion_of(b); }

/// The leading bits. After a sum has cancelled, each normalisation brings them one part forward.
UNBESSEL_OUTLINE DoubleDouble<double> leading_pair(Expansion x) {
  for (int pass = 0; pass < Expansion::kParts; ++pass) x.normalize();
  return exact_sum(x.part[0], x.part[1]);
}

UNBESSEL_INLINE Expansion pi_expansion() {
  return {{0x1.921fb54442d18p1, 0x1.1a62633145c07p-53, -0x1.f1976b7ed8fbcp-109,
           0x1.4cf98e804177dp-163, 0x1.31d89cd9128a5p-217}};
}

/// exp(x) within a relative 2^-220, for |x| <= 64.
UNBESSEL_OUTLINE Expansion exponential(const Expansion& x) {
  // The series then has an argument below 2^-8, and its first term left out is below 2^-240.
  constexpr int kSquarings = 14;
  constexpr int kTerms = 21;
  const Expansion reduced = x * (1.0 / (1 << kSquarings));
  Expansion sum = expansion_of(1);
  for (int k = kTerms; k > 0; --k) sum = expansion_of(1) + sum * reduced / k;
  for (int k = 0; k < kSquarings; ++k) sum = sum * sum;
  return sum;
}

/// sin(pi x) within a relative 2^-220, for |x| <= 1/2.
UNBESSEL_OUTLINE Expansion sine_of_half_turns(double x) {
  // The first term left out is below (pi/2)^59/59!, or 2^-227.
  constexpr int kLastPower = 57;
  const Expansion angle = pi_expansion() * x;
  const Expansion square = angle * angle;
  Expansion sum = expansion_of(1);
  for (int k = kLastPower; k > 1; k -= 2) sum = expansion_of(1) - sum * square / (k * (k - 1));
  return sum * angle;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
