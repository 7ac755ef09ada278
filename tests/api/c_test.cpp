#include <unbessel/unbessel.h>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

TEST(C, ArgumentsMayAlias) {
  Mpfr x(200, "3");
  Mpfr expected(200);
  const int ternary = mpfr_jn(expected, 3, x, MPFR_RNDZ);
  EXPECT_EQ(unbessel_j(x, x, x, MPFR_RNDZ), std::clamp(ternary, -1, 1));
  EXPECT_TRUE(mpfr_equal_p(x, expected));
  EXPECT_STREQ(unbessel_last_message(), "");
}

// MPFR's own functions show what the range and the flags must do.
TEST(C, HonoursTheExponentRangeAndTheFlags) {
  Sampler sampler(60);
  const mpfr_exp_t emin = mpfr_get_emin();
  const mpfr_exp_t emax = mpfr_get_emax();
  for (int i = 0; i < 3000; ++i) {
    const long n = sampler.integer(-6, 6);
    const long precision = sampler.integer(1, 6);
    const auto rounding = static_cast<mpfr_rnd_t>(sampler.integer(MPFR_RNDN, MPFR_RNDA));
    Mpfr order(64, std::to_string(n).c_str());
    Mpfr x(8);
    mpfr_set_d(x, i % 50 < 2 ? 0 : sampler.logarithmic(0x1p-9, 4), MPFR_RNDN);
    Mpfr got(precision);
    Mpfr expected(precision);
    mpfr_clear_flags();
    int expected_ternary = (i % 2 == 0 ? mpfr_jn : mpfr_yn)(expected, n, x, rounding);
    mpfr_set_emin(-12);
    mpfr_set_emax(12);
    expected_ternary = mpfr_check_range(expected, expected_ternary, rounding);
    const mpfr_flags_t flags = mpfr_flags_save();
    mpfr_clear_flags();
    const int ternary = (i % 2 == 0 ? unbessel_j : unbessel_y)(got, order, x, rounding);
    const bool agrees = mpfr_flags_save() == flags && mpfr_get_emax() == 12 &&
                        mpfr_equal_p(got, expected) &&
                        mpfr_signbit(got) == mpfr_signbit(expected) &&
                        ternary == std::clamp(expected_ternary, -1, 1);
    mpfr_set_emin(emin);
    mpfr_set_emax(emax);
    ASSERT_TRUE(agrees) << i << ": " << n << " " << mpfr_get_d(x, MPFR_RNDN);
  }
}

TEST(C, TheRangeNeedNotHoldOne) {
  Mpfr out(10);
  Mpfr zero(10);
  Mpfr small(10, "0.001");
  const mpfr_exp_t emin = mpfr_get_emin();
  const mpfr_exp_t emax = mpfr_get_emax();
  mpfr_set_emax(-5);
  unbessel_j(out, zero, small, MPFR_RNDN);
  mpfr_set_emax(emax);
  EXPECT_TRUE(mpfr_inf_p(out));
  mpfr_set_emin(7);
  unbessel_j(out, zero, zero, MPFR_RNDN);
  mpfr_set_emin(emin);
  EXPECT_TRUE(mpfr_zero_p(out));
}

TEST(C, FailuresAreNanWithAMessage) {
  Mpfr out(53);
  Mpfr zero(53);
  EXPECT_EQ(unbessel_y(out, zero, Mpfr(53, "-1"), MPFR_RNDN), 0);
  EXPECT_TRUE(mpfr_nan_p(out) && mpfr_nanflag_p() && unbessel_last_status() == UNBESSEL_DOMAIN);
  unbessel_derivative(out, "bessel", 1, zero, zero, MPFR_RNDN);
  EXPECT_EQ(unbessel_last_status(), UNBESSEL_INVALID);
  unbessel_j(nullptr, zero, zero, MPFR_RNDN);
  EXPECT_EQ(unbessel_last_status(), UNBESSEL_INVALID);
  const Limits old = limits();
  unbessel_set_limits(20, 0, 0);
  unbessel_j(out, zero, zero, MPFR_RNDN);
  EXPECT_TRUE(mpfr_nan_p(out) && unbessel_last_status() == UNBESSEL_LIMIT);
  EXPECT_NE(std::string(unbessel_last_message()).find("limit is 20"), std::string::npos);
  set_limits(old);
}

TEST(C, EachPartHasItsOwnPrecisionAndDirection) {
  mpc_t z;
  mpc_t order;
  mpc_init3(z, 30, 200);
  mpc_init2(order, 10);
  mpc_set_d_d(z, -2, 3, MPC_RNDNN);
  mpc_set_d_d(order, 0.25, -1, MPC_RNDNN);
  const int ternary = unbessel_h2_scaled_mpc(z, order, z, MPC_RNDUD);
  const Sample up = {Function::h2_scaled, {0.25, -1}, {-2, 3}, bits(30), Rounding::up};
  const Sample down = {Function::h2_scaled, {0.25, -1}, {-2, 3}, bits(200), Rounding::down};
  EXPECT_TRUE(is_right(up) && is_right(down));
  EXPECT_TRUE(mpfr_equal_p(mpc_realref(z), up.evaluate().real().mpfr()) &&
              mpfr_equal_p(mpc_imagref(z), down.evaluate().imag().mpfr()));
  EXPECT_EQ(ternary, MPC_INEX(1, -1));
  mpc_clear(z);
  mpc_clear(order);
}

TEST(C, ComplexDerivativesAndTheCache) {
  const std::complex<double> point(1.5, 2);
  mpc_t order, z, out;
  for (mpc_ptr number : {order, z, out}) mpc_init2(number, 53);
  mpc_set_ui(order, 0, MPC_RNDNN);
  mpc_set_d_d(z, point.real(), point.imag(), MPC_RNDNN);
  unbessel_derivative_mpc(out, "besselj", 2, order, z, MPC_RNDNN);
  const Sample sample = {Function::j, {}, {1.5, 2}, bits(53), derivative(2)};
  EXPECT_TRUE(is_right(sample) && mpc_cmp(out, sample.evaluate().mpc()) == 0);
  mpc_t row[3];
  for (mpc_t& number : row) mpc_init2(number, 53);
  EXPECT_EQ(unbessel_sequence_mpc(row, nullptr, 3, "j", order, z, MPC_RNDNN), UNBESSEL_OK);
  EXPECT_EQ(mpc_cmp(row[2], bessel_j(2, point, bits(53)).mpc()), 0);
  for (mpc_ptr number : {order, z, out, row[0], row[1], row[2]}) mpc_clear(number);

  const CacheLimit restored(1 << 20);
  unbessel_set_cache_limit(12345);
  EXPECT_EQ(cache_limit(), 12345U);
}

TEST(C, FillsSequencesAndZeros) {
  constexpr int kCount = 20;
  mpfr_t out[kCount];
  int ternary[kCount];
  for (int k = 0; k < kCount; ++k) mpfr_init2(out[k], 10 + 17 * k);
  Mpfr x(53, "7.5");
  ASSERT_EQ(unbessel_sequence(out, ternary, kCount, "y", Mpfr(53, "-4"), x, MPFR_RNDA),
            UNBESSEL_OK);
  for (int k = 0; k < kCount; ++k) {
    Mpfr expected(10 + 17 * k);
    EXPECT_EQ(ternary[k], std::clamp(mpfr_yn(expected, k - 4, x, MPFR_RNDA), -1, 1));
    EXPECT_TRUE(mpfr_equal_p(out[k], expected));
  }
  ASSERT_EQ(unbessel_zeros(out, nullptr, kCount, "y_zero", x, Mpfr(53, "3"), MPFR_RNDN),
            UNBESSEL_OK);
  EXPECT_TRUE(mpfr_equal_p(out[5], bessel_y_zero(7.5, 8, bits(95)).mpfr()));
  EXPECT_EQ(unbessel_sequence(out, ternary, 3, "log_i", Mpfr(53, "1"), Mpfr(53, "-2"), MPFR_RNDN),
            UNBESSEL_DOMAIN);
  EXPECT_TRUE(mpfr_nan_p(out[0]) && mpfr_number_p(out[1]) && mpfr_nan_p(out[2]));
  for (auto& value : out) mpfr_clear(value);
}

TEST(C, CrossZeroTakesARatio) {
  Mpfr out(53);
  // At the order 1/2 the zeros are multiples of pi / (ratio - 1).
  EXPECT_LT(unbessel_cross_zero(out, Mpfr(9, "0.5"), Mpfr(9, "3"), Mpfr(9, "2"), MPFR_RNDD), 0);
  EXPECT_EQ(mpfr_get_d(out, MPFR_RNDN), 0x1.921fb54442d18p1);
  unbessel_cross_zero(out, Mpfr(9, "0.5"), Mpfr(9, "1"), Mpfr(9, "2"), MPFR_RNDD);
  EXPECT_TRUE(mpfr_nan_p(out));
  EXPECT_EQ(unbessel_last_status(), UNBESSEL_DOMAIN);
}

}  // namespace
}  // namespace unbessel::testing
