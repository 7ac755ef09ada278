// Operands for which one term of a radius is all of the error. tools/mutate.sh drops each term in
// turn, and one of these tests must then fail.
#include "arithmetic/fractions.hpp"
#include "arithmetic/matrix.hpp"
#include "arithmetic/short_ball.hpp"

namespace unbessel::testing::fractions {
namespace {

using detail::kExact;
using detail::ShortBall;

// The top limb is at one end of its range, or next to a power of two.
Ball edge_midpoint(Sampler& sampler, long size) {
  const mp_limb_t tops[] = {1, ~0UL, 1UL << sampler.integer(0, 4), ~0UL >> sampler.integer(0, 63)};
  const Ball value = with_long_fraction(sampler, tops[sampler.integer(0, 3)], size - 1);
  return ldexp(sampler.chance(0.5) ? value : -value, int64_t{64 * sampler.integer(-2, 2)});
}

// It is exact, or narrow, or about as wide as it is large, or it has no midpoint.
Ball edge_ball(Sampler& sampler, long size, double share_exact) {
  Ball ball = edge_midpoint(sampler, size);
  if (sampler.chance(share_exact)) return ball;
  const long gap = sampler.chance(0.5) ? sampler.integer(0, 4) : sampler.integer(0, 64 * size);
  const Bound radius(sampler.uniform(0.5, 1), ball.exponent() - gap);
  return sampler.chance(0.1) ? Ball::around_zero(radius) : ball.widen(radius);
}

// Beside a multiple of 64 a cut takes the most, or the least, that it can.
long edge_precision(Sampler& sampler) {
  return sampler.chance(0.3) ? sampler.integer(1, 6)
                             : 64 * sampler.integer(1, 3) + sampler.integer(-4, 1);
}

// `check(a, b, bits, x, y)` for all ends x and y of many pairs of balls.
template <class Check>
void for_edge_operands(int pairs, const Check& check) {
  Sampler sampler(51);
  for (int i = 0; i < pairs; ++i) {
    const Ball a = edge_ball(sampler, sampler.integer(1, 5), 0.6);
    const Ball b = edge_ball(sampler, sampler.integer(1, 5), 0.6);
    const long bits = edge_precision(sampler);
    for (int left = a.is_exact() ? 1 : -1; left <= 1; left += 2) {
      for (int right = b.is_exact() ? 1 : -1; right <= 1; right += 2)
        ASSERT_TRUE(check(a, b, bits, end_of(a, left), end_of(b, right))) << i;
    }
  }
}

TEST(BallErrorTerms, BoundsOfTheSize) {
  const Ball a = around(3, 0);
  EXPECT_TRUE(value_of(a.upper()) >= 4);
  EXPECT_TRUE(value_of(a.lower()) <= 2);
  // The corner lies 5 from the midpoint.
  ComplexBall z(Ball(7).widen(Bound(3)), Ball(1).widen(Bound(4)));
  EXPECT_TRUE(value_of(z.radius()) >= 5);
  EXPECT_TRUE(value_of(z.take_radius()) >= 5);
  EXPECT_TRUE(value_of(geometric_tail(Bound(0.75))) >= mpq_class(3, 4) + mpq_class(9, 16));
}

TEST(BallErrorTerms, Sums) {
  for_edge_operands(300, [](const Ball& a, const Ball& b, long bits, auto x, auto y) {
    return holds(round_to(a, bits), x) && holds(add(a, b, bits), x + y) &&
           holds(subtract(a, b, bits), x - y);
  });
}

TEST(BallErrorTerms, ASumWithAFarLargerNumber) {
  const Ball huge = ldexp(Ball(1), 4 * Ball::kFarExponent);
  const Ball one = subtract(add(huge, Ball(1), 64), huge, 64);
  EXPECT_FALSE(one.upper() < Bound(1));
}

TEST(BallErrorTerms, Combinations) {
  for_edge_operands(300, [](const Ball& a, const Ball& b, long bits, auto x, auto y) {
    const detail::Multiple multiples[] = {{&a, 1000}, {&b, -7}};
    return holds(detail::combine(multiples, 1, -bits, bits), 1000 * x - 7 * y) &&
           holds(detail::combine(multiples, 3, -bits, bits), (1000 * x - 7 * y) / 3);
  });
  // This radius is too small to be counted in units of the last place.
  const Ball narrow = around(1, -2000);
  const detail::Multiple multiple = {&narrow, 5};
  EXPECT_TRUE(holds(detail::combine({&multiple, 1}, 1, -64, 64), 5 * end_of(narrow, 1)));
}

TEST(BallErrorTerms, Products) {
  for_edge_operands(1000, [](const Ball& a, const Ball& b, long bits, auto x, auto y) {
    return holds(multiply(a, b, bits), x * y) && holds(multiply(a, b, kExact), x * y);
  });
}

// The precision is such that no operand is cut, nor is the upper half of the product.
TEST(BallErrorTerms, AProductWithoutItsLowColumns) {
  const detail::ifma::Absent on_limbs;
  Sampler sampler(52);
  const Ball a = with_long_fraction(sampler, ~0UL, 23);
  const Ball b = with_long_fraction(sampler, ~0UL, 23);
  EXPECT_TRUE(holds(multiply(a, b, 64 * 24 - 20), to_rational(a) * to_rational(b)));
}

TEST(BallErrorTerms, Quotients) {
  for_edge_operands(600, [](const Ball& a, const Ball& b, long bits, auto x, auto y) {
    return y == 0 || holds(divide(a, b, bits), x / y);
  });
  // The divisor is cut from nearly 5 to 4, and the quotient keeps a whole limb after the point.
  const Ball b = Ball(5) - ldexp(Ball(1), -64);
  EXPECT_TRUE(holds(divide(Ball(31), b, 1), 31 / to_rational(b)));
}

TEST(BallErrorTerms, Roots) {
  for_edge_operands(200, [](const Ball& a, const Ball& /*b*/, long bits, auto x, auto /*y*/) {
    const Ball root = sqrt(abs(a).set_precision(bits));
    const mpq_class low = std::max(end_of(root, -1), mpq_class(0));
    return low * low <= abs(x) && abs(x) <= end_of(root, 1) * end_of(root, 1);
  });
}

TEST(BallErrorTerms, ARoundedResultOfMpfr) {
  detail::Float third(20);
  mpfr_set_q(third.get(), mpq_class(1, 3).get_mpq_t(), MPFR_RNDN);
  EXPECT_TRUE(holds(third.enclosure(), mpq_class(1, 3)));
}

// The entries are long enough for shared transforms, and short enough for exact products.
TEST(MatrixErrorTerms, ARowTimesAColumn) {
  Sampler sampler(53);
  const auto expect_to_hold = [](const Ball& a, const Ball& b, const Ball& c, const Ball& d) {
    const Ball* const row[] = {&a, &b};
    const Ball* const column[] = {&c, &d};
    Ball sum[1];
    multiply_matrices(sum, row, column, 2, 64 * 150);
    EXPECT_TRUE(holds(sum[0], end_of(a, 1) * end_of(c, 1) + end_of(b, 1) * end_of(d, 1)));
  };
  const Ball x = with_long_fraction(sampler, 1, 70);
  const Ball wide = Ball(x).widen(Bound(0.5));
  expect_to_hold(wide, x, wide, x);
  // The second product lies wholly below the last place.
  expect_to_hold(x, ldexp(x, -64 * 400), x, x);
  // The products cancel but for limbs of the first entry that are cut.
  expect_to_hold(x + ldexp(x, -64 * 200), -x, x, x);
}

// A complex short ball is a disc, whose radius both parts of the long one carry.
template <int n, int kParts>
bool disc_holds(const ShortBall<n, kParts>& a, const Point& point) {
  const ComplexBall ball = a.ball(64 * n + 64);
  if (!ball.is_finite()) return true;
  const Point miss = {point.real - to_rational(ball.real), point.imag - to_rational(ball.imag)};
  return norm(miss) <= radius_of(ball.real) * radius_of(ball.real);
}

template <int n, int kParts>
void check_short_operations() {
  using Short = ShortBall<n, kParts>;
  Sampler sampler(54);
  // Half of the operands lose their radius, so that the operation's own cut is all of the error.
  const auto draw = [&](Point& point) {
    const ComplexBall ball(edge_ball(sampler, n + 1, 0.5));
    const ComplexBall both(ball.real, kParts == 1 ? Ball() : ball.real);
    Short result(detail::narrow<typename Short::Long>(both));
    point = end_of(both, sampler.chance(0.5) ? 1 : -1);
    EXPECT_TRUE(disc_holds(result, point));
    if (sampler.chance(0.5)) {
      result.take_radius();
      point = end_of(ComplexBall(result.ball(64 * n + 64)), 0);
    }
    return result;
  };
  for (int i = 0; i < 150; ++i) {
    Point x;
    Point y;
    const Short a = draw(x);
    const Short b = draw(y);
    ASSERT_TRUE(disc_holds(a + b, plus(x, y))) << i;
    ASSERT_TRUE(disc_holds(a * b, times(x, y))) << i;
    ASSERT_TRUE(norm({value_of(a.lower())}) <= norm(x)) << i;
    ASSERT_TRUE(norm({value_of(a.upper())}) >= norm(x)) << i;
  }
}

TEST(ShortBallErrorTerms, ConversionsSumsAndProducts) {
  check_short_operations<2, 1>();
  check_short_operations<3, 2>();
  check_short_operations<9, 1>();
}

// One step from a double leaves a tail near 2^-100, far above the rounding of three limbs.
TEST(ShortBallErrorTerms, InversesAndRootsAfterOneStep) {
  for (const long root : {3, 7, 11}) {
    const ShortBall<3> square(root * root);
    EXPECT_TRUE(disc_holds(square.inverse(1), {mpq_class(1, root * root)}));
    EXPECT_TRUE(disc_holds(square.inverse_sqrt(1), {mpq_class(1, root)}));
  }
}

}  // namespace
}  // namespace unbessel::testing::fractions
