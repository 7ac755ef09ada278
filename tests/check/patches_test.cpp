// The validator's patches give the very bits of Arb's value, or decline.
#include "check/patches.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "reference/types.hpp"
#include "support/oracle.hpp"

namespace unbessel::testing {
namespace {

void expect_arbs_bits(check::LongValue value, Function function, double order, double x,
                      std::int64_t bits) {
  reference::Mpfr found;
  mpfr_set_d(found, value.head, MPFR_RNDN);
  mpfr_add_d(found, found, value.tail, MPFR_RNDN);
  reference::Mpfr right(bits);
  arf_get_mpfr(right, arb_midref(tight_arb_value({function, {order}, {x}}, 160).real()), MPFR_RNDZ);
  mpfr_prec_round(right, bits + 1, MPFR_RNDN);
  mpfr_sgn(right.get()) > 0 ? mpfr_nextabove(right) : mpfr_nextbelow(right);
  EXPECT_TRUE(mpfr_equal_p(found, right))
      << name(function) << " " << std::hexfloat << order << " " << x;
}

// At 100 bits, more than any check asks for, a bound that is too small by a few bits shows.
TEST(Patches, HoldArbsValue) {
  const reference::FullRange range;
  Sampler random(8);
  int answered = 0;
  for (int round = 0; round < 400; ++round) {
    const auto function = static_cast<Function>(round % 4);
    const double size =
        round % 3 == 0 ? std::floor(random.uniform(0, 12)) : random.logarithmic(0.01, 90);
    const double order = random.chance(0.2) ? -size : size;
    // Half of them at the very edge of a patch, where the tail is largest.
    double x = random.logarithmic(0x1p-12, 200);
    if (random.chance(0.5))
      x = std::ldexp(std::floor(std::ldexp(x, 4 - std::ilogb(x))), std::ilogb(x) - 4);
    const std::int64_t bits = round % 5 == 0 ? 48 : 100;
    std::optional<check::LongValue> value;
    for (int call = 0; call < 24; ++call) value = check::truth_from_patch(function, order, x, bits);
    if (!value) continue;
    ++answered;
    expect_arbs_bits(*value, function, order, x, bits);
  }
  EXPECT_GT(answered, 200);
}

// Beside a zero the value shrinks and the error does not, so it comes to reach the last bit.
TEST(Patches, AnswerOnlyWhatTheirErrorAllowsBesideAZero) {
  const reference::FullRange range;
  Sampler random(9);
  int answered = 0;
  int declined = 0;
  for (int round = 0; round < 150; ++round) {
    const double order = random.logarithmic(0.01, 6);
    const double zero =
        evaluate_real(Function::j_zero, order, random.integer(1, 6), bits(53)).to_double();
    for (int i = 0; i < 150; ++i) {
      const double x = zero + random.logarithmic(0x1p-16, 0x1p-8);
      const auto value = check::truth_from_patch(Function::j, order, x, 100);
      ++(value ? answered : declined);
      if (value) expect_arbs_bits(*value, Function::j, order, x, 100);
    }
  }
  EXPECT_GT(answered, 2000);
  EXPECT_GT(declined, 2000);
}

TEST(Patches, DeclineNextToAZero) {
  for (int call = 0; call < 24; ++call)
    EXPECT_FALSE(check::truth_from_patch(Function::j, 0, 2.404825557695773, 77));
  EXPECT_TRUE(check::truth_from_patch(Function::j, 0, 2.41, 77));
}

}  // namespace
}  // namespace unbessel::testing
