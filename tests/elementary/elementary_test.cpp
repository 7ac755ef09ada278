#include "elementary/elementary.hpp"

#include "elementary/gamma.hpp"
#include "elementary/leading.hpp"
#include "elementary/reciprocal_gamma.hpp"
#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

TEST(Elementary, FunctionsEncloseArbs) {
  Sampler sampler(8);
  for (int i = 0; i < 600; ++i) {
    const auto bits = static_cast<long>(sampler.logarithmic(8, 7000));
    Point z = {sampler.number_near(sampler.logarithmic(1e-12, 1e6)),
               sampler.chance(0.5) ? 0 : sampler.number_near(sampler.uniform(-50, 50))};
    if (sampler.chance(0.2)) z.real += 1;
    const auto ball = exact_point(z).enclose<ComplexBall>(bits + 100);
    const Acb input(z, 2 * bits + 300);
    Acb truth;
    acb_exp(truth, input, 2 * bits + 200);
    ASSERT_TRUE(encloses(exp(ball, bits), truth, bits - 4)) << z.text();
    acb_log(truth, input, 2 * bits + 200);
    const Acb one = 1;
    ASSERT_TRUE(encloses(log(ball, bits), truth, bits - 8, z.imag == 0 ? nullptr : &one))
        << z.text();
  }
}

TEST(Elementary, WideArgumentsGiveResultsThatHoldBothEnds) {
  for (const long bits : {50, 400, 2000, 20000}) {
    for (const long width : {-200, -40, -12, -4, 2}) {
      const mpq_class centre(5, 4);
      const Ball x = detail::to_ball(centre, bits).widen(Bound::two_to(width));
      for (const int side : {-1, 1}) {
        const Acb end({centre + side * mpq_class(std::ldexp(1.0, static_cast<int>(width)))}, 400);
        Acb truth;
        acb_exp(truth, end, 400);
        EXPECT_TRUE(acb_overlaps(to_arb(exp(x, bits)), truth)) << bits << " " << width;
        acb_mul_onei(truth, end);
        acb_exp(truth, truth, 400);
        EXPECT_TRUE(acb_overlaps(to_arb(cis(x, bits)), truth)) << bits << " " << width;
        acb_log(truth, end, 400);
        EXPECT_TRUE(width > 0 || acb_overlaps(to_arb(log(x, bits)), truth)) << bits << " " << width;
      }
    }
  }
}

TEST(Elementary, BitBurstEnclosesArbs) {
  constexpr long kBits = 110000;
  for (const mpq_class& x :
       {mpq_class(1, 3), mpq_class(41, 4), mpq_class(1000000, 1000001), mpq_class(70001, 7)}) {
    const Ball ball = detail::to_ball(x, kBits + 100);
    const Acb input({x}, kBits + 300);
    Acb truth;
    acb_exp(truth, input, kBits + 200);
    EXPECT_TRUE(encloses(exp(ball, kBits), truth, kBits - 4)) << x.get_d();
    acb_log(truth, input, kBits + 200);
    EXPECT_TRUE(encloses(log(ball, kBits), truth, kBits - 4)) << x.get_d();
  }
}

TEST(Elementary, GammaEnclosesArbsByEveryWay) {
  Sampler sampler(9);
  for (int i = 0; i < 300; ++i) {
    const auto bits = static_cast<long>(sampler.logarithmic(8, i % 30 == 0 ? 20000 : 4500));
    const Point order = {
        abs(sampler.real_order(1e7)),
        sampler.chance(0.7) ? 0 : sampler.number_near(sampler.logarithmic(0.01, 300))};
    Acb truth({order.real + 1, order.imag}, bits + 300);
    acb_gamma(truth, truth, bits + 200);
    ASSERT_TRUE(encloses(detail::factorial<ComplexBall>(order_of(order), bits), truth, bits - 4))
        << order.text() << " " << bits;
  }
}

TEST(Elementary, TheLeadingTermEnclosesArbs) {
  Sampler sampler(10);
  for (int i = 0; i < 3000; ++i) {
    const auto bits = static_cast<long>(sampler.logarithmic(2, 640));
    const auto size = [&](double most) {
      return sampler.number_near(sampler.logarithmic(0.003, most));
    };
    const Point order = {abs(sampler.real_order(5000)),
                         sampler.chance(0.6) ? 0 : mpq_class(size(3000) * (i % 2 == 0 ? 1 : -1))};
    const Point z = {size(1e4),
                     sampler.chance(0.5) ? 0 : mpq_class(size(1e4) * (i % 3 == 0 ? 1 : -1))};
    Acb truth(z, bits + 900);
    acb_pow(truth, truth, Acb(order, bits + 900), bits + 800);
    Acb gamma({order.real + 1, order.imag}, bits + 900);
    acb_gamma(gamma, gamma, bits + 800);
    acb_div(truth, truth, gamma, bits + 800);
    const auto ball = exact_point(z).enclose<ComplexBall>(bits + 60);
    const ComplexBall value = order.imag == 0 && z.imag == 0
                                  ? leading_term(ball.real, order_of(order), bits)
                                  : leading_term(ball, order_of(order), bits);
    ASSERT_TRUE(encloses(value, truth, bits - 4)) << order.text() << " " << z.text() << " " << bits;
  }
}

TEST(Elementary, TheTableOfGammaReachesItsPrecision) {
  constexpr long kBits = detail::kReciprocalGammaBits;
  Acb truth({mpq_class(501, 1000)}, kBits + 200);
  acb_rgamma(truth, truth, kBits + 200);
  const Ball t = detail::to_ball(mpq_class(-499, 1000), kBits + 20);
  EXPECT_TRUE(encloses(detail::reciprocal_gamma_polynomial()(t, kBits), truth, kBits - 20));
}

TEST(Elementary, EulersConstantEnclosesArbs) {
  for (const long bits : {100, 5200, 30000, 9000}) {
    Acb truth;
    arb_const_euler(acb_realref(acb_ptr{truth}), 2 * bits);
    EXPECT_TRUE(encloses(detail::euler_gamma(bits), truth, bits - 2)) << bits;
  }
}

}  // namespace
}  // namespace unbessel::testing
