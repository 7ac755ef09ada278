// exp, sine and cosine, and the powers built on them.
#include <cmath>
#include <numbers>

#include "arithmetic/convert.hpp"
#include "elementary/elementary.hpp"
#include "elementary/lazy.hpp"
#include "elementary/long_exponential.hpp"
#include "elementary/short_elementary.hpp"
#include "elementary/steps.hpp"
#include "elementary/stored_series.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

constexpr int64_t kGuard = 12;

// sinh(x) / x, where x^2 = `square` is at most `size` <= 1.01 in modulus.
Ball sine_over_angle(const Ball& square, Bound size, int64_t bits) {
  if (auto sum = stored_series(StoredSeries::sine, square, bits + 4)) return std::move(*sum);
  // The terms fall by a half or more each, so the tail is at most twice its first term.
  TermSizes sizes(bits);
  Bound term = size * (Bound::kUp / 6);
  for (double k = 2; !sizes.is_negligible(term); ++k) {
    sizes.push(term);
    term = term.times(size, 1 / (2 * k * (2 * k + 1)));
  }
  Ball sum = sum_rectangular({.q = {0, 2, 4}}, square, sizes).first;
  sum.widen(error_term<"exponential.series_tail">(ldexp(term, 1)));
  return sum;
}

// cosh and sinh, or cos and sin if `rotate`, for |x| <= 1. The odd one keeps its relative accuracy,
// and the even one follows from it by a root, which spares half the terms.
Sums<Ball> even_and_odd(const Ball& x, int64_t bits, bool rotate) {
  const Bound size = x.upper() * x.upper();
  UNBESSEL_REQUIRE(size < Bound(1.01));
  if (size.exponent() < -truncation_bits(bits)) {
    const Ball one = Ball(1, bits).widen(error_term<"exponential.tiny_square">(size));
    return {one, x * one};
  }
  Ball square = multiply(x, x, bits + 4);
  if (rotate) square.negate();
  Ball odd = multiply(sine_over_angle(square, size, bits + 2), x, bits + 2);
  return {sqrt(rotate ? Ball(1) - odd * odd : Ball(1) + odd * odd), std::move(odd)};
}

Ball exp_by_series(const Ball& x, int64_t bits) {
  if (auto sum = stored_series(StoredSeries::exponential, x, bits + 4)) return std::move(*sum);
  const auto [even, odd] = even_and_odd(x, bits + 4, false);
  return even + odd;
}

ComplexBall cis_by_series(const Ball& x, int64_t bits) {
  Sums<Ball> sums = even_and_odd(x, bits, true);
  return {std::move(sums.first), std::move(sums.second)};
}

Ball point_of(int64_t steps) { return Ball::from_double(static_cast<double>(steps) / kSteps); }

// The bits of a short ball that serves for this argument; beyond kMostShortBits if none does.
int64_t short_bits(const Ball& x, int64_t bits) {
  const bool suits =
      x.far() == nullptr && std::abs(x.exponent()) < 24 && x.radius().exponent() < -16;
  return suits && !is_falsified() ? bits + std::max<int64_t>(x.exponent(), 0) : kMostShortBits + 1;
}

// x = multiple period + steps 2^-kStepBits + rest, where |rest| is about 2^-(kStepBits + 1) at
// most.
struct Reduced {
  template <class Period>
  Reduced(const Ball& x, int64_t bits, double rough_period, const Period& period) : rest(x) {
    if (Bound(0.5 * rough_period) < x.upper()) {
      const int64_t size = absolute_precision(x.log2(), 0);
      const Ball exact_period = period(bits + size + 4);
      multiple = size < 40 ? Ball(to_word(std::round(x.to_double() / rough_period)))
                           : nearest_integer(divide(x, exact_period, size + 16));
      rest = subtract(x, multiple * exact_period, bits + size);
    }
    if (bits > kLongTableBits || short_bits(rest, bits) <= kMostShortBits) return;
    steps = to_word(std::round(rest.to_double() * kSteps));
    if (steps != 0) rest = subtract(rest, point_of(steps), bits);
  }

  Ball multiple;
  int64_t steps = 0;
  Ball rest;
};

Ball exp_by_mpfr(const Ball& x, int64_t bits) {
  admit_mpfr_function(bits);
  const WideRange range;
  Float value(bits);
  mpfr_exp(value.get(), Float(x).get(), MPFR_RNDN);
  return value.enclosure();
}

bool is_too_wide(const Ball& x) { return !(x.radius() < Bound(0x1p-10)); }

// Whether the series needs few enough terms to beat MPFR, or the argument is beyond MPFR's range.
bool suits_series(const Ball& x, int64_t bits) {
  return x.far() != nullptr || prefers(bits <= kLongTableBits || x.upper().exponent() < -bits / 64);
}

}  // namespace

double elementary_cost(double bits) {
  const double product = multiplication_cost(bits);
  if (bits <= kMostShortBits) return 150 + bits * product / 80;
  if (bits <= kLongTableBits && ifma::is_present()) return 9 * product;
  return product * (bits <= kLongTableBits ? 21 : 6 * std::log2(bits));
}

void admit_mpfr_function(int64_t bits, double share) {
  if (bits <= kLongTableBits) return;
  const auto precision = static_cast<double>(bits);
  require_room(precision);
  Call::current().admit_operation(share * elementary_cost(precision), 2 * precision);
}

int64_t absolute_precision(double log2_size, int64_t bits) {
  if (log2_size > 1e4) {
    require_bits(log2_size + static_cast<double>(bits));
    Call::current().spend(60 * multiplication_cost(log2_size));
  }
  return bits + (log2_size > 0 ? to_word(log2_size) + 1 : 0);
}

Ball enclose_absolute(const Exact& x, int64_t bits) {
  return x.enclose(absolute_precision(static_cast<double>(x.near().exponent()), bits));
}

const Ball& exp_of_steps(int64_t steps, int64_t bits) {
  static LazyTable<Ball, 2 * kSteps + 1> table;
  return table.at(steps + kSteps, bits, [&](int64_t precision) {
    return steps == 0 ? Ball(1) : exp_by_series(point_of(steps), precision);
  });
}

const ComplexBall& cis_of_steps(int64_t steps, int64_t bits) {
  static LazyTable<ComplexBall, 2 * kSteps + 1> table;
  return table.at(steps + kSteps, bits,
                  [&](int64_t precision) { return cis_by_series(point_of(steps), precision); });
}

Ball exp(const Ball& x, int64_t bits) {
  if (x.is_zero()) return Ball(1, bits);
  if (is_too_wide(x)) return Ball::unknown();
  bits += kGuard;
  if (const int64_t length = short_bits(x, bits); length <= kMostShortBits) {
    return with_short_length(
        length, [&](auto n) { return exp(ShortBall<n>(x), bits - kGuard).ball(bits); });
  }
  const Reduced reduced(x, bits, std::numbers::ln2, log_two);
  const Ball& rest = reduced.rest;
  Ball result;
  if (short_bits(rest, bits) <= kMostShortBits) {
    result = exp(rest, bits - kGuard);
  } else if (suits_series(rest, bits)) {
    result = exp_by_series(rest, bits);
  } else {
    Ball point = round_to(rest, bits);
    const Bound radius = point.take_radius();
    UNBESSEL_REQUIRE(rest.upper() < Bound(0.69));
    result = prefers(bits >= kBurstBits) ? exp_by_bursts(point, bits) : exp_by_mpfr(point, bits);
    result.widen(
        error_term<"exponential.radius_for_exp">(ldexp(radius, 1)));  // the slope is below 2
  }
  if (reduced.steps != 0) result = multiply(result, exp_of_steps(reduced.steps, bits), bits);
  result.set_precision(bits);
  const Ball& multiple = reduced.multiple;
  return is_word(multiple) ? ldexp(result, to_word(multiple)) : ldexp(result, multiple);
}

ComplexBall cis(const Ball& x, int64_t bits) {
  if (x.is_zero()) return Ball(1, bits);
  if (is_too_wide(x)) return ComplexBall().widen(error_term<"exponential.whole_circle">(Bound(1)));
  bits += kGuard;
  if (const int64_t length = short_bits(x, bits); length <= kMostShortBits) {
    return with_short_length(length, [&](auto n) {
      const auto [cosine, sine] = cis(ShortBall<n>(x), bits - kGuard);
      return ComplexBall(cosine.ball(bits), sine.ball(bits));
    });
  }
  const Reduced reduced(x, bits, std::numbers::pi / 2,
                        [](int64_t precision) { return ldexp(pi(precision), -1); });
  ComplexBall result;
  if (short_bits(reduced.rest, bits) <= kMostShortBits) {
    result = cis(reduced.rest, bits - kGuard);
  } else if (suits_series(reduced.rest, bits)) {
    result = cis_by_series(reduced.rest, bits);
  } else {
    const Ball angle = round_to(reduced.rest, bits);
    admit_mpfr_function(bits);
    const WideRange range;
    Float sine(bits);
    Float cosine(bits);
    mpfr_sin_cos(sine.get(), cosine.get(), Float(angle).get(), MPFR_RNDN);
    result = {cosine.enclosure(), sine.enclosure()};
    result.widen(error_term<"exponential.radius_for_cis">(angle.radius()));
  }
  if (reduced.steps != 0) result = multiply(result, cis_of_steps(reduced.steps, bits), bits);
  result.set_precision(bits);
  return rotate(std::move(result), modulo_four(reduced.multiple));
}

ComplexBall exp(const ComplexBall& z, int64_t bits) {
  if (z.is_real()) return exp(z.real, bits);
  return z.real.is_zero() ? cis(z.imag, bits) : cis(z.imag, bits) * exp(z.real, bits);
}

namespace {

ComplexBall real_turn(const Order& order, int64_t quarters, int64_t bits) {
  const int64_t whole = modulo_four(order.whole()) * quarters;
  if (order.fraction().is_zero()) return rotate(Ball(1, bits), whole);
  if (order.has_half() && (quarters & 1) == 0) {
    return rotate(Ball(1, bits), whole + order.fraction().sign() * quarters / 2);
  }
  Exact share = order.fraction();  // the angle is pi / 2 times share times `times`
  int64_t times = quarters;
  // Measured from the nearest axis, the part that vanishes there keeps its relative accuracy.
  const double rough = share.to_double() * static_cast<double>(quarters);
  int64_t axis = 0;
  if (std::abs(rough) > 0.5 && std::abs(rough - std::round(rough)) < 0.002) {
    if (const std::optional<mpq_class> value = share.rational(HUGE_VAL)) {
      axis = to_word(std::round(rough));
      share = Exact(mpq_class(*value * static_cast<long>(quarters) - static_cast<long>(axis)));
      times = 1;
    }
  }
  const Ball angle = ldexp(pi(bits + 4) * share.enclose(bits + 4) * Ball(times), -1);
  return rotate(cis(angle, bits), whole + axis);
}

Ball pi_times(const Exact& x, int64_t bits) {
  const Ball value = enclose_absolute(x, bits + 8);
  return value * pi(value.precision());
}

}  // namespace

ComplexBall turn(const Order& order, int64_t quarters, int64_t bits) {
  ComplexBall result = real_turn(order, quarters, bits);
  if (order.is_real()) return result;
  return result * exp(ldexp(pi_times(order.imag(), bits) * Ball(-quarters), -1), bits);
}

template <class Number>
SineCosine<Number> sin_cos_pi(const Order& order, int64_t bits) {
  ComplexBall circle = real_turn(order, 2, bits);
  if constexpr (kIsComplex<Number>) {
    if (!order.is_real()) {
      const Ball y = pi_times(order.imag(), bits);
      Sums<Ball> hyperbolic;
      if (y.upper() < Bound(0x1p-6)) {
        hyperbolic = even_and_odd(y, bits, false);
      } else {
        const Ball rising = ldexp(exp(y, bits + 8), -1);
        const Ball falling = Ball::from_double(0.25) / rising;
        hyperbolic = {rising + falling, rising - falling};
      }
      return {{circle.imag * hyperbolic.first, circle.real * hyperbolic.second},
              {circle.real * hyperbolic.first, -(circle.imag * hyperbolic.second)}};
    }
  }
  return {std::move(circle.imag), std::move(circle.real)};
}

int64_t power_precision(const Order& order, int64_t bits) {
  const int64_t size = std::max(order.whole().exponent(), order.imag().near().exponent());
  return absolute_precision(static_cast<double>(size), bits + 2);
}

template <class Number>
Number power(const Number& z, const Order& order, int64_t bits) {
  int64_t precision = power_precision(order, bits);
  if (order.is_small() && (order.is_integer() || order.is_half_integer()) && !is_falsified()) {
    const Number base = round_to(z, precision);
    const int64_t floor = order.floor();
    Number whole = pow(base, static_cast<uint64_t>(std::abs(floor)));
    if (order.is_integer()) return floor < 0 ? Number(Ball(1)) / whole : whole;
    return floor < 0 ? sqrt(base) / whole : sqrt(base) * whole;
  }
  // The logarithm's whole part, which is below 2^62, takes bits too.
  precision += std::bit_width(static_cast<uint64_t>(std::abs(z.upper().exponent()))) + 3;
  return exp(log(z, precision) * order.enclose<Number>(precision), bits);
}

template SineCosine<Ball> sin_cos_pi(const Order&, int64_t);
template SineCosine<ComplexBall> sin_cos_pi(const Order&, int64_t);
template Ball power(const Ball&, const Order&, int64_t);
template ComplexBall power(const ComplexBall&, const Order&, int64_t);

}  // namespace unbessel::detail
