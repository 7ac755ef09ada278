// Pairs of doubles. Each case makes one term of their bounds all of the error, so that a ball
// misses the true value when tools/mutate.sh drops that term.
#include "direct/formulas.hpp"
#include "direct/native.hpp"
#include "direct/true_sums.hpp"

namespace unbessel::testing::truth {
namespace {

using detail::Curve;
using detail::Twofold;

mpq_class middle_of(const Twofold& a) { return mpq_class(a.high) + a.low; }

::testing::AssertionResult holds(const Twofold& a, const Acb& value) {
  if (!std::isfinite(a.high + a.low + a.radius))
    return ::testing::AssertionFailure() << "not finite";
  Ball ball = Ball::from_double(a.high) + Ball::from_double(a.low);
  return truth::holds(ball.widen(Bound(a.radius * (1 + 0x1p-30))), value);
}

class TwofoldErrorTerms : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!detail::has_fused_products()) GTEST_SKIP() << "the processor has no FMA";
  }

  // The low part is up to `excess` times too large for a normalised number.
  Twofold exact_pair(double from, double to, double excess = 1) {
    const double high = sampler.uniform(from, to);
    return {high, high * sampler.uniform(-1, 1) * excess * 0x1p-54, 0};
  }

  Sampler sampler{75};

 private:
  Options options_;
  detail::Call call_{options_};
};

TEST_F(TwofoldErrorTerms, Conversions) {
  EXPECT_TRUE(holds(Twofold::of(detail::DirectConstants::get().pi), pi()));
  EXPECT_TRUE(holds(Twofold::of(Ball(3).widen(Bound(0.25))), exact(3.25)));
  EXPECT_TRUE(truth::holds(Twofold{1, 0x1p-150, 0}.quick().ball(200), exact(1 + two_to(-150))));
  for (int i = 0; i < 100; ++i) {
    const Twofold a = exact_pair(-1e5, 1e5, 1e3);
    EXPECT_TRUE(truth::holds(a.quick().ball(200), exact(middle_of(a))));
  }
}

TEST_F(TwofoldErrorTerms, SumsAndProducts) {
  for (int i = 0; i < 300; ++i) {
    const Twofold a = exact_pair(-2, 2, sampler.logarithmic(1, 1e17));
    const Twofold b = exact_pair(-2, 2, sampler.logarithmic(1, 1e17));
    EXPECT_TRUE(holds(a + b, exact(middle_of(a) + middle_of(b))));
    EXPECT_TRUE(holds(a * b, exact(middle_of(a) * middle_of(b))));
  }
  const Twofold wide = {1, 0, 0.5};
  EXPECT_TRUE(holds(wide + wide, exact(3)));
  EXPECT_TRUE(holds(wide * wide, exact(2.25)));
  const Twofold tiny = {0x1p-600, 0, 0};
  EXPECT_TRUE(holds(tiny * tiny, exact(two_to(-1200))));
}

TEST_F(TwofoldErrorTerms, InversesAndRoots) {
  for (int i = 0; i < 300; ++i) {
    const Twofold a = exact_pair(1, 4);
    EXPECT_TRUE(holds(inverse(a, 0), exact(1 / middle_of(a))));
    EXPECT_TRUE(holds(inverse_sqrt(a, 0), call<acb_rsqrt>(exact(middle_of(a)))));
  }
  EXPECT_TRUE(holds(inverse(Twofold{2, 0, 0x1p-20}, 0), exact(1 / (2 - two_to(-20)))));
}

TEST_F(TwofoldErrorTerms, Curves) {
  const Acb log_two = call<acb_log>(exact(2));
  for (int i = 0; i < 400; ++i) {
    const Twofold u = exact_pair(0, 1);
    const long bits = i % 2 == 0 ? 110 : sampler.integer(1, 110);
    const detail::EarlyTruncation early(i % 4 == 1 ? -100 : (i % 4 == 3 ? 40 : 0));
    const Acb x = exact(middle_of(u));
    EXPECT_TRUE(holds(curve_at(Curve::power, u, bits), call<acb_exp, 200>(x * log_two)));
    EXPECT_TRUE(holds(curve_at(Curve::sine, u, bits), call<acb_sin_pi, 200>(x / exact(2))));
    EXPECT_TRUE(holds(curve_at(Curve::logarithm, u, bits), call<acb_log1p, 200>(x) / log_two));
    if (i % 40 < 2) {
      EXPECT_TRUE(
          holds(curve_at(Curve::reciprocal_gamma, u, bits), call<acb_rgamma, 200>(x + exact(0.5))));
    }
  }
  EXPECT_TRUE(
      holds(two_to(Twofold{1.5, 0, 0x1p-20}, 80), call<acb_exp>(exact(1.5 + 0x1p-20) * log_two)));
}

TEST_F(TwofoldErrorTerms, TheSeries) {
  const auto series = [](const Twofold& order, const Twofold& q, long bits) {
    const bool is_simple = order.radius == 0 && 2 * order.high == std::floor(2 * order.high);
    const auto split = split_order(order.high < 0 ? -order : order, is_simple);
    return series_quotient(order.high < 0 ? -split : split, q, nullptr, bits).numerator;
  };
  for (int i = 0; i < 200; ++i) {
    const Twofold order = i % 3 == 0 ? Twofold{i % 9 - 4.5, 0, 0} : exact_pair(-20, 20);
    const Twofold q = exact_pair(-100, 100);
    const detail::EarlyTruncation early(i % 4 == 1 ? -100 : (i % 4 == 3 ? 40 : 0));
    EXPECT_TRUE(holds(series(order, q, i % 4 == 0 ? 130 : sampler.integer(30, 100)),
                      true_series(middle_of(order), middle_of(q))));
  }
  const Twofold zero = Twofold::of(0);
  EXPECT_TRUE(holds(series(zero, {100, 0, 0x1p-40}, 90), true_series(0, 100 + two_to(-40))));
  EXPECT_TRUE(
      holds(series({0.25, 0, 0x1p-50}, Twofold::of(3), 90), true_series(0.25 - two_to(-50), 3)));

  // At the order 0 and the weight 0, the sum is -(log q + 2 gamma) I - 2 K (DLMF 10.31.2).
  for (const long spared : {0, 50}) {
    const detail::EarlyTruncation early(spared);
    const Acb factor = (call<acb_digamma>(exact(1)) - call<acb_log>(exact(2))) * exact(2);
    EXPECT_TRUE(holds(
        series_quotient(split_order(zero, true), Twofold::of(4), &zero, 90).numerator,
        factor * true_series(0, 4) - tight_arb_value({Function::k, {0}, {4}}, 200) * exact(2)));
  }
}

TEST_F(TwofoldErrorTerms, HankelsSums) {
  using detail::HankelLanes;
  const auto sums = [](double order, double radius, const Twofold& w, HankelLanes lanes) {
    return hankel_sums(order, order - std::floor(order) == 0.5, {4 * order * order - 1, 0, radius},
                       w, lanes, false, 90);
  };
  EXPECT_TRUE(holds(sums(20.5, 0, {0x1p-6, 0, 0x1p-50}, HankelLanes::whole).first,
                    true_hankel(20.5, two_to(-6) + two_to(-50))));
  const mpq_class order = 7 + two_to(-50);
  EXPECT_TRUE(holds(sums(7, 57 * 0x1p-50, {0x1p-6, 0, 0}, HankelLanes::whole).first,
                    true_hankel(order, two_to(-6))));
  // P = 1 - 15 w^2 and Q = 6 w - 15 w^3 at the order 7/2, by DLMF 10.49.2.
  const mpq_class w = two_to(-10);
  for (const long bits : {5, 10, 20, 90}) {
    const auto [p, q, most] =
        hankel_sums(3.5, true, Twofold::of(48), {0x1p-10, 0, 0}, HankelLanes::rotated, false, bits);
    EXPECT_TRUE(holds(p, exact(1 - 15 * w * w)));
    EXPECT_TRUE(holds(q, exact(6 * w - 15 * w * w * w)));
  }
}

// At the order 1/2 both sums are 1.
TEST_F(TwofoldErrorTerms, TheRecessivePartOfI) {
  const detail::DirectPlan plan = {true, false, true, true, 2, 80, 80};
  EXPECT_TRUE(holds(detail::Formulas<Twofold>(plan, Ball::from_double(0.5), Twofold::of(8)).value(),
                    tight_arb_value({Function::i, {0.5}, {8}}, 200)));
}

TEST_F(TwofoldErrorTerms, TheNearestDouble) {
  using detail::nearest_double;
  EXPECT_EQ(nearest_double({1.5, 0x1p-55, 0x1p-60})->value, 1.5);
  EXPECT_EQ(nearest_double({1.5, 0x1p-55, 0x1p-60})->ternary, -1);
  EXPECT_EQ(nearest_double({-1.5, -0x1p-55, 0x1p-60})->ternary, 1);
  EXPECT_FALSE(nearest_double({1.5, 0x1p-60, 0x1p-59}));
  EXPECT_FALSE(nearest_double({1.5, 0x1p-53 - 0x1p-60, 0x1p-59}));
  // Below a power of two the doubles are twice as dense.
  EXPECT_FALSE(nearest_double({1, 0x1p-60 - 0x1p-54, 0x1p-59}));
  EXPECT_FALSE(nearest_double(Twofold::unknown()));
}

// The whole formulas, also where their plan would never choose them.
TEST_F(TwofoldErrorTerms, TheFunctionsHoldWhateverThePlan) {
  int finite = 0;
  constexpr int kCases = 3000;
  for (int i = 0; i < kCases; ++i) {
    const double size = sampler.logarithmic(1, 130) - 1;
    const double order = i % 3 == 0 ? size : std::floor(2 * size) / 2;
    const double x = i % 10 == 0 ? sampler.logarithmic(1e-9, 1e7) : sampler.logarithmic(0.05, 200);
    const detail::DirectPlan plan = {i % 4 >= 2,
                                     i % 2 == 1,
                                     (x > 20) != sampler.chance(0.1),
                                     true,
                                     2,
                                     sampler.integer(1, 120),
                                     sampler.integer(1, 120)};
    const Twofold value =
        detail::Formulas<Twofold>(plan, Ball::from_double(order), {x, 0, 0}).value();
    if (!std::isfinite(value.high + value.low + value.radius)) continue;
    ++finite;
    const Sample sample = {static_cast<Function>(i % 4), {order}, {x}};
    ASSERT_TRUE(holds(value, tight_arb_value(sample, 130))) << sample.command() << " " << i;
  }
  EXPECT_GT(finite, kCases * 2 / 3);
}

}  // namespace
}  // namespace unbessel::testing::truth
