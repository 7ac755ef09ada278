// The direct route against Arb, and against the library without it.
#include "direct/direct.hpp"

#include "runtime/call.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

long count_of_calls(long usual, long long_run) {
  return std::getenv("UNBESSEL_LONG_TESTS") != nullptr ? long_run : usual;
}

Sample direct_sample(Sampler& sampler, long precision) {
  Sample sample = {static_cast<Function>(sampler.integer(0, 3)),
                   {abs(sampler.real_order(250))},
                   {},
                   bits(precision)};
  const double size =
      sampler.chance(0.1) ? sampler.logarithmic(1e-9, 1e7) : sampler.logarithmic(0.05, 400);
  sample.z.real = sampler.number_near(size);
  if (sampler.chance(0.4))
    sample.z.imag =
        sampler.number_near(size * sampler.logarithmic(0.01, 100)) * (sampler.chance(0.5) ? 1 : -1);
  return sample;
}

// There are no guard bits. Half of the plans are then changed at random, which may widen a ball but
// must not make it wrong.
TEST(Direct, ItsBallsHoldAndAreTight) {
  Sampler sampler(71);
  const Options options;
  const detail::Call call(options);
  long planned = 0;
  long tight = 0;
  long changed = 0;
  for (long i = 0; i < count_of_calls(2500, 200000); ++i) {
    const auto precision = static_cast<long>(sampler.logarithmic(20, 480));
    const Sample sample = direct_sample(sampler, precision);
    const detail::Order order = order_of(sample.order);
    const detail::ExactPoint z = exact_point(sample.z);
    const bool second = sample.function == Function::y || sample.function == Function::k;
    auto plan = plan_directly(sample.function >= Function::i, second, order.enclose<Ball>(64), z,
                              precision);
    if (!plan) continue;
    if (i % 2 == 1) {
      plan->by_hankel ^= sampler.chance(0.3);
      plan->is_twofold = sampler.chance(0.4);
      plan->limbs = static_cast<int>(sampler.integer(2, 8));
      plan->sum_bits = sampler.integer(1, 600);
      plan->factor_bits = sampler.integer(1, 600);
    }
    const Ball ball = order.enclose<Ball>(520);
    const ComplexBall value = z.imag.is_zero()
                                  ? ComplexBall(real_directly(*plan, ball, z.real, precision))
                                  : complex_directly(*plan, ball, z, precision);
    planned += i % 2 == 0 ? 1 : 0;
    if (!value.is_finite()) continue;
    const long accuracy = value.exponent() - value.radius().exponent();
    ASSERT_TRUE(holds(value, tight_arb_value(sample, std::max(accuracy, 0L) + 40)))
        << sample.command() << " " << i;
    (i % 2 == 0 ? tight : changed) += accuracy >= (i % 2 == 0 ? precision - 4 : 10) ? 1 : 0;
  }
  EXPECT_GT(planned, 700);
  EXPECT_GT(tight, planned * 95 / 100);
  EXPECT_GT(changed, planned / 2);
}

TEST(Direct, GivesTheSameBitsAsThePlanner) {
  constexpr Function kForms[] = {Function::h1, Function::j_prime, Function::k_scaled,
                                 Function::y_scaled};
  constexpr long kPrecisions[] = {24, 53, 53, 53, 64, 113, 168, 256};
  const CacheLimit off(0);
  Sampler sampler(72);
  for (long i = 0; i < count_of_calls(10000, 10000000); ++i) {
    const Function function =
        i % 16 == 0 ? kForms[sampler.integer(0, 3)] : static_cast<Function>(sampler.integer(0, 3));
    const double size = sampler.logarithmic(1, 100);
    const double order = sampler.chance(0.6) ? std::floor(2 * size - 2) / 2 : size - 1;
    const double x = sampler.logarithmic(0.01, 300);
    const std::complex<double> z(x, sampler.chance(0.2) ? x * sampler.uniform(-3, 3) : 0);
    const Precision precision = bits(kPrecisions[sampler.integer(0, std::ssize(kPrecisions) - 1)]);
    const Options options(static_cast<Rounding>(sampler.integer(0, 4)));
    const Complex first = evaluate(function, order, z, precision, options);
    const detail::NoDirectRoute without;
    const Complex second = evaluate(function, order, z, precision, options);
    ASSERT_TRUE(mpc_cmp(first.mpc(), second.mpc()) == 0 &&
                first.real().ternary() == second.real().ternary() &&
                first.imag().ternary() == second.imag().ternary())
        << name(function) << " " << order << " " << z << " " << i;
  }
}

TEST(Direct, GivesTheSameDoublesAsThePlanner) {
  const CacheLimit off(0);
  Sampler sampler(74);
  for (long i = 0; i < count_of_calls(20000, 10000000); ++i) {
    const auto function = static_cast<Function>(sampler.integer(0, 3));
    const double size = sampler.logarithmic(1, 130);
    const double simple = std::floor(2 * size - 2) / 2;
    const double order =
        sampler.chance(0.5)
            ? simple
            : (sampler.chance(0.8) ? size - 1 : simple + sampler.logarithmic(1e-13, 0.1));
    const double x =
        sampler.chance(0.1) ? sampler.logarithmic(1e-10, 1e8) : sampler.logarithmic(0.01, 800);
    const Real first = evaluate_real(function, order, x, binary_format<double>());
    const detail::NoDirectRoute without;
    const Real second = evaluate_real(function, order, x, binary_format<double>());
    ASSERT_TRUE(mpfr_equal_p(first.mpfr(), second.mpfr()) != 0 &&
                first.ternary() == second.ternary())
        << name(function) << " " << std::hexfloat << order << " " << x;
  }
}

// A search finds the doubles at which a value has a long run of equal bits after its 54th.
TEST(Direct, RoundsTheHardestDoublesOfASearch) {
  constexpr double kOrders[] = {0, 1, 7, 3.7, 40.5};
  const CacheLimit off(0);
  const long count = count_of_calls(40000, 30000000);
  const long run = std::bit_width(static_cast<unsigned long>(count)) - 7;
  Sampler sampler(73);
  int found = 0;
  for (long i = 0; i < count; ++i) {
    const auto function = static_cast<Function>(i % 4);
    const double order = kOrders[i % 5];
    const double x = sampler.logarithmic(0.1, 100);
    const Real value = evaluate_real(function, order, x, bits(54 + run));
    if (mpfr_min_prec(value.mpfr()) > 54) continue;
    ++found;
    ASSERT_TRUE(mpfr_equal_p(evaluate_real(function, order, x, binary_format<double>()).mpfr(),
                             evaluate_real(function, order, x, bits(53)).mpfr()));
    for (const Rounding rounding : {Rounding::nearest, Rounding::down}) {
      ASSERT_TRUE(is_right({function, {order}, {x}, bits(53), rounding}));
    }
  }
  EXPECT_GT(found, 30);
}

}  // namespace
}  // namespace unbessel::testing::truth
