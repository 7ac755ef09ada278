// Rectangular splitting: a hypergeometric sum in about 2 sqrt(N) full products. All else is
// fixed-point combinations of stored powers with one-word factors, several divisors to a division.
#pragma once

#include "arithmetic/complex_ball.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

struct Quadratic {
  int64_t constant = 0;
  int64_t linear = 0;
  int64_t square = 0;

  int64_t operator()(int64_t k) const { return (square * k + linear) * k + constant; }
  /// The sum of the sizes of its terms at k.
  double majorant(double k) const {
    const auto size = [](int64_t c) { return std::abs(static_cast<double>(c)); };
    return (size(square) * k + size(linear)) * k + size(constant);
  }
};

enum class Split {
  none,      ///< first = sum of t(k)
  parity,    ///< first over even k, second over odd k
  harmonic,  ///< second = sum of t(k) (r(1)/q(1) + ... + r(k)/q(k)), for p = 1 and |r/q| <= 2/k
};

/// t(k) = t(k - 1) z p(k) / q(k). Up to the last term, all values must lie within 2^62 (2^57 for
/// a harmonic sum), and q must not vanish.
struct TermRatio {
  Quadratic p = {1};
  Quadratic q = {};
  Split split = Split::none;
  /// p(k) changes sign at even k, which makes the two sums those of the powers of i z.
  bool rotate = false;
  Quadratic r = {};

  /// Whether the values are within those bounds for a sum of `count` terms.
  bool fits(int64_t count) const {
    const double most = split == Split::harmonic ? 0x1p57 : 0x1p62;
    const auto last = static_cast<double>(count - 1);
    return p.majorant(last) <= most && q.majorant(last) <= most && r.majorant(last) <= most;
  }
};

template <class Number>
Sums<Number> sum_rectangular(const TermRatio& ratio, const Number& z, const TermSizes& sizes);

/// The whole sums of two series in the same z, which share its powers. `sizes` serves both.
template <class Number>
Sums<Number> sum_two_series(const TermRatio& first, const TermRatio& second, const Number& z,
                            const TermSizes& sizes);

/// Where a full-length parameter u enters: as p(k) + u, as q(k) + u, or as q(k) + k u.
enum class Parameter { in_p, in_q, times_k_in_q };

/// The same with such a parameter; there is no harmonic form. A block of terms costs one product
/// and at most one quotient.
template <class Number>
Sums<Number> sum_with_parameter(const TermRatio& ratio, Parameter where, const Number& u,
                                const Number& z, const TermSizes& sizes);

/// Estimated nanoseconds.
double rectangular_cost(double terms, double bits, bool with_parameter);

}  // namespace unbessel::detail
