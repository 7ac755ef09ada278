// log and the phase of a complex number.
#include <cmath>

#include "arithmetic/convert.hpp"
#include "elementary/elementary.hpp"
#include "elementary/lazy.hpp"
#include "elementary/long_exponential.hpp"
#include "elementary/short_elementary.hpp"
#include "elementary/steps.hpp"
#include "elementary/stored_series.hpp"
#include "runtime/error_term.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

constexpr int64_t kLogGuard = 12;

// atanh t, or atan t for sign = -1, as t times a series in t^2. For t^2 <= 1/2 its tail is at most
// twice its first term.
Ball inverse_tangent(const Ball& t, int sign, int64_t bits) {
  Ball square = multiply(t, t, bits);
  if (sign < 0) square.negate();
  const Bound size = square.upper();
  if (!(size < Bound(0.5))) return Ball::unknown();
  if (const auto sum = stored_series(StoredSeries::tangent, square, bits + 4))
    return multiply(*sum, t, bits);
  TermSizes sizes(bits);
  Bound term = size;
  for (; !sizes.is_negligible(term); term *= size) sizes.push(term);
  Ball sum = sum_rectangular({.p = {-1, 2}, .q = {1, 2}}, square, sizes).first;
  return multiply(sum.widen(error_term<"logarithm.series_tail">(ldexp(term, 1))), t, bits);
}

// log(a / b) = 2 atanh((a - b) / (a + b)).
Ball log_ratio(const Ball& a, const Ball& b, int64_t bits) {
  const Ball gap = subtract(a, b, std::max(bits, joint_precision(a, b)));
  return ldexp(inverse_tangent(divide(gap, add(a, b, bits), bits), 1, bits), 1);
}

// For x in [0.7, 1.42], with relative accuracy next to 1.
Ball log_near_one(const Ball& x, int64_t bits) {
  if (bits > kLongTableBits) {
    const Ball gap = x - Ball(1);
    if (prefers(gap.upper().exponent() < -bits / 256)) return log_ratio(x, Ball(1), bits);
    admit_mpfr_function(bits);
    const WideRange range;
    Float value(bits);
    mpfr_log(value.get(), Float(x).get(), MPFR_RNDN);
    return value.enclosure().widen(error_term<"logarithm.argument_radius">(x.radius() / x.lower()));
  }
  const LogSteps steps(x.to_double());
  if (!steps.moves()) return log_ratio(x, Ball(1), bits);
  const Ball y = multiply(x, ldexp(Ball(steps.product()), -3 * LogSteps::kBits), bits);
  const Ball rest = log_ratio(y, Ball(1), bits);
  Combination<Ball> sum;
  sum.add(rest, 1);
  sum.add(steps.log_of(0, bits), -1);
  sum.add(steps.log_of(1, bits), -1);
  return sum.sum(1, bits);
}

}  // namespace

LogSteps::LogSteps(double x)
    : a_((to_word(2 * kOne / x) + 1) / 2),
      b_((to_word(2 * kOne * kOne * kOne / (x * static_cast<double>(a_))) + 1) / 2) {
  UNBESSEL_REQUIRE(x >= 0.7 && x <= 1.42);
}

const Ball& LogSteps::log_of(int factor, int64_t bits) const {
  static LazyTable<Ball, 4 * kOne> table;
  return table.at(factor == 0 ? a_ : b_ - kOne * kOne + 3 * kOne, bits, [&](int64_t precision) {
    return factor == 0 ? log_ratio(Ball(a_), Ball(kOne), precision)
                       : log_ratio(Ball(b_), Ball(kOne * kOne), precision);
  });
}

Ball log(const Ball& x, int64_t bits) {
  if (x.sign() <= 0 || x.accuracy() < 16) return Ball::unknown();
  bits += kLogGuard;
  // Next to 1 an absolute accuracy is not enough.
  if (bits <= kMostShortBits && suits_short(x) && prefers(std::abs(x.to_double() - 1) > 0x1p-10)) {
    return with_short_length(bits,
                             [&](auto n) { return log(ShortBall<n>(x), bits - 2).ball(bits); });
  }
  if (bits >= 1024 && prefers(bits >= kBurstBits) && std::abs(x.exponent()) < 10000) {
    // For any y, log x = y + log(x / e^y).
    const Ball near = log(x, bits / 64).midpoint();
    const int64_t working = bits + 4 - std::min<int64_t>(near.exponent(), 0);
    if (working < bits + bits / 256)
      return add(near, log_ratio(x, exp_by_bursts(near, working), bits), bits);
  }
  Ball near_one = x.without_far();
  const int64_t shift =
      near_one.exponent() - (near_one.size_bound().significand() < 0.7071 ? 1 : 0);
  near_one = ldexp(near_one, -shift);
  near_one.set_precision(std::max(bits, x.precision()));
  Ball result = log_near_one(near_one, bits);
  if (shift == 0 && x.far() == nullptr) return round_to(result, bits);
  const Ball twos = x.far() != nullptr ? *x.far() + Ball(shift) : Ball(shift);
  return add(result, twos * log_two(bits), bits);
}

Ball phase(const ComplexBall& z, int64_t bits) {
  UNBESSEL_REQUIRE(z.real.sign() >= 0);
  if (z.is_real()) return Ball(0, bits);
  if (z.real.is_zero() && z.imag.sign() != 0) return ldexp(pi(bits), -1) * Ball(z.imag.sign());
  bits += kLogGuard;
  // Any angle near the true one serves: the arctangent of what is left makes up the difference.
  const double slope = divide(z.imag, z.real.midpoint(), 64).to_double();
  const double rough = z.real.sign() > 0 ? std::atan(slope) : z.imag.sign() * 1.5707963267948966;
  const Ball angle = Ball::from_double(std::abs(rough) < 0x1p-50 ? 0 : rough);
  const ComplexBall turned = z * conj(cis(angle, bits));
  if (turned.real.sign() <= 0) return Ball::unknown();
  return add(angle, inverse_tangent(divide(turned.imag, turned.real, bits), -1, bits), bits);
}

ComplexBall log(const ComplexBall& z, int64_t bits) {
  if (z.is_real()) return log(z.real, bits);
  if (const int64_t length = bits + kLogGuard; length <= kMostShortBits && suits_short(z)) {
    return with_short_length(
        length, [&](auto n) { return log(ShortBall<n, 2>(z), bits + 4).ball(length); });
  }
  const ComplexBall w = round_to(z, bits + 2 * kLogGuard);
  return {ldexp(log(w.real * w.real + w.imag * w.imag, bits), -1), phase(w, bits)};
}

}  // namespace unbessel::detail
