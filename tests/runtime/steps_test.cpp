// Each costly step holds what it is really about to do to the limits, and to the deadline.
#include <cstdlib>

#include <unbessel/unbessel.h>

#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "families/cylinder/connection.hpp"
#include "methods/planner.hpp"
#include "runtime/call.hpp"
#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

template <class Work>
::testing::AssertionResult is_refused(const char* cause, const Work& work) {
  return throws<LimitExceeded>(cause, work);
}

// The true value is about -10^(3.47e20).
TEST(Steps, AnOverflowAtAHugeOrderIsFoundAtAnyPrecision) {
  EXPECT_TRUE(is_refused("exponent of the result",
                         [] { value_of("y", "18446744073709551616.5", "2", digits(303426)); }));
  for (const auto& [order, precision] :
       {std::pair("18446744073709551616.5", 1007961L), std::pair("1e12", 621776L)}) {
    Mpfr out(precision);
    const long emax = mpfr_get_emax();
    mpfr_set_emax((1L << 30) - 1);
    mpfr_clear_flags();
    EXPECT_LT(unbessel_y(out, Mpfr(100, order), Mpfr(10, "2"), MPFR_RNDN), 0);
    EXPECT_EQ(unbessel_last_status(), UNBESSEL_OK);
    EXPECT_TRUE(mpfr_inf_p(out) && mpfr_signbit(out) && mpfr_overflow_p()) << order;
    mpfr_set_emax(emax);
  }
}

// Either needs Stirling's series with about 10,000 terms, whose coefficients take over 500 MB.
TEST(Steps, AHugeOrderAtAMillionBitsIsHeldToTheLimitOnMemory) {
  const ScopedLimits limits({.seconds = HUGE_VAL, .bytes = 1 << 28});
  EXPECT_TRUE(is_refused("bytes of memory", [] { value_of("y", "1e12", "2", bits(621776)); }));
  EXPECT_TRUE(is_refused("bytes of memory", [] {
    value_of("log_i", "18446744073709551616", "2", bits(1100000), by(Method::fee));
  }));
}

// The digits of the logarithm are about those of -log Gamma(2^64 + 1).
TEST(Steps, AHugeOrderAtManyBitsHasItsValue) {
  const bool is_long = std::getenv("UNBESSEL_LONG_TESTS") != nullptr;
  const ScopedLimits limits({.seconds = HUGE_VAL});
  const std::string logarithm = value_of("log_i", "18446744073709551616", "2",
                                         bits(is_long ? 1100000 : 60000), by(Method::fee));
  EXPECT_TRUE(logarithm.starts_with("-7.9987700921926041063357201309") &&
              logarithm.ends_with("e+20"));
  const std::string y = value_of("y", "1e12", "2", bits(is_long ? 621776 : 40000));
  // Y is -Gamma(n) / pi times 1 + 1/(n - 1) + 1/(2 (n - 1) (n - 2)) + ..., by DLMF 10.8.1.
  const mpq_class n = 1e12;
  Acb truth(Point{n}, 200);
  Acb circle;
  acb_const_pi(circle, 200);
  acb_gamma(truth, truth, 200);
  acb_div(truth, truth, circle, 200);
  acb_mul(truth, truth, Acb(Point{-1 - (1 + 1 / (2 * (n - 2))) / (n - 1)}, 200), 200);
  const std::string digits = truth.text();
  EXPECT_EQ(y.substr(0, 32), digits.substr(1, 32));
  EXPECT_NE(digits.find(y.substr(y.find('e'))), std::string::npos) << digits;
}

// Each method runs as if its estimate had found it free.
TEST(Steps, EveryMethodRefusesWorkThatItsEstimateMissed) {
  const ScopedLimits limits({.seconds = 1e-3, .bytes = 1 << 26});
  const Options options;
  const detail::Call call(options);
  const detail::Order order = order_of({mpq_class(30000001, 3)});
  const detail::ExactPoint z = exact_point({mpq_class(70000001, 7)});
  for (detail::EncloseFunction* method :
       {detail::by_series, detail::by_fee, detail::by_bit_burst, detail::by_asymptotic,
        detail::by_integral, detail::by_miller, detail::by_debye, detail::by_stepping,
        detail::by_climbing, detail::by_saddle}) {
    EXPECT_TRUE(is_refused("; the limit is", [&] {
      method({order, z, false, true, false}, 3000, {0, 0});
    }));
  }
}

TEST(Steps, SingleOperationsAreHeldToTheLimits) {
  constexpr std::int64_t kHuge = std::int64_t{1} << 34;
  const Options options;
  const detail::Call call(options);
  const ScopedLimits limits({.bits = 2 * kHuge, .bytes = 1 << 26});
  EXPECT_TRUE(is_refused("bytes", [] { divide(Ball(1), Ball(3), kHuge); }));
  EXPECT_TRUE(is_refused("bytes", [] { sqrt(Ball(2, kHuge)); }));
  EXPECT_TRUE(is_refused("bytes", [] { pow(Ball(3), kHuge); }));
  EXPECT_TRUE(is_refused("bytes", [] { detail::exp(Ball(3), kHuge); }));
  set_limits({.seconds = 1e-3});
  EXPECT_TRUE(is_refused("seconds", [] { detail::pi(3000000); }));
  EXPECT_TRUE(is_refused("seconds", [] { detail::harmonic_number(1 << 28, 64); }));
}

TEST(Steps, ALongNumberIsHeldToTheLimitsBeforeItIsRead) {
  const std::string digits(3000000, '7');
  const ScopedLimits limits({.seconds = 0.01});
  EXPECT_TRUE(is_refused("seconds", [&] { exact("0." + digits); }));
  set_limits({.bytes = 1 << 22});
  EXPECT_TRUE(is_refused("bytes", [&] { exact(digits); }));
  // Zeros at the end count as an exponent.
  EXPECT_EQ(value_of("j", "0", "0.5" + std::string(3000000, '0')), "9.3847e-01");
}

TEST(Steps, TheFactorsOfAConnectionFormulaAreHeldToTheLimitOnTime) {
  const ScopedLimits limits({.seconds = 0.1});
  const Options options;
  const detail::Call call(options);
  const detail::Order order = order_of({0, 1000});
  const detail::ExactPoint z = exact_point({1});
  const detail::Placement place({{detail::Kind::h2, detail::Form::plain}, order, z, {}}, 0);
  EXPECT_TRUE(is_refused(
      "seconds", [&] { detail::Connection(place, detail::Form::plain, order, true, 10000000); }));
}

TEST(Deadline, EndsACallThatThePredictionLetsThrough) {
  const ScopedLimits limits({.seconds = HUGE_VAL});
  EXPECT_EQ(deadline(), HUGE_VAL);
  set_deadline(0.01);
  Options two_threads;
  two_threads.threads = 2;
  EXPECT_TRUE(is_refused("deadline of 0.01 seconds",
                         [&] { bessel_j(0, 3.5, digits(20000000), two_threads); }));
  EXPECT_TRUE(is_refused("deadline", [] { bessel_k(exact("0", "1e6"), 999000, digits(3000)); }));
  EXPECT_TRUE(is_refused("deadline", [] { zeros(Function::j_zero, 1, 1, 1000000, digits(30)); }));
  // Each call has the whole of it.
  unbessel_set_deadline(100);
  EXPECT_EQ(deadline(), 100);
  EXPECT_EQ(value_of("j", "0", "0.5"), "9.3847e-01");
  EXPECT_TRUE(throws<std::invalid_argument>("positive", [] { set_deadline(0); }));
}

}  // namespace
}  // namespace unbessel::testing
