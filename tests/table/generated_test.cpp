// Headers that the command wrote during the build, compiled and used.
#include <array>
#include <cmath>
#include <limits>

#include <boost/config.hpp>

#include "in_complex.hpp"
#include "in_digits.hpp"
#include "in_double.hpp"
#include "in_float.hpp"
#include "in_long_double.hpp"
#include "table/tables.hpp"

#if __LDBL_MANT_DIG__ == 113 || defined(__SIZEOF_FLOAT128__)
#include "in_float128.hpp"
#endif

namespace unbessel::testing {
namespace {

template <class T>
struct table_type {
  using type = T;
};

template <class T>
const auto& boost_rows() {
#include "in_boost.ipp"
  return in_boost;
}

static_assert(in_double.size() == 12 &&
              in_double[6].value == -std::numeric_limits<double>::infinity());

template <class Rows, class T>
void expect_rows(const Rows& rows, T (*rounded)(mpfr_srcptr, mpfr_rnd_t)) {
  int residuals = 0;
  for (const auto& row : rows) {
    Big value("0");
    mpfr_set_ld(value.get(), row.argument, MPFR_RNDN);
    (row.function[0] == 'j' ? mpfr_jn : mpfr_yn)(value.get(), static_cast<long>(row.order),
                                                 value.get(), MPFR_RNDN);
    EXPECT_EQ(row.value, rounded(value.get(), MPFR_RNDN));
    if (std::isinf(row.value)) continue;
    ++residuals;
    Big shown("0");
    mpfr_set_ld(shown.get(), row.value, MPFR_RNDN);
    mpfr_sub(value.get(), value.get(), shown.get(), MPFR_RNDN);
    EXPECT_EQ(row.residual, rounded(value.get(), MPFR_RNDN));
  }
  EXPECT_EQ(residuals, 10);  // all 12 rows but Y0(0) and Y1(0)
}

TEST(Generated, HeadersHoldTheVeryNumbers) {
  expect_rows(in_float, mpfr_get_flt);
  expect_rows(in_double, mpfr_get_d);
  expect_rows(in_long_double, mpfr_get_ld);
  EXPECT_EQ(in_float[2].argument, 0.1F);
  EXPECT_EQ(in_double[2].argument, 0.1);
  EXPECT_EQ(in_long_double[2].argument, 0.1L);
#if __LDBL_MANT_DIG__ == 113 || defined(__SIZEOF_FLOAT128__)
  EXPECT_TRUE(in_float128[2].argument == in_float128_quad{1} / 10);
  EXPECT_EQ(static_cast<long double>(in_float128[2].value),
            mpfr_get_ld(Big("j", "0", "0.1").get(), MPFR_RNDN));
#endif
  EXPECT_EQ(in_digits[2].value, Big("j", "0", in_digits[2].argument).text(40));
  // H1 = J + iY.
  EXPECT_EQ(in_complex[0].imag, Big("y", "0", "2").to_double());
  EXPECT_EQ(in_complex[1].argument_imag, -0.1);
}

TEST(Generated, BoostsLayoutCompiles) {
  const auto& rows = boost_rows<long double>();
  ASSERT_EQ(rows.size(), 6);
  EXPECT_EQ(rows[0][2], -INFINITY);
  EXPECT_EQ(rows[3], (std::array{1.0L, 0.1L, mpfr_get_ld(Big("y", "1", "0.1").get(), MPFR_RNDN)}));
}

}  // namespace
}  // namespace unbessel::testing
