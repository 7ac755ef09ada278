// The validator's patches give the very bits of Arb's value, or decline.
#include "check/patches.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "table/types.hpp"

namespace unbessel::testing {
namespace {

// At 100 bits, more than any check asks for, a bound that is too small by a few bits shows.
TEST(Patches, HoldArbsValue) {
  const table::FullRange range;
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
    table::Mpfr found;
    mpfr_set_d(found, value->head, MPFR_RNDN);
    mpfr_add_d(found, found, value->tail, MPFR_RNDN);
    ++answered;
    table::Mpfr right(bits);
    arf_get_mpfr(right, arb_midref(tight_arb_value({function, {order}, {x}}, 160).real()),
                 MPFR_RNDZ);
    mpfr_prec_round(right, bits + 1, MPFR_RNDN);
    mpfr_sgn(right.get()) > 0 ? mpfr_nextabove(right) : mpfr_nextbelow(right);
    EXPECT_TRUE(mpfr_equal_p(found, right))
        << name(function) << " " << std::hexfloat << order << " " << x;
  }
  EXPECT_GT(answered, 200);
}

TEST(Patches, DeclineNextToAZero) {
  for (int call = 0; call < 24; ++call)
    EXPECT_FALSE(check::truth_from_patch(Function::j, 0, 2.404825557695773, 77));
  EXPECT_TRUE(check::truth_from_patch(Function::j, 0, 2.41, 77));
}

}  // namespace
}  // namespace unbessel::testing
