// The gamma function, as the series of Bessel functions need it. Bounds: docs/bounds/elementary.md.
#pragma once

#include "exact/fingerprint.hpp"
#include "exact/order.hpp"

namespace unbessel::detail {

/// Gamma(order + 1), for an order with a real part >= 0.
template <class Number>
Number factorial(const Order& order, int64_t bits);

/// While it lives, this thread keeps the last factorial that it has computed, for the next value at
/// the same order.
class KeptFactorial {
 public:
  KeptFactorial();
  KeptFactorial(const KeptFactorial&) = delete;
  KeptFactorial& operator=(const KeptFactorial&) = delete;
  ~KeptFactorial();

 private:
  template <class Number>
  friend Number factorial(const Order& order, int64_t bits);

  KeptFactorial* outer_;

  std::optional<OrderFingerprint> order_;
  ComplexBall value_;
  int64_t bits_ = 0;
};

/// Estimated nanoseconds.
double factorial_cost(const Order& order, double bits);

/// The integral of t^offset e^-t from 0 to x >= 1 by the series of DLMF 8.7.1, for an offset with
/// no whole part. If `exact`, the series is summed by binary splitting.
template <class Number>
Number lower_gamma(const Order& offset, int64_t x, int64_t bits, bool exact);
/// Gamma(1 + offset), as that integral and a bound of the rest.
template <class Number>
Number gamma_from_lower(const Order& offset, int64_t x, int64_t bits, bool exact);

/// 1 + 1/2 + ... + 1/n.
Ball harmonic_number(int64_t n, int64_t bits);

}  // namespace unbessel::detail
