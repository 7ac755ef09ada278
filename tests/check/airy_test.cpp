// Checks of functions that have no order, and of those that are named by an alias.
#include <unbessel/check.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"
#include "reference/arb_double.hpp"

namespace unbessel::testing {
namespace {

using AiryChecks = InScratch;

TEST_F(AiryChecks, ACorrectCallablePassesAndIsTriedOnBothSides) {
  int negatives = 0;
  int positives = 0;
  const auto right = [&](double x) {
    negatives += x < -0.01 ? 1 : 0;
    positives += x > 0.01 ? 1 : 0;
    return arb_double(Function::airy_ai, x);
  };
  const check::Result result = check::callable<double>(
      right, {.function = Function::airy_ai, .range = "-12:12", .max_ulp = 0.5, .samples = 1000});
  EXPECT_TRUE(check::passes(result));
  EXPECT_EQ(result.correctly_rounded, result.count);
  EXPECT_GT(std::min(negatives, positives), 400);
}

TEST_F(AiryChecks, TheHuntFindsAnAbsoluteErrorAtTheZeros) {
  const auto shifted = [](double x) { return arb_double(Function::airy_bi_prime, x) + 1e-15; };
  const check::Result result =
      check::callable<double>(shifted, {.function = Function::airy_bi_prime,
                                        .range = "-3:-1",
                                        .max_ulp = 100,
                                        .max_abs = 2e-15,
                                        .samples = 100});
  EXPECT_TRUE(check::passes(result));
  EXPECT_GT(result.next_to_zeros.max_ulp, 1e15);
  const check::Case& worst = result.all.worst.at(0);
  EXPECT_EQ(std::strtod(worst.argument.c_str(), nullptr),
            arb_double(Function::airy_bi_prime_zero, 1));
  EXPECT_EQ(worst.order, "");
  EXPECT_EQ(worst.command, "unbessel eval airy_bi_prime " + worst.argument + " --bits 53 --hex");
  EXPECT_TRUE(contains(result.text(), "at airy_bi_prime(-0x"));
}

TEST_F(AiryChecks, NextToAZeroMeansBelowAnEighthOfTheModulus) {
  std::string rows = "function,x,value\n";
  std::uint64_t small = 0;
  for (int k = -400; k <= 40; ++k) {
    const double x = k / 4.0;
    const double ai = arb_double(Function::airy_ai, x);
    small += x < 0 && 8 * std::abs(ai) < std::hypot(ai, arb_double(Function::airy_bi, x)) ? 1 : 0;
    rows += "Ai," + printed("%a,", x) + printed("%a\n", ai);
  }
  const check::Result result = check::file(put("ai.csv", rows), {.max_ulp = 0.5});
  EXPECT_TRUE(check::passes(result));
  EXPECT_GT(small, 20);
  EXPECT_EQ(result.next_to_zeros.count, small);
}

TEST_F(AiryChecks, NanIsRightOnlyWhereTheValueIsNotReal) {
  const check::Result result = check::file(put("f", "eai -1 nan\nebi -1 nan\n"), {});
  ASSERT_EQ(result.wrong_nans.count, 1);
  EXPECT_EQ(result.wrong_nans.first[0].function, Function::airy_bi_scaled);
}

TEST_F(AiryChecks, AnOrderIsRefused) {
  const auto with_order = [](int, double x) { return x; };
  EXPECT_TRUE(
      contains(refusal_of([&] { check::callable<double>(with_order, {Function::airy_ai}); }),
               "airy_ai has no order, but the function under test takes one"));
  const std::string start = "unbessel check --library libm.so.6 --symbol j1 --range 1 --function ";
  EXPECT_TRUE(fails_with(sh(start + "ai --order 1"), 2, "airy_ai has no order"));
  EXPECT_TRUE(fails_with(sh(start + "j1 --order 0"), 2, "j1 has the order 1 built in"));
  EXPECT_TRUE(contains(sh(start + "J1 --type F64").out, "as j of order 1, in double"));
}

#ifdef UNBESSEL_GSL_AIRY
TEST_F(AiryChecks, GslIsAccurateButForItsZeros) {
  const std::string start = "unbessel check --library " UNBESSEL_GSL_AIRY;
  const check::Result result =
      check::library({UNBESSEL_GSL_AIRY, "shim_ai"}, {.function = Function::airy_ai,
                                                      .range = "-10:10",
                                                      .max_ulp = 1000,
                                                      .max_abs = 1e-14,
                                                      .samples = 1000});
  EXPECT_TRUE(check::passes(result));
  const check::Case& worst = result.next_to_zeros.worst.at(0);
  EXPECT_GT(worst.ulp, 1e12);
  EXPECT_EQ(std::strtod(worst.expected.c_str(), nullptr),
            arb_double(Function::airy_ai, std::strtod(worst.argument.c_str(), nullptr)));
  EXPECT_TRUE(fails_with(sh(worst.command + " --max-ulp 1000"), 1, "1 beyond 1000 ulp"));
  const Ran zeros =
      sh(start +
         " --symbol shim_ai_zero --function airy_ai_zero --range 1:200 --samples 200 --max-ulp 16");
  EXPECT_EQ(zeros.status, 0) << zeros.out << zeros.err;
  const Ran merged =
      sh("for i in 1 2; do " + start +
         " --symbol shim_ai --function ai --exhaustive --range -0x1.0000000000500p1:-2 --shard "
         "$i/2 --output $i.json >/dev/null; done; unbessel merge 1.json 2.json");
  EXPECT_TRUE(contains(merged.out + merged.err, "1281 results"));
}
#endif

}  // namespace
}  // namespace unbessel::testing
