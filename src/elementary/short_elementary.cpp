#include "elementary/short_elementary.hpp"

#include <numbers>

#include "elementary/elementary.hpp"
#include "elementary/lazy.hpp"
#include "elementary/steps.hpp"
#include "runtime/error_term.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {
namespace {

static_assert(kMostShortBits <= kShortTableBits);
constexpr int64_t kPolynomialBits = kShortTableBits + 16;

// exp t, and log(1 + t) / t. The others are cos x, sin x / x and atan x / x, in t = x^2.
struct Polynomials {
  static const Polynomials& all() {
    static Lazy<const Polynomials> polynomials;
    return polynomials.get();
  }
  FixedPolynomial exp = series_polynomial(kStepBits, [](int64_t k) { return Fraction(1, k); });
  FixedPolynomial log =
      series_polynomial(2 * LogSteps::kBits, [](int64_t k) { return Fraction(-k, k + 1); });
  FixedPolynomial cos =
      series_polynomial(2 * kStepBits, [](int64_t k) { return Fraction(-1, 2 * k * (2 * k - 1)); });
  FixedPolynomial sin =
      series_polynomial(2 * kStepBits, [](int64_t k) { return Fraction(-1, 2 * k * (2 * k + 1)); });
  FixedPolynomial atan =
      series_polynomial(2 * kStepBits, [](int64_t k) { return Fraction(1 - 2 * k, 2 * k + 1); });
};

template <int n>
ShortBall<n> value_at(const FixedPolynomial& polynomial, const Ball& t, int64_t bits) {
  constexpr int64_t kHornerLoss = 12;
  return polynomial.covers(t) ? ShortBall<n>(polynomial(t, bits + kHornerLoss))
                              : ShortBall<n>::unknown();
}

template <int n>
const ShortBall<n>& short_log_two() {
  static Lazy<const ShortBall<n>> value;
  return value.get([] { return ShortBall<n>(log_two(kShortTableBits)); });
}

int64_t nearest(double x) { return to_word(x + std::copysign(0.5, x)); }

// x = multiple period + steps / kSteps + rest.
template <int n>
struct ShortReduced {
  ShortReduced(const ShortBall<n>& x, const ShortBall<n>& period, double rough_period) : rest(x) {
    if (x.exponent() > 25) {
      rest = ShortBall<n>::unknown();
      return;
    }
    const double rough = x.to_double();
    multiple = nearest(rough * (1 / rough_period));
    steps = nearest((rough - static_cast<double>(multiple) * rough_period) * kSteps);
    if (multiple != 0) rest = rest - ShortBall<n>(multiple) * period;
    if (steps != 0) rest = rest - ShortBall<n>(steps, -kStepBits);
  }

  int64_t multiple = 0;
  int64_t steps = 0;
  ShortBall<n> rest;
};

// For Re z >= 0.
template <int n>
ShortBall<n> phase_of(ShortBall<n> x, ShortBall<n> y, std::complex<double> rough, int64_t bits) {
  const int64_t quarters = std::abs(rough.imag()) <= rough.real() ? 0 : (rough.imag() > 0 ? 1 : -1);
  if (quarters != 0) {
    std::swap(x, y);
    quarters > 0 ? y = -y : x = -x;
    rough *= std::complex<double>(0, static_cast<double>(-quarters));
  }
  // Any step serves, since the arctangent of what is left makes up the difference.
  const int64_t steps = nearest(std::atan(rough.imag() / rough.real()) * kSteps);
  const ShortBall<n, 2> turned =
      ShortBall<n, 2>(x, y) * ShortBall<n, 2>(cis_of_steps(-steps, bits));
  const ShortBall<n> t = turned.part(1) * turned.part(0).inverse(bits);
  const ShortBall<n> angle = t * value_at<n>(Polynomials::all().atan, (t * t).ball(bits), bits) +
                             ShortBall<n>(steps, -kStepBits);
  return quarters == 0 ? angle : angle + ShortBall<n>(quarters, -1) * short_pi<n>();
}

}  // namespace

// The terms fall by half or more, so the tail is at most twice the first one left out.
FixedPolynomial series_polynomial(int decay, Fraction (*ratio)(int64_t k)) {
  std::vector<Ball> coefficients;
  Ball next(1, kPolynomialBits);
  int64_t k = 0;
  while (next.exponent() - k * decay > -truncation_bits(kPolynomialBits)) {
    coefficients.push_back(next);
    const auto [numerator, denominator] = ratio(++k);
    UNBESSEL_REQUIRE(decay >= 1 && std::abs(numerator) <= denominator);
    next = next * Ball(numerator) / Ball(denominator);
  }
  return {coefficients, decay, kPolynomialBits,
          error_term<"short_elementary.series_tail">(ldexp(next.upper(), 1 - k * decay))};
}

template <int n>
const ShortBall<n>& short_pi() {
  static Lazy<const ShortBall<n>> value;
  return value.get([] { return ShortBall<n>(pi(kShortTableBits)); });
}

template <int n>
ShortBall<n> exp(const ShortBall<n>& x, int64_t bits) {
  const ShortReduced<n> reduced(x, short_log_two<n>(), std::numbers::ln2);
  const ShortBall<n> near_one = value_at<n>(Polynomials::all().exp, reduced.rest.ball(bits), bits);
  return ldexp(near_one * ShortBall<n>(exp_of_steps(reduced.steps, bits)), reduced.multiple);
}

template <int n>
ShortTurn<n> cis(const ShortBall<n>& x, int64_t bits) {
  const ShortReduced<n> reduced(x, ldexp(short_pi<n>(), -1), std::numbers::pi / 2);
  const Ball square = (reduced.rest * reduced.rest).ball(bits);
  ShortBall<n> cosine = value_at<n>(Polynomials::all().cos, square, bits);
  ShortBall<n> sine = value_at<n>(Polynomials::all().sin, square, bits) * reduced.rest;
  if (reduced.steps != 0) {
    const ComplexBall& entry = cis_of_steps(reduced.steps, bits);
    const ShortBall<n> c(entry.real);
    const ShortBall<n> s(entry.imag);
    const ShortBall<n> turned = cosine * s + sine * c;
    cosine = cosine * c - sine * s;
    sine = turned;
  }
  switch (reduced.multiple & 3) {
    case 0:
      return {cosine, sine};
    case 1:
      return {-sine, cosine};
    case 2:
      return {-cosine, -sine};
    default:
      return {sine, -cosine};
  }
}

template <int n>
ShortBall<n, 2> exp(const ShortBall<n, 2>& z, int64_t bits) {
  const ShortBall<n> size = exp(z.part(0), bits);
  const auto [cosine, sine] = cis(z.part(1), bits);
  return {size * cosine, size * sine};
}

template <int n>
ShortBall<n> log(const ShortBall<n>& x, int64_t bits) {
  const double rough = ldexp(x, -x.exponent()).to_double();
  if (!(rough >= 0.5)) return ShortBall<n>::unknown();
  const int64_t shift = x.exponent() - (rough < 0.7071 ? 1 : 0);
  const LogSteps steps(rough < 0.7071 ? 2 * rough : rough);
  const ShortBall<n> t =
      x * ShortBall<n>(steps.product(), -3 * LogSteps::kBits - shift) - ShortBall<n>(1);
  const ShortBall<n> result = t * value_at<n>(Polynomials::all().log, t.ball(bits),
                                              std::max<int64_t>(bits - 2 * LogSteps::kBits, 8)) -
                              ShortBall<n>(steps.log_of(0, bits)) -
                              ShortBall<n>(steps.log_of(1, bits));
  return shift == 0 ? result : result + ShortBall<n>(shift) * short_log_two<n>();
}

template <int n>
ShortBall<n, 2> log(const ShortBall<n, 2>& z, int64_t bits) {
  const std::complex<double> rough = ldexp(z, -z.exponent()).to_double();
  const double radius = ldexp(z.upper(), -z.exponent()).to_double() - std::sqrt(std::norm(rough));
  if (!(std::norm(rough) > 0.2 && rough.real() > -0.01 && radius < 0.01))
    return ShortBall<n, 2>::unknown();
  const ShortBall<n> x = z.part(0);
  const ShortBall<n> y = z.part(1);
  return {ldexp(log(x * x + y * y, bits), -1), phase_of(x, y, rough, bits)};
}

#define UNBESSEL_INSTANTIATE(n)                                  \
  template const ShortBall<n>& short_pi();                       \
  template ShortBall<n> exp(const ShortBall<n>&, int64_t);       \
  template ShortBall<n, 2> exp(const ShortBall<n, 2>&, int64_t); \
  template ShortTurn<n> cis(const ShortBall<n>&, int64_t);       \
  template ShortBall<n> log(const ShortBall<n>&, int64_t);       \
  template ShortBall<n, 2> log(const ShortBall<n, 2>&, int64_t);
UNBESSEL_SHORT_LENGTHS(UNBESSEL_INSTANTIATE)
#undef UNBESSEL_INSTANTIATE

}  // namespace unbessel::detail
