#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_complex.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/mpc.hpp>
#include <boost/multiprecision/mpfr.hpp>
#if UNBESSEL_HAS_QUADMATH
#include <boost/multiprecision/float128.hpp>
#endif

#include <unbessel/boost.hpp>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

namespace mp = boost::multiprecision;

// Enough digits to print a binary number of moderate size exactly.
template <class T>
std::string all_digits(const T& value) {
  return value.str(500, std::ios_base::scientific);
}

// Against MPFR's own Y3 at the same exact input, rounded to the type's bits.
template <class T>
void check_binary_type(long precision) {
  for (int i = 1; i < 30; ++i) {
    const T x = T(i * i) / 7;
    const T got = cyl_neumann(3, x);
    Mpfr expected(precision);
    mpfr_yn(expected, 3, Mpfr(3000, all_digits(x).c_str()), MPFR_RNDN);
    ASSERT_TRUE(mpfr_equal_p(expected, Mpfr(3000, all_digits(got).c_str()))) << i;
  }
  EXPECT_TRUE(cyl_neumann(0, T(0)) == -std::numeric_limits<T>::infinity());
  EXPECT_TRUE(signbit(cyl_bessel_j(1, T(-T(0)))));
  EXPECT_TRUE(isnan(cyl_bessel_j(1, std::numeric_limits<T>::quiet_NaN())));
  EXPECT_TRUE(isinf(cyl_bessel_i(0, T(1e30))));
  EXPECT_TRUE(cyl_bessel_k(0, T(1e30)) == 0);
  // J1(x) is just below x / 2.
  const T least = std::numeric_limits<T>::min();
  EXPECT_TRUE(cyl_bessel_j(1, T(4 * least)) == 2 * least);
  EXPECT_TRUE(cyl_bessel_j(1, T(2 * least)) == least);
  EXPECT_ERROR(cyl_neumann(0, T(-1)), std::domain_error, "not real");
}

TEST(Boost, BinaryTypesAreCorrectlyRounded) {
  check_binary_type<mp::mpfr_float_50>(mpfr_get_prec(mp::mpfr_float_50(1).backend().data()));
  check_binary_type<mp::cpp_bin_float_50>(std::numeric_limits<mp::cpp_bin_float_50>::digits);
  check_binary_type<mp::cpp_bin_float_double>(53);
#if UNBESSEL_HAS_QUADMATH
  check_binary_type<mp::float128>(113);
  const auto tiny = std::numeric_limits<mp::float128>::denorm_min();
  EXPECT_TRUE(cyl_bessel_j(1, mp::float128(3 * tiny)) == tiny);
#endif
}

TEST(Boost, TheLargestNumberOfCppBinFloatIsReached) {
  using Single = mp::cpp_bin_float_single;
  EXPECT_EQ(static_cast<float>(cyl_bessel_i(0, Single(91.875))), bessel_i(0, 91.875F));
  EXPECT_TRUE(isinf(cyl_bessel_i(0, Single(92))));
}

TEST(Boost, VariablePrecisionFollowsTheInputs) {
  const mp::mpfr_float x(3, 200);
  const mp::mpfr_float got = cyl_bessel_j(mp::mpfr_float(2, 30), x);
  Mpfr expected(mpfr_get_prec(x.backend().data()));
  mpfr_jn(expected, 2, x.backend().data(), MPFR_RNDN);
  EXPECT_TRUE(mpfr_equal_p(expected, got.backend().data()));
}

// The library gives the right values for text: see the cases.
TEST(Boost, DecimalsStayDecimal) {
  using Decimal = mp::cpp_dec_float_50;
  EXPECT_TRUE(cyl_bessel_j(0, Decimal("33.77581")) ==
              Decimal(value_of("j", "0", "33.77581", digits(50))));
  EXPECT_TRUE(cyl_bessel_j(mp::cpp_rational(7, 3), Decimal(2)) ==
              Decimal(value_of("j", "7/3", "2", digits(50))));
  const Decimal third = Decimal(1) / 3;
  EXPECT_EQ(bessel_k(0, third, digits(200)).str(),
            value_of("k", "0", all_digits(third), digits(200)));
  EXPECT_TRUE(isinf(cyl_bessel_k(0, Decimal(0))));
}

template <class T>
void check_complex_type(long precision) {
  const T got = cyl_bessel_k(T(0.5, 1), T(-2, 3));
  const Sample sample = {Function::k, {0.5, 1}, {-2, 3}, bits(precision)};
  const Complex expected = sample.evaluate();
  EXPECT_TRUE(is_right(sample, expected));
  EXPECT_TRUE(mpfr_equal_p(expected.real().mpfr(), Mpfr(3000, all_digits(got.real()).c_str())));
  EXPECT_TRUE(mpfr_equal_p(expected.imag().mpfr(), Mpfr(3000, all_digits(got.imag()).c_str())));
}

TEST(Boost, ComplexTypes) {
  check_complex_type<mp::mpc_complex_50>(mpfr_get_prec(mp::mpfr_float_50(1).backend().data()));
  check_complex_type<mp::mpc_complex>(
      mpfr_get_prec(mpc_realref(mp::mpc_complex(0.5, 1).backend().data())));
  check_complex_type<mp::cpp_complex_50>(std::numeric_limits<mp::cpp_bin_float_50>::digits);
}

TEST(Boost, ExpressionsAndTheOtherNames) {
  using T = mp::mpfr_float_50;
  const T x = 5;
  static_assert(std::is_same_v<decltype(cyl_bessel_j(x / 2, x * x)), T>);
  static_assert(
      std::is_same_v<decltype(cyl_bessel_j(mp::mpfr_float_100(), x)), mp::mpfr_float_100>);
  static_assert(std::is_same_v<decltype(cyl_bessel_j(1.0F, 2.0)), double>);
  static_assert(std::is_same_v<decltype(sph_bessel(1, 2.0F)), float>);
  EXPECT_TRUE(cyl_bessel_j(x / 2, x * x) == bessel_j(2.5, T(25)));
  EXPECT_TRUE(cyl_hankel_2(1, x).imag() == -cyl_neumann(1, x));
  EXPECT_TRUE(sph_hankel_1(2, x).real() == sph_bessel(2, x));
  EXPECT_TRUE(cyl_bessel_k_prime(0, x) == -cyl_bessel_k(1, x));
  std::vector<T> places;
  cyl_bessel_j_zero(T(0.5), 0, 3, std::back_inserter(places));
  EXPECT_TRUE(places[0] == 0 && places[2] == 2 * boost::math::constants::pi<T>());
  EXPECT_EQ(cyl_neumann_zero(0.5, 1), M_PI / 2);
  EXPECT_ERROR(cyl_bessel_j_zero(0.0, 0), std::domain_error, "index of a zero");
}

// The values are those of tests/data/family.tsv.
TEST(Boost, TheAiryFunctionsHaveBoostMathsForms) {
  using Decimal = boost::multiprecision::cpp_dec_float_50;
  EXPECT_EQ(airy_ai(Decimal(-2)),
            Decimal("2.2740742820168557599192443603787379946077222541710e-01"));
  EXPECT_EQ(airy_bi(Decimal(-4) / 2),
            Decimal("-4.1230258795639848808323405461146104203453483447240e-01"));
  const Decimal first("-2.3381074104597670384891972524467354406385401456724");
  EXPECT_EQ(airy_ai_zero<Decimal>(1), first);
  EXPECT_EQ(airy_ai_zero<float>(1), -2.33810741045976703849F);
  using Binary = boost::multiprecision::cpp_bin_float_50;
  std::vector<Binary> three;
  airy_ai_zero<Binary>(1, 3, std::back_inserter(three));
  ASSERT_EQ(three.size(), 3U);
  EXPECT_LT(abs(three[0] - Binary(first.str())), 1e-49);
  EXPECT_LT(abs(airy_ai(three[2]) / airy_ai_prime(three[2])), 1e-49);
}

}  // namespace
}  // namespace unbessel::testing
