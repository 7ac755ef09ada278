// Polynomials in a few algebraic integers, reduced modulo their polynomials (Karatsuba, section 1).
// A reducible polynomial does no harm: only the value at the given root is ever taken.
#pragma once

#include <vector>

#include "exact/exact.hpp"

namespace unbessel::detail {

class Algebra;

/// Coefficients of the monomials. Without an algebra it is a scalar, or zero if it is empty.
struct Residue {
  Residue() = default;
  Residue(Ball scalar) : coefficients{std::move(scalar)} {}

  const Algebra* algebra = nullptr;
  std::vector<Ball> coefficients;
};

Residue add(const Residue& a, const Residue& b, int64_t precision);
Residue multiply(const Residue& a, const Residue& b, int64_t precision);
ComplexBall value_of(const Residue& a, int64_t precision);

/// An exact number as numerator / denominator, with binary floats as coefficients.
struct Quotient {
  Residue numerator;
  Ball denominator;
};

/// The ring that some exact complex numbers generate. It must outlive their residues.
class Algebra {
 public:
  explicit Algebra(const std::vector<ExactPoint>& numbers);
  Algebra(const Algebra&) = delete;
  Algebra& operator=(const Algebra&) = delete;

  /// The numbers, in the order given.
  const std::vector<Quotient>& numbers() const { return numbers_; }
  /// The number of coefficients of a residue.
  std::size_t dimension() const { return dimension_; }

 private:
  friend Residue multiply(const Residue& a, const Residue& b, int64_t precision);
  friend ComplexBall value_of(const Residue& a, int64_t precision);

  // Monomials are numbered in mixed radix, with the degrees as digits.
  struct Generator {
    std::vector<Ball> relation;  // generator^degree in lower powers
    Exact root;                  // the generator is scale * root, or i where scale is zero
    Ball scale;
    std::size_t stride;
  };

  Residue adjoin(std::vector<Ball> relation, Exact root, Ball scale);
  Quotient real_number(const Exact& value);

  std::vector<Generator> generators_;
  std::size_t dimension_ = 1;
  std::vector<Quotient> numbers_;
};

}  // namespace unbessel::detail
