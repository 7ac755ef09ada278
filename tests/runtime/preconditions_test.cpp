// No accessor returns a part of a value in silence.
#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "sums/polynomial.hpp"
#include "sums/rectangular.hpp"
#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

template <class Work>
::testing::AssertionResult is_caught(const Work& work) {
  return throws<std::logic_error>("internal error: the precondition", work);
}

Ball two_to(std::int64_t exponent) { return ldexp(Ball(1), exponent); }

TEST(Preconditions, TheTestsRunWithTheCostlyOnesOn) {
  EXPECT_TRUE(is_caught([] { detail::power_of_two(2000); }));
}

TEST(Preconditions, OnlyAWordBecomesAWord) {
  EXPECT_EQ(to_word(Ball(1) - two_to(63)), 1 - INT64_MAX - 1);
  for (const Ball& wrong : {two_to(63), two_to(64) + Ball(5), two_to(-1), Ball(1).widen(Bound(1)),
                            two_to(std::int64_t{1} << 58)}) {
    EXPECT_TRUE(is_caught([&] { to_word(wrong); }));
  }
  EXPECT_EQ(modulo_four(-two_to(64) - Ball(1)), 3);
  EXPECT_TRUE(is_caught([] { modulo_four(two_to(-1)); }));
  EXPECT_TRUE(is_caught([] { order_of({mpq_class(1) << 64}).nearest(); }));
  for (const double wrong : {0x1p60, -1e300, HUGE_VAL, std::nan("")}) {
    EXPECT_TRUE(throws<LimitExceeded>("bits or terms", [&] { detail::to_word(wrong); }));
  }
}

TEST(Preconditions, AFarExponentIsPartOfEverySize) {
  for (const std::int64_t exponent : {std::int64_t{1} << 58, -(std::int64_t{1} << 58)}) {
    const Ball far = ldexp(Ball(5).widen(Bound(0.25)), exponent);
    ASSERT_NE(far.far(), nullptr);
    EXPECT_EQ(far.exponent(), exponent + 3);
    EXPECT_EQ(far.size_bound().exponent(), exponent + 3);
    EXPECT_EQ(far.radius().exponent(), exponent - 1);
    EXPECT_TRUE(is_caught([&] { far.word_at(0); }));
    EXPECT_TRUE(is_caught([&] { far.lowest_bit(); }));
    EXPECT_TRUE(is_caught([&] { detail::FixedPolynomial(std::vector{Ball(1), far}, 1, 64, {}); }));
  }
  EXPECT_FALSE(ldexp(Ball(1).widen(Bound(1)), two_to(70)).radius().is_finite());
}

TEST(Preconditions, APolynomialTakesOnlyWhatItCovers) {
  EXPECT_FALSE(detail::FixedPolynomial::can_hold(std::vector{Ball(1), Ball::unknown()}, 64));
  const detail::FixedPolynomial polynomial(std::vector{Ball(1), Ball(1)}, 4, 64, {});
  EXPECT_TRUE(is_caught([&] { polynomial(two_to(-3), 64); }));
}

// Both z and u are of a size that short sums take, but one part of z is just short of a far
// exponent, and u takes it there.
TEST(Preconditions, AShortSumHoldsItsValueWhereAProductIsFar) {
  const Ball tiny = two_to(10 - Ball::kFarExponent);
  const ComplexBall u = two_to(-100);
  for (const ComplexBall& z : {ComplexBall(tiny, Ball(1)), ComplexBall(Ball(1), tiny)}) {
    ASSERT_EQ(far_exponent(z), nullptr);
    ASSERT_NE(far_exponent(multiply(z, u, 64)), nullptr);
    detail::TermSizes sizes(60);
    sizes.push(Bound(1));
    const ComplexBall sum =
        sum_with_parameter({.q = {1}}, detail::Parameter::in_p, u, z, sizes).first;
    const ComplexBall one = Ball(1, 200);
    const ComplexBall miss = sum - (one + (one + u) * z);
    EXPECT_TRUE(miss.real.sign() == 0 && miss.imag.sign() == 0 && miss.upper() < Bound(0x1p-50));
  }
}

// log Gamma(2^64 + 1 + offset), from Arb.
TEST(Preconditions, GammaTakesTheWholeOfALargeOrder) {
  for (const mpq_class& offset : {mpq_class(0), mpq_class(1, 2), mpq_class(1, 3)}) {
    const Point order = {(mpq_class(1) << 64) + offset};
    Acb truth(Point{order.real + 1}, 400);
    acb_lgamma(truth, truth, 400);
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
      const detail::FalseEstimates lies(seed);
      const Ball value = detail::factorial<Ball>(order_of(order), 100);
      const detail::FalseEstimates truthful(0);
      if (value.accuracy() < 20 && seed != 0) continue;
      EXPECT_TRUE(encloses(detail::log(value, 200), truth, 60)) << seed;
    }
  }
}

}  // namespace
}  // namespace unbessel::testing
