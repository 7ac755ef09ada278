// The expansions for large |z|, DLMF 9.7.5 to 9.7.12. Their sum S(zeta) is Hankel's for K at the
// order 1/3, or 2/3 for a derivative (9.6.1, 9.6.2), and has its bound (10.40.11, 10.40.12).
//
// With U = exp(-zeta) S(zeta) and V = exp(zeta) S(-zeta), for 0 <= ph z <= pi,
//   sqrt(pi) z^(1/4) Ai = (U + i s V) / 2,   sqrt(pi) z^(1/4) Bi = (1 - s/2) V + i U / 2,
// where s is 0 up to ph z = 2 pi / 3 and 1 beyond (9.2.11, 9.2.12). For the derivatives, U changes
// sign and z^(1/4) moves to the other side.
#include "arithmetic/short_ball.hpp"
#include "elementary/elementary.hpp"
#include "elementary/short_elementary.hpp"
#include "families/airy/expansions.hpp"
#include "methods/methods.hpp"
#include "runtime/call.hpp"
#include "runtime/shared.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

// The sum S, or its even and odd terms, with the remainder in the radius of each. `inverse` is
// 1 / (72 zeta). `least` is a lower bound of |zeta|, or of |Re zeta| if ph zeta may pass pi.
template <class Number>
Sums<Number> airy_asymptotic_sums(const Number& inverse, Bound least, bool is_prime, Split split,
                                  bool rotate, int64_t bits) {
  // The ratio of terms is -(6k - 5)(6k - 1) / (72 k zeta), or -(6k - 7)(6k + 1) / (72 k zeta).
  const TermRatio ratio = {
      .p = {is_prime ? 7 : -5, 36, -36}, .q = {0, 1}, .split = split, .rotate = rotate};
  const Bound scale = Bound(1) / product_down(least, Bound(72));
  // The remainder is at most 4 chi(n) exp(pi (7/36) / least) times the first term left out.
  const Bound factor = ldexp(exp_bound((scale * 44.0).to_double()), 2);
  TermSizes sizes(bits);
  Bound error = Bound::infinity();
  if (factor.is_finite()) {
    TermBound running{Bound(1)};
    Bound term(1);
    for (int64_t k = 1;; ++k) {
      const auto index = static_cast<double>(k);
      const double next = std::abs(static_cast<double>(ratio.p(k))) / index * Bound::kUp;
      const Bound before = std::exchange(term, running.times(scale, next));
      if (sizes.is_negligible(term) || !(term < before)) {
        error = term * factor * sqrt(Bound(1.5708 * (index + 1)));
        break;
      }
      sizes.push(term);
    }
  }
  Sums<Number> sums =
      sizes.count() == 1 ? Sums<Number>{Ball(1, bits), {}} : sum_rectangular(ratio, inverse, sizes);
  error = error_term<"airy.remainder">(error);
  sums.first.widen(error);
  if (rotate) sums.second.widen(error);
  return sums;
}

void note_asymptotic(int64_t bits) {
  Call& call = Call::current();
  call.note(Method::asymptotic);
  call.working_bits = std::max(call.working_bits, bits);
}

// The precision that gives zeta an absolute accuracy of `bits` bits.
int64_t precision_for_zeta(const ExactPoint& z, int64_t bits) {
  const int64_t size = std::max(z.real.near().exponent(), z.imag.near().exponent());
  return absolute_precision(1.5 * static_cast<double>(size), bits + 4);
}

Bound lower_bound_of_zeta(Bound least_z) {
  return product_down(product_down(least_z, sqrt_down(least_z)), Bound(2.0 / 3 * Bound::kDown));
}

// The principal root, for Im z >= 0.
ComplexBall upper_root(const ComplexBall& z) {
  if (z.real.sign() >= 0) return sqrt(z);
  return rotate(sqrt(-z), 1);
}

// x, 1 / sqrt(x), and what follows from them, on balls or on short ones.
template <class Real>
struct OnTheAxis {
  OnTheAxis(Real point, const Real& two_thirds, int64_t bits)
      : x(std::move(point)),
        inverse_root(inverse_sqrt(x, bits)),
        root(x * inverse_root),
        zeta(x * root * two_thirds) {}

  // x^(-1/4) / sqrt(pi), or x^(1/4) / sqrt(pi) for a derivative.
  Real factor(const Real& circle, bool is_prime, int64_t bits) const {
    return inverse_sqrt((is_prime ? inverse_root : root) * circle, bits);
  }
  // 1 / (72 zeta) = x^(-3/2) / 48.
  Ball inverse(const Real& two_thirds, int64_t bits) const {
    return long_ball(ldexp(inverse_root * inverse_root * inverse_root * two_thirds, -5), bits);
  }

  Real x;
  Real inverse_root;
  Real root;
  Real zeta;
};

// Calls `work(x, 2/3, pi)` with short balls where they serve.
template <class Work>
auto with_real_numbers(const Ball& x, int64_t precision, const Work& work) {
  // The elementary functions on short balls need zeta below 2^24.
  constexpr int64_t kShortExponent = 15;
  if (precision + 4 <= kMostShortBits && suits_short(x) &&
      std::abs(x.exponent()) <= kShortExponent && !is_falsified()) {
    return with_short_length(precision + 4, [&](auto n) {
      static Lazy<const ShortBall<n>> two_thirds;
      return work(ShortBall<n>(x),
                  two_thirds.get([n] { return ShortBall<n>(Ball(2) / Ball(3, 64 * n + 8)); }),
                  short_pi<n>());
    });
  }
  return work(x, Ball(2) / Ball(3, precision + 4), pi(precision));
}

// For x > 0 the term i U / 2 of Bi is imaginary, and the real part of the formula holds by itself.
Ball on_positive_axis(const AiryProblem& problem, int64_t bits) {
  const bool is_scaled = problem.scale == AiryScale::scaled;
  const bool is_ai = problem.kind == Airy::ai;
  const int64_t precision = is_scaled ? bits + 4 : precision_for_zeta(problem.z, bits);
  const Ball point = problem.z.real.enclose(precision);
  return with_real_numbers(
      point, precision, [&]<class Real>(const Real& x, const Real& two_thirds, const Real& circle) {
        const OnTheAxis<Real> at(x, two_thirds, precision);
        Ball inverse = at.inverse(two_thirds, bits + 8);
        if (!is_ai) inverse.negate();
        const Ball sum = airy_asymptotic_sums(inverse, lower_bound_of_zeta(point.lower()),
                                              problem.is_prime, Split::none, false, bits)
                             .first;
        Real value = Real(sum) * at.factor(circle, problem.is_prime, bits + 4);
        if (!is_scaled) value = value * exp(is_ai ? -at.zeta : at.zeta, bits + 4);
        Ball result = long_ball(ldexp(value, is_ai ? -1 : 0), bits + 4);
        if (is_ai && problem.is_prime) result.negate();
        return result;
      });
}

// Whether ph z lies beyond 2 pi / 3: 1 if it does, -1 if it does not, and 0 if that is not known.
int side_of_stokes_line(const ExactPoint& z) {
  if (z.real.sign() >= 0) return -1;
  const Ball x = z.real.enclose(64);
  const Ball y = z.imag.enclose(64);
  return (x * x * Ball(3) - y * y).sign();
}

ComplexBall off_the_axis(const AiryProblem& problem, int64_t bits) {
  const bool is_ai = problem.kind == Airy::ai;
  const bool is_scaled = problem.scale == AiryScale::scaled;
  const int side = side_of_stokes_line(problem.z);
  const bool has_v = !is_ai || side > 0;
  const int64_t precision =
      is_ai && is_scaled && !has_v ? bits + 8 : precision_for_zeta(problem.z, bits + 4);
  const ComplexBall z = problem.z.enclose<ComplexBall>(precision);
  const ComplexBall root = upper_root(z);
  const ComplexBall power = z * root;
  const ComplexBall zeta = ldexp(power, 1) / Ball(3);
  const ComplexBall inverse = divide(ComplexBall(Ball(1)), power * Ball(48), bits + 8);
  const Bound least = side == 0 ? zeta.real.lower() : zeta.lower();
  // Each term has its own remainder, and the one radius covers either.
  const auto [even, odd] = airy_asymptotic_sums(inverse, least, problem.is_prime,
                                                has_v ? Split::parity : Split::none, false, bits);

  // U and V with the scale's exponent added to theirs. That is done exactly where it cancels.
  const int sign = zeta.real.sign();
  const auto term = [&](int direction, const ComplexBall& sum) {
    ComplexBall exponent = direction > 0 ? zeta : -zeta;
    if (is_scaled && is_ai) exponent = direction > 0 ? ldexp(zeta, 1) : ComplexBall();
    if (is_scaled && !is_ai)
      exponent.real = direction == sign ? Ball() : exponent.real - abs(zeta.real);
    // A term far below the other is only bounded.
    const Ball gap = ldexp(zeta.real, 1) * Ball(-direction);
    const bool has_other = direction > 0 || has_v;
    if (has_other && exponent.real.sign() < 0 &&
        prefers(gap.to_double() > static_cast<double>(truncation_bits(bits)))) {
      const Ball size = exp(exponent.real, 16);
      if (size.is_finite())
        return disc<ComplexBall>(size, error_term<"airy.recessive">(sum.upper()));
    }
    return multiply(exp(exponent, bits + 4), sum, bits + 4);
  };
  ComplexBall u = term(-1, even + odd);
  if (problem.is_prime) u.negate();
  const ComplexBall v = has_v ? term(1, even - odd) : ComplexBall();
  const ComplexBall twice = is_ai ? u + rotate(v, 1) : (side > 0 ? v : ldexp(v, 1)) + rotate(u, 1);
  const ComplexBall fourth_root = sqrt(round_to(root, bits + 4));
  const Ball divisor = ldexp(sqrt(pi(bits + 4)), 1);
  return problem.is_prime ? twice * fourth_root / divisor : twice / (fourth_root * divisor);
}

}  // namespace

// On the negative axis U and V are conjugates. With W = exp(i (xi - pi/4)) S(-i xi) and xi =
// |zeta|, Ai and Bi are Re W and -Im W times the factor, and their derivatives are Im W and Re W
// times it.
AiryValues airy_pair_by_asymptotic(const Exact& x, bool is_prime, int64_t bits) {
  note_asymptotic(bits);
  const int64_t precision = precision_for_zeta({x, {}}, bits);
  const Ball point = x.enclose(precision);
  return with_real_numbers(
      point, precision,
      [&]<class Real>(const Real& place, const Real& two_thirds, const Real& circle) {
        const OnTheAxis<Real> at(place, two_thirds, precision);
        const Sums<Ball> sums = airy_asymptotic_sums(at.inverse(two_thirds, bits + 8),
                                                     lower_bound_of_zeta(point.lower()), is_prime,
                                                     Split::parity, true, bits);
        const auto [cosine, sine] = cis(at.zeta - ldexp(circle, -2), bits + 4);
        const Real factor = at.factor(circle, is_prime, bits + 4);
        const Real p(sums.first);
        const Real q(sums.second);
        Ball real = long_ball((p * cosine - q * sine) * factor, bits + 4);
        Ball imag = long_ball((p * sine + q * cosine) * factor, bits + 4);
        return is_prime ? AiryValues{std::move(imag), std::move(real)}
                        : AiryValues{std::move(real), -std::move(imag)};
      });
}

ComplexBall airy_by_asymptotic(const AiryProblem& problem, int64_t bits) {
  const ExactPoint& z = problem.z;
  UNBESSEL_REQUIRE(!z.is_zero() && z.imag.sign() >= 0);
  note_asymptotic(bits);
  if (!z.imag.is_zero()) return off_the_axis(problem, bits);
  if (z.real.sign() > 0) return on_positive_axis(problem, bits);
  AiryValues values = airy_pair_by_asymptotic(-z.real, problem.is_prime, bits);
  if (problem.kind == Airy::bi) return std::move(values.bi);
  if (problem.scale == AiryScale::plain) return std::move(values.ai);
  return airy_scale_factor(Airy::ai, z, bits) * values.ai;
}

ComplexBall airy_scale_factor(Airy kind, const ExactPoint& point, int64_t bits) {
  const ComplexBall z = point.enclose<ComplexBall>(precision_for_zeta(point, bits));
  if (z.is_zero()) return Ball(1);
  const ComplexBall zeta = ldexp(z * upper_root(z), 1) / Ball(3);
  return kind == Airy::ai ? exp(zeta, bits + 4) : ComplexBall(exp(-abs(zeta.real), bits + 4));
}

// The least term of the expansions is about exp(-2 |zeta|).
bool takes_airy_series(const ExactPoint& z, int64_t bits, Method forced) {
  constexpr double kMarginBits = 4;
  const double square = std::norm(z.to_double());
  const double reach = (static_cast<double>(bits) + kMarginBits) / (kBitsPerNat * 4 / 3);
  const bool is_near = square * std::sqrt(square) < reach * reach;
  if (forced == Method::automatic) return z.is_zero() || prefers(is_near);
  if (forced == Method::series || forced == Method::fee) return true;
  if (forced != Method::asymptotic)
    refuse_method(forced, "the Airy functions have series, fee and asymptotic only");
  if (is_near) refuse_method(forced, "the argument is too small for this precision");
  return false;
}

}  // namespace unbessel::detail
