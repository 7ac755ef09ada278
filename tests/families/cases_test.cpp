// The cases of tests/data, and seeded random calls against Arb and MPFR.
#include <fstream>

#include <unbessel/unbessel.h>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

TEST(Cases, ComeOutDigitForDigit) {
  int count = 0;
  for (const auto& [file, length] :
       {std::pair("papers", 50), {"reported", 50}, {"hard", 50}, {"family", 50}, {"plane", 30}}) {
    std::ifstream in(std::string(UNBESSEL_SOURCE_DIR "/tests/data/") + file + ".tsv");
    std::string function;
    std::string order;
    std::string z;
    std::string value;
    for (std::string rest; std::getline(in, rest) && in >> function >> order >> z >> value;
         ++count) {
      EXPECT_EQ(value_of(function.c_str(), order, z, digits(length)), value)
          << function << " " << order << " " << z;
    }
  }
  EXPECT_GT(count, 152);
}

TEST(Random, EveryFunctionAgreesWithArb) {
  Sampler sampler(40);
  for (int function = 0; function <= static_cast<int>(Function::y_prime_zero); ++function) {
    for (int i = 0; i < (function < 6 ? 300 : 40); ++i) {
      ASSERT_TRUE(is_right(sampler.any(static_cast<Function>(function), 300, 150)));
    }
  }
}

TEST(Random, RealCallsAgreeWithArbUpToTenThousandBits) {
  Sampler sampler(41);
  for (int i = 0; i < 300; ++i) {
    Sample sample = sampler.blank(static_cast<Function>(i % 4), 10000);
    sample.order.real = sampler.real_order(200);
    sample.z.real = sampler.positive_argument(sample, 1000);
    ASSERT_TRUE(is_right(sample));
  }
}

TEST(Random, IntegerOrdersAgreeWithMpfrWithTheirTernaryValues) {
  Sampler sampler(42);
  for (int i = 0; i < 1200; ++i) {
    const auto precision = static_cast<long>(sampler.logarithmic(1, i % 20 < 2 ? 10001 : 400));
    const auto rounding = static_cast<mpfr_rnd_t>(sampler.integer(MPFR_RNDN, MPFR_RNDA));
    const long n = sampler.integer(-30, 30);
    Mpfr order(64, std::to_string(n).c_str());
    Mpfr x(sampler.integer(2, precision + 60));
    mpfr_set_q(x,
               sampler.positive_argument({Function::j, {n}, {}, bits(precision)}, 500).get_mpq_t(),
               MPFR_RNDN);
    if (i % 4 == 0) mpfr_neg(x, x, MPFR_RNDN);
    Mpfr got(precision);
    Mpfr expected(precision);
    const int ternary = (i % 2 == 0 ? unbessel_j : unbessel_y)(got, order, x, rounding);
    const int expected_ternary = (i % 2 == 0 ? mpfr_jn : mpfr_yn)(expected, n, x, rounding);
    ASSERT_TRUE(mpfr_equal_p(got, expected) && ternary == std::clamp(expected_ternary, -1, 1)) << i;
  }
}

TEST(Sequences, AgreeWithArbThroughZeroAndTheTurningPoint) {
  Sampler sampler(43);
  for (int i = 0; i < 120; ++i) {
    Sample sample =
        sampler.any(static_cast<Function>(i % static_cast<int>(Function::j_zero)), 200, 60);
    if (sample.function < Function::log_i) sample.order.real -= sampler.integer(0, 20);
    const auto values =
        sequence(sample.function, sample.order.input(), sample.function < Function::log_i ? 60 : 3,
                 sample.z.input(), sample.precision, sample.options);
    for (std::size_t k = 0; k < values.size(); k += 7, sample.order.real += 7)
      ASSERT_TRUE(is_right(sample, values[k]));
  }
}

TEST(Sequences, AreTheSingleValuesAcrossRunsAndNextToAZero) {
  const Real x = bessel_j_zero(700, 2, bits(300));
  Report report;
  const auto values = sequence(Function::j, 0, 2500, x, digits(30), by(Method::automatic, &report));
  for (const int order : {0, 1, 699, 700, 701, 2047, 2048, 2499}) {
    EXPECT_EQ(values[order].str(), bessel_j(order, x, digits(30)).str());
  }
  EXPECT_LT(report.terms, 40000);
  EXPECT_TRUE(sequence(Function::j, 0, 0, 1, bits(5)).empty());
  EXPECT_EQ(sequence(Function::y, -1, 3, 0, bits(5))[0].str(), "inf");
}

}  // namespace
}  // namespace unbessel::testing
