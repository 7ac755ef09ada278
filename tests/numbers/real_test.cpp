// Real as a value: comparisons, conversions and formats. Expected texts come from MPFR and printf.
#include <cfloat>
#include <cmath>
#include <random>
#include <sstream>

#include <gtest/gtest.h>

#include <unbessel/unbessel.hpp>

#include <unbessel/fmt.hpp>

namespace unbessel::testing {
namespace {

// A wrong call has a message of its own, but must still not count as a call.
static_assert(!std::is_invocable_v<decltype(bessel_j), int, Exact>);
static_assert(!std::is_invocable_v<decltype(bessel_j), int, const char*, Precision>);
static_assert(!std::is_invocable_v<decltype(airy_ai), double, double>);
static_assert(std::is_invocable_v<decltype(bessel_j), Exact, double, Rounding>);
static_assert(!std::is_convertible_v<Real, double> && !std::is_constructible_v<bool, Real>);

std::string as_asked(const std::string& spec, const Real& value) try {
  return fmt::format(fmt::runtime("{:" + spec + "}"), value);
} catch (const fmt::format_error&) {
  return "refused";
}

std::string true_y(int order, double x, int precision, char type) {
  MPFR_DECL_INIT(value, 200);
  mpfr_set_d(value, x, MPFR_RNDN);
  mpfr_yn(value, order, value, MPFR_RNDN);
  char text[256];
  mpfr_snprintf(text, sizeof(text), (std::string("%.*R") + type).c_str(), precision, value);
  return text;
}

TEST(Real, ComparesExactly) {
  const Real tenth = rounded(exact("0.1"), bits(53));
  EXPECT_TRUE(tenth == 0.1 && 0.1 == tenth && tenth != 0.1F && tenth == Real(tenth));
  // The double next to one tenth is above it, and that next to three tenths below.
  EXPECT_TRUE(tenth > exact("0.1") && rounded(0.3, bits(53)) < exact("0.3"));
  EXPECT_TRUE(0 < tenth && tenth <= 1U && tenth > rounded(exact("0.1"), bits(200)));
  EXPECT_TRUE(rounded(0x1p63, bits(2)) > LONG_MAX && rounded(-0.0, bits(9)) == 0);
  EXPECT_TRUE(rounded(exact("1e-1000000000000"), bits(9)) > 0);
  EXPECT_TRUE(bessel_y(0, 0, bits(9)) < -DBL_MAX);
  EXPECT_TRUE(Real() != Real() && !(Real() < 1) && !(Real() >= 1) && !(tenth == NAN));
}

TEST(Real, ConvertsExplicitly) {
  const Real third = rounded(exact("1/3"), bits(200));
  EXPECT_EQ(static_cast<float>(third), 1.0F / 3);
  EXPECT_EQ(static_cast<double>(third), 1.0 / 3);
  EXPECT_EQ(static_cast<long double>(third), 1.0L / 3);
  EXPECT_EQ(static_cast<float>(rounded(1e300, bits(53))), INFINITY);
  EXPECT_EQ(static_cast<int>(rounded(-2.9, bits(53))), -2);
  EXPECT_EQ(static_cast<unsigned>(rounded(-0.9, bits(53))), 0);
  EXPECT_EQ(static_cast<unsigned long>(rounded(ULONG_MAX, bits(64))), ULONG_MAX);
  EXPECT_EQ(static_cast<long>(rounded(LONG_MIN, bits(64))), LONG_MIN);
  for (const Real& wide :
       {rounded(128, bits(9)), rounded(-129, bits(9)), rounded(1e30, bits(9)), Real()})
    EXPECT_THROW(static_cast<void>(static_cast<signed char>(wide)), std::range_error);
  EXPECT_EQ(static_cast<std::complex<float>>(hankel_1(0, 2, bits(90))), hankel_1(0, 2.0F));
}

TEST(Format, AnExactValuePrintsAsPrintfDoes) {
  for (const double x :
       {0.0, -0.0, 0.5, 2.5, -0.125, 0.00006103515625, 99999.5, 1e22, 0x1p-30, 120.0}) {
    for (const std::string spec : {"e", ".0e", "#.0e", ".2E", "f", ".0f", ".2f", "+012.3f", " .25f",
                                   "g", ".0g", ".2g", "#.3g", "14.9G"}) {
      char expected[128];
      std::snprintf(expected, sizeof(expected), ("%" + spec).c_str(), x);
      EXPECT_EQ(as_asked(spec, rounded(x, bits(53))), expected) << spec;
      EXPECT_EQ(as_asked(spec, rounded(x, digits(23))), expected) << spec;
    }
  }
}

TEST(Format, FewerDigitsAreThoseOfTheTrueValueOrAreRefused) {
  std::mt19937 dice(3);
  int refused = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const double x = static_cast<double>(1 + dice() % 1000) / 64;
    const auto rounding = static_cast<Rounding>(dice() % 5);
    const char type = "eg"[dice() % 2];
    const auto precision = static_cast<int>(1 + dice() % 2);
    const std::string spec = fmt::format(".{}{}", precision, type);
    const Real decimal = bessel_y(2, x, digits(4), rounding);
    EXPECT_EQ(as_asked(spec, decimal), true_y(2, x, precision, type)) << decimal;
    const Real binary = bessel_y(2, x + 1, bits(12), rounding);
    for (const char kind : {type, 'f'}) {
      const std::string got = as_asked(fmt::format(".{}{}", precision, kind), binary);
      refused += got == "refused" ? 1 : 0;
      EXPECT_TRUE(got == "refused" || got == true_y(2, x + 1, precision, kind))
          << binary << " " << got;
    }
  }
  EXPECT_TRUE(refused > 0 && refused < 80) << refused;
}

TEST(Format, NothingIsRoundedTwiceOrMadeUp) {
  for (const Precision precision : {digits(3), bits(20)}) {
    EXPECT_EQ(as_asked(".2f", rounded(exact("0.12500000001"), precision)), "0.13");
    EXPECT_EQ(as_asked(".2f", rounded(exact("-0.37499999999"), precision)), "-0.37");
  }
  EXPECT_EQ(as_asked(".1f", rounded(exact("0.1500000000001"), bits(20))), "refused");
  EXPECT_EQ(as_asked(".5f", rounded(exact("1/3"), digits(4))), "refused");
  EXPECT_EQ(as_asked(".3e", rounded(exact("1/3"), digits(4), Rounding::up)), "3.334e-01");
  EXPECT_EQ(as_asked(".20f", rounded(exact("0.1"), bits(53))), "0.10000000000000000555");
  // The nearest double is subnormal, and is 9.88e-324.
  EXPECT_EQ(as_asked(".1e", rounded(exact("1.1e-323"), binary_format<double>())), "refused");
  EXPECT_EQ(as_asked(".1e", rounded(exact("1e400"), binary_format<double>(), Rounding::zero)),
            "refused");
  EXPECT_EQ(as_asked(".1f", rounded(exact("-1e-1000000000000"), bits(30))), "-0.0");
}

TEST(Format, TakesTheUsualSpecifications) {
  const Real value = rounded(exact("-2/3"), digits(8));
  std::ostringstream streamed;
  streamed.precision(2);
  streamed << value;
  EXPECT_EQ(streamed.str(), "-6.6666667e-01");
  EXPECT_EQ(fmt::format("{}|{:·^9.2f}|{:<{}.{}}|", value, value, value, 7, 3),
            "-6.6666667e-01|··-0.67··|-0.667 |");
  EXPECT_EQ(fmt::format("{0:.{1}e} {2:a} {3:05F}", value, 1U, rounded(0.75, bits(9)),
                        bessel_y(0, 0, bits(9))),
            "-6.7e-01 0x1.8p-1  -INF");
  // H1(0, 1) is J0(1) + i Y0(1).
  EXPECT_EQ(fmt::format("{:>14.3f}", hankel_1(0, 1, digits(20))), "  0.765+0.088i");
  for (const char* wrong : {"d", ".f", ".3a", "99999999999"})
    EXPECT_EQ(as_asked(wrong, value), "refused");
#ifdef __cpp_lib_format
  EXPECT_EQ(std::format("{} {:>{}.{}f}", value, value, 6, 2), "-6.6666667e-01  -0.67");
  EXPECT_THROW(static_cast<void>(std::format("{:.20e}", value)), std::format_error);
#endif
}

}  // namespace
}  // namespace unbessel::testing
