// Exhaustive checks: the screen changes nothing, and shards add up.
#include <bit>

#include <unbessel/check.hpp>
#include <unbessel/fast.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

check::Spec every_float(Function function, const char* order, const char* range) {
  return {.function = function,
          .orders = order,
          .range = range,
          .type = check::Type::float32,
          .max_ulp = 3,
          .max_abs = 1e-7,
          .exhaustive = true};
}

// Now and then a few ulp off, or NaN, infinite or of the wrong sign.
float spoilt(float value, float x) {
  const std::uint32_t hash = (std::bit_cast<std::uint32_t>(x) * 2654435761U) >> 22;
  if (hash < 3) return hash == 0 ? NAN : (hash == 1 ? INFINITY : -value);
  return hash < 200 ? stepped(value, static_cast<int>(hash % 7)) : value;
}

// Means are of the screen's approximations, which are closer than the core's 24 extra bits.
std::string without_means(const check::Result& result) {
  std::string kept;
  for (const std::string& line : pieces_of(result.json())) {
    if (line.find("\"mean_") == std::string::npos) kept += line + "\n";
  }
  return kept;
}

// A function that takes its floats as doubles is not screened.
void expect_as_unscreened(const check::Spec& spec, double (*function)(double, double)) {
  for (const bool is_spoilt : {false, true}) {
    const auto subject = [&](auto order, auto x) {
      const auto value = static_cast<float>(function(order, x));
      return is_spoilt ? spoilt(value, static_cast<float>(x)) : value;
    };
    const check::Result screened = check::callable<float>(subject, spec, {.threads = 3});
    const check::Result plain = check::callable<double>(subject, spec);
    EXPECT_EQ(without_means(screened), without_means(plain)) << spec.range;
    EXPECT_NEAR(screened.all.mean_ulp, plain.all.mean_ulp, 1e-6 + 2e-5 * plain.all.mean_ulp);
    EXPECT_GT(screened.count, 1000);
  }
}

TEST(SweepThreads, TheScreenChangesNothing) {
  const auto j = [](double order, double x) { return ::jn(static_cast<int>(order), x); };
  expect_as_unscreened(every_float(Function::j, "0", "2.4:2.409"), j);
}

TEST(Sweep, TheScreenChangesNothingAtTheEdges) {
  const auto j = [](double order, double x) { return ::jn(static_cast<int>(order), x); };
  const auto y = [](double order, double x) { return ::yn(static_cast<int>(order), x); };
  expect_as_unscreened(every_float(Function::j, "1", "-2e-42:2e-42"), j);  // ties among subnormals
  expect_as_unscreened(every_float(Function::j, "0", "3.4526e-4:3.454e-4"), j);  // where 1 ends
  expect_as_unscreened(every_float(Function::j, "0", "2.2815:2.2835"),
                       j);  // where the zero's zone begins
  expect_as_unscreened(every_float(Function::j, "0", "1e-12:1.0005e-12"), j);  // runs of one value
  expect_as_unscreened(every_float(Function::j, "5", "-8.773:-8.770"), j);
  expect_as_unscreened(every_float(Function::y, "1", "-2e-42:2e-42"), y);
  expect_as_unscreened(every_float(Function::y, "0", "3.402e38:inf"), y);
  expect_as_unscreened(every_float(Function::i, "0", "91.89:91.91"), fast::bessel_i);  // overflow
  expect_as_unscreened(every_float(Function::k, "0", "85.32:85.35"), fast::bessel_k);  // underflow
  expect_as_unscreened(every_float(Function::k, "2.5", "741:741.1"), fast::bessel_k);
}

#if defined(__x86_64__)
// As in a program that is linked with -ffast-math. K0 is below the least float here.
TEST(Sweep, SeesAWrongSubnormalWhereTheProcessorReadsItAsZero) {
  check::Spec spec = every_float(Function::k, "0", "102.6:102.61");
  spec.max_abs.reset();
  const unsigned usual = __builtin_ia32_stmxcsr();
  __builtin_ia32_ldmxcsr(usual | 0x8040);
  const auto subject = [](float x) { return x > 102.605F && x < 102.606F ? 1e-39F : 0.0F; };
  const check::Result result = check::callable<float>(subject, spec, {.threads = 1});
  __builtin_ia32_ldmxcsr(usual);
  EXPECT_NEAR(result.beyond_limits.count, 0.001 / 0x1p-17, 2);
}
#endif

TEST(Sweep, FindsTheOneWrongFloatInMillions) {
  const auto subject = [](float x) { return stepped(fast::j0(x), x == 0x1.234568p+0F ? 1 : 0); };
  check::Spec spec = every_float(Function::j, "0", "1:1.25");
  spec.max_ulp = 0.5;
  const check::Result result = check::callable<float>(subject, spec);
  EXPECT_EQ(result.count, (1 << 21) + 1);
  EXPECT_EQ(result.correctly_rounded, 1 << 21);
  EXPECT_EQ(result.beyond_limits.count, 1);
  EXPECT_EQ(result.all.worst.at(0).argument, "0x1.234568p+0");
}

TEST(Sweep, WithoutARangeTakesEveryPatternOfBits) {
  const check::Result result = check::callable<double>(
      ::j1,
      {.function = Function::j, .orders = "1", .type = check::Type::half, .exhaustive = true});
  EXPECT_EQ(result.count, 65536);
  EXPECT_EQ(result.count - result.all.count, 2046);
}

using SweepShards = InScratch;

TEST_F(SweepShards, MergeIntoThePlainResult) {
  const std::string command =
      "unbessel check --library libm.so.6 --symbol j0f --function j --type float --exhaustive "
      "--range 2.3:2.5 ";
  const Ran plain = sh(command + "--max-ulp 0.6 --json");
  EXPECT_EQ(plain.status, 1);
  sh("for i in 1 2 3; do " + command +
     "--max-ulp 0.6 --shard $i/3 --output part$i || true; done\n" + command +
     "--shard 3/3 --json >other");
  const Ran merged = sh("unbessel merge part3 part1 part2 --json --report page.html");
  EXPECT_EQ(merged.status, 1);
  EXPECT_EQ(merged.out, plain.out);
  EXPECT_TRUE(contains(get("page.html"), "error in ulp against argument"));
  const auto refused = [&](const std::string& last) {
    return refusal_of([&] { check::merge({path("part1"), path("part2"), last}); });
  };
  EXPECT_TRUE(contains(refused(path("other")), "max_ulp 0.6"));
  EXPECT_TRUE(contains(refused(path("part1")), "both shard 1/3"));
  EXPECT_TRUE(contains(refused(put("whole", plain.out)), "a whole check"));
  EXPECT_TRUE(contains(refused(put("cut", get("part3").substr(0, 9000))), "no shard"));
  EXPECT_TRUE(contains(sh("unbessel merge part1 part3").err, "shard 2/3 is missing"));
}

}  // namespace
}  // namespace unbessel::testing
