// Orders up to 1e15, below, at and above the turning point.
#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

constexpr long kLargeOrderBits = 200;

// How many leading bits two numbers share.
long shared_bits(mpfr_srcptr a, mpfr_srcptr b) {
  Mpfr gap(64);
  mpfr_sub(gap, a, b, MPFR_RNDN);
  return mpfr_zero_p(gap) ? 100000 : mpfr_get_exp(a) - mpfr_get_exp(gap);
}

class LargeOrder : public ::testing::Test {
  void SetUp() override {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
  }
};

TEST_F(LargeOrder, AgreesWithArb) {
  Sampler sampler(20);
  for (int i = 0; i < 40; ++i) {
    Sample sample = sampler.blank(static_cast<Function>(i % 4), 300);
    sample.options.method = Method::debye;
    const double order = sampler.logarithmic(1000, 2500);
    sample.order.real = sampler.number_near(order);
    sample.z.real = sampler.number_near(i % 3 == 0 ? order * sampler.logarithmic(0.1, 1.5)
                                                   : order + sampler.uniform(-100, 100));
    EXPECT_TRUE(is_right(sample));
  }
}

// A wrong guess at a value's size shows as retries, each of which doubles the precision.
TEST_F(LargeOrder, InThePlaneSeldomNeedsARetry) {
  const CacheLimit off(0);
  Sampler sampler(21);
  Report report;
  int retries = 0;
  for (int i = 0; i < 200; ++i) {
    Sample sample = sampler.at_large_complex_order(200, 300);
    sample.options.report = &report;
    EXPECT_TRUE(is_right(sample));
    EXPECT_LE(report.retries, 1) << sample.command();
    retries += report.retries;
  }
  EXPECT_LE(retries, 10);
  for (const Sample& sample :
       {Sample{Function::j, {0, 1000}, {1001}, bits(256), by(Method::automatic, &report)},
        Sample{Function::j,
               {mpq_class(-1) >> 1200, -1000},
               {1001},
               bits(256),
               by(Method::automatic, &report)},
        Sample{Function::k, {0, -500}, {-45, -135}, bits(256), by(Method::automatic, &report)}}) {
    EXPECT_TRUE(is_right(sample));
    EXPECT_LT(report.working_bits, 1000) << sample.command();
  }
}

// The series for K cancels here by more bits than the order, and a climb from a low order by few.
TEST_F(LargeOrder, KAtAComplexArgumentOfItsSizeNeedsFewBits) {
  const CacheLimit off(0);
  Sampler sampler(22);
  Report report;
  for (int i = 0; i < 24; ++i) {
    Sample sample = sampler.blank(i % 3 == 0 ? Function::k_scaled : Function::k, 100);
    sample.options.report = &report;
    const double order = sampler.uniform(600, 1000);
    sample.order = {sampler.number_near(order) * (i % 2 == 0 ? 1 : -1), sampler.integer(-50, 50)};
    sample.z = {sampler.number_near(order * sampler.uniform(0.9, 1.5)),
                sampler.number_near(order * sampler.uniform(0.1, 0.5))};
    EXPECT_TRUE(is_right(sample));
    EXPECT_LT(report.working_bits, 400) << sample.command();
  }
}

// Y and K upwards from MPFR's and Arb's low orders; J downwards, normalised by MPFR's J0.
TEST_F(LargeOrder, AgreesWithThePlainRecurrence) {
  const bool is_long = std::getenv("UNBESSEL_LONG_TESTS") != nullptr;
  for (long n = 1000; n <= (is_long ? 10000000 : 100000); n *= 10) {
    for (const long x : {n - n / 10, n - 20, n, n + 20, 2 * n}) {
      Mpfr argument(64, std::to_string(x).c_str());
      Mpfr values[] = {Mpfr(320), Mpfr(320), Mpfr(320), Mpfr(320)};
      auto& [a, b, next, wanted] = values;
      const auto step = [&](long k) {
        mpfr_mul_si(values[2], values[1], 2 * k, MPFR_RNDN);
        mpfr_div_si(values[2], values[2], x, MPFR_RNDN);
        mpfr_sub(values[0], values[2], values[0], MPFR_RNDN);
        mpfr_swap(values[0], values[1]);
      };
      mpfr_y0(a, argument, MPFR_RNDN);
      mpfr_y1(b, argument, MPFR_RNDN);
      for (long k = 1; k < n; ++k) step(k);
      EXPECT_GE(shared_bits(b, bessel_y(n, x, bits(kLargeOrderBits)).mpfr()), kLargeOrderBits)
          << n << " " << x;

      mpfr_set_ui(a, 0, MPFR_RNDN);
      mpfr_set_ui(b, 1, MPFR_RNDN);
      for (long k = std::max(n, x) + 60 * std::lround(std::cbrt(x)); k > 0; --k) {
        if (k == n) mpfr_set(wanted, b, MPFR_RNDN);
        step(k);
      }
      mpfr_j0(next, argument, MPFR_RNDN);
      mpfr_mul(wanted, wanted, next, MPFR_RNDN);
      mpfr_div(wanted, wanted, b, MPFR_RNDN);
      EXPECT_GE(shared_bits(wanted, bessel_j(n, x, bits(kLargeOrderBits)).mpfr()), kLargeOrderBits)
          << n << " " << x;
    }
  }
}

// DLMF 10.5.2 and 10.28.2.
TEST_F(LargeOrder, KeepsTheWronskians) {
  for (const double size : {1e4, 1e7, 1e10, 1e12, 1e15}) {
    const mpq_class order = mpq_class(size) + mpq_class(1, 3);
    for (const double distance : {-1000.0, -30.0, -2.0, 0.0, 3.0, 40.0, 1e5}) {
      const mpq_class x = std::max(size + distance * std::cbrt(size), size / 2);
      const auto product = [&](mpfr_ptr to, Function at_order, Function at_next) {
        mpfr_mul(to, evaluate_real(at_order, order, x, bits(300)).mpfr(),
                 evaluate_real(at_next, mpq_class(order + 1), x, bits(300)).mpfr(), MPFR_RNDN);
      };
      Mpfr a(300);
      Mpfr b(300);
      product(a, Function::y, Function::j);
      product(b, Function::j, Function::y);
      mpfr_sub(a, a, b, MPFR_RNDN);
      mpfr_const_pi(b, MPFR_RNDN);
      mpfr_mul(a, a, b, MPFR_RNDN);
      EXPECT_GE(shared_bits(a, rounded(mpq_class(2 / x), bits(300)).mpfr()), 270)
          << size << " " << distance;
      product(a, Function::i, Function::k);
      product(b, Function::k, Function::i);
      mpfr_add(a, a, b, MPFR_RNDN);
      EXPECT_GE(shared_bits(a, rounded(mpq_class(1 / x), bits(300)).mpfr()), 295)
          << size << " " << distance;
    }
  }
}

// DLMF 10.19.8 at a = 0, whose next terms are below order^-3 of the first:
// J = Gamma(1/3) / (2^(2/3) 3^(1/6) pi v^(1/3)) (1 - 1 / (225 v^2)) - 6^(2/3) Gamma(2/3) sqrt(3) /
// (420 pi v^(5/3)).
TEST_F(LargeOrder, FollowsTheExpansionAtTheTurningPoint) {
  for (const double order : {1e9, 1e12, 1e15, 1e30}) {
    const auto term = [&](mpfr_ptr to, long thirds) {
      Mpfr factor(400);
      mpfr_set_si(to, thirds, MPFR_RNDN);
      mpfr_div_si(to, to, 3, MPFR_RNDN);
      mpfr_set_d(factor, order, MPFR_RNDN);
      mpfr_si_div(factor, 6, factor, MPFR_RNDN);
      mpfr_pow(factor, factor, to, MPFR_RNDN);
      mpfr_gamma(to, to, MPFR_RNDN);
      mpfr_mul(to, to, factor, MPFR_RNDN);
      mpfr_sqrt_ui(factor, 12, MPFR_RNDN);
      mpfr_div(to, to, factor, MPFR_RNDN);
      mpfr_const_pi(factor, MPFR_RNDN);
      mpfr_div(to, to, factor, MPFR_RNDN);
    };
    Mpfr first(400);
    Mpfr second(400);
    term(first, 1);
    mpfr_mul_q(first, first, mpq_class(1 - 1 / (225 * mpq_class(order) * order)).get_mpq_t(),
               MPFR_RNDN);
    term(second, 2);
    mpfr_div_q(second, second, mpq_class(70 * mpq_class(order)).get_mpq_t(), MPFR_RNDN);
    mpfr_sub(first, first, second, MPFR_RNDN);
    EXPECT_GE(shared_bits(first, bessel_j(order, order, bits(400)).mpfr()), 3 * std::log2(order))
        << order;
  }
}

TEST_F(LargeOrder, CostsNoMoreTermsAsItGrows) {
  const CacheLimit off(0);
  Report small;
  Report large;
  bessel_j(1e4, 1e4, bits(256), by(Method::debye, &small));
  bessel_j(1e12, 1e12, bits(256), by(Method::automatic, &large));
  EXPECT_LT(large.terms, 2 * small.terms);
}

// DLMF 10.19.8: order^(1/3) J is 0.44730731839647...
TEST_F(LargeOrder, OfHundredsOfDigitsNeedsNoRetry) {
  const CacheLimit off(0);
  Report report;
  EXPECT_EQ(value_of("j", "1e300", "1e300", digits(10), by(Method::automatic, &report)),
            "4.473073184e-101");
  EXPECT_EQ(report.retries, 0);
}

// DLMF 10.21.40, to the four terms whose coefficients it prints.
TEST_F(LargeOrder, ReachesZerosAndDerivedFunctions) {
  EXPECT_NEAR(mpq_class(exactly(bessel_j_zero(1e12, 1, bits(100))) - 1e12).get_d(),
              1.8557571e4 + 1.033150e-4, 1e-3);
  EXPECT_NEAR(mpq_class(exactly(bessel_y_prime_zero(1e12, 1, bits(100))) - 1e12).get_d(),
              1.8210980e4, 1e-3);
  // At the turning point dJ/dv is -J' to first order, and J' is 0.41085 v^(-2/3) (DLMF 10.19.12).
  EXPECT_NEAR(bessel_j_prime(1e12, 1e12), 0.41085019e-8, 1e-15);
  EXPECT_NEAR(bessel_j_dnu(1e12, 1e12), -0.41085019e-8, 1e-15);
}

}  // namespace
}  // namespace unbessel::testing
