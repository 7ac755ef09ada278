// The factor and the finite sums that both expansions of the Struve functions use.
#include "arithmetic/short_ball.hpp"
#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "families/struve/expansions.hpp"
#include "runtime/call.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

// On balls or on short ones. The convergent sum is kept as a fraction, so that it takes one
// division. `integer(k)` makes a number of that type, and `a_plus(k)` is a + k.
template <class Working, class Integer, class Shifted>
Sums<Working> struve_horner(const Working& z, bool is_convergent, int64_t count, int64_t bits,
                            const Integer& integer, const Shifted& a_plus) {
  Working sum = integer(1);
  Working divisor = sum;
  for (int64_t k = count - 1; k > 0; --k) {
    if ((k & 63) == 0) Call::current().checkpoint();
    if (is_convergent) {
      divisor = multiply(divisor, multiply(a_plus(k), integer(2 * k + 1), bits), bits);
    } else {
      sum = multiply(sum, multiply(a_plus(-k), integer(2 * k - 1), bits), bits);
    }
    sum = add(divisor, multiply(sum, z, bits), bits);
  }
  return {sum, divisor};
}

// For an order that is no short fraction.
template <class Number>
Number struve_sum_at_long_order(const Order& a, const Number& z, bool is_convergent,
                                const TermSizes& sizes) {
  const int64_t count = sizes.count();
  Call& call = Call::current();
  call.terms += count;
  int64_t bits = sizes.precision() + 4;
  const auto is_moderate = [](const Number& value, int64_t least) {
    return far_exponent(value) == nullptr && least < value.exponent() && value.exponent() < 1000;
  };
  const Number offset = a.offset<Number>(bits + count);
  // A short ball has no accuracy left for a + k where that nearly vanishes.
  const bool is_short = bits <= kMostShortBits && a.is_small() && is_moderate(z, -1000) &&
                        is_moderate(offset, -8) && !is_falsified();
  Sums<Number> fraction;
  if (is_short) {
    fraction = with_short_length(bits, [&](auto n) {
      using Short = ShortBall<n, (kIsComplex<Number> ? 2 : 1)>;
      const Short part(offset);
      const int64_t whole = a.nearest();
      const Sums<Short> both = struve_horner(
          Short(z), is_convergent, count, bits, [](int64_t k) { return Short(k); },
          [&](int64_t k) { return whole + k == 0 ? part : part + Short(whole + k); });
      return Sums<Number>{both.first.ball(bits), both.second.ball(bits)};
    });
  } else {
    // A complex product widens a rectangle by up to half a bit.
    if (kIsComplex<Number>) bits += is_convergent ? count / 2 : count;
    require_room(static_cast<double>(bits));
    call.admit(static_cast<double>(count) * (kIsComplex<Number> ? 6 : 2) *
               multiplication_cost(static_cast<double>(bits)));
    fraction = struve_horner(
        z, is_convergent, count, bits, [](int64_t k) { return Number(Ball(k)); },
        [&](int64_t k) { return add(offset, Number(add(a.whole(), Ball(k), bits)), bits); });
  }
  return is_convergent ? divide(fraction.first, fraction.second, bits) : fraction.first;
}

}  // namespace

StruveProblem::StruveProblem(const Order& its_order, const ExactPoint& point, bool is_modified)
    : order(its_order),
      w(point),
      modified(is_modified),
      shifted(its_order.moved_by(Ball::from_double(0.5))) {
  UNBESSEL_REQUIRE(!(shifted.is_integer() && shifted.sign() <= 0));
  UNBESSEL_REQUIRE(w.real.sign() > 0 &&
                   w.imag.near().upper() * (1 - 0x1p-22) < w.real.near().lower());
}

template <class Number>
Number struve_factor(const StruveProblem& problem, int64_t bits) {
  const Order& a = problem.shifted;
  bits += 3;
  Call::current().spend(factorial_cost(a.sign() < 0 ? -a : a, static_cast<double>(bits)));
  const Number half = ldexp(problem.w.enclose<Number>(power_precision(problem.order, bits)), -1);
  const Number raised =
      problem.order.is_zero() ? Number(Ball(1)) : power(half, problem.order, bits);
  const Ball root = sqrt(pi(bits));
  if (a.sign() >= 0) return divide(raised, factorial<Number>(a, bits) * root, bits);
  // DLMF 5.5.3.
  return divide(raised * sin_cos_pi<Number>(a, bits).sine * factorial<Number>(-a, bits),
                a.enclose<Number>(bits) * (root * pi(bits)), bits);
}

template <class Number>
Number struve_sum(const Order& a, const Number& z, bool is_convergent, const TermSizes& sizes) {
  const int64_t precision = sizes.precision() + 8;
  if (sizes.count() == 1) return Ball(1, precision);
  const std::optional<SmallRational> fraction = a.small_rational();
  if (fraction && !is_falsified()) {
    const auto [top, bottom] = *fraction;
    const TermRatio ratio = is_convergent
                                ? TermRatio{.q = {top, 2 * top + bottom, 2 * bottom}}
                                : TermRatio{.p = {-top, 2 * top + bottom, -2 * bottom}, .q = {1}};
    if (ratio.fits(sizes.count() + 1)) {
      const Ball scale(bottom);
      return sum_rectangular(
                 ratio, is_convergent ? multiply(z, scale, precision) : divide(z, scale, precision),
                 sizes)
          .first;
    }
  }
  return struve_sum_at_long_order(a, z, is_convergent, sizes);
}

template Ball struve_factor(const StruveProblem&, int64_t);
template ComplexBall struve_factor(const StruveProblem&, int64_t);
template Ball struve_sum(const Order&, const Ball&, bool, const TermSizes&);
template ComplexBall struve_sum(const Order&, const ComplexBall&, bool, const TermSizes&);

}  // namespace unbessel::detail
