// Each test makes one term of the saddle method's bounds all of the error, so that a ball misses
// the true value when tools/mutate.sh drops that term.
#include "methods/saddle/path_integral.hpp"
#include "runtime/call.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

// The integrand of the library, and its exponent in Arb.
struct Terrain {
  Terrain(const Point& given_order, const Point& given_z)
      : true_order(given_order, kTrueBits),
        true_z(given_z, kTrueBits),
        order(order_of(given_order)),
        z(exact_point(given_z)),
        landscape(order, z) {}

  Acb exponent(const Acb& u) const {
    return true_order * call<acb_log, 200>(u) - true_z * (u + exact(1) / u) / 2;
  }
  // The integral of g du / u along the real axis, over g at the start.
  Acb integral(const mpq_class& from, const mpq_class& to) const {
    const Acb start = exponent(exact(from));
    return integral_of([&](const Acb& u) { return call<acb_exp, 200>(exponent(u) - start) / u; },
                       from, to);
  }

  Acb true_order;
  Acb true_z;
  detail::Order order;
  detail::ExactPoint z;
  detail::Landscape landscape;
};

ComplexBall node_at(double real, double imag = 0) {
  return {Ball::from_double(real), Ball::from_double(imag)};
}

class SaddleErrorTerms : public ::testing::Test {
  Options options_;
  detail::Call call_{options_};
};

// The working precision cannot tell order^2 + z^2 from 0.
TEST_F(SaddleErrorTerms, SaddlesThatNearlyMerge) {
  const mpq_class third(1, 3);
  const Terrain terrain({0, third}, {third + two_to(-150)});
  const Acb root =
      call<acb_sqrt>(terrain.true_order * terrain.true_order + terrain.true_z * terrain.true_z);
  EXPECT_TRUE(holds(terrain.landscape.saddles[0], (terrain.true_order + root) / terrain.true_z));
}

// On a slope, at a saddle, and where two saddles merge.
TEST_F(SaddleErrorTerms, TheChangeNearAPoint) {
  const Point cases[][3] = {{{10}, {1}, {1}}, {{0}, {10}, {1}}, {{0, 10}, {10}, {0, 1}}};
  for (const auto& [order, z, u] : cases) {
    const Terrain terrain(order, z);
    const Acb start(u, kTrueBits);
    const Bound change =
        terrain.landscape.change_near(node_at(u.real.get_d(), u.imag.get_d()), Bound(0.125));
    EXPECT_TRUE(bounds(change, terrain.exponent(start * 7 / 8) - terrain.exponent(start)))
        << order.text();
  }
}

// Random segments near a saddle. Wherever a fall is claimed, every eighth of the segment shows it.
TEST_F(SaddleErrorTerms, AProvedSegmentFalls) {
  const Terrain terrain({3, 1}, {40, 10});
  const std::complex<double> saddle = terrain.landscape.saddles[0].to_double();
  Sampler sampler(60);
  int proved = 0;
  for (int i = 0; i < 400; ++i) {
    const auto near = [&] {
      return saddle + std::polar(sampler.uniform(0, 0.2), sampler.uniform(-4, 4));
    };
    const std::complex<double> from = near();
    const std::complex<double> to = near();
    const auto fall = fall_along(terrain.landscape, node_at(from.real(), from.imag()),
                                 node_at(to.real(), to.imag()));
    if (!fall) continue;
    ++proved;
    const Acb step = (exact(to.real(), to.imag()) - exact(from.real(), from.imag())) / 8;
    for (long k = 0; k < 8; ++k) {
      const Acb u = exact(from.real(), from.imag()) + step * k;
      const Acb margin =
          terrain.exponent(u) - terrain.exponent(u + step) -
          exact(fall->to_double()) * modulus(call<acb_log, 200>(exact(1) + step / u));
      ASSERT_TRUE(arb_is_positive(margin.real())) << from << to;
    }
  }
  EXPECT_GT(proved, 20);
}

// With one coefficient x, which stands in the recurrence for the power n, f is exp(x s^n / n).
detail::PieceSums sums_of_power(int n, const Ball& x) {
  detail::PieceCoefficients by = {{}, {}, {}, {}, {}, Ball(1)};
  (n == 1 ? by.a : (n == 2 ? by.b : by.c)) = x;
  return sum_piece(by, 100);
}

TEST_F(SaddleErrorTerms, APieceWithAWideCoefficient) {
  const mpq_class end = 30 + two_to(-30);
  for (const int n : {1, 2, 3}) {
    const detail::PieceSums sums = sums_of_power(n, Ball(30, 100).widen(Bound::two_to(-30)));
    EXPECT_TRUE(holds(sums.even + sums.odd, call<acb_exp>(exact(end / n)))) << n;
    if (n == 1) {
      EXPECT_TRUE(holds(sums.mean, call<acb_sinh>(exact(end)) / exact(end)));
    }
  }
}

TEST_F(SaddleErrorTerms, APieceCutShort) {
  const detail::EarlyTruncation early(80);
  const detail::PieceSums sums = sums_of_power(1, Ball(3));
  EXPECT_TRUE(holds(sums.even + sums.odd, call<acb_exp>(exact(3))));
}

// One path ends after a first segment that climbs, and the other has next to no first segment. From
// u = 2 on, the slope z sinh t is at least 7.5.
TEST_F(SaddleErrorTerms, TheBoundOfAPath) {
  const Terrain terrain({0}, {10});
  EXPECT_TRUE(
      bounds(bound_of_path(terrain.landscape, {{node_at(4), node_at(3)}, {true, 0}, Bound(1e30)}),
             terrain.integral(4, 3)));
  EXPECT_TRUE(bounds(
      bound_of_path(terrain.landscape, {{node_at(2), node_at(2 + 0x1p-20)}, {true, 0}, Bound(7.5)}),
      terrain.integral(2, 10)));
}

// From the saddle along the real axis, the integral is K0(z) exp(z). The path is left out whole, or
// from some point on.
TEST_F(SaddleErrorTerms, APathCutShort) {
  const Terrain terrain({0}, {10});
  const detail::Descent descent = {{node_at(1), node_at(1.25)}, {true, 0}, Bound(2.25)};
  const detail::ScaledInputs inputs(terrain.landscape, 200);
  const Acb truth = tight_arb_value({Function::k_scaled, {0}, {10}}, 200);
  for (long log2_error = 10; log2_error > -30; --log2_error) {
    EXPECT_TRUE(holds(integrate_path(terrain.landscape, inputs, descent, log2_error), truth))
        << log2_error;
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
