// Enclosures of algebraic numbers, against their polynomials in exact fractions.
#include "exact/algebraic.hpp"

#include "arithmetic/fractions.hpp"

namespace unbessel::testing::fractions {
namespace {

// At the low precisions the enclosure is the first bracket, and at the high ones Newton refines it.
TEST(AlgebraicErrorTerms, ThePolynomialChangesSignInTheBall) {
  const auto root = detail::Algebraic::nearest_root({-2, 0, 1}, 1);
  for (const long bits : {20, 70, 200, 1000}) {
    const Ball ball = root.enclose(bits);
    EXPECT_TRUE(end_of(ball, -1) * end_of(ball, -1) < 2) << bits;
    EXPECT_TRUE(end_of(ball, 1) * end_of(ball, 1) > 2) << bits;
  }
}

}  // namespace
}  // namespace unbessel::testing::fractions
