// Many values in one call, in C++ and in C.
#include <span>

#include <unbessel/unbessel.h>
#include <unbessel/each.hpp>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

Options on_threads(unsigned count) {
  Options options;
  options.threads = count;
  return options;
}

// At this precision the values share a gamma function, until the order changes.
TEST(Each, AgreesWithArbOnAnyNumberOfThreads) {
  Sampler sampler(80);
  std::vector<mpq_class> orders;
  std::vector<mpq_class> arguments;
  for (int i = 0; i < 24; ++i) {
    orders.push_back(mpq_class(i / 8 + 1) / 7);
    arguments.push_back(sampler.number_near(sampler.logarithmic(0.1, 100)));
  }
  for (const unsigned threads : {1U, 3U}) {
    const auto pairs =
        evaluate_each(Function::y, orders, arguments, bits(700), on_threads(threads));
    const auto at_one_order = evaluate_each(Function::i, std::complex(0.5, 2.0),
                                            std::span(arguments), bits(700), on_threads(threads));
    const auto at_one_point =
        evaluate_each_real(Function::j, orders, 3, digits(20), on_threads(threads));
    ASSERT_EQ(pairs.size(), arguments.size());
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      EXPECT_TRUE(is_right({Function::y, {orders[k]}, {arguments[k]}, bits(700)}, pairs[k]));
      EXPECT_TRUE(is_right({Function::i, {0.5, 2}, {arguments[k]}, bits(700)}, at_one_order[k]));
      EXPECT_EQ(at_one_point[k].str(), bessel_j(orders[k], 3, digits(20)).str());
    }
  }
}

TEST(Each, WritesBuiltInTypesInPlaceOnThreads) {
  std::vector<double> values(1000);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = static_cast<double>(k) / 8;
  const std::vector<double> points = values;
  std::vector<std::complex<float>> waves(points.size());
  Options options = on_threads(2);
  Report report;
  options.report = &report;
  double share = 0;
  options.progress = [&](double done) { EXPECT_GT(done, std::exchange(share, done)); };
  evaluate_each(Function::j, 1, values, values, options);
  evaluate_each(Function::h1, 2.5, points, std::span(waves), on_threads(2));
  for (std::size_t k = 1; k < points.size(); ++k) {
    Mpfr expected(53);
    mpfr_set_d(expected, points[k], MPFR_RNDN);
    mpfr_j1(expected, expected, MPFR_RNDN);
    EXPECT_EQ(values[k], mpfr_get_d(expected, MPFR_RNDN));
    EXPECT_EQ(waves[k], hankel_1(2.5, static_cast<float>(points[k])));
  }
  EXPECT_GT(report.terms, 0);
}

TEST(Each, NamesTheFirstFailureOnAnyNumberOfThreads) {
  std::vector<double> points(500, 1.0);
  points[200] = points[201] = points[499] = -1;
  for (const unsigned threads : {0U, 1U, 4U}) {
    EXPECT_ERROR(evaluate_each_real(Function::y, 0, points, bits(53), on_threads(threads)),
                 std::domain_error, "index 200, the value is not real");
  }
  const int orders[] = {1, 2, 3};
  EXPECT_ERROR(evaluate_each(Function::j, orders, points, bits(53)), std::invalid_argument,
               "3 orders for 500 values");
  EXPECT_ERROR(evaluate_each(Function::j, 0, orders, points), std::invalid_argument,
               "3 arguments for 500 values");
  EXPECT_TRUE(evaluate_each(Function::j, 0, std::span<const double>(), bits(53)).empty());
  const std::atomic<bool> cancel = true;
  Options options = on_threads(2);
  options.cancel = &cancel;
  EXPECT_ERROR(evaluate_each(Function::j, 0, points, bits(53), options), Cancelled, "cancelled");
}

// The caller's exponent range holds on the other threads, and their flags come back.
TEST(Each, KeepsTheConventionsOfMpfrOnThreads) {
  constexpr int kCount = 200;
  mpfr_t values[kCount];
  int ternary[kCount];
  for (int k = 0; k < kCount; ++k) {
    mpfr_init2(values[k], 80);
    mpfr_set_si(values[k], k == 150 ? -1 : k + 1, MPFR_RNDN);
  }
  mpfr_set_si_2exp(values[199], 1, -30, MPFR_RNDN);
  const long emax = mpfr_get_emax();
  mpfr_set_emax(100);
  mpfr_clear_flags();
  EXPECT_EQ(
      unbessel_each(values, ternary, kCount, "y", Mpfr(10, "5"), 0, values[0], 1, MPFR_RNDN, 3),
      UNBESSEL_DOMAIN);
  EXPECT_STREQ(unbessel_last_message(), "at the index 150, the value is not real");
  EXPECT_TRUE(mpfr_overflow_p() && mpfr_inf_p(values[199]) && mpfr_nan_p(values[150]));
  mpfr_set_emax(emax);
  for (int k = 0; k < kCount - 1; ++k) {
    if (k == 150) continue;
    Mpfr expected(80, std::to_string(k + 1).c_str());
    EXPECT_EQ(ternary[k], std::clamp(mpfr_yn(expected, 5, expected, MPFR_RNDN), -1, 1));
    EXPECT_TRUE(mpfr_equal_p(values[k], expected)) << k;
  }
  EXPECT_EQ(unbessel_each(values, nullptr, kCount, "y", nullptr, 0, values[0], 1, MPFR_RNDN, 1),
            UNBESSEL_INVALID);
  EXPECT_TRUE(mpfr_nan_p(values[0]));
  for (mpfr_t& value : values) mpfr_clear(value);
}

// The shared argument is also the first result.
TEST(Each, ReadsASharedComplexInputFirst) {
  mpc_t values[2];
  mpc_t orders[2];
  for (int k = 0; k < 2; ++k) {
    mpc_init2(values[k], 60);
    mpc_init2(orders[k], 60);
    mpc_set_si_si(orders[k], k, 1, MPC_RNDNN);
  }
  mpc_set_si_si(values[0], 2, 3, MPC_RNDNN);
  EXPECT_EQ(unbessel_each_mpc(values, nullptr, 2, "k", orders[0], 1, values[0], 0, MPC_RNDNN, 1),
            UNBESSEL_OK);
  for (int k = 0; k < 2; ++k) {
    const Sample sample = {Function::k, {k, 1}, {2, 3}, bits(60)};
    EXPECT_EQ(mpc_cmp(values[k], sample.evaluate().mpc()), 0);
    mpc_clear(values[k]);
    mpc_clear(orders[k]);
  }
}

}  // namespace
}  // namespace unbessel::testing
