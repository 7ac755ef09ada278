#include "families/quotient/ends.hpp"

#include <array>

#include "arithmetic/convert.hpp"
#include "families/quotient/neighbour.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

constexpr int kFarTerms = 5;
using FarSeries = std::array<mpq_class, kFarTerms>;

// The coefficients a(k) of DLMF 10.17.1.
FarSeries hankel_coefficients(const mpq_class& order) {
  FarSeries a = {1};
  for (int k = 1; k < kFarTerms; ++k)
    a[k] = a[k - 1] * (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k);
  return a;
}

FarSeries series_of_ratio(const mpq_class& order) {
  const FarSeries below = hankel_coefficients(order);
  FarSeries ratio = hankel_coefficients(order + 1);
  for (int k = 1; k < kFarTerms; ++k) {
    for (int j = 1; j <= k; ++j) ratio[k] -= below[j] * ratio[k - j];
  }
  return ratio;
}

// Whether exp(-|part|) is below the fifth power of 1 / z, for every z within the limits. On the way
// to an infinite z, a finite part leaves a wave that never ends.
bool ends_a_wave(const Exact& part, const ExactPoint& z) {
  return z.is_finite() ? part.near().exponent() > 65 : part.is_infinite();
}

}  // namespace

std::optional<SingleWave> SingleWave::of(Kind kind, const Order& order, const ExactPoint& z) {
  constexpr SingleWave kOutgoing = {3, 1};
  constexpr SingleWave kIncoming = {1, 3};
  if (kind == Kind::k) return SingleWave{0, 0};
  if (kind == Kind::i) {
    if (!ends_a_wave(z.real, z)) return std::nullopt;
    return z.real.sign_bit() ? SingleWave{2, 0} : SingleWave{0, 2};
  }
  if (kind == Kind::j || kind == Kind::y) {
    if (!ends_a_wave(z.imag, z)) return std::nullopt;
    return z.imag.sign_bit() ? kOutgoing : kIncoming;
  }
  // On one side of its cut a Hankel function gains the other wave (DLMF 10.11.3, 10.11.4).
  const bool is_mixed = z.real.sign() < 0 && z.imag.sign_bit() == (kind == Kind::h1) &&
                        !order.is_half_integer() && !ends_a_wave(z.imag, z);
  if (is_mixed) return std::nullopt;
  return kind == Kind::h1 ? kOutgoing : kIncoming;
}

std::optional<LeadingTerms> terms_at_huge_argument(Kind kind, QuotientForm quotient,
                                                   const Query& query, int64_t bits) {
  const Order& order = query.order;
  const ExactPoint& z = query.z;
  if (!is_huge(z, bits) || !order.is_real() || 8 * order.log2() > z.log2()) return std::nullopt;
  const std::optional<SingleWave> wave = SingleWave::of(kind, order, z);
  const std::optional<mpq_class> nu = rational_part(order);
  if (!wave || !nu) return std::nullopt;
  Call::current().note(Method::asymptotic);
  const QuotientFormula formula(kind, quotient, 1);
  // The terms outside the ratio join its first two.
  const mpq_class outside[2] = {formula.constant,
                                formula.multiple * *nu + mpq_class(formula.halves) / 2};
  const FarSeries ratio = series_of_ratio(*nu);
  LeadingTerms far;
  for (int k = 0; k < kFarTerms; ++k) {
    Monomial term = {formula.sign * ratio[k], -k, (wave->quarters + k * wave->turns) & 3};
    if (k < 2 && outside[k] != 0) {
      UNBESSEL_REQUIRE(term.quarters % 2 == 0);
      term.factor += term.quarters == 0 ? outside[k] : mpq_class(-outside[k]);
    }
    far.terms.push_back(std::move(term));
  }
  if (is_hankel_polynomial(kind, order) && abs(*nu) < 1) return far;
  const Bound size = order.enclose<Ball>(64).upper() + Bound(5);
  const Bound share = size * size / z.enclose<ComplexBall>(64).lower();
  far.rest.widen(error_term<"ends.later_terms">(ldexp(pow(share, kFarTerms), 6)));
  return far;
}

// With Q and Q' the quotients at this order and the next, the recurrence is
// Q = +-z / (2 (order + step)) (1 +- Q Q').
std::optional<LeadingTerms> terms_at_tiny_argument(const QuotientFormula& formula,
                                                   const Query& query, int64_t bits) {
  // Nearer to 1 than this, a retry with more bits is as quick.
  constexpr double kTinyBits = 250;
  const Order& order = query.order;
  const ExactPoint& z = query.z;
  if (order.log2() - z.log2() < kTinyBits) return std::nullopt;
  const std::optional<mpq_class> real = rational_part(order);
  const std::optional<mpq_class> imag = order.imag().rational(1e5);
  if (!real || !imag) return std::nullopt;
  LeadingTerms near = {{{formula.multiple * *real + mpq_class(formula.halves) / 2, -1},
                        {formula.multiple * *imag, -1, 1},
                        {formula.constant, 0}},
                       {}};
  const auto quotient_at = [&](const Order& from) {
    return OrderQuotient(formula.kind, from, z, formula.step).enclose(bits, query.strategy);
  };
  near.rest = quotient_at(order) * Ball(formula.sign);
  const mpq_class next = *real + formula.step;
  const mpq_class norm = next * next + *imag * *imag;
  if (norm == 0) return near;
  const mpq_class scale = formula.leading_sign() / (2 * norm);
  near.terms.push_back({formula.sign * scale * next, 1});
  near.terms.push_back({formula.sign * scale * *imag, 1, 3});
  const ComplexBall leading =
      ComplexBall(to_ball(scale * next, bits), to_ball(-scale * *imag, bits)) *
      z.enclose<ComplexBall>(bits);
  near.rest = near.rest * quotient_at(order.plus(formula.step)) * leading;
  if (formula.kind == Kind::i || formula.kind == Kind::k) near.rest.negate();
  return near;
}

}  // namespace unbessel::detail
