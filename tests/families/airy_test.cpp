// The Airy functions and their zeros, against Arb's.
#include <unbessel/unbessel.h>

#include "families/airy/expansions.hpp"
#include "families/airy/zeros.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

constexpr Function kAiryValues[] = {Function::airy_ai,
                                    Function::airy_bi,
                                    Function::airy_ai_prime,
                                    Function::airy_bi_prime,
                                    Function::airy_ai_scaled,
                                    Function::airy_bi_scaled,
                                    Function::airy_ai_prime_scaled,
                                    Function::airy_bi_prime_scaled};
constexpr Function kAiryZeros[] = {Function::airy_ai_zero, Function::airy_bi_zero,
                                   Function::airy_ai_prime_zero, Function::airy_bi_prime_zero};

std::string airy(const char* function, const char* z, const Options& options = {}) {
  return value_of(function, "0", z, digits(3), options);
}

TEST(Airy, AgreesWithArbOnTheWholePlane) {
  Sampler sampler(61);
  for (int i = 0; i < 2500; ++i) ASSERT_TRUE(is_right(sampler.airy(i % 50 == 0 ? 6000 : 300)));
}

TEST(Airy, EachMethodCanBeForced) {
  for (const Method method : {Method::series, Method::fee, Method::asymptotic}) {
    for (const Point& z : {Point{mpq_class(81, 4)}, Point{-20}, Point{-13, mpq_class(50, 3)}}) {
      Report report;
      EXPECT_TRUE(is_right({Function::airy_bi_prime, {}, z, bits(60), by(method, &report)}));
      EXPECT_EQ(report.methods, name(method));
    }
  }
  EXPECT_EQ(value_of("airy_ai", "0", "sqrt(2)+sqrt(3)i", digits(60), by(Method::fee)),
            value_of("airy_ai", "0", "sqrt(2)+sqrt(3)i", digits(60)));
  EXPECT_TRUE(is_right({Function::airy_ai, {}, {3.5}, bits(40000)}));
  EXPECT_TRUE(throws<std::invalid_argument>("too small",
                                            [] { airy("airy_ai", "1", by(Method::asymptotic)); }));
  EXPECT_TRUE(throws<std::invalid_argument>("debye does not apply",
                                            [] { airy("airy_ai", "1", by(Method::debye)); }));
}

TEST(Airy, AZeroRefusesAForeignMethodAtAnyIndex) {
  EXPECT_ERROR(airy("airy_ai_zero", "1e30", by(Method::debye)), std::invalid_argument,
               "does not apply");
}

// No ball can tell on which side of the Stokes line this point lies.
TEST(Airy, IsRightExactlyOnTheStokesLine) {
  const mpq_class near = mpq_class(sqrt(mpz_class(7500) << 400)) >> 200;
  for (const Function function : kAiryValues) {
    const Sample sample = {function, {}, {-50, near}, digits(30)};
    EXPECT_TRUE(is_right(sample, evaluate(function, 0, exact("-50", "sqrt(7500)"), digits(30))));
  }
}

TEST(Airy, TakesInputsOfAnySize) {
  // The leading terms are 1 / (2 sqrt(pi) z^(1/4)) and z^(1/4) / sqrt(pi).
  EXPECT_EQ(airy("airy_ai_scaled", "1e4000000000"), "2.82e-1000000001");
  EXPECT_EQ(airy("airy_bi_prime_scaled", "1e4000000000"), "5.64e+999999999");
  EXPECT_EQ(airy("airy_ai_scaled", "1e4000000000i"), "2.61e-1000000001-1.08e-1000000001i");
  EXPECT_EQ(airy("airy_ai_scaled", "-1e4000000000+1e4000000000i"),
            "2.15e-1000000001-1.44e-1000000001i");
  // Ai(0) = 0.3550, Ai'(0) = -0.2588, Ai'(1) = -0.1591.
  EXPECT_EQ(airy("airy_ai", "1e-1000000000i"), "3.55e-01-2.59e-1000000001i");
  EXPECT_EQ(airy("airy_ai_prime", "1e-1000000000i"), "-2.59e-01+8.63e-3000000002i");
  EXPECT_EQ(airy("airy_ai", "1-1e-1000000000i"), "1.35e-01+1.59e-1000000001i");
  EXPECT_TRUE(throws<LimitExceeded>("exponent of the result", [] { airy("airy_bi", "1e30"); }));
  EXPECT_EQ(airy_bi(1e30), HUGE_VAL);
  EXPECT_EQ(airy_ai(1e300), 0.0);
  // a(k) is about -(3 pi k / 2)^(2/3).
  EXPECT_EQ(airy("airy_ai_zero", "1e300000"), "-2.81e+200000");
}

TEST(Airy, HasItsLimitsAndExactZeros) {
  for (const auto& [function, z, value] : {std::tuple("airy_ai", "inf", "0.00e+00"),
                                           {"airy_ai_prime", "inf", "-0.00e+00"},
                                           {"airy_bi", "inf", "inf"},
                                           {"airy_bi_prime", "inf", "inf"},
                                           {"airy_ai", "-inf", "0.00e+00"},
                                           {"airy_bi", "-inf", "0.00e+00"},
                                           {"airy_ai_prime", "-inf", "nan"},
                                           {"airy_ai", "inf+2i", "0.00e+00"},
                                           {"airy_bi", "inf+2i", "nan+nani"},
                                           {"airy_ai", "infi", "nan+nani"},
                                           {"airy_ai_scaled", "infi", "0.00e+00"},
                                           {"airy_bi_scaled", "inf", "0.00e+00"},
                                           {"airy_ai_prime_scaled", "inf", "-inf"},
                                           {"airy_bi_prime_scaled", "inf", "inf"},
                                           {"airy_bi_scaled", "0", "6.15e-01"},
                                           {"airy_ai", "nan", "nan"}}) {
    EXPECT_EQ(airy(function, z), value) << function << " " << z;
  }
  EXPECT_EQ(airy("airy_bi", "0", derivative(5)), "0.00e+00");
  EXPECT_EQ(airy("airy_ai_prime", "0", derivative(1)), "0.00e+00");
}

TEST(Airy, HasItsOwnSignaturesInCppAndC) {
  // Ai(-2) = 0.227407428201685575991..., from tests/data/family.tsv.
  EXPECT_EQ(airy_ai(-2), 0.227407428201685575991);
  EXPECT_EQ(airy_ai(-2.0F), 0.227407428201685575991F);
  EXPECT_EQ(airy_ai(exact("-2"), digits(5), Rounding::down).str(), "2.2740e-01");
  EXPECT_EQ(airy_ai(std::complex(-2.0, 0.0)), std::complex(0.227407428201685575991, 0.0));
  EXPECT_EQ(airy_ai_zero(1, digits(8)).str(), "-2.3381074e+00");
  EXPECT_EQ(zeros(Function::airy_bi_prime_zero, 0, 30, 5, bits(53))[4].to_double(),
            airy_bi_prime_zero(34));
  EXPECT_TRUE(throws<std::domain_error>("not real", [] { airy_ai_scaled(-1.0); }));
  EXPECT_TRUE(throws<std::domain_error>("index of a zero", [] { airy_ai_zero(0); }));
  EXPECT_TRUE(throws<std::invalid_argument>("has no order",
                                            [] { evaluate(Function::airy_ai, 1, 1, bits(5)); }));
  EXPECT_TRUE(throws<std::invalid_argument>("no sequence",
                                            [] { sequence(Function::airy_ai, 0, 3, 1, bits(5)); }));
  EXPECT_TRUE(throws<std::invalid_argument>("no derivatives",
                                            [] { airy("airy_ai_scaled", "1", derivative(1)); }));
  // Ai''(-2) = -2 Ai(-2).
  Mpfr out(53);
  unbessel_derivative(out, "airy_ai", 2, nullptr, Mpfr(53, "-2"), MPFR_RNDN);
  EXPECT_EQ(mpfr_get_d(out, MPFR_RNDN), -2 * airy_ai(-2));
}

TEST(Airy, ZerosHaveArbsIndex) {
  for (const Function function : kAiryZeros) {
    for (int index = 1; index <= 70; ++index) {
      ASSERT_TRUE(is_right({function, {}, {index}, bits(index % 7 == 1 ? 900 : 2 + 3 * index)}));
    }
  }
}

// A zero is never given another's index, however poor the start.
TEST(Airy, AStepFromTheWrongZeroIsNotProved) {
  const Ball x = -detail::to_ball(airy_ai_zero(5, bits(40)).mpfr());
  for (const int index : {4, 5, 6}) {
    const auto step =
        detail::step_to_airy_zero({detail::Airy::ai, false, Ball(index)}, x, 60, Method::automatic);
    EXPECT_EQ(step.is_proved, index == 5);
  }
}

TEST(Airy, FalseEstimatesChangeNoBit) {
  Sampler sampler(62);
  int same = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    const Sample sample = sampler.airy(200);
    const std::string truth = sample.evaluate().hex();
    const ScopedLimits limits({.bits = 1 << 13, .seconds = 1e-3});
    const detail::FalseEstimates lies(seed);
    try {
      ASSERT_EQ(sample.evaluate().hex(), truth) << sample.command() << ", seed " << seed;
      ++same;
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  EXPECT_GT(same, 1000);
}

detail::AiryProblem airy_problem(int function, const detail::ExactPoint& z) {
  return {static_cast<detail::Airy>(function & 1), (function & 2) != 0,
          static_cast<detail::AiryScale>(function >> 2), z};
}

// Each method stops early or falls short of the precision, so that its error is all truncation.
TEST(AiryErrorTerms, BothMethodsHoldTheirValuesWhenCutShort) {
  Sampler sampler(63);
  for (int i = 0; i < 480; ++i) {
    const bool is_series = i % 3 == 0;
    Point point = sampler.point_of_size(sampler.uniform(is_series ? 0.2 : 2, 9), 0.3);
    point = {point.real, abs(point.imag)};
    const detail::ExactPoint z = exact_point(point);
    const detail::EarlyTruncation early(is_series ? 60 : 80);
    const ComplexBall value = is_series ? airy_by_series(airy_problem(i % 8, z), 90, Method::series)
                                        : airy_by_asymptotic(airy_problem(i % 8, z), 90);
    const Sample sample = {kAiryValues[i % 8], {}, point};
    ASSERT_TRUE(value.is_finite() && acb_overlaps(to_arb(value), tight_arb_value(sample, 200)))
        << sample.command();
  }
}

// The term that is only bounded is far above the remainder of the sums.
TEST(AiryErrorTerms, TheRecessiveTermIsBounded) {
  Sampler sampler(64);
  int dropped = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    const Sample sample = {
        kAiryValues[4 + seed % 4], {}, {-30, sampler.number_near(sampler.uniform(0.5, 2))}};
    const detail::ExactPoint z = exact_point(sample.z);
    const Acb truth = tight_arb_value(sample, 200);
    const detail::FalseEstimates lies(seed);
    const ComplexBall value =
        airy_by_asymptotic(airy_problem(static_cast<int>(4 + seed % 4), z), 100);
    ASSERT_NE(acb_overlaps(to_arb(value), truth), 0) << sample.command();
    dropped += value.real.accuracy() < 40 ? 1 : 0;
  }
  EXPECT_GT(dropped, 10);
}

TEST(AiryErrorTerms, TheTaylorTailBesideTheAxisHolds) {
  Sampler sampler(65);
  for (int i = 0; i < 40; ++i) {
    const Sample sample = {
        kAiryValues[i % 4],
        {},
        {sampler.number_near(sampler.uniform(-9, 9)), mpq_class(1) >> sampler.integer(3, 9)}};
    const detail::ExactPoint z = exact_point(sample.z);
    const ComplexBall value = airy_beside_real_axis(airy_problem(i % 4, z), 100, Method::automatic);
    ASSERT_TRUE(encloses(value, tight_arb_value(sample, 200), 0)) << sample.command();
  }
}

TEST(AiryErrorTerms, AZeroLiesWithinItsMarkAndWithinOneStep) {
  for (int i = 0; i < 80; ++i) {
    const Ball index(1 + i / 4 * (i / 4));
    const detail::AiryZero zero = {static_cast<detail::Airy>(i & 1), (i & 2) != 0, index};
    const Sample sample = {kAiryZeros[i % 4], {}, {long{to_word(index)}}, bits(12 + i / 8)};
    const Acb truth = tight_arb_value(sample, 200);
    if (i >= 4) {
      EXPECT_TRUE(encloses(-airy_zero_by_its_mark(zero, 100), truth, 4)) << sample.command();
    }
    const Ball start = -detail::to_ball(sample.evaluate().real().mpfr());
    const detail::AiryStep step = step_to_airy_zero(zero, start, 100, Method::automatic);
    ASSERT_TRUE(step.is_proved) << sample.command();
    EXPECT_TRUE(encloses(-step.place, truth, 14)) << sample.command();
  }
}

}  // namespace
}  // namespace unbessel::testing
