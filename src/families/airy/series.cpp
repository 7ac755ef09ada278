// The Maclaurin series, DLMF 9.4.1 to 9.4.4. With F(m) the sum of the terms
// t(k) = t(k - 1) z^3 / (3k (3k + m)), and the constants a = Ai(0) and b = -Ai'(0),
//   Ai = a F(-1) - b z F(1),          Bi = sqrt(3) (a F(-1) + b z F(1)),
//   Ai' = a z^2 F(2) / 2 - b F(-2),   Bi' = sqrt(3) (a z^2 F(2) / 2 + b F(-2)).
#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "elementary/lazy.hpp"
#include "families/airy/expansions.hpp"
#include "methods/rough.hpp"
#include "runtime/call.hpp"
#include "sums/exact_sum.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

struct AiryConstants {
  Ball a;
  Ball b;
  Ball root_of_three;
};

// b = 3^(-1/3) / Gamma(1/3) by DLMF 9.2.4, and a b = 1 / (2 sqrt(3) pi) by the Wronskian 9.2.7.
AiryConstants make_airy_constants(int64_t bits) {
  const Order third{Exact(mpq_class(1, 3))};
  const Ball three(3, power_precision(third, bits + 8));
  Ball b = Ball(1) / (power(three, third.plus(1), bits + 8) * factorial<Ball>(third, bits + 8));
  Ball root = sqrt(three);
  Ball a = Ball(1) / (ldexp(root * pi(bits + 8), 1) * b);
  return {std::move(a), std::move(b), std::move(root)};
}

// Calls `use(constants)`, where they have at least `bits` bits.
template <class Use>
auto with_airy_constants(int64_t bits, const Use& use) {
  static LazyTable<AiryConstants, 1> table;
  if (bits <= kLongTableBits) return use(table.at(0, bits, make_airy_constants));
  static LongestKept<AiryConstants> longest;
  return use(*longest.at(bits, make_airy_constants));
}

// F(m). The divisors 3k (3k + m) rise with k, so the ratio of the first term left out to the one
// before it bounds all later ratios.
template <class Number>
Number airy_sum(const Number& cube, const ExactPoint* exact_z, int64_t m, int64_t bits) {
  const Bound size = cube.upper();
  if (size.is_zero()) return Ball(1, bits);
  TermSizes sizes(bits);
  TermBound running{Bound(1)};
  Bound tail;
  for (double k = 3;; k += 3) {
    const double inverse = 1 / (k * (k + static_cast<double>(m)));
    const Bound term = running.times(size, inverse);
    if (sizes.is_negligible(term) && size * (inverse * Bound::kUp) < Bound(0.5)) {
      tail = ldexp(term, 1);
      break;
    }
    sizes.push(term);
  }
  Number sum = sizes.count() == 1   ? Number(Ball(1, bits))
               : exact_z != nullptr ? narrow<Number>(exact_cubic_sum(*exact_z, m, sizes))
                                    : sum_rectangular({.q = {0, 3 * m, 9}}, cube, sizes).first;
  return std::move(sum.widen(error_term<"airy.series_tail">(tail)));
}

// Whether binary splitting is the quicker: for a short rational z at a high precision.
bool takes_splitting(const ExactPoint& z, int64_t bits, Method forced) {
  // Set by `unbessel-bench airy`.
  constexpr int64_t kSplittingBits = 30000;
  constexpr double kShortBits = 100;
  if (forced != Method::automatic) return forced == Method::fee;
  return prefers(bits > kSplittingBits && z.real.length() + z.imag.length() < kShortBits &&
                 degree_of(z.real) * degree_of(z.imag) == 1);
}

// The two products that Ai subtracts and Bi adds. `finish(first, second, sqrt(3))` joins them.
template <class Number, class Finish>
auto by_two_sums(const ExactPoint& point, bool is_prime, int64_t bits, Method forced,
                 const Finish& finish) {
  Call& call = Call::current();
  const bool splits = takes_splitting(point, bits, forced);
  call.note(splits ? Method::fee : Method::series);
  call.working_bits = std::max(call.working_bits, bits);
  // The sums magnify the error of z by about |zeta|.
  const int64_t wide =
      bits + 4 +
      2 * std::max<int64_t>({point.real.near().exponent(), point.imag.near().exponent(), 0});
  require_bits(static_cast<double>(wide));
  const Number z = point.enclose<Number>(wide);
  const Number square = multiply(z, z, wide);
  const Number cube = multiply(square, z, wide);
  const auto sum = [&](int64_t m) { return airy_sum(cube, splits ? &point : nullptr, m, bits); };
  const int64_t precision = bits + 4;
  const Number first = is_prime ? ldexp(multiply(sum(2), square, precision), -1) : sum(-1);
  const Number second = is_prime ? sum(-2) : multiply(sum(1), z, precision);
  return with_airy_constants(precision, [&](const AiryConstants& constants) {
    return finish(multiply(first, constants.a, precision), multiply(second, constants.b, precision),
                  constants.root_of_three);
  });
}

// The terms grow to about exp |zeta|, while Ai has the size exp(-Re zeta), and Bi exp |Re zeta|.
int64_t airy_loss(Airy kind, const ExactPoint& point) {
  const std::complex<double> z = point.to_double();
  const double modulus = z.imag() == 0 ? std::abs(z.real()) : std::sqrt(std::norm(z));
  const double size = modulus * std::sqrt(modulus);
  // Re z^(3/2), by the half-angle and triple-angle formulas.
  const double real = std::sqrt(std::max(modulus + z.real(), 0.0) / 2) * (2 * z.real() - modulus);
  const double growth = kind == Airy::ai ? -real : std::abs(real);
  return to_word(estimated(kBitsPerNat * 2 / 3 * std::max(size - growth, 0.0))) + 2;
}

template <class Number>
Number one_by_series(const AiryProblem& problem, int64_t bits, Method forced) {
  const int64_t working = bits + airy_loss(problem.kind, problem.z);
  return by_two_sums<Number>(problem.z, problem.is_prime, working, forced,
                             [&](const Number& first, const Number& second, const Ball& root) {
                               if (problem.kind == Airy::ai)
                                 return subtract(first, second, working);
                               return multiply(add(first, second, working), root, bits + 4);
                             });
}

}  // namespace

ComplexBall airy_by_series(const AiryProblem& problem, int64_t bits, Method forced) {
  ComplexBall value = problem.z.imag.is_zero()
                          ? ComplexBall(one_by_series<Ball>(problem, bits, forced))
                          : one_by_series<ComplexBall>(problem, bits, forced);
  if (problem.scale == AiryScale::plain) return value;
  return multiply(value, airy_scale_factor(problem.kind, problem.z, bits), bits + 4);
}

AiryValues airy_pair_by_series(const Exact& x, bool is_prime, int64_t bits) {
  const ExactPoint z = {-x, {}};
  const int64_t working = bits + airy_loss(Airy::ai, z);
  return by_two_sums<Ball>(z, is_prime, working, Method::series,
                           [&](const Ball& first, const Ball& second, const Ball& root) {
                             return AiryValues{
                                 subtract(first, second, working),
                                 multiply(add(first, second, working), root, bits + 4)};
                           });
}

}  // namespace unbessel::detail
