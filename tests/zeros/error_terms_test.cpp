// Each test makes one term of an error bound all of the error, so that a ball misses the true value
// when tools/mutate.sh drops that term.
#include "support/truth.hpp"
#include "zeros/zeros.hpp"

namespace unbessel::testing::truth {
namespace {

// (t - a) (t - b), as a series with no tail.
detail::Expansion<Ball> with_zeros(const mpq_class& a, const mpq_class& b) {
  detail::Expansion<Ball> series;
  for (const mpq_class& term : {mpq_class(a * b), mpq_class(-a - b), mpq_class(1), mpq_class(0)})
    series.terms.push_back(detail::to_ball(term, 100));
  return series;
}

// The first Newton step is said to be far better than it is, so only one more follows.
TEST(ZeroErrorTerms, NewtonsStepFromAPoorStart) {
  const auto zero = zero_of(with_zeros(0.25, -4), 0, 30, 60);
  ASSERT_TRUE(zero.has_value());
  EXPECT_TRUE(holds(zero->place, exact(0.25)));
  EXPECT_TRUE(holds(zero->slope, exact(4.25)));
}

TEST(ZeroErrorTerms, TwoZerosAreNotTakenForOne) {
  EXPECT_FALSE(zero_of(with_zeros(0.125, -0.5), 0, 30, 60).has_value());
}

// At the upper end of a ball far above the turning point, across it, and just above it.
TEST(ZeroErrorTerms, ThePhaseOfABall) {
  const detail::Order order = order_of({3});
  const detail::Cylinder cylinder = {order, false};
  const detail::Phase phase(cylinder, 6);
  const std::pair<double, double> balls[] = {{10, 1}, {2.5, 1}, {3 + 0x1p-30, 0}};
  for (const auto& [centre, radius] : balls) {
    const Acb end = exact(centre + radius);
    const Acb r = call<acb_sqrt>(end * end - exact(9));
    EXPECT_TRUE(holds(phase.at(Ball::from_double(centre, 64).widen(Bound(radius))),
                      r - call<acb_atan>(r / 3) * 3))
        << centre;
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
