// Each test makes one term of an error bound all of the error, so that a ball misses Arb's value
// when tools/mutate.sh drops that term.
#include <acb_poly.h>

#include "elementary/bernoulli.hpp"
#include "elementary/elementary.hpp"
#include "elementary/euler.hpp"
#include "elementary/gamma.hpp"
#include "elementary/long_exponential.hpp"
#include "elementary/reciprocal_gamma.hpp"
#include "elementary/short_elementary.hpp"
#include "elementary/stirling.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

using detail::EarlyTruncation;
using detail::to_ball;

Acb turned(const Acb& angle) { return call<acb_exp>(angle * exact(0, 1)); }

Acb euler() { return exact(0) - call<acb_digamma>(exact(1)); }

// At 1000 bits the functions sum their series on each call. The second argument is so small that
// no term is summed.
TEST(ElementaryErrorTerms, SeriesCutShort) {
  const detail::ifma::Absent on_limbs;
  const EarlyTruncation early(900);
  for (const mpq_class& x : {mpq_class(3, 10), two_to(-80)}) {
    const Ball ball = to_ball(x, 1100);
    EXPECT_TRUE(holds(exp(ball, 1000), call<acb_exp>(exact(x))));
    EXPECT_TRUE(holds(cis(ball, 1000), turned(exact(x))));
    EXPECT_TRUE(holds(log(ball, 1000), call<acb_log>(exact(x))));
  }
  EXPECT_TRUE(holds(exp_by_bursts(Ball(3), 1000), call<acb_exp>(exact(3))));
}

// At 6000 bits MPFR gets the midpoint, and the radius goes around it.
TEST(ElementaryErrorTerms, WideArguments) {
  const mpq_class centre(5, 4);
  const Ball x = to_ball(centre, 6000).widen(Bound::two_to(-40));
  for (const int side : {-1, 1}) {
    const Acb end = exact(centre + side * two_to(-40));
    EXPECT_TRUE(holds(exp(x, 6000), call<acb_exp>(end)));
    EXPECT_TRUE(holds(cis(x, 6000), turned(end)));
    EXPECT_TRUE(holds(log(x, 6000), call<acb_log>(end)));
    EXPECT_TRUE(holds(cis(Ball::around_zero(Bound(1)), 50), turned(exact(side))));
  }
}

TEST(ElementaryErrorTerms, StoredSeriesCutShort) {
  const EarlyTruncation early(550);
  const auto polynomial =
      detail::series_polynomial(8, [](std::int64_t k) { return detail::Fraction(1, k); });
  const mpq_class t(1, 257);
  EXPECT_TRUE(holds(polynomial(to_ball(t, 300), 300), call<acb_exp>(exact(t))));
}

TEST(ElementaryErrorTerms, ZetaFromFewPowers) {
  std::vector<Ball> powers;
  for (const int j : {1, 2, 3}) {
    powers.push_back(to_ball(mpq_class(1, j * j), 100));
    EXPECT_TRUE(holds(detail::zeta_from_powers(powers, 2, 100), pi() * pi() / 6)) << j;
  }
}

// By DLMF 10.31.2 the weighted sum is 2 (K0(2n) + (log n + gamma) I0(2n)).
TEST(ElementaryErrorTerms, EulersSumsCutShort) {
  const EarlyTruncation early(180);
  const auto [plain, weighted] = detail::euler_sums(6, 200);
  const Acb i0 = tight_arb_value({Function::i, {0}, {12}}, 400);
  const Acb k0 = tight_arb_value({Function::k, {0}, {12}}, 400);
  EXPECT_TRUE(holds(plain, i0));
  EXPECT_TRUE(holds(weighted, (k0 + (call<acb_log>(exact(6)) + euler()) * i0) * 2));
}

TEST(ElementaryErrorTerms, EulersConstantFromASmallArgument) {
  for (const int n : {1, 2, 9}) EXPECT_TRUE(holds(detail::euler_from_sums(n, 200), euler())) << n;
}

// Beside the imaginary axis the terms have one sign, so the rest outweighs its first term.
TEST(ElementaryErrorTerms, StirlingsSeriesWhereItFallsShort) {
  for (const Point& z : {Point{3}, Point{mpq_class(1, 8), 5}}) {
    const Acb at = exact(z.real, z.imag);
    const Acb sum = call<acb_lgamma>(at) - (at - exact(0.5)) * call<acb_log>(at) + at -
                    call<acb_log>(pi() * 2) / 2;
    const auto ball = exact_point(z).enclose<ComplexBall>(100).set_precision(100);
    const EarlyTruncation early(85);
    EXPECT_TRUE(holds(detail::stirling_sum(ball, 100), sum)) << z.text();
    EXPECT_TRUE(holds(short_stirling_sum(detail::ShortBall<2, 2>(ball), 100).ball(100), sum))
        << z.text();
  }
}

TEST(ElementaryErrorTerms, GammaAsAnIntegral) {
  const detail::Order offset = order_of({mpq_class(1, 3)});
  const Acb s = exact(mpq_class(4, 3));
  for (const bool by_splitting : {false, true}) {
    EXPECT_TRUE(holds(gamma_from_lower<Ball>(offset, 5, 200, by_splitting), call<acb_gamma>(s)));
    const EarlyTruncation early(180);
    EXPECT_TRUE(holds(lower_gamma<Ball>(offset, 5, 200, by_splitting),
                      call<acb_hypgeom_gamma_lower>(s, exact(5), 0)));
  }
}

TEST(ElementaryErrorTerms, TheTableOfTheReciprocalOfGamma) {
  constexpr long kCount = 6;
  const std::vector<Ball> coefficients = detail::reciprocal_gamma_coefficients();
  acb_poly_t series;
  acb_poly_init(series);
  for (const long k : {0, 1}) acb_poly_set_coeff_si(series, k, 1);
  acb_poly_rgamma_series(series, series, kCount, detail::kReciprocalGammaBits + 300);
  for (long k = 0; k < kCount; ++k) {
    Acb coefficient;
    acb_poly_get_coeff_acb(coefficient, series, k);
    EXPECT_TRUE(holds(coefficients[k], coefficient)) << k;
  }
  acb_poly_clear(series);

  const mpq_class t(49, 100);
  const auto polynomial = detail::reciprocal_gamma_from(std::span(coefficients).first(kCount));
  EXPECT_TRUE(holds(polynomial(to_ball(t, 100), 100), call<acb_rgamma>(exact(t + 1))));
}

}  // namespace
}  // namespace unbessel::testing::truth
