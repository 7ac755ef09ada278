// Functions that are called: C++ callables, and C functions in shared libraries.
#include <cfloat>
#include <numbers>
#include <set>

#include <unbessel/check.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

check::Spec j_on(const char* range, std::uint64_t samples = 500) {
  return {.function = Function::j, .range = range, .max_ulp = 0.5, .samples = samples};
}

TEST(HuntThreads, ACorrectFunctionPassesAndIsNotCalledTwiceAtOnce) {
  check::Spec spec = j_on("-5:20", 1500);
  spec.orders = "0,3";
  std::uint64_t calls = 0;
  const auto counting = [&](int order, double x) {
    ++calls;
    return right_j<double>(order, x);
  };
  const check::Result result = check::callable<double>(counting, spec, {.threads = 4});
  EXPECT_TRUE(check::passes(result));
  EXPECT_EQ(result.count, calls);
  EXPECT_EQ(result.correctly_rounded, calls);
  EXPECT_EQ(result.json(), check::callable<double>(counting, spec, {.threads = 1}).json());
}

TEST(Hunt, TheLocalSearchClimbsAPeak) {
  // Random points alone come within about 1e-4 of it.
  const auto peaked = [](double x) { return ::j0(x) + 1e-9 / (1e-7 + std::abs(x - 1.2345)); };
  const check::Result result = check::callable<double>(peaked, j_on("1:2", 20'000));
  EXPECT_NEAR(std::strtod(result.all.worst.at(0).argument.c_str(), nullptr), 1.2345, 1e-9);
}

TEST(Hunt, KeepsToItsRangeAndTriesSpecialValues) {
  std::set<double> seen;
  bool has_seen_nan = false;
  const auto recording = [&](double x) {
    std::isnan(x) ? void(has_seen_nan = true) : void(seen.insert(x));
    return ::j0(x);
  };
  check::callable<double>(recording, j_on("0.5:7"));
  EXPECT_TRUE(*seen.begin() == 0.5 && *seen.rbegin() == 7 && !has_seen_nan);
  check::callable<double>(recording, j_on(""));
  for (const double x : {0.0, DBL_TRUE_MIN, DBL_MIN, DBL_MAX, -DBL_MAX, HUGE_VAL, -HUGE_VAL})
    EXPECT_EQ(seen.count(x), 1) << x;
  EXPECT_TRUE(has_seen_nan);
  EXPECT_EQ(check::callable<double>(recording, j_on("0.1")).count, 1);
}

TEST(Hunt, TakesEveryShapeAndType) {
  check::Spec spec = {
      .function = Function::j, .orders = "0.5", .range = "1:3", .max_ulp = 8, .samples = 200};
  const auto half_order = [](auto z) {
    return std::sqrt(2 / (std::numbers::pi_v<long double> * z)) * std::sin(z);
  };
  EXPECT_TRUE(check::passes(check::callable<long double>(half_order, spec)));
  EXPECT_TRUE(check::passes(check::callable<float>(
      [&](float order, float x) { return 2 * order * half_order(1.0L * x); }, spec)));
  EXPECT_TRUE(contains(refusal_of([&] { check::callable<double>(::jn, spec); }), "takes an int"));
  spec.type = check::Type::half;
  EXPECT_EQ(check::callable<float>([&](float x) { return half_order(1.0L * x); }, spec)
                .all.correctly_rounded,
            check::callable<double>([&](double x) { return half_order(1.0L * x); }, spec).count);

  spec = {.function = Function::sph_k, .range = "-3-3i:3+3i", .max_ulp = 1, .samples = 300};
  const auto spherical = [](std::complex<float> z) {
    return std::numbers::pi / 2 * std::exp(-std::complex<double>(z)) / std::complex<double>(z);
  };
  const check::Result complex = check::callable<std::complex<float>>(spherical, spec);
  EXPECT_TRUE(complex.all.count > 300 && complex.all.max_ulp < 0.51) << complex.text();

  spec = {.function = Function::j_zero,
          .orders = "0.5",
          .range = "1:1000",
          .max_ulp = 2,
          .samples = 50};
  EXPECT_TRUE(check::passes(
      check::callable<double>([](double index) { return index * std::numbers::pi; }, spec)));
}

TEST(Hunt, AnExceptionIsRightOnlyWhereThereIsNoValue) {
  const auto throwing = [](double x) {
    return x <= 0 || x == 1 ? throw std::domain_error("no") : right_y<double>(0, x);
  };
  const check::Result result =
      check::callable<double>(throwing, {.function = Function::y, .range = "-1:2", .samples = 100});
  EXPECT_FALSE(result.passed);
  ASSERT_EQ(result.crashes.first.size(), 1);
  EXPECT_EQ(result.crashes.first[0].argument, "0x1p+0");
  EXPECT_EQ(result.crashes.first[0].note, "it threw: no");
}

TEST(Hunt, RefusesAndCancels) {
  const auto refused = [](const check::Spec& spec) {
    return refusal_of([&] { check::callable<double>(::j0, spec); });
  };
  EXPECT_TRUE(contains(refused(j_on("2:1")), "empty"));
  EXPECT_TRUE(contains(refused(j_on("0:1:0.1")), "without a step"));
  EXPECT_TRUE(contains(refused(j_on("0:1+1i")), "real arguments"));
  EXPECT_TRUE(contains(refused({.function = Function::j, .orders = "0:1"}), "one order"));
  EXPECT_TRUE(contains(refused({.function = Function::j, .shard = {1, 2}}), "--exhaustive"));
  EXPECT_TRUE(contains(refused({}), "--function"));
  EXPECT_TRUE(contains(
      refusal_of<LimitExceeded>([&] { check::callable<double>(::j0, j_on("", UINT64_MAX)); }),
      "samples are past the limit"));
  EXPECT_TRUE(contains(refusal_of<LimitExceeded>([&] {
                         check::callable<double>(::j0,
                                                 {.function = Function::j, .exhaustive = true});
                       }),
                       "one shard of --exhaustive"));
  std::atomic<bool> cancel = false;
  EXPECT_TRUE(contains(refusal_of<Cancelled>([&] {
                         check::callable<double>(::j0, j_on("", 1'000'000'000),
                                                 {2, &cancel, [&](double) { cancel = true; }});
                       }),
                       "cancelled"));
}

using Libraries = InScratch;

// Should glibc mend its j0, the error found here must shrink to what MPFR shows.
TEST_F(Libraries, TheWorstErrorOfGlibcsJ0IsFoundUnaided) {
  const check::Result result = check::library({"libm.so.6", "j0"}, j_on("0:100", 5000));
  const auto ulp_at = [](double x) {
    const double right = right_j<double>(0, x);
    return error_of_j(0, x, ::j0(x)) / std::abs(stepped(right, 1) - right);
  };
  const check::Case& worst = result.all.worst.at(0);
  EXPECT_NEAR(worst.ulp / ulp_at(std::strtod(worst.argument.c_str(), nullptr)), 1, 1e-6);
  EXPECT_GE(worst.ulp, 0.999 * ulp_at(2.404825557695773));
  EXPECT_EQ(worst.ulp > 1e14, ulp_at(2.404825557695773) > 1e14);
  EXPECT_LT(result.elsewhere.max_ulp, 100);
  const Ran again = sh(worst.command);
  EXPECT_TRUE(contains(again.out, "1 result,"));
  EXPECT_TRUE(contains(again.out, "got " + worst.got + ", expected " + worst.expected));
}

TEST_F(Libraries, AllShapesAndTypesAreCalled) {
  const auto expect_close = [](const check::Library& library, const char* orders,
                               const char* type) {
    const check::Result result = check::library(library, {.function = Function::j,
                                                          .orders = orders,
                                                          .range = "0.5:2",
                                                          .type = table::type_named(type),
                                                          .max_ulp = 50,
                                                          .samples = 50});
    EXPECT_TRUE(check::passes(result));
  };
  expect_close({"libm.so.6", "j1f"}, "1", "float");
  expect_close({"libm.so.6", "jnl"}, "0:3", "long-double");
  expect_close({"libm.so.6", "jnf128"}, "-2", "float128");
  expect_close({UNBESSEL_FAULTY, "any_order", "order,x"}, "2,5", "double");
}

TEST_F(Libraries, CrashesAndHangsAreReportedWithTheirInput) {
  for (const auto& [symbol, argument, cause] : {std::tuple("crashes_at_two", "0x1p+1", "signal 11"),
                                                {"exits_at_four", "0x1p+2", "status 7"}}) {
    const check::Result result = check::library(
        {UNBESSEL_FAULTY, symbol}, {.function = Function::j, .range = "0:9", .samples = 2000});
    EXPECT_TRUE(!result.passed && result.is_complete && result.all.count > 2000);
    EXPECT_EQ(result.crashes.first.at(0).argument, argument);
    EXPECT_TRUE(contains(result.crashes.first.at(0).note, cause));
    EXPECT_LT(result.elsewhere.max_ulp, 100);
  }
  const check::Result hang = check::library({UNBESSEL_FAULTY, "hangs_at_one", "", 1}, j_on("0:9"));
  EXPECT_FALSE(hang.passed || hang.is_complete);
  EXPECT_EQ(hang.crashes.first.at(0).argument, "0x1p+0");
  EXPECT_TRUE(contains(hang.text(), "it hangs"));
  const check::Result hopeless =
      check::library({UNBESSEL_FAULTY, "always_aborts"}, j_on("", 100'000));
  EXPECT_TRUE(!hopeless.is_complete && hopeless.crashes.count == hopeless.count);
  EXPECT_TRUE(contains(hopeless.html(), "signal 6"));
  const check::Result swept =
      check::library({UNBESSEL_FAULTY, "crashes_in_float"}, {.function = Function::j,
                                                             .range = "1.49:1.51",
                                                             .type = check::Type::float32,
                                                             .exhaustive = true});
  EXPECT_EQ(swept.crashes.count, 1);
  EXPECT_EQ(swept.correctly_rounded + 1, swept.count);
}

TEST_F(Libraries, TheCommandOutlivesThem) {
  const std::string command = "unbessel check --function j --library '" UNBESSEL_FAULTY
                              "' --range 1:2 --samples 9 --symbol ";
  EXPECT_TRUE(fails_with(sh(command + "crashes_at_two"), 1, "it crashed: Segmentation fault"));
  const Ran chatty = sh(command + "chatters --json");
  EXPECT_TRUE(chatty.out.starts_with("{") && chatty.err.starts_with("hello"));
  const Ran missing = sh(command + "nothing");
  EXPECT_EQ(missing.status, 2);
  EXPECT_TRUE(contains(missing.err, "undefined symbol: nothing"));
  EXPECT_TRUE(
      contains(sh("unbessel check --function j --library no.so --symbol j0").err, "No such file"));
  EXPECT_EQ(sh(command + "hangs_at_one --timeout 100 &\nuntil grep -qs \"^PPid:.$!\\$\" "
                         "/proc/[0-9]*/status; do sleep 0.02; done; kill -INT $!; wait $!")
                .status,
            130);
}

}  // namespace
}  // namespace unbessel::testing
