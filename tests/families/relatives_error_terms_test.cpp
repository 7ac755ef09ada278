// The error terms of the families that are built on the cylinder functions. Each test makes one of
// them all of the error.
#include "families/common/half_order.hpp"
#include "families/common/inexact_point.hpp"
#include "families/cross/phase_gap.hpp"
#include "families/quotient/ends.hpp"
#include "families/quotient/fraction.hpp"
#include "families/struve/expansions.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

Acb true_value(Function function, const Point& order, const Point& z, long bits = 600) {
  return tight_arb_value({function, order, z}, bits);
}

// A binary number, widened by 2^-20 of itself.
Ball loosely(const mpq_class& centre) {
  Ball ball = detail::to_ball(centre, 200);
  return ball.widen(ldexp(ball.upper(), -20));
}

ComplexBall enclosure_of(Function function, const Point& order, const Point& z, long bits) {
  return detail::family_of(function).enclose({order_of(order), exact_point(z), nullptr, 0, {}},
                                             bits);
}

TEST(RelativeErrorTerms, HankelsPolynomialCutShort) {
  const Point z = {two_to(20)};
  const Acb value = true_value(Function::sph_k_scaled, {20}, z) * exact(2) / pi();
  EXPECT_TRUE(
      holds(detail::end_of_polynomial(20, exact_point(z), true).sum(exact_point(z), 300), value));
  const detail::EarlyTruncation early(280);
  EXPECT_TRUE(holds(detail::hankel_polynomial(order_of({20.5}), exact_point(z), 300).value(),
                    value * exact(z.real)));
}

TEST(RelativeErrorTerms, FiveTermsOfAPowerSeries) {
  const detail::ExactPoint z = exact_point({0.5});
  const auto series =
      detail::PowerSeries::of({detail::Kind::i, detail::Form::plain}, order_of({0}));
  EXPECT_TRUE(holds(detail::leading_terms_of(series.value(), 0, 0, 0, 0, z).sum(z, 200),
                    true_value(Function::i, {0}, {0.5})));
}

// The slope of log K comes from the order, from the logarithm at 0, and from the exponential.
TEST(RelativeErrorTerms, KAtAnInexactPoint) {
  for (const auto& [order, x] :
       {std::pair(100, mpq_class(1)), {0, two_to(-10)}, {0, mpq_class(100)}}) {
    const ComplexBall value =
        detail::modified_at(detail::Kind::k, order_of({order}), loosely(x), 100, {});
    EXPECT_TRUE(holds(value, true_value(Function::k, {order}, {x * (1 - two_to(-20))}))) << order;
  }
}

TEST(RelativeErrorTerms, H1AtAnInexactPoint) {
  for (const auto& [order, x] :
       {std::pair(50, mpq_class(1)), {0, two_to(-40)}, {0, mpq_class(1000)}}) {
    EXPECT_TRUE(holds(detail::hankel_at(order_of({order}), loosely(x), 100, {}),
                      true_value(Function::h1, {order}, {x * (1 - two_to(-20))})))
        << order;
  }
}

TEST(RelativeErrorTerms, ASmallArctangent) {
  const detail::EarlyTruncation early(280);
  EXPECT_TRUE(
      holds(detail::any_phase({Ball(1 << 10), Ball(1)}, 300), call<acb_atan>(exact(two_to(-10)))));
}

// The slope of the phase is 2 / (pi x |H1|^2).
TEST(RelativeErrorTerms, TheSlopeOfThePhaseGapNearby) {
  const detail::Order order = order_of({10});
  const mpq_class x = 2 + two_to(-9);
  const auto slope = [&](const mpq_class& at) {
    const Acb size = modulus(true_value(Function::h1, {10}, {at}));
    return exact(4) / (pi() * exact(x) * size * size);
  };
  const detail::PhaseGap gap(order, Ball(3), Ball(1), Ball(2), 100, {});
  EXPECT_TRUE(holds(gap.slope_within(order, Bound::two_to(-10)), slope(3 * x) - slope(x)));
}

TEST(RelativeErrorTerms, FiveTermsOfARatioAtAHugeArgument) {
  const Point z = {two_to(510)};
  const detail::Order order = order_of({3});
  const detail::ExactPoint point = exact_point(z);
  const auto terms = detail::terms_at_huge_argument(detail::Kind::k, detail::QuotientForm::ratio,
                                                    {order, point, nullptr, 0, {}}, 64);
  EXPECT_TRUE(holds(terms.value().sum(point, 3000), true_value(Function::k_ratio, {3}, z, 3200)));
}

TEST(RelativeErrorTerms, AContinuedFractionCutShort) {
  const Acb value = true_value(Function::i_ratio, {2}, {3});
  const detail::EarlyTruncation early(80);
  EXPECT_TRUE(
      holds(detail::i_ratio_by_fraction(order_of({2}), exact_point({3}).real, 100).value(), value));
}

TEST(RelativeErrorTerms, FourTermsOfKei) {
  const Acb value = true_value(Function::kei, {6}, {two_to(-101)}, 1400);
  const detail::EarlyTruncation early(1100);
  EXPECT_TRUE(holds(enclosure_of(Function::kei, {6}, {two_to(-101)}, 1200), value));
}

TEST(RelativeErrorTerms, TheFirstZeroOfTheSlopeAtASmallOrder) {
  const Sample sample = {Function::j_prime_zero, {two_to(-20)}, {1}, bits(100)};
  const Complex zero = sample.evaluate();
  ASSERT_TRUE(is_right(sample, zero));
  const detail::EarlyTruncation early(290);
  EXPECT_TRUE(holds(enclosure_of(sample.function, sample.order, sample.z, 300), Acb(zero.mpc())));
}

// At these orders the factor before the sums needs no series.
TEST(RelativeErrorTerms, StruveSumsCutShort) {
  const Acb h = true_value(Function::struve_h, {0.5}, {3});
  const Acb k = true_value(Function::struve_k, {20.5}, {400});
  const Acb m = true_value(Function::struve_m, {0.5}, {50});
  const detail::EarlyTruncation early(250);
  EXPECT_TRUE(
      holds(detail::struve_by_series({order_of({0.5}), exact_point({3}), false}, 300, 300), h));
  EXPECT_TRUE(holds(
      detail::struve_by_asymptotic({order_of({20.5}), exact_point({400}), false}, 300).value(), k));
  EXPECT_TRUE(holds(
      detail::struve_by_asymptotic({order_of({0.5}), exact_point({50}), true}, 300).value(), m));
}

// The terms are negligible long before the twentieth, which has a divisor of 2^-200.
TEST(RelativeErrorTerms, AStruveSeriesThatRisesAgain) {
  const Point order = {two_to(-200) - 20.5};
  EXPECT_TRUE(holds(detail::struve_by_series({order_of(order), exact_point({1}), false}, 64, 64),
                    true_value(Function::struve_h, order, {1})));
}

}  // namespace
}  // namespace unbessel::testing::truth
