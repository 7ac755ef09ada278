#include <cfenv>
#include <cstring>
#include <future>
#include <sstream>
#include <thread>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

TEST(Cpp, TakesEveryKindOfNumberAsItIs) {
  const std::string expected = value_of("j", "2", "5/2", digits(40));
  const auto at = [](const auto& x) { return bessel_j(2, x, digits(40)).str(); };
  Mpfr binary(3, "2.5");
  const Complex complex = evaluate(Function::j, 0, 0, bits(9));
  for (const std::string& got :
       {at(2.5), at(2.5F), at(2.5L), at(mpq_class(5, 2)), at(mpf_class(2.5)), at(mpfr_ptr{binary}),
        at(exact("2.5")), at(rounded(2.5, bits(3))), at(std::complex<float>(2.5))}) {
    EXPECT_EQ(got, expected);
  }
  EXPECT_EQ(at(complex.mpc()), at(mpz_class(1)));
  EXPECT_EQ(at(~0UL), value_of("j", "2", "18446744073709551615", digits(40)));
  EXPECT_NE(at(0.1), at(exact("0.1")));
}

TEST(Cpp, RoundsInTheArgumentsType) {
  static_assert(std::is_same_v<decltype(bessel_j(0, 1)), double>);
  static_assert(std::is_same_v<decltype(hankel_1(0, 1.0F)), std::complex<float>>);
  Sampler sampler(50);
  for (int i = 0; i < 200; ++i) {
    const auto x = static_cast<float>(sampler.logarithmic(1e-3, 1e3));
    Mpfr wide(400);
    mpfr_set_flt(wide, x, MPFR_RNDN);
    mpfr_y1(wide, wide, MPFR_RNDN);
    ASSERT_EQ(bessel_y(1, x), mpfr_get_flt(wide, MPFR_RNDN));
    ASSERT_EQ(bessel_y(1, double{x}, Rounding::up), mpfr_get_d(wide, MPFR_RNDU));
    ASSERT_EQ(bessel_y(1, static_cast<long double>(x)), mpfr_get_ld(wide, MPFR_RNDN));
    ASSERT_EQ(hankel_2(1, std::complex<double>(x)).imag(), -mpfr_get_d(wide, MPFR_RNDN));
  }
}

TEST(Cpp, ResultsOwnTheirValues) {
  for (const long count : {10, 1000}) {
    Complex value = hankel_1(2, exact("3", "-4"), digits(count));
    const std::string text = value.str();
    const Complex copy = value;
    const Complex moved = std::move(value);
    value = copy;
    std::ostringstream out;
    out << moved;
    EXPECT_EQ(out.str(), text);
    EXPECT_EQ(mpc_cmp(value.mpc(), moved.mpc()), 0);
    EXPECT_TRUE(mpfr_equal_p(mpc_imagref(copy.mpc()), copy.imag().mpfr()));
  }
}

TEST(Cpp, ErrorsHaveTheirTypes) {
  EXPECT_ERROR(bessel_y(0, -1.0), std::domain_error, "not real");
  EXPECT_ERROR(bessel_j(0.5, -1, digits(5)), std::domain_error, "not real");
  EXPECT_ERROR(log_bessel_i(1, -1.0), std::domain_error, "not positive");
  // K is exactly zero there.
  EXPECT_ERROR(log_bessel_k(1.5, -1.0), std::domain_error, "not positive");
  EXPECT_ERROR(sph_bessel_j(0.5, 1.0), std::domain_error, "integer order");
  EXPECT_ERROR(bessel_j(0, 1, digits(0)), std::invalid_argument, "at least 1 digit");
  EXPECT_ERROR(bessel_j(0, 1, bits(50), by(Method::asymptotic)), std::invalid_argument,
               "asymptotic does not apply");
  EXPECT_ERROR(bessel_k(0, 1, bits(50), by(Method::miller)), std::invalid_argument,
               "miller does not apply");
  EXPECT_ERROR(bessel_j_scaled(0, 1, bits(50), derivative(1)), std::invalid_argument,
               "no derivatives");
  EXPECT_ERROR(sequence(Function::j_zero, 0, 2, 1, bits(5)), std::invalid_argument,
               "goes with zeros");
  EXPECT_ERROR(function_named("J0"), std::invalid_argument, "order built in");
}

TEST(Cpp, TheProcessorsRoundingModeDoesNotMatter) {
  Sampler sampler(51);
  for (int i = 0; i < 150; ++i) {
    const Sample sample = sampler.any(200, 100);
    std::fesetround(i % 2 == 0 ? FE_DOWNWARD : FE_UPWARD);
    const Complex value = sample.evaluate();
    std::fesetround(FE_TONEAREST);
    ASSERT_TRUE(is_right(sample, value));
  }
}

// Released programs may take these addresses without a type, which an overload would break.
TEST(EntryPoints, HaveOneAddressEach) {
  auto* const one = &evaluate_real;
  auto* const many = &zeros;
  EXPECT_EQ(one(Function::j, 0, 0.5, digits(5), {}).str(), "9.3847e-01");
  EXPECT_EQ(many(Function::j_zero, 0, 1, 1, digits(5), {}).at(0).str(), "2.4048e+00");
}

TEST(Limits, RefuseWhatIsAbsurd) {
  EXPECT_ERROR(bessel_j(0, 1, digits(1000000000000)), LimitExceeded, "bits of precision");
  EXPECT_ERROR(value_of("j", "1e15+1e15i", "1e15", bits(100000000)), LimitExceeded, "needs");
  EXPECT_ERROR(sequence(Function::j, 0, std::size_t{1} << 50, 1, bits(53)), LimitExceeded,
               "bytes of memory");
  const char* const calls[][3] = {{"j", "0", "1e999999999999"},
                                  {"j", "1e999999999999i", "1e15"},
                                  {"j", "1e999999999999", "1"},

                                  {"h1_scaled", "1e-999999999999", "1e-999999999999"},
                                  {"j_zero", "0", "1e999999999999"}};
  for (const auto& call : calls) {
    EXPECT_ERROR(value_of(call[0], call[1], call[2]), LimitExceeded, "needs")
        << call[1] << " " << call[2];
  }
}

TEST(Limits, ThePredictedTimeIsEnough) {
  const Limits old = limits();
  const auto call = [] { value_of("i", "-5000.7+3i", "30+5000i", digits(30)); };
  set_limits({.seconds = 1e-6});
  double predicted = 0;
  try {
    call();
  } catch (const LimitExceeded& error) {
    predicted = std::stod(std::strpbrk(error.what(), "0123456789"));
  }
  set_limits({.seconds = 1.2 * predicted});
  EXPECT_NO_THROW(call());
  set_limits(old);
}

TEST(Limits, CanBeChanged) {
  const Limits old = limits();
  for (const Limits& tight :
       {Limits{.bits = 1000}, Limits{.seconds = 1e-4}, Limits{.bytes = 1 << 20}}) {
    set_limits(tight);
    EXPECT_ERROR(bessel_j(0, 3.5, bits(400000)), LimitExceeded, "; the limit is");
    EXPECT_NO_THROW(bessel_j(0, 3.5));
  }
  EXPECT_ERROR(set_limits({.bits = 0}), std::invalid_argument, "must be positive");
  set_limits(old);
}

TEST(CallThreads, ALongCallCanBeCancelled) {
  std::atomic<bool> cancel = false;
  Options options;
  options.cancel = &cancel;
  const auto other = std::async(std::launch::async, [&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(30));
    cancel = true;
  });
  EXPECT_ERROR(bessel_j(0, 3.5, digits(20000000), options), Cancelled, "cancelled");
}

// All threads start together, so that they also race to fill the tables of constants.
TEST(CallThreads, ManyAtOnceGiveTheSameDigits) {
  Sampler sampler(52);
  std::vector<Sample> samples(150);
  std::generate(samples.begin(), samples.end(), [&] { return sampler.any(1000, 100); });
  std::vector<std::string> results(6);
  const auto run = [&](std::string& all) {
    for (const Sample& sample : samples) all += sample.evaluate().hex();
  };
  {
    std::vector<std::future<void>> threads;
    for (std::size_t i = 1; i < results.size(); ++i)
      threads.push_back(std::async(std::launch::async, run, std::ref(results[i])));
    for (std::future<void>& thread : threads) thread.get();
  }
  run(results[0]);
  EXPECT_EQ(results, std::vector(6, results[0]));
}

}  // namespace
}  // namespace unbessel::testing
