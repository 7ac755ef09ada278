// A Taylor expansion on one cell of a grid, made once and evaluated many times (Goeckel's second
// algorithm). A cell that holds a zero of J or Y is expanded about that zero.
#pragma once

#include <optional>
#include <vector>

#include "cache/store.hpp"
#include "direct/taylor_table.hpp"
#include "methods/problem.hpp"
#include "sums/polynomial.hpp"

namespace unbessel::detail {

/// The cell of a problem for one kind, if its sizes allow one. Cells are squares of side 2^-5, or
/// smaller where the function varies fast.
std::optional<Key> cell_of(const Problem& problem, bool second);

/// The same from estimates of the order and of z.
std::optional<Key> cell_of(std::complex<double> order, const ExactPoint& z, bool modified,
                           bool second);

class Cell : public Entry {
 public:
  /// Good for `bits` bits. At a zero, also relative to a value as small as 2^-bits.
  Cell(const Problem& problem, Key at, int64_t bits);

  int64_t bits() const { return bits_; }
  /// Like `is`, for a real order that has not been split. It may miss a very long one.
  bool is_at(const Exact& real_order, const Key& at) const {
    return key == at && real_order_ && real_order_->is_of(real_order);
  }
  /// Unknown outside the cell.
  Ball real_at(const Exact& x, int64_t bits) const;
  ComplexBall complex_at(const ExactPoint& z, int64_t bits) const;

  /// Estimated nanoseconds, given those of one direct evaluation.
  static double making_cost(bool is_real, double bits, double direct);
  static double evaluation_cost(bool is_real, double bits);

 private:
  void make_real(const Problem& problem, const Ball& centre);
  Ball offset_of(const Exact& x, int64_t bits) const;

  int64_t bits_;
  int64_t log2_side_;
  ComplexBall centre_;
  bool is_at_zero_ = false;
  // In t = (x - centre) 2^-(log2_side + 5); at a zero, the function over t.
  std::optional<FixedPolynomial> polynomial_;
  // The same where a few limbs serve, and the cell holds no zero.
  std::optional<TaylorTable> table_;
  std::optional<Fingerprint> real_order_;
  // In t = (z - centre) / side, where the problem is complex or the precision too high.
  Expansion<ComplexBall> series_;
};

}  // namespace unbessel::detail
