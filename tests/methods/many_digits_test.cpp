// Binary splitting: algebraic inputs, threads and progress.
#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

// An algebraic input, cut far below the result's last place, rounds the same.
Point approximately(const char* text) {
  const ExactComplex number = exact_complex(text);
  return {exactly(rounded(number.real, bits(2400))), exactly(rounded(number.imag, bits(2400)))};
}

TEST(Fee, TakesAlgebraicAndGaussianInputs) {
  const std::pair<const char*, const char*> inputs[] = {{"0", "sqrt(2)"},
                                                        {"sqrt(3)", "7/2"},
                                                        {"root(x^3-x-1, 1.3)", "sqrt(5)"},
                                                        {"2", "1/3+2/7i"},
                                                        {"1/2+sqrt(2)i", "sqrt(2)-1i"},
                                                        {"3", "root(x^4-6x^3+7x^2+12x-18, 1)"},
                                                        {"-7/3", "41/4"}};
  for (const auto& [order, z] : inputs) {
    for (const Function function : {Function::j, Function::y, Function::i, Function::k}) {
      const Complex value =
          evaluate(function, exact_complex(order), exact_complex(z), bits(2000), by(Method::fee));
      EXPECT_TRUE(is_right({function, approximately(order), approximately(z), bits(2000)}, value))
          << order << " " << z;
    }
  }
}

TEST(FeeThreads, ChangeNoDigitAndReportProgress) {
  const Sample sample = {Function::k, {1}, {mpq_class(41, 4)}, bits(60000), by(Method::fee)};
  Sample parallel = sample;
  parallel.options.threads = 4;
  std::vector<double> shares;
  parallel.options.progress = [&](double share) { shares.push_back(share); };
  // The first call also makes Euler's constant, by a sum that would report its own progress.
  const Complex serial = sample.evaluate();
  const Complex value = parallel.evaluate();
  EXPECT_EQ(value.hex(), serial.hex());
  EXPECT_TRUE(is_right(sample, value));
  ASSERT_GT(shares.size(), 10);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_NEAR(shares.back(), 1, 1e-9);
}

TEST(Fee, LosesNothingToALargeConjugate) {
  for (const auto& [order, z] :
       {std::pair("0", "root(x^2-1e30x+1e30, 1)"), std::pair("root(x^2-1e9x+1e8, 0)", "2")}) {
    Report report;
    const Complex value = evaluate(Function::j, exact_complex(order), exact_complex(z), bits(2000),
                                   by(Method::fee, &report));
    EXPECT_TRUE(is_right({Function::j, approximately(order), approximately(z), bits(2000)}, value));
    EXPECT_EQ(report.retries, 0);
  }
  EXPECT_ERROR(value_of("j", "1e-15000000000", "1", digits(5), by(Method::fee)), LimitExceeded,
               "; the limit is");
}

TEST(Fee, LosesNothingNextToANegativeIntegerOrder) {
  const mpq_class binary = mpq_class(1) >> 132;
  for (const mpq_class& offset : {binary, mpq_class(-binary / 3)}) {
    for (const Function function : {Function::j, Function::i}) {
      Report report;
      EXPECT_TRUE(is_right(
          {function, {offset - 24}, {mpq_class(73, 2)}, bits(27), by(Method::fee, &report)}));
      EXPECT_EQ(report.retries, 0);
    }
  }
}

TEST(FeeThreads, BurstThroughALongArgument) {
  Report report;
  Sample sample = {Function::j,
                   {mpq_class(1, 2)},
                   {exactly(rounded(mpq_class(33, 10), bits(250000)))},
                   bits(250000),
                   by(Method::fee, &report)};
  sample.options.threads = 2;
  // J(1/2, x) = sqrt(2 / (pi x)) sin x.
  Acb truth(sample.z, 250100);
  Acb root;
  acb_const_pi(root, 250100);
  acb_mul(root, root, truth, 250100);
  acb_mul_2exp_si(root, root, -1);
  acb_sqrt(root, root, 250100);
  acb_sin(truth, truth, 250100);
  acb_div(truth, truth, root, 250100);
  Mpfr expected(250000);
  ASSERT_TRUE(arb_can_round_mpfr(truth.real(), 250000, MPFR_RNDN));
  arf_get_mpfr(expected, arb_midref(truth.real()), MPFR_RNDN);
  EXPECT_TRUE(mpfr_equal_p(expected, sample.evaluate().real().mpfr()));
  EXPECT_EQ(report.retries, 0);
}

}  // namespace
}  // namespace unbessel::testing
