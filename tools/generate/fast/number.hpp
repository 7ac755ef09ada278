// The generator's arithmetic: MPFR numbers of one precision, and polynomials over them.
#pragma once

#include <cmath>
#include <functional>
#include <numbers>
#include <stdexcept>
#include <string>
#include <vector>

#include <mpfr.h>

namespace unbessel::generator {

inline constexpr mpfr_prec_t kWorkingBits = 256;

class Number {
 public:
  Number(double value = 0) {
    mpfr_init2(value_, kWorkingBits);
    mpfr_set_d(value_, value, MPFR_RNDN);
  }
  explicit Number(mpfr_srcptr value) : Number() { mpfr_set(value_, value, MPFR_RNDN); }
  Number(const Number& other) : Number(other.mpfr()) {}
  Number& operator=(Number other) {
    mpfr_swap(value_, other.value_);
    return *this;
  }
  ~Number() { mpfr_clear(value_); }

  /// An MPFR function of the given operands, rounded to nearest.
  template <class Function, class... Operands>
  static Number of(Function function, const Operands&... operands) {
    Number result;
    function(result.value_, Number(operands).mpfr()..., MPFR_RNDN);
    return result;
  }

  mpfr_srcptr mpfr() const { return value_; }
  double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }

  friend Number operator+(const Number& a, const Number& b) { return of(mpfr_add, a, b); }
  friend Number operator-(const Number& a, const Number& b) { return of(mpfr_sub, a, b); }
  friend Number operator*(const Number& a, const Number& b) { return of(mpfr_mul, a, b); }
  friend Number operator/(const Number& a, const Number& b) { return of(mpfr_div, a, b); }

 private:
  mpfr_t value_;
};

inline Number pi() { return Number::of(mpfr_const_pi); }
inline Number sqrt(const Number& x) { return Number::of(mpfr_sqrt, x); }
inline Number factorial(int n) { return Number::of(mpfr_gamma, n + 1); }

/// Coefficients, lowest power first.
using Polynomial = std::vector<Number>;
using RealFunction = std::function<Number(const Number&)>;

inline Number value_at(const Polynomial& polynomial, const Number& x) {
  Number sum;
  for (auto term = polynomial.rbegin(); term != polynomial.rend(); ++term) sum = sum * x + *term;
  return sum;
}

/// term(0), ..., term(count - 1).
inline Polynomial tabulate(int count, const std::function<Number(int)>& term) {
  Polynomial result(count);
  for (int k = 0; k < count; ++k) result[k] = term(k);
  return result;
}

/// The polynomial of `count` terms through the Chebyshev nodes of [from, to], which is within a
/// small factor of the best one.
inline Polynomial fit(const RealFunction& function, const Number& from, const Number& to,
                      int count) {
  const Polynomial nodes = tabulate(count, [&](int k) {
    return (from + to + (to - from) * Number::of(mpfr_cos, pi() * (k + 0.5) / count)) / 2;
  });
  Polynomial differences = tabulate(count, [&](int k) { return function(nodes[k]); });
  for (int level = 1; level < count; ++level) {
    for (int k = count - 1; k >= level; --k) {
      differences[k] = (differences[k] - differences[k - 1]) / (nodes[k] - nodes[k - level]);
    }
  }
  Polynomial result(count);
  for (int level = count - 1; level >= 0; --level) {
    for (int k = count - 1; k >= 0; --k) {
      result[k] = (k > 0 ? result[k - 1] : differences[level]) - result[k] * nodes[level];
    }
  }
  return result;
}

/// Throws unless the fit is within `tolerance` of the function, between its nodes and at the ends.
inline void check_fit(const Polynomial& polynomial, const RealFunction& function, double from,
                      double to, double tolerance) {
  const int points = 4 * static_cast<int>(polynomial.size());
  for (int k = 0; k < points; ++k) {
    const Number x =
        (from + to + (to - from) * std::cos(std::numbers::pi * (k + 0.25) / points)) / 2;
    if (std::abs((value_at(polynomial, x) - function(x)).to_double()) > tolerance) {
      throw std::runtime_error("a fit needs more than " + std::to_string(polynomial.size()) +
                               " terms");
    }
  }
}

inline Polynomial checked_fit(const RealFunction& function, double from, double to, int count,
                              double tolerance) {
  Polynomial result = fit(function, from, to, count);
  check_fit(result, function, from, to, tolerance);
  return result;
}

/// A power series with constant term 1, raised to `exponent`.
inline Polynomial series_power(const Polynomial& series, double exponent) {
  Polynomial result(series.size());
  result[0] = 1;
  for (int n = 1; n < std::ssize(series); ++n) {
    for (int k = 1; k <= n; ++k) {
      result[n] = result[n] + series[k] * result[n - k] * (exponent * k - (n - k)) / n;
    }
  }
  return result;
}

}  // namespace unbessel::generator
