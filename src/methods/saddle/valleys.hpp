// I and K as combinations of the integrals along the descents. The factors follow from the valleys
// in which the paths end, so no Stokes multiplier has to be known beforehand.
#pragma once

#include <span>

#include "methods/saddle/descent.hpp"

namespace unbessel::detail {

/// A polynomial in q and 1 / q with integer coefficients, where q = exp(2 pi i order).
class Laurent {
 public:
  Laurent() = default;
  /// The sum of q^k from k = `from` up to `to` - 1, and its negative if the two are exchanged.
  static Laurent run(int64_t from, int64_t to);

  bool is_zero() const { return coefficients_.empty(); }
  bool is_monomial() const { return coefficients_.size() == 1; }
  Laurent operator-(const Laurent& other) const;
  Laurent operator*(const Laurent& other) const;
  ComplexBall at(const ComplexBall& q) const;

 private:
  int64_t end() const { return lowest_ + std::ssize(coefficients_); }

  int64_t lowest_ = 0;
  Vector<int64_t> coefficients_;
};

class Chain {
 public:
  /// For the three or four paths of trace_descents.
  explicit Chain(std::span<const Descent> descents);

  /// Whether the paths determine the functions. A longer determinant could vanish at some q.
  bool is_complete() const { return determinant_.is_monomial(); }

  /// The factor of each path's integral in I or in K, given exp(i pi order).
  Vector<ComplexBall> weights(bool first, const ComplexBall& half_turn, int64_t bits) const;

 private:
  // The integral from one valley to another, as of_loop 2 pi i exp(i pi order) I + of_crossing 2 K.
  struct Link {
    std::size_t from;
    std::size_t to;
    Laurent of_loop;
    Laurent of_crossing;
  };

  std::size_t count_;
  Link links_[2];
  Laurent determinant_;
};

}  // namespace unbessel::detail
