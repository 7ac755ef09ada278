// Real algebraic numbers: a root of an integer polynomial, isolated by Sturm's theorem.
#pragma once

#include <optional>
#include <vector>

#include <gmpxx.h>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// Coefficients from the constant one up.
using RationalPolynomial = std::vector<mpq_class>;

class Algebraic {
 public:
  static constexpr std::size_t kMostDegree = 32;
  static constexpr int64_t kMostCoefficientBits = 1024;

  /// The real root nearest to `guess`. Throws std::invalid_argument if there is no single one.
  /// The polynomial may be reducible and may have multiple roots.
  static Algebraic nearest_root(RationalPolynomial polynomial, const mpq_class& guess);

  /// The value, if it is rational after all. The members below serve irrational ones only.
  const std::optional<mpq_class>& rational() const { return rational_; }
  /// Square-free, with integer coefficients; not always the minimal polynomial.
  const std::vector<mpz_class>& polynomial() const { return polynomial_; }
  /// With a relative accuracy of `precision` bits.
  Ball enclose(int64_t precision) const;
  /// An estimate, over all complex roots of the polynomial.
  double log2_largest_root() const;
  /// sign * this + shift, where sign is 1 or -1.
  Algebraic affine(int sign, const mpq_class& shift) const;

 private:
  /// The one root of a square-free polynomial in [low, high].
  Algebraic(const RationalPolynomial& polynomial, mpq_class low, mpq_class high);

  std::vector<mpz_class> polynomial_;
  mpq_class low_;
  mpq_class high_;
  std::optional<mpq_class> rational_;
  Ball start_;  // so narrow that interval Newton converges from it
  int64_t start_precision_ = 0;
};

}  // namespace unbessel::detail
