// The integrand g(u) = u^order exp(-z (u + 1/u) / 2) of I and K, whose integrals are over du / u.
// With u = e^t it is that of DLMF 10.32.9 and 10.32.12. Its logarithm is called the exponent.
#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

/// The exponent has the derivative -z (u - saddles[0]) (u - saddles[1]) / (2 u^2).
class Landscape {
 public:
  /// For any order, Re z >= 0 and z != 0. It keeps both references.
  Landscape(const Order& given_order, const ExactPoint& given_z);

  /// The precision that gives the exponent an absolute accuracy of `bits` bits.
  int64_t precision_for(int64_t bits) const { return bits + length_; }

  /// The logarithm of an exact point, with its phase in [0, 2 pi).
  ComplexBall logarithm_at(const ComplexBall& u, int64_t bits) const;
  /// g at an exact point, with that logarithm.
  ComplexBall integrand_at(const ComplexBall& u, int64_t bits) const;
  /// At least the change of the exponent from an exact u to u (1 + x), for |x| <= reach < 1.
  Bound change_near(const ComplexBall& u, Bound reach) const;

  const Order& order;
  const ExactPoint& z;
  ComplexBall rough_order;
  ComplexBall rough_z;
  ComplexBall saddles[2];

 private:
  int64_t length_;
};

/// The q from 0 to 3 with q pi / 2 <= phase < (q + 1) pi / 2, for an exact point other than 0.
int quadrant_of(const ComplexBall& u);

/// The least exponent of 2 that both parts of the midpoint lie below, and the midpoint over that
/// power of 2. Its relative error is below 2^-50.
struct Mantissa {
  explicit Mantissa(const ComplexBall& a);

  double modulus() const { return std::sqrt(std::norm(value)); }
  std::complex<double> direction() const { return value / modulus(); }
  double log2() const { return static_cast<double>(exponent) + std::log2(modulus()); }

  int64_t exponent;
  std::complex<double> value;
};

}  // namespace unbessel::detail
