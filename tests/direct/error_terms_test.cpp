// Each test makes one term of the direct route's bounds all of the error, so that a ball misses the
// true value when tools/mutate.sh drops that term.
#include "direct/formulas.hpp"
#include "direct/true_sums.hpp"

namespace unbessel::testing::truth {
namespace {

using Two = detail::Quick<2>;
using detail::SeriesOrder;

constexpr long kAllBits = 128;

// The number, which two limbs must hold, with this relative error.
Two quick(const mpq_class& value, double error = 0) {
  Two result = Two::of(detail::to_ball(value, 400).midpoint());
  result.error = error;
  return result;
}

// Just below 1, with bits to the end of the second limb.
mpq_class nearly_one(Sampler& sampler) {
  return 1 - two_to(-128) * (mpz_class(sampler.integer(1, 1L << 60)) << 60) -
         two_to(-128) * sampler.integer(1, 1L << 60);
}

::testing::AssertionResult holds(const Two& number, const Acb& value) {
  return truth::holds(number.ball(400), value);
}

class DirectErrorTerms : public ::testing::Test {
 protected:
  Sampler sampler{70};

 private:
  Options options_;
  detail::Call call_{options_};
};

TEST_F(DirectErrorTerms, Conversions) {
  const mpq_class third(1, 3);
  EXPECT_TRUE(holds(Two::of(detail::to_ball(third, 400).midpoint()), exact(third)));
  EXPECT_TRUE(holds(Two::of(Ball(3).widen(Bound(0.25))), exact(3.25)));
  EXPECT_TRUE(holds(Two::of(detail::DirectConstants::get().pi), pi()));
  constexpr detail::Limb kQuarter = detail::Limb{1} << 62;
  EXPECT_TRUE(holds(Two::of(detail::Fixed<2>{0, kQuarter}, 0, 0.125), exact(0.375)));
  EXPECT_TRUE(holds(Two::of(detail::Fixed<3>{1, 0, kQuarter}, 0, 0), exact(0.25 + two_to(-192))));
  EXPECT_TRUE(holds(Two::of(detail::Fixed<2>{}, 0, 0), 0));
}

TEST_F(DirectErrorTerms, SumsAndProducts) {
  for (int i = 0; i < 8; ++i) {
    const mpq_class a = nearly_one(sampler);
    const mpq_class b = nearly_one(sampler);
    EXPECT_TRUE(holds(quick(a) * quick(b), exact(a * b)));
    EXPECT_TRUE(holds(quick(a, 0.5) * quick(b, 0.5), exact(a * b * 2.25)));
    EXPECT_TRUE(holds(quick(a) + quick(b), exact(a + b)));
    EXPECT_TRUE(holds(quick(a, 0.5) + quick(b, 0.5), exact((a + b) * 1.5)));
  }
}

TEST_F(DirectErrorTerms, TheFractionalPart) {
  const mpq_class a = nearly_one(sampler) / 1024;
  for (const double error : {0.0, 0.5}) {
    const detail::Floored<2> floored(quick(a, error));
    EXPECT_TRUE(holds(Two::of(floored.fraction, 0, floored.radius), exact(a * (1 + error))));
  }
}

// 1 + u + u^2 + ... for u = 32 t, which lies within 1/2 of 0.
TEST_F(DirectErrorTerms, ATaylorTable) {
  const auto value = [](long count, Bound radius, Bound tail, const Ball& x, long bits) {
    std::vector<Ball> coefficients(count, Ball(1));
    coefficients[0].widen(radius);
    return detail::TaylorTable(coefficients, tail, 2).in_cell(x, 0, 0, bits);
  };
  const auto truth_at = [](const mpq_class& x) { return exact(1 / (1 - (x - 0.5) / 32)); };
  const Ball near_one = Ball::from_double(0.9375);
  EXPECT_TRUE(truth::holds(value(2, {}, Bound(0x1p-11), near_one, 100), truth_at(0.9375)));
  EXPECT_TRUE(truth::holds(value(30, Bound(0x1p-20), {}, near_one, 100),
                           truth_at(0.9375) + exact(two_to(-20))));
  EXPECT_TRUE(truth::holds(value(30, {}, {}, Ball(near_one).widen(Bound(0x1p-40)), 100),
                           truth_at(0.9375 + 0x1p-40)));
  for (int i = 0; i < 8; ++i) {
    // The first limb serves for all the terms, and rounds far above the last of them.
    const mpq_class x = nearly_one(sampler);
    const detail::EarlyTruncation late(-60);
    EXPECT_TRUE(
        truth::holds(value(30, {}, {}, detail::to_ball(x, 400).midpoint(), 50), truth_at(x)));
  }
  const detail::EarlyTruncation early(70);
  EXPECT_TRUE(truth::holds(value(30, {}, {}, near_one, 100), truth_at(0.9375)));
}

TEST_F(DirectErrorTerms, FunctionsOfAWideNumber) {
  const mpq_class end = 1.25 * (1 - two_to(-20));
  const Two wide = quick(1.25, 0x1p-20);
  EXPECT_TRUE(holds(log_base_two(wide, 100), call<acb_log>(exact(end)) / call<acb_log>(exact(2))));
  EXPECT_TRUE(holds(inverse(wide, 100), exact(1 / end)));
}

TEST_F(DirectErrorTerms, RootsCutShortOrNot) {
  for (const long bits : {20L, kAllBits}) {
    const mpq_class a = nearly_one(sampler) * 0.75;
    const Two number = quick(a);
    const Acb midpoint = to_arb(number.ball(400).midpoint());
    EXPECT_TRUE(holds(inverse(number, bits), exact(1) / midpoint));
    EXPECT_TRUE(holds(inverse_sqrt(number, bits), call<acb_rsqrt>(midpoint)));
  }
}

// The sum as a ball. Its denominator is exact, so the quotient adds nothing to its radius.
Ball series_at(const SeriesOrder& order, const Two& q, long bits, const Two* weight = nullptr) {
  const auto [numerator, denominator] = series_quotient(order, q, weight, bits);
  return numerator.ball(400) / denominator.ball(400);
}

SeriesOrder general_order(long whole, const mpq_class& fraction, double radius) {
  return {SeriesOrder::Sort::general, whole, fraction.get_d(),
          detail::full_fraction(detail::to_ball(fraction, 400), 0), radius};
}

TEST_F(DirectErrorTerms, TheSeries) {
  const SeriesOrder zero = {SeriesOrder::Sort::whole, 0, 0};
  EXPECT_TRUE(truth::holds(series_at(zero, quick(3), kAllBits + 20), true_series(0, 3)));
  EXPECT_TRUE(truth::holds(series_at(zero, quick(10000, 0x1p-40), 100),
                           true_series(0, 10000 * (1 + two_to(-40)))));
  EXPECT_TRUE(truth::holds(series_at(general_order(0, 0.25, 0x1p-50), quick(3), 100),
                           true_series(0.25 - two_to(-50), 3)));
  // Beside the pole the divisor is short of bits.
  const mpq_class gap = two_to(-16) + two_to(-128) * 12345;
  EXPECT_TRUE(truth::holds(series_at(general_order(-1, gap, 0), quick(3), kAllBits + 20),
                           true_series(gap - 1, 3)));
  const detail::EarlyTruncation early(80);
  EXPECT_TRUE(truth::holds(series_at(zero, quick(3), 100), true_series(0, 3)));
}

// At the order 0 the weighted sum is (weight - log q - 2 gamma) I - 2 K (DLMF 10.31.2). At the tiny
// q it has one term.
TEST_F(DirectErrorTerms, TheSeriesWithAWideWeight) {
  for (const mpq_class& half : {mpq_class(2), two_to(-40)}) {
    const Two weight = quick(40, 0x1p-30);
    const Acb shifted = exact(40 * (1 + two_to(-30))) -
                        (call<acb_log>(exact(half)) - call<acb_digamma>(exact(1))) * 2;
    EXPECT_TRUE(
        truth::holds(series_at({SeriesOrder::Sort::whole, 0, 0}, quick(half * half), 60, &weight),
                     shifted * true_series(0, half * half) -
                         tight_arb_value({Function::k, {0}, {2 * half}}, 200) * 2));
  }
}

Two hankel_at(double order, const Two& w, long bits) {
  return hankel_sums(order, order != std::floor(order), quick(4 * order * order - 1), w,
                     detail::HankelLanes::whole, false, bits)
      .first;
}

TEST_F(DirectErrorTerms, HankelsSums) {
  EXPECT_TRUE(holds(hankel_at(100.5, quick(two_to(-8), 0x1p-40), 100),
                    true_hankel(100.5, two_to(-8) * (1 + two_to(-40)))));
  const mpq_class tiny = two_to(-20) * nearly_one(sampler);
  EXPECT_TRUE(holds(hankel_at(1.5, quick(tiny), kAllBits + 20), exact(1 + tiny)));
  // It is cut before its hump.
  const detail::EarlyTruncation early(120);
  EXPECT_TRUE(holds(hankel_at(30, quick(two_to(-6)), 90), true_hankel(30, two_to(-6))));
}

// With exact inputs, and a last ratio far below the first.
TEST_F(DirectErrorTerms, TheProductsOfHankelsSums) {
  detail::HankelRun<1> run;
  run.lanes = detail::HankelLanes::whole;
  run.order = 40.5;
  run.ends = true;
  run.needs_chi = false;
  run.w_size = 8;
  run.choose_terms(kAllBits + 20);
  run.scale = 14;
  run.radius =
      set_fractions(run.a, quick(6560), run.scale) + set_fractions(run.b, quick(4), run.scale);
  run.sum(2);
  EXPECT_TRUE(holds(Two::of(detail::leading_limbs<2>(run.sums[0][0]), run.gap,
                            std::ldexp(run.error, static_cast<int>(-run.gap))),
                    true_hankel(40.5, 8)));
}

// At the order 1/2 both sums are 1.
TEST_F(DirectErrorTerms, TheRecessivePartOfI) {
  const detail::DirectPlan plan = {true, false, true, false, 2, 80, 80};
  EXPECT_TRUE(truth::holds(real_directly(plan, Ball::from_double(0.5), exact_point({8}).real, 80),
                           tight_arb_value({Function::i, {0.5}, {8}}, 200)));
}

}  // namespace
}  // namespace unbessel::testing::truth
