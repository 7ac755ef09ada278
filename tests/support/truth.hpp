// For the tests of error terms: formulas on Arb's balls, and the assertion that a ball of the
// library holds such a value.
#pragma once

#include <acb_calc.h>
#include <acb_hypgeom.h>

#include "runtime/error_term.hpp"
#include "support/balls.hpp"

namespace unbessel::testing::truth {

/// Far above the working precision of the balls under test.
constexpr long kTrueBits = 1500;

inline Acb exact(const mpq_class& real, const mpq_class& imag = 0) {
  return {{real, imag}, kTrueBits};
}
inline Acb pi() {
  Acb result;
  acb_const_pi(result, kTrueBits);
  return result;
}

/// An Arb function of the form f(result, arguments..., precision).
template <auto kFunction, long kBits = kTrueBits, class... Arguments>
Acb call(const Arguments&... arguments) {
  Acb result;
  kFunction(result, arguments..., kBits);
  return result;
}
inline Acb operator+(const Acb& a, const Acb& b) { return call<acb_add>(a, b); }
inline Acb operator-(const Acb& a, const Acb& b) { return call<acb_sub>(a, b); }
inline Acb operator*(const Acb& a, const Acb& b) { return call<acb_mul>(a, b); }
inline Acb operator/(const Acb& a, const Acb& b) { return call<acb_div>(a, b); }
inline Acb modulus(const Acb& a) {
  Acb result;
  acb_abs(acb_realref(acb_ptr{result}), a, kTrueBits);
  return result;
}

/// By Arb's quadrature, of a function that is analytic about the interval.
inline Acb integral_of(std::function<Acb(const Acb&)> function, const mpq_class& from,
                       const mpq_class& to) {
  const auto integrand = [](acb_ptr result, const acb_t t, void* data, slong, slong) {
    Acb point;
    acb_set(point, t);
    acb_set(result, (*static_cast<decltype(function)*>(data))(point));
    return 0;
  };
  mag_t tolerance;
  mag_init(tolerance);
  mag_set_ui_2exp_si(tolerance, 1, -150);
  Acb result;
  acb_calc_integrate(result, integrand, &function, exact(from), exact(to), 150, tolerance, nullptr,
                     200);
  mag_clear(tolerance);
  return result;
}

/// 2^exponent.
inline mpq_class two_to(long exponent) {
  return exponent < 0 ? mpq_class(mpq_class(1) >> -exponent) : mpq_class(mpq_class(1) << exponent);
}

/// The ball is finite and meets a far tighter one of Arb's. Its width is not judged.
inline ::testing::AssertionResult holds(const ComplexBall& ball, const Acb& value) {
  if (!ball.is_finite()) return ::testing::AssertionFailure() << "the ball is not finite";
  if (acb_is_finite(value) == 0) return ::testing::AssertionFailure() << "Arb has no value";
  const Acb ours = to_arb(ball);
  if (acb_overlaps(ours, value) != 0) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << ours.text() << "misses " << value.text();
}

/// The bound is finite and at least the modulus of the value.
inline ::testing::AssertionResult bounds(Bound bound, const Acb& value) {
  return holds(Ball::around_zero(bound), modulus(value));
}

}  // namespace unbessel::testing::truth
