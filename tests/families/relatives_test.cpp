// What the Riccati-Bessel, scaled spherical, Kelvin and Struve functions, the quotients and their
// zeros have in common: random calls against Arb, sequences, and limits.
#include "catalog/catalog.hpp"
#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

std::vector<catalog::FunctionRow> rows_from(Function first, Function last) {
  return {&catalog::row_of(first), &catalog::row_of(last) + 1};
}

TEST(Relatives, EveryFunctionAgreesWithArb) {
  Sampler sampler(180);
  for (const catalog::FunctionRow& row : rows_from(Function::riccati_j, Function::struve_m)) {
    for (int i = 0; i < (row.id < Function::struve_h ? 12 : 80); ++i)
      ASSERT_TRUE(is_right(sampler.relative(row.id, 200, i % 4 == 0 ? 250 : 40)));
  }
}

TEST(Relatives, SequencesAgreeWithArbThroughZeroAndTheTurningPoint) {
  Sampler sampler(181);
  for (const auto& row : rows_from(Function::riccati_j, Function::riccati_h2_logderiv)) {
    Sample sample = sampler.relative(row.id, 120, 30);
    sample.order.real -= sampler.integer(0, 10);
    const auto values = sequence(row.id, sample.order.input(), 40, sample.z.input(),
                                 sample.precision, sample.options);
    for (std::size_t k = 0; k < values.size(); k += 13, sample.order.real += 13)
      ASSERT_TRUE(is_right(sample, values[k]));
  }
}

// Whether a part of a limit at 0 is what Arb's value at a tiny argument tends to.
::testing::AssertionResult is_approached(const Real& limit, arb_srcptr near) {
  constexpr double kFar = 1e6;
  const double wanted = limit.to_double();
  const double value = arf_get_d(arb_midref(near), ARF_RND_UP);
  bool holds = std::abs(value - wanted) < 1 / kFar;
  if (std::isinf(wanted)) holds = std::abs(value) > 100;
  if (arb_contains_zero(near) == 0) holds = holds && std::signbit(wanted) == std::signbit(value);
  if (holds) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << wanted << " is not the limit of " << value;
}

TEST(Relatives, LimitsAtZeroAreThoseOfArbsValues) {
  const mpq_class tiny = mpq_class(1) >> 240;
  int checked = 0;
  for (const catalog::FunctionRow& row : rows_from(Function::riccati_j, Function::struve_m)) {
    if (row.has_index()) continue;
    const bool is_whole = row.orders == catalog::Domain::whole;
    for (int sixths = -21; sixths <= 24; ++sixths) {
      if (is_whole ? sixths % 6 != 0 : sixths % 2 != 0 && sixths % 3 != 0) continue;
      const mpq_class order = mpq_class(sixths) / 6;
      for (const int side : {1, -1}) {
        const bool is_odd_or_even = row.parity != catalog::Parity::none && sixths % 6 == 0;
        if (side < 0 && !is_whole && !is_odd_or_even) continue;
        const Complex limit = evaluate(row.id, order, side * 0.0, bits(53));
        const Sample near = {row.id, {order}, {side * tiny}};
        const Acb value = arb_value(near, 2600);
        EXPECT_TRUE(is_approached(limit.real(), value.real())) << near.command();
        EXPECT_TRUE(is_approached(limit.imag(), value.imag())) << near.command();
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 1000);
}

struct Known {
  const char* function;
  const char* order;
  const char* z;
  const char* value;
  Rounding rounding = Rounding::nearest;
};

void expect_known(std::initializer_list<Known> all) {
  for (const auto& [function, order, z, value, rounding] : all) {
    EXPECT_EQ(value_of(function, order, z, digits(3), Options(rounding)), value)
        << function << " " << order << " " << z;
  }
}

// From the leading terms in DLMF 10.17, 10.19, 10.40, 10.41, 10.67 and 11.6.
TEST(Relatives, HaveTheirLimitsAtInfinity) {
  expect_known({{"i_ratio", "2", "inf", "1.00e+00"},
                {"i_ratio", "2.5", "-inf", "-1.00e+00"},
                {"i_ratio_c", "0", "inf", "0.00e+00"},
                {"i_ratio_c", "-3", "inf", "-0.00e+00"},
                {"k_logderiv", "1+1i", "inf", "-1.00e+00"},
                {"j_ratio", "0", "inf", "nan"},
                {"j_ratio", "0", "inf+1e30i", "nan+nani"},
                {"i_ratio", "0", "1e30+infi", "nan+nani"},
                {"h1_ratio", "0", "-inf-1e30i", "nan+nani"},
                {"j_ratio", "0", "1+infi", "0.00e+00+1.00e+00i"},
                {"riccati_j_logderiv", "4", "1-infi", "0.00e+00+1.00e+00i"},
                {"h1_logderiv", "0", "inf", "0.00e+00+1.00e+00i"},
                {"h2_ratio", "0", "inf", "0.00e+00+1.00e+00i"},
                {"riccati_j", "1", "inf", "nan"},
                {"riccati_h1", "1", "infi", "0.00e+00"},
                {"riccati_j", "0", "infi", "0.00e+00+infi"},
                {"sph_i_scaled", "3", "inf", "0.00e+00"},
                {"ber", "0", "inf", "nan"},
                {"kei_prime", "1/3", "inf", "0.00e+00"},
                {"struve_h", "0", "inf", "0.00e+00"},
                {"struve_h", "1", "-inf", "6.37e-01"},
                {"struve_h", "2", "-inf", "-inf"},
                {"struve_l", "-3", "inf", "inf"},
                {"struve_k", "-1", "inf", "-0.00e+00"},
                {"struve_m", "1", "inf", "-6.37e-01"},
                {"struve_m", "1", "-inf", "inf"},
                {"struve_m", "-1/2", "inf", "-0.00e+00"},
                {"i_ratio", "inf", "2", "0.00e+00"},
                {"i_ratio_c", "inf", "2", "1.00e+00"},
                {"k_logderiv", "inf", "2", "-inf"},
                {"riccati_y", "inf", "2", "-inf"},
                {"bei", "inf", "2", "0.00e+00"},
                {"ker", "inf", "2", "nan"},
                {"struve_k", "inf", "2", "inf"},
                {"struve_m", "inf", "2", "-0.00e+00"},
                {"sph_j_prime_zero", "inf", "2", "inf"},
                {"struve_h", "nan", "2", "nan"}});
}

// From the closed forms in DLMF 10.49.
TEST(Relatives, AreExactAtHalfIntegerOrders) {
  using enum Rounding;
  for (const Rounding rounding : {down, up}) {
    expect_known({{"k_ratio", "3/2", "4", "1.55e+00", rounding},
                  {"k_ratio", "-1/2", "2+3i", "1.00e+00", rounding},
                  {"k_ratio", "-1/2", "1e-1000000000", "1.00e+00", rounding},
                  {"riccati_h1_logderiv", "0", "1e-1000000000", "0.00e+00+1.00e+00i", rounding},
                  {"k_ratio", "1/2", "-1", "0.00e+00", rounding},
                  {"k_ratio", "3/2", "-1", "nan", rounding},
                  {"sph_h1_logderiv", "1", "-1i", "nan+nani", rounding},
                  {"h1_ratio", "1/2", "5", "2.00e-01-1.00e+00i", rounding},
                  {"riccati_h2_logderiv", "1", "2", "-1.00e-01-8.00e-01i", rounding},
                  {"sph_h1_scaled", "1", "5", "-2.00e-01-4.00e-02i", rounding},
                  {"riccati_h1", "1", "-1i", "0.00e+00", rounding},
                  {"struve_k", "-5/2", "3+1i", "0.00e+00", rounding}});
  }
  // The value is -95 + 61i, and a tie goes to the even neighbour.
  EXPECT_EQ(value_of("sph_h2_scaled", "4", "1", digits(1)), "-1e+02+6e+01i");
  EXPECT_EQ(bessel_k_ratio(0.5, 4, bits(10)).ternary(), 0);
  // K at the order 3i is real, so its ratio has the imaginary part 3 / x.
  EXPECT_EQ(value_of("k_ratio", "3i", "5", digits(3), Options(up)), "9.34e-01+6.00e-01i");
  // H2 at the order 1/3 is a multiple of Bi on the negative axis.
  EXPECT_TRUE(evaluate(Function::h2_ratio, mpq_class(1, 3), -2, bits(53)).is_real());
}

// The side is the sign of the second term of each series.
TEST(Relatives, RoundValuesJustOffAShortNumberWithFewBits) {
  using enum Rounding;
  const ScopedLimits limits({.bits = 20000});
  const char* tiny = "1e-1000000000";
  const char* huge = "1e1000000000";
  expect_known({{"k_ratio", "0", huge, "1.01e+00", up},
                {"i_ratio", "0", huge, "9.99e-01", down},
                {"i_ratio_c", "0", huge, "5.01e-1000000001", up},
                {"i_ratio_c", "0", tiny, "9.99e-01", down},
                {"k_ratio", "1", tiny, "2.01e+1000000000", up},
                {"j_ratio", "0", tiny, "5.01e-1000000001", up},
                {"i_ratio", "0", tiny, "4.99e-1000000001", down},
                {"j_logderiv", "1e300", "1", "9.99e+299", down},
                {"i_ratio", "-1/2", "1e10", "9.99e-01", down},
                {"i_ratio_c", "1/2", "1e10", "9.99e-11", down},
                {"sph_i_scaled", "0", "1e10", "4.99e-11", down},
                {"sph_j_scaled", "0", "1e10i", "5.00e-11", up},
                {"riccati_j", "0", tiny, "9.99e-1000000001", down},
                {"ber", "0", tiny, "9.99e-01", down},
                {"bei", "0", tiny, "2.49e-2000000001", down},
                {"ker", "2", tiny, "4.99e-01", down},
                {"ker_prime", "0", tiny, "-9.99e+999999999", up},
                {"struve_m", "0", tiny, "-9.99e-01", up},
                {"j_prime_zero", "2e-10000", "1", "2.01e-5000", up},
                {"j_prime_zero", "2e-10000", "1", "2.00e-5000", down}});
}

// The first two are mpmath's 2 exp(-2 10^10) and Re cot(150000 - 10^9 i).
TEST(Relatives, GiveAnExponentiallySmallPartWithFewBits) {
  const ScopedLimits limits({.bits = 20000});
  expect_known({{"i_ratio_c", "-1/2", "1e10", "1.72e-8685889638"},
                {"riccati_j_logderiv", "0", "150000-1e9i", "3.34e-868588965+1.00e+00i"}});
  // By the Wronskian this part is the same at both signs of the order.
  const auto imaginary_part = [](double order) {
    return evaluate(Function::h1_ratio, order, 1e-300, bits(53)).imag().str();
  };
  EXPECT_EQ(imaginary_part(-27.75), imaginary_part(27.75));
  EXPECT_TRUE(is_right({Function::y_ratio, {0}, {0, 300}}));
  EXPECT_TRUE(is_right({Function::k_logderiv, {200}, {-1}}));
  EXPECT_LT(mpfr_get_exp(evaluate(Function::k_ratio, 0, -1e9, bits(53)).imag().mpfr()), -2e9);
}

TEST(Relatives, RefuseWhatIsNotDefined) {
  EXPECT_ERROR(ber(0, -1.0), std::domain_error, "an argument >= 0");
  EXPECT_ERROR(value_of("ker", "1i", "1"), std::domain_error, "a real order");
  EXPECT_ERROR(value_of("i_ratio_c", "1", "1i"), std::domain_error, "real order and argument");
  EXPECT_ERROR(riccati_bessel_j(0.5, 1.0), std::domain_error, "integer order");
  EXPECT_ERROR(sph_bessel_k_logderiv(0.5, 1.0), std::domain_error, "integer order");
  EXPECT_ERROR(struve_k(0, -1.0), std::domain_error, "not real");
  EXPECT_ERROR(value_of("sph_j_prime_zero", "-1", "1"), std::domain_error, "order >= 0");
  EXPECT_ERROR(cross_zero(0, 1, 1), std::domain_error, "not 1");
  EXPECT_ERROR(cross_zero(0, -2, 1), std::domain_error, "above 0");
  EXPECT_ERROR(value_of("cross_zero", "0", "1"), std::invalid_argument, "no ratio");
  EXPECT_ERROR(evaluate_real_with_parameter(Function::j_zero, 0, 2, 1, bits(9)),
               std::invalid_argument, "no further parameter");
  EXPECT_ERROR(struve_h(1e9, 1e9, bits(53)), LimitExceeded, "limit");
  EXPECT_ERROR(struve_h(0, 1, bits(53), by(Method::miller)), std::invalid_argument, "only the");
}

TEST(Kelvin, KeepsItsAccuracyNextToAZeroAndAtTheLeastDouble) {
  // The first zeros of ber and kei, from mpmath.
  const mpq_class scale("1000000000000000000000000000000");
  EXPECT_TRUE(
      is_right({Function::ber, {0}, {mpz_class("2848917820795139852749704738728") / scale}}));
  EXPECT_TRUE(
      is_right({Function::kei, {0}, {mpz_class("3914667606843246082248522786841") / scale}}));
  for (const catalog::FunctionRow& row : rows_from(Function::ber, Function::kei_prime)) {
    for (const mpq_class& order : {mpq_class(0), mpq_class(2), mpq_class(-1), mpq_class(2, 3)})
      EXPECT_TRUE(is_right({row.id, {order}, {mpq_class(1) >> 1074}}));
  }
}

TEST(Struve, BothExpansionsAgreeWithArbOnAllSides) {
  const Point orders[] = {{0}, {mpq_class(-7, 3)}, {mpq_class(5, 2)}, {0.3, -4}, {-20.1}};
  const Point points[] = {{150}, {-150}, {0, 150}, {-110, -110}, {110, 109}, {-30, 150}};
  for (const catalog::FunctionRow& row : rows_from(Function::struve_h, Function::struve_m)) {
    for (const Point& order : orders) {
      for (const Point& z : points) {
        Sample sample = {row.id, order, z, bits(40), by(Method::asymptotic)};
        const Complex value = sample.evaluate();
        ASSERT_TRUE(is_right(sample, value));
        sample.options = by(Method::series);
        EXPECT_EQ(sample.evaluate().str(), value.str()) << sample.command();
      }
    }
  }
}

// The first places at which Arb's values have changed sign, in steps of `step`.
std::vector<mpq_class> sign_changes(Sample sample, const mpq_class& step, std::size_t count) {
  std::vector<mpq_class> places;
  int before = 0;
  for (sample.z.real = step; places.size() < count; sample.z.real += step) {
    const int sign = arb_is_positive(tight_arb_value(sample, 4).real()) != 0 ? 1 : -1;
    if (std::exchange(before, sign) == -sign) places.push_back(sample.z.real);
  }
  return places;
}

TEST(MoreZeros, HaveTheIndexThatCountingGives) {
  const auto expect_counted = [](Sample sample, const mpq_class& step, int first = 1) {
    Sample function = sample;
    function.function = function_with_zeros(sample.function);
    sample.z.real = first;
    for (const mpq_class& after : sign_changes(function, step, 3)) {
      const mpq_class zero = exactly(sample.evaluate().real());
      EXPECT_TRUE(after - step < zero && zero < after) << sample.command();
      sample.z.real += 1;
    }
  };
  for (const auto& row : rows_from(Function::sph_j_zero, Function::sph_y_prime_zero)) {
    for (const int n : {-3, 0, 1, 12}) {
      if (n < 0 && !row.takes_negative_orders) continue;
      expect_counted({row.id, {n}}, 0.5, n == 0 && row.id == Function::sph_j_prime_zero ? 2 : 1);
    }
  }
  EXPECT_EQ(sph_bessel_j_prime_zero(0, 1), 0);
  const mpq_class billion = 1000000000;
  for (const mpq_class& ratio :
       {mpq_class(1 + 1 / billion), mpq_class(2), mpq_class(1, 5), billion}) {
    for (const double order : {0.0, -0.3, 12.0})
      expect_counted({Function::cross_zero, {order}, {}, bits(53), {}, ratio},
                     0.7 / abs(ratio - 1));
  }
}

TEST(MoreZeros, OfTheCrossProductComeOutDigitForDigit) {
  // From mpmath.
  EXPECT_EQ(cross_zero(0, 2, 1, digits(50)).str(),
            "3.1230309195956922050784657482181454383042513295647e+00");
  EXPECT_EQ(zeros_with_parameter(Function::cross_zero, 50, 2, 2, 2, digits(50))[1].str(),
            "3.3848704205808041021093003620065611453036208468270e+01");
  // At the order 1/2 they are multiples of pi / (ratio - 1).
  EXPECT_EQ(cross_zero(0.5, Exact("1.000000001"), Exact("1e30"), digits(20)).str(),
            "3.1415926535897932385e+39");
  EXPECT_TRUE(is_right({Function::cross_zero, {3}, {7}, bits(1500), {}, mpq_class(5, 3)}));
}

}  // namespace
}  // namespace unbessel::testing
