#include "arithmetic/complex_ball.hpp"

#include "arithmetic/short_ball.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail {
namespace {

// Exact operands are left to exact arithmetic, which may find a part that is 0.
bool goes_short(const ComplexBall& a, const ComplexBall& b, int64_t precision) {
  const bool are_exact =
      a.real.is_exact() && a.imag.is_exact() && b.real.is_exact() && b.imag.is_exact();
  return precision != kExact && precision <= kMostShortBits && !are_exact && suits_short(a) &&
         suits_short(b) && !is_falsified();
}

}  // namespace

Bound ComplexBall::upper() const {
  if (is_real()) return real.upper();
  const Bound x = real.upper();
  const Bound y = imag.upper();
  return std::min(sqrt(x * x + y * y), x + y);
}

Bound ComplexBall::lower() const {
  Bound large = real.lower();
  Bound small = imag.lower();
  if (large < small) std::swap(large, small);
  const int64_t gap = large.exponent() - small.exponent();
  if (small.is_zero() || gap > 30) return large;
  const double x = large.significand();
  const double y = small.significand() * power_of_two(-gap);
  return Bound::normal(std::min(std::sqrt(x * x + y * y) * Bound::kDown, 1.5),
                       std::min(large.exponent(), Bound::kMaxExponent - 1));
}

ComplexBall round_to(const ComplexBall& a, int64_t precision) {
  return {round_to(a.real, precision), round_to(a.imag, precision)};
}

ComplexBall add(const ComplexBall& a, const ComplexBall& b, int64_t precision) {
  if (a.is_real() && b.is_real()) return add(a.real, b.real, precision);
  return {add(a.real, b.real, precision), add(a.imag, b.imag, precision)};
}

ComplexBall subtract(const ComplexBall& a, const ComplexBall& b, int64_t precision) {
  if (a.is_real() && b.is_real()) return subtract(a.real, b.real, precision);
  return {subtract(a.real, b.real, precision), subtract(a.imag, b.imag, precision)};
}

ComplexBall multiply(const ComplexBall& a, const Ball& b, int64_t precision) {
  if (a.is_real()) return multiply(a.real, b, precision);
  return {multiply(a.real, b, precision), multiply(a.imag, b, precision)};
}

ComplexBall multiply(const ComplexBall& a, const ComplexBall& b, int64_t precision) {
  if (b.is_real()) return multiply(a, b.real, precision);
  if (a.is_real()) return multiply(b, a.real, precision);
  if (goes_short(a, b, precision)) {
    return with_short_length(precision, [&](auto n) {
      return (ShortBall<n, 2>(a) * ShortBall<n, 2>(b)).ball(precision);
    });
  }
  const auto times = [&](const Ball& x, const Ball& y) { return multiply(x, y, precision); };
  if (&a == &b) {
    return {times(add(a.real, a.imag, precision), subtract(a.real, a.imag, precision)),
            ldexp(times(a.real, a.imag), 1)};
  }
  return {subtract(times(a.real, b.real), times(a.imag, b.imag), precision),
          add(times(a.real, b.imag), times(a.imag, b.real), precision)};
}

ComplexBall divide(const ComplexBall& a, const Ball& b, int64_t precision) {
  if (a.is_real()) return divide(a.real, b, precision);
  return {divide(a.real, b, precision), divide(a.imag, b, precision)};
}

ComplexBall divide(const ComplexBall& a, const ComplexBall& b, int64_t precision) {
  if (b.is_real()) return divide(a, b.real, precision);
  if (goes_short(a.is_real() && suits_short(a.real) ? b : a, b, precision)) {
    return with_short_length(precision, [&](auto n) {
      return (ShortBall<n, 2>(a) * ShortBall<n, 2>(b).inverse(precision)).ball(precision);
    });
  }
  const Ball norm =
      add(multiply(b.real, b.real, precision), multiply(b.imag, b.imag, precision), precision);
  return divide(multiply(a, conj(b), precision), norm, precision);
}

ComplexBall sqrt(const ComplexBall& a) {
  UNBESSEL_REQUIRE(a.real.sign() >= 0);
  if (a.is_real()) return sqrt(a.real);
  if (a.precision() != kExact && a.precision() <= kMostShortBits && suits_short(a)) {
    return with_short_length(a.precision(), [&](auto n) {
      const ShortBall<n, 2> z(a);
      return (z * z.inverse_sqrt(a.precision())).ball(a.precision());
    });
  }
  const ComplexBall z = round_to(a, a.precision());
  Ball real = sqrt(ldexp(sqrt(z.real * z.real + z.imag * z.imag) + z.real, -1));
  Ball imag = z.imag / ldexp(real, 1);
  return {std::move(real), std::move(imag)};
}

ComplexBall rotate(ComplexBall a, int64_t quarters) {
  if ((quarters & 1) != 0) {
    std::swap(a.real, a.imag);
    a.real.negate();
  }
  if ((quarters & 2) != 0) a.negate();
  return a;
}

}  // namespace unbessel::detail
