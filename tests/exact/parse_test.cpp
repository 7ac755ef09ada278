#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

std::string read_at_20_digits(const char* text) { return rounded(exact(text), digits(20)).str(); }

TEST(Numbers, EveryFormIsExact) {
  EXPECT_EQ(read_at_20_digits("0.1"), "1.0000000000000000000e-01");
  EXPECT_EQ(rounded(exact("0.1"), digits(1), Rounding::up).ternary(), 0);
  EXPECT_EQ(read_at_20_digits("-1/3"), "-3.3333333333333333333e-01");
  EXPECT_EQ(read_at_20_digits("0x1.8p-3"), "1.8750000000000000000e-01");
  EXPECT_EQ(read_at_20_digits("+.5E+1"), "5.0000000000000000000e+00");
  EXPECT_EQ(read_at_20_digits("1e-1000000000"), "1.0000000000000000000e-1000000000");
  EXPECT_EQ(read_at_20_digits("-0"), "-0.0000000000000000000e+00");
  EXPECT_EQ(read_at_20_digits("-inf"), "-inf");
  EXPECT_EQ(read_at_20_digits("nan"), "nan");
}

TEST(Numbers, AlgebraicOnes) {
  EXPECT_EQ(read_at_20_digits("sqrt(2)"), "1.4142135623730950488e+00");
  EXPECT_EQ(read_at_20_digits("root(x^3-x-1, 1.3)"), "1.3247179572447460260e+00");
  EXPECT_EQ(read_at_20_digits("root(x^2+0x-2, 1)"), "1.4142135623730950488e+00");
  // Reducible, with a double root: (x^2 - 2) (x - 3)^2.
  EXPECT_EQ(read_at_20_digits("root(x^4-6x^3+7x^2+12x-18, -1)"), "-1.4142135623730950488e+00");
  EXPECT_EQ(rounded(exact("root(x^4-6x^3+7x^2+12x-18, 2.9)"), bits(2)).ternary(), 0);
  EXPECT_EQ(rounded(exact("sqrt(9/4)"), bits(2)).ternary(), 0);
  EXPECT_ERROR(exact("root(x^2-2, 0)"), std::invalid_argument, "equally near");
  EXPECT_ERROR(exact("root(x^2+1, 1)"), std::invalid_argument, "no real root");
}

TEST(Numbers, PartingAClusterOfRootsObeysTheLimitOnTime) {
  const Limits usual = limits();
  set_limits({.seconds = 0.02});
  EXPECT_ERROR(exact("root(x^31-1e300x^3+3e200x^2-3e100x+1, 0)"), LimitExceeded, "seconds");
  set_limits(usual);
}

TEST(Numbers, ComplexOnesKeepTheSignOfZero) {
  EXPECT_TRUE(mpfr_signbit(rounded(exact_complex("-1-0i").imag, bits(8)).mpfr()));
  EXPECT_EQ(rounded(exact_complex("1e-2+3e+1j").imag, digits(2)).str(), "3.0e+01");
  EXPECT_EQ(rounded(exact_complex("-i").imag, digits(1)).str(), "-1e+00");
  EXPECT_FALSE(exact_complex("2").has_imag);
  EXPECT_ERROR(exact("1+2i"), std::invalid_argument, "not a real number");
}

TEST(Numbers, MalformedTextIsRefused) {
  for (const char* text : {"", "abc", "1.2.3", "1/0", "1e", "--1", "0x", "1+", "1 2", "1,5",
                           "sqrt(-2)", "sqrt(2", "1+2i+3i", "root(x^99-2,1)"}) {
    EXPECT_ANY_THROW(exact_complex(text)) << text;
  }
  EXPECT_ERROR(exact("1e99999999999999999999999"), LimitExceeded, "exponent");
}

TEST(Numbers, RoundingAgreesWithMpfr) {
  constexpr mpfr_rnd_t kModes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU, MPFR_RNDZ, MPFR_RNDA};
  Sampler sampler(3);
  for (int i = 0; i < 5000; ++i) {
    const mpq_class value =
        sampler.number_near(sampler.logarithmic(1e-9, 1e9)) * (sampler.chance(0.5) ? 1 : -1);
    const long count = sampler.integer(1, sampler.chance(0.5) ? 12 : 200);
    const long mode = sampler.integer(0, 4);
    Mpfr expected(count);
    const int ternary = mpfr_set_q(expected, value.get_mpq_t(), kModes[mode]);
    const Real got = rounded(value, bits(count), static_cast<Rounding>(mode));
    ASSERT_TRUE(mpfr_equal_p(expected, got.mpfr()) && got.ternary() == std::clamp(ternary, -1, 1))
        << value.get_str();

    const double binary = value.get_d();
    char text[400];
    mpfr_snprintf(text, sizeof(text), "%.*R*e", static_cast<int>(count - 1), kModes[mode],
                  rounded(binary, bits(53)).mpfr());
    ASSERT_EQ(rounded(binary, digits(count), static_cast<Rounding>(mode)).str(), text);
    std::snprintf(text, sizeof(text), "%a", binary);
    ASSERT_EQ(rounded(binary, bits(53)).hex(), text);
  }
}

TEST(Numbers, FormatsUnderflowGraduallyAndOverflow) {
  constexpr mpfr_rnd_t kModes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU, MPFR_RNDZ, MPFR_RNDA};
  Sampler sampler(4);
  for (int i = 0; i < 5000; ++i) {
    Mpfr value(64);
    const long whole = sampler.chance(0.5)
                           ? sampler.integer(-40, 40)
                           : (1L << sampler.integer(20, 30)) - sampler.integer(0, 70);
    mpfr_set_si_2exp(value, whole,
                     sampler.chance(0.7) ? sampler.integer(-185, -140) : sampler.integer(95, 128),
                     MPFR_RNDN);
    const long mode = sampler.integer(0, 4);
    const Real got = rounded(mpfr_ptr{value}, binary_format<float>(), static_cast<Rounding>(mode));
    ASSERT_EQ(got.to_double(), mpfr_get_flt(value, kModes[mode]))
        << mpfr_get_d(value, MPFR_RNDN) << " " << mode;
    ASSERT_EQ(got.ternary(), std::clamp(mpfr_cmp(got.mpfr(), value), -1, 1));
  }
}

TEST(Numbers, AnOrderIsAHalfIntegerHoweverItIsWritten) {
  EXPECT_TRUE(detail::Order(detail::Exact(1, -1, 3000)).is_half_integer());
  EXPECT_ERROR(value_of("j_zero", "0", "1e3000/0x1p3001"), std::domain_error, "index of a zero");
}

TEST(Numbers, MpfrKeepsItsStateForEachThread) { EXPECT_NE(mpfr_buildopt_tls_p(), 0); }

}  // namespace
}  // namespace unbessel::testing
