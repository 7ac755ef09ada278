// Limits, and whatever could make a rounding loop hang or lie.
#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

struct Expected {
  const char* function;
  const char* order;
  const char* z;
  const char* value;
  Options options = {};
};

void check_all(std::initializer_list<Expected> all) {
  for (const auto& [function, order, z, value, options] : all) {
    EXPECT_NO_THROW(EXPECT_EQ(value_of(function, order, z, digits(3), options), value)
                    << function << " " << order << " " << z)
        << function << " " << z;
  }
}

TEST(SpecialValues, AtZero) {
  check_all({{"j", "0", "0", "1.00e+00"},
             {"j", "3", "0", "0.00e+00"},
             {"j", "-10+0i", "0", "0.00e+00"},
             {"j", "1", "-0", "-0.00e+00"},
             {"j", "-1", "0", "-0.00e+00"},
             {"i", "0", "0", "1.00e+00"},
             {"i", "-3", "0", "0.00e+00"},
             {"j", "0.5", "0", "0.00e+00"},
             {"j", "-0.5", "0", "inf"},
             {"i", "-1.5", "0", "-inf"},
             {"y", "0", "0", "-inf"},
             {"y", "-1", "0", "inf"},
             {"y", "-0.5", "0", "0.00e+00"},
             {"k", "-2.5", "0", "inf"},
             {"h1", "0", "0", "1.00e+00-infi"},
             {"h2", "1", "0", "0.00e+00+infi"},
             {"sph_j", "0", "0", "1.00e+00"},
             {"sph_y", "0", "0", "-inf"},
             {"sph_y", "-1", "0", "1.00e+00"},
             {"sph_k", "0", "0", "inf"},
             {"sph_j_prime", "1", "0", "3.33e-01"},
             {"sph_j_prime", "1", "0", "3.34e-01", Rounding::up},
             {"i_prime", "1", "0", "5.00e-01", Rounding::up},
             {"j", "0", "0", "3.75e-01", derivative(4)},
             {"j_prime", "0.5", "0", "inf"},
             {"k_prime", "0", "0", "-inf"},
             {"j", "1+1i", "0", "0.00e+00"},
             {"k", "-1-i", "0", "nan+nani"},
             {"j", "1i", "0", "nan+nani"},
             {"log_i", "0", "0", "0.00e+00"},
             {"log_i", "1", "0", "-inf"},
             {"log_k", "1", "0", "inf"},
             {"y_dnu", "0", "0", "-1.57e+00"},
             {"j_dnu", "0", "0", "-inf"},
             {"k_dnu", "0", "0", "0.00e+00"},
             {"i_scaled", "0", "0", "1.00e+00"}});
}

// A limit has the sign of the values on the way there.
TEST(SpecialValues, AtZeroFollowTheValuesNearby) {
  for (int index = 0; index < static_cast<int>(Function::j_zero); ++index) {
    const auto function = static_cast<Function>(index);
    const bool spherical = name(function).starts_with("sph");
    for (double order = function == Function::log_i ? 0 : -3; order <= 3;
         order += spherical ? 1 : 0.25) {
      for (unsigned d = 0; d <= (function < Function::j_prime ? 3U : 0U); ++d) {
        for (const double side : {1.0, spherical ? -1.0 : 1.0}) {
          const Complex limit = evaluate(function, order, side * 0.0, bits(20), derivative(d));
          const Complex near = evaluate(function, order, side * 1e-100, bits(20), derivative(d));
          for (const auto part : {&Complex::real, &Complex::imag}) {
            const double at = (limit.*part)().to_double();
            const double beside = (near.*part)().to_double();
            ASSERT_TRUE(std::isinf(at) ? beside / std::copysign(5, at) > 1
                                       : std::abs(at - beside) < 1e-5)
                << name(function) << " " << order << " " << d << " " << side << ": " << at << " "
                << beside;
          }
        }
      }
    }
  }
}

TEST(SpecialValues, AtInfinityAndNan) {
  check_all({{"j", "2", "inf", "0.00e+00"},
             {"y", "2", "inf", "0.00e+00"},
             {"k", "2", "inf", "0.00e+00"},
             {"j", "2", "-inf", "0.00e+00"},
             {"i", "0.3", "inf", "inf"},
             {"i", "3", "-inf", "-inf"},
             {"i_scaled", "0", "inf", "0.00e+00"},
             {"log_i", "0", "inf", "inf"},
             {"log_k", "0", "inf", "-inf"},
             {"k", "0", "-inf", "0.00e+00-infi"},
             {"sph_k", "0", "-inf", "-inf"},
             {"j", "1", "infi", "0.00e+00+infi"},
             {"h1", "0", "infi", "0.00e+00"},
             {"i", "0", "inf+2i", "-inf+infi"},
             {"i", "0", "inf+infi", "nan+nani"},
             {"j", "inf", "2", "0.00e+00"},
             {"k", "-inf", "2", "inf"},
             {"j", "-inf", "2", "nan"},
             {"j", "nan", "1", "nan"},
             {"k", "0", "nan", "nan"},
             {"j_zero", "0", "nan", "nan"}});
}

TEST(SpecialValues, ZerosHaveTheSignOfTheValuesNearby) {
  check_all({{"h1", "1", "-0", "0.00e+00-infi"},
             {"h1_scaled", "3/4", "0", "-0.00e+00-infi"},
             {"h1_scaled", "1e-1000000000", "0", "0.00e+00-infi"},
             {"h1_scaled", "1", "-inf-1e1000000000i", "0.00e+00"},
             {"k", "1e-1000000000", "-inf+1e-1000000000i", "-inf-infi"},
             {"j_dnu", "inf", "2", "-0.00e+00"},
             {"k", "1/3", "inf+sqrt(5)i", "-0.00e+00"},
             {"h1", "inf", "2", "0.00e+00-infi"}});
  for (const char* z : {"0-0i", "1-0i", "inf-0i"}) {
    const Complex value = bessel_j(0, exact_complex(z), digits(3));
    EXPECT_TRUE(value.is_real() && mpfr_signbit(value.imag().mpfr())) << z;
  }
}

TEST(SpecialValues, DerivativesInTheOrderAtInfinity) {
  check_all({{"k_dnu", "0", "-inf", "0.00e+00"},
             {"k_dnu", "0", "-inf+infi", "0.00e+00"},
             {"y", "0", "infi", "-0.00e+00+infi"},
             {"j_dnu", "0", "infi", "-0.00e+00+infi"},
             {"i_dnu", "1/3", "inf", "-inf"}});
}

TEST(SpecialValues, AnInfiniteOrderHidesNoBadInput) {
  check_all({{"j_zero", "inf", "3", "inf"}, {"y_zero", "-inf", "3", "nan"}});
  for (const char* index : {"0.5", "0", "-1", "inf", "1+i"})
    EXPECT_ERROR(value_of("j_zero", "inf", index), std::domain_error, "index of a zero") << index;
  EXPECT_ERROR(value_of("j_prime_zero", "-inf", "1"), std::domain_error, "order >= 0");
  EXPECT_ERROR(value_of("j_zero", "inf+i", "1"), std::domain_error, "real order");
  EXPECT_ERROR(value_of("sph_j", "inf+i", "1"), std::domain_error, "integer order");
  EXPECT_ERROR(value_of("log_k", "inf", "-1"), std::domain_error, "not positive");
}

TEST(Traps, PartsThatAreExactlyZero) {
  check_all({{"j", "2", "3i", "-2.25e+00"},
             {"k", "3i", "2", "1.42e-02"},
             {"j", "0.5", "-2", "0.00e+00+5.13e-01i"},
             {"h2", "1", "-2i", "-8.90e-02"},
             {"k_dnu", "0", "2+i", "0.00e+00"},
             {"h1_scaled", "1/2", "1e-1000", "0.00e+00-7.98e+499i"},
             {"sph_k", "1", "-1", "0.00e+00"},
             {"sph_h1_prime", "0", "-i", "0.00e+00"},
             {"j", "1", "sqrt(3)", "0.00e+00", derivative(3)},
             {"sph_j", "2", "sqrt(12)", "0.00e+00", derivative(3)},
             {"sph_i", "2", "sqrt(12)i", "0.00e+00", derivative(3)}});
  EXPECT_TRUE(mpfr_zero_p(hankel_1_scaled(2.5, exact("sqrt(3)"), bits(53)).imag().mpfr()));
  EXPECT_TRUE(mpfr_zero_p(bessel_k_dnu(exact("0", "3"), 2, bits(53)).real().mpfr()));
  EXPECT_TRUE(bessel_k_prime(exact("0", "3"), 2, bits(53)).is_real());
  // Next to such a zero the value is not one: sph_k(1, z) = (pi / 2) exp(-z) (z + 1) / z^2.
  EXPECT_EQ(value_of("sph_k", "1", "-0." + std::string(300, '9'), digits(3)), "4.27e-300");
}

TEST(Traps, ValuesJustOffARepresentableOne) {
  const Rounding down = Rounding::down;
  const Rounding up = Rounding::up;
  check_all({{"j", "0", "1e-1000000", "9.99e-01", down},
             {"j", "0", "1e-1000000000", "1.00e+00", up},
             {"i", "0", "1e-1000000000", "1.01e+00", up},
             {"j", "1", "1e-1000000000", "4.99e-1000000001", down},
             {"j", "0", "1e-1000000000i", "1.01e+00", up},
             {"j", "1", "2.01e-1000000000", "1.00e-1000000000"},
             {"i", "1", "2.01e-1000000000", "1.01e-1000000000"},
             {"j", "0", "1e-1000000000+1e-1000000000i", "9.99e-01-5.00e-2000000001i", down},
             {"sph_y", "0", "1e-1000000000", "-9.99e+999999999", up},
             {"sph_j", "1", "3e-1000000000", "9.99e-1000000001", down},
             {"k", "1", "1e-1000000000", "9.99e+999999999", down},
             {"k_scaled", "2", "1e-1000000000", "2.01e+2000000000", up},
             {"j_prime", "1", "1e-1000000000", "4.99e-01", down},
             {"i_scaled", "0", "-1e-1000000000", "9.99e-01", down},
             {"log_i", "0", "2e-1000000000", "9.99e-2000000001", down},
             {"log_i", "0", "1e1000000000", "9.99e+999999999", down},
             {"log_k", "0", "1e1000000000", "-1.01e+1000000000", down}});
  EXPECT_EQ(bessel_j(1, exact("0x1p-1000000"), bits(8), down).hex(), "0x1.fep-1000002");
  EXPECT_EQ(bessel_j(1, exact("0x1p-1000000"), bits(8)).ternary(), 1);
}

// J0(1 + i e) = J0(1) - i e J1(1).
TEST(Traps, APartFarSmallerThanTheOther) {
  check_all({{"j", "0", "1+1e-300i", "7.65e-01-4.40e-301i"},
             {"j", "0", "1+1e-1000000000i", "7.65e-01-4.40e-1000000001i"},
             {"i", "0", "1e-1000000000+i", "7.65e-01+4.40e-1000000001i"},
             {"h1", "1", "1e-1000", "5.00e-1001-6.37e+999i"},
             {"k", "1e-1000000000", "1", "4.21e-01"},
             {"y", "-1e-1000000000", "1", "8.83e-02"}});
}

// Scaled down by 1e-999999000, the tiny part is that of a step that Arb can still take.
TEST(Traps, ATinyStepGivesAProportionalPart) {
  const auto significand = [](const Complex& value) { return value.imag().str().substr(0, 15); };
  const Sample near = {
      Function::y, {0.25, mpq_class(1, mpz_class("1" + std::string(1000, '0')))}, {2}, digits(20)};
  EXPECT_TRUE(is_right(near));
  EXPECT_EQ(significand(bessel_y(exact("0.25", "1e-1000000000"), 2, digits(20))),
            significand(near.evaluate()));
  EXPECT_EQ(significand(bessel_k(0, exact("1e17", "1e-1000000000"), digits(20))),
            significand(bessel_k(0, exact("1e17", "1e-100"), digits(20))));
  // Im I at an imaginary order is exp(-2x) of its real part.
  EXPECT_TRUE(is_right({Function::i, {0, 1}, {300}}) &&
              is_right({Function::k_scaled, {0, 3}, {-200}}));
  EXPECT_LT(mpfr_get_exp(bessel_i(exact("0", "1"), 1e9, bits(53)).imag().mpfr()), -1400000000);
}

// One part is up to exp(2x) below the other. It must cost no more bits than the other.
TEST(Traps, DerivativesOnTheAxesHaveTwoGoodParts) {
  Sampler sampler(15);
  for (int i = 0; i < 160; ++i) {
    const bool is_in_order = i % 2 == 0;
    const int first = static_cast<int>(is_in_order ? Function::j_dnu : Function::j);
    Sample sample = {static_cast<Function>(first + sampler.integer(0, is_in_order ? 3 : 5))};
    sample.options.derivative = is_in_order ? 0 : sampler.integer(1, 5);
    (i % 4 == 0 ? sample.order.real : sample.order.imag) =
        sampler.real_order(20) + (i % 4 == 0 ? 0 : 0.1);
    const mpq_class size = sampler.number_near(sampler.uniform(40, 160));
    (sampler.chance(0.5) ? sample.z.real : sample.z.imag) = sampler.chance(0.5) ? size : -size;
    sample.z.below_cut = sample.z.imag == 0 && sampler.chance(0.5);
    ASSERT_TRUE(is_right(sample));
    Report report;
    sample.options.report = &report;
    sample.z.real *= 1000;
    sample.z.imag *= 1000;
    sample.evaluate();
    ASSERT_LT(report.working_bits, 1500) << sample.command();
  }
}

TEST(Traps, InputsAtTheEndsOfTheExponentRange) {
  check_all({{"j", "0x1p-4000000000000000", "2", "2.24e-01"},
             {"y_zero", "-0x1p-4000000000000000", "1", "8.94e-01"},
             {"j", "1+1i", "2+1e-1000000000000000i", "8.74e-01-2.22e-01i"},
             {"i", "40.5", "1e-1000000000000000+1e-1000000000000000i",
              "1.42e-40500000000000055+5.89e-40500000000000056i"},
             {"k", "1001.5", "1e-1000000000000000+1e-1000000000000000i",
              "1.34e+1001500000000002719-3.24e+1001500000000002719i"},
             {"i", "1e-170i", "1e-110", "1.00e+00-2.53e-168i"},
             {"j_zero", "1e200", "1000", "1.00e+200"}});
  EXPECT_TRUE(value_of("k", "40.5", "1e-1000000000000000", digits(3000)).starts_with("9.998682"));
  EXPECT_ERROR(value_of("j", "1+1i", "2+1e-100000000000000000i"), LimitExceeded,
               "exponent of an input");
  EXPECT_ERROR(value_of("j", "0x1p-100000000000000000", "2"), LimitExceeded,
               "exponent of an input");
}

// The planner's estimates are in doubles, in which these sizes or their squares are 0.
TEST(Traps, ComplexInputsBelowTheRangeOfDoubles) {
  const mpq_class sizes[] = {mpq_class(1) >> 1300, mpq_class(1) >> 560, mpq_class(1) >> 360, 30};
  int turn = 0;
  for (const mpq_class& order : sizes) {
    for (const mpq_class& z : sizes) {
      for (const int real : {-1, 0, 1}) {
        const auto function = static_cast<Function>(turn++ % 4);
        EXPECT_TRUE(is_right({function, {real * order, order}, {z, real * z}, bits(30)}));
      }
    }
  }
}

TEST(Traps, ComplexOrdersBesideAnInteger) {
  Sampler sampler(31);
  for (int i = 0; i < 48; ++i) {
    const auto tiny = [&] {
      return mpq_class(mpq_class(sampler.integer(-1, 0) | 1) >> sampler.integer(300, 500));
    };
    const mpq_class real = sampler.integer(-30, 30) + (i % 5 == 0 ? tiny() : 0);
    const Point z = sampler.point_of_size(sampler.logarithmic(1e-3, 40), 0.2);
    EXPECT_TRUE(is_right({static_cast<Function>(i % 6), {real, tiny()}, z, bits(20)}));
  }
  // The terms of the series would have to be followed to a pole that no sum can reach.
  EXPECT_EQ(value_of("k", "1e16+1e-1000000000000000i", "30+4i"), value_of("k", "1e16", "30+4i"));
  EXPECT_NO_THROW(value_of("i", "-1e9-1e-1000000000000000i", "30+4i"));
}

// The imaginary part is 2 cosh(order log(x / 2)), so only the order's exponent counts.
TEST(Traps, TheMilderOfTwoExtremeInputsIsTriedFirst) {
  Report report;
  EXPECT_EQ(value_of("y", "-1e-150", "-1e-100000", digits(5), by(Method::automatic, &report)),
            "-1.4659e+05+2.0000e+00i");
  EXPECT_LT(report.working_bits, 5000);
}

TEST(Traps, TheEdgesOfTheFormats) {
  EXPECT_EQ(bessel_j(1, 0x1p-1074), 0.0);  // just below the tie
  EXPECT_EQ(bessel_i(1, 0x1p-1074), 0x1p-1074);
  EXPECT_EQ(bessel_j(1, 0x3p-1074), 0x1p-1074);
  EXPECT_EQ(bessel_k(0, 1e300), 0.0);
  EXPECT_EQ(bessel_k(0, 1e300, Rounding::up), 0x1p-1074);
  EXPECT_EQ(bessel_i(0, 714.0), HUGE_VAL);
  EXPECT_EQ(bessel_i(0, 714.0, Rounding::zero), std::numeric_limits<double>::max());
  EXPECT_EQ(bessel_y(1, 0x1p-149F), -HUGE_VALF);
  EXPECT_ERROR(bessel_k(0, 1e30, digits(5)), LimitExceeded, "exponent of the result");
  EXPECT_EQ(value_of("k_scaled", "0", "1e1000000000", digits(3)), "1.25e-500000000");
}

}  // namespace
}  // namespace unbessel::testing
