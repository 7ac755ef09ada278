// Poisson's integral of (1 - t^2)^a cos(xt) over [0, 1], with a = order - 1/2 > -1, piece by piece.
// The pieces have the half-length L = 2^-depth <= 1/8, and theta is x L.
#pragma once

#include "methods/problem.hpp"

namespace unbessel::detail {

class Poisson {
 public:
  Poisson(const Problem& problem, int64_t bits);

  Ball integral() const;

  /// 1 / L.
  int64_t pieces() const { return int64_t{1} << depth_; }
  /// The integrals of s^k cos(theta s) for even k, and of s^k sin(theta s) for odd k, over [-1, 1].
  const Vector<Ball>& moments() const { return moments_; }

  /// The piece about c = centre L, for an odd centre below pieces() - 1.
  Ball piece(int64_t centre) const;
  /// Cauchy's estimate takes the circle about c of radius L 2^shift <= min(1/2, 2 (1 - c) / 3).
  int circle_shift(int64_t centre) const;
  /// At least |(1 - t^2)^a| on that circle.
  Bound size_on_circle(int64_t centre) const;

  /// The piece that ends at 1. With 1 - t = 2 L s, its integrand is the real part of
  /// (4 L s)^a e^(ix) psi(s), where psi(s) = (1 - L s)^a e^(-2 i theta s).
  Ball last_piece() const;
  /// At least |psi(s)| on |s| = 4.
  Bound size_on_last_circle() const;

 private:
  void make_moments();

  int64_t bits_;
  int depth_;
  Order exponent_;
  Ball a_;
  int64_t whole_a_;  // at least a
  Ball x_;
  Ball theta_;
  Vector<Ball> moments_;
};

}  // namespace unbessel::detail
