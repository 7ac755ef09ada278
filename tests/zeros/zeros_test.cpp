#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

int arb_sign(Function function, const mpq_class& order, const mpq_class& x) {
  return arb_is_positive(tight_arb_value({function, {order}, {x}}, 4).real()) != 0 ? 1 : -1;
}

// Arb's signs alternate from before the first zero on. That leaves an even number of zeros unseen
// between neighbours, and by Sturm's theorem there is no room for two.
void check_no_gaps(Function zero, Function function, const mpq_class& order, std::size_t count) {
  const std::vector<Real> all = zeros(zero, order, 1, count, bits(64));
  const double turning = std::abs(order.get_d());
  int sign = arb_sign(function, order, std::min(exactly(all[0]), mpq_class(turning + 1)) / 1024);
  for (std::size_t k = 0; k < count; ++k) {
    const mpq_class place = exactly(all[k]);
    if (k == 0) {
      ASSERT_EQ(arb_sign(function, order, place - (place >> 60)), sign) << order.get_str();
    }
    sign = -sign;
    ASSERT_EQ(arb_sign(function, order, place + (place >> 60)), sign)
        << name(zero) << " " << order.get_str() << " " << k + 1;
    if (k + 1 == count || place <= turning + 1) continue;
    const double next = all[k + 1].to_double();
    const double least_spacing = 3.14 / std::sqrt(1 + (0.25 - turning * turning) / (next * next));
    ASSERT_LT(next - place.get_d(), 2.9 * least_spacing) << order.get_str() << " " << k + 1;
  }
}

TEST(Zeros, HaveNoGaps) {
  for (const char* text :
       {"0", "3/10", "5/2", "10", "-1/2", "-999/1000", "-7/3", "-10", "-12501/1000"}) {
    check_no_gaps(Function::j_zero, Function::j, mpq_class(text), 200);
    check_no_gaps(Function::y_zero, Function::y, mpq_class(text), 200);
  }
  for (const int order : {231, 280, 1250})
    check_no_gaps(Function::j_zero, Function::j, order, order < 1000 ? 200 : 8);
}

// DLMF 10.21.2 and 10.21.3.
TEST(Zeros, Interlace) {
  for (const double order : {0.0, 1e-9, 0.3, 1.0, 7.5, 231.0, 280.0, 1250.0}) {
    std::vector<std::vector<Real>> kinds;
    for (const Function zero :
         {Function::j_prime_zero, Function::y_zero, Function::y_prime_zero, Function::j_zero}) {
      kinds.push_back(zeros(zero, order, 1, 200, bits(53)));
    }
    const std::vector<Real> above = zeros(Function::j_zero, order + 1, 1, 200, bits(53));
    double last = order - 1e-300;
    for (std::size_t k = 0; k < 200; ++k) {
      for (const auto& kind : kinds)
        ASSERT_LT(std::exchange(last, kind[k].to_double()), kind[k].to_double())
            << order << " " << k;
      ASSERT_LT(last, above[k].to_double());
      ASSERT_TRUE(k == 0 || above[k - 1].to_double() < last);
    }
  }
}

TEST(Zeros, OfHalfIntegerOrderAreMultiplesOfPi) {
  for (const char* index : {"1", "1000000000000", "1000000000000000000000000000000000000001"}) {
    Mpfr multiple(1000);
    mpfr_const_pi(multiple, MPFR_RNDN);
    mpfr_mul_z(multiple, multiple, mpz_class(index).get_mpz_t(), MPFR_RNDN);
    EXPECT_EQ(bessel_j_zero(0.5, exact(index), digits(200)).str(),
              rounded(mpfr_ptr{multiple}, digits(200)).str());
  }
}

TEST(Zeros, AtTheEdgesOfTheirDomain) {
  EXPECT_EQ(value_of("j_prime_zero", "0", "1"), "0.0000e+00");
  EXPECT_EQ(value_of("j_prime_zero", "0", "2"), "3.8317e+00");
  // sqrt(2 v), and 2 sqrt(v + 1).
  EXPECT_EQ(value_of("j_prime_zero", "1e-1000000000", "1"), "1.4142e-500000000");
  EXPECT_EQ(value_of("j_zero", "-0." + std::string(100, '9'), "1"), "2.0000e-50");
  for (const char* index : {"0", "-1", "1.5", "inf", "1+1i"})
    EXPECT_ERROR(value_of("j_zero", "0", index), std::domain_error, "index of a zero");
  EXPECT_ERROR(value_of("y_prime_zero", "-1", "1"), std::domain_error, "order >= 0");
  EXPECT_ERROR(value_of("j_zero", "1+1i", "1"), std::domain_error, "real order");
}

// In the ring of an algebraic order the sum cancels unforeseen, by more bits than the search starts
// with. The order is -24 - 2e-202, so to 27 bits the zero is that of order 24.
TEST(Zeros, AreFoundByAMethodThatLosesMoreThanItForesees) {
  const std::string order = "root(x^2-576." + std::string(199, '0') + "1, -24)";
  const Complex zero = evaluate(Function::j_zero, exact_complex(order), exact_complex("3"),
                                bits(27), by(Method::fee));
  EXPECT_TRUE(is_right({Function::j_zero, {24}, {3}, bits(27)}, zero));
}

TEST(Zeros, AreFoundBesideAHalfIntegerOrder) {
  const mpq_class order(-3, 2);
  EXPECT_TRUE(is_right({Function::j_zero, {order + (mpq_class(1) >> 183)}, {17}, bits(91)}));
  EXPECT_TRUE(is_right({Function::y_zero, {order - (mpq_class(1) >> 182)}, {27}, bits(94)}));
}

TEST(Zeros, TheShippedOnesAreArbs) {
  const CacheLimit limit(1 << 20);
  for (int index = 1; index <= 100; ++index) {
    Report report;
    EXPECT_TRUE(
        is_right({Function::j_zero, {0}, {index}, digits(110), by(Method::automatic, &report)}));
    EXPECT_EQ(report.terms, 0);
  }
}

}  // namespace
}  // namespace unbessel::testing
