// The validator's patches give the very bits of Arb's value, or decline.
#include "check/patches.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "arithmetic/fractions.hpp"
#include "check/patch.hpp"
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

constexpr std::int64_t kPatchEdge = std::int64_t{1} << 62;

// Whether the patch's value at t / 2^62 is within its error of `truth`.
bool patch_holds(const check::Patch& patch, std::int64_t t, const mpq_class& truth) {
  const reference::Ordinal sum = patch.at(t);
  const mpq_class units =
      (mpz_class(static_cast<long>(sum >> 64)) << 64) + static_cast<unsigned long>(sum);
  return abs(truth / fractions::value_of(Bound::two_to(patch.exponent)) - units) <=
         long{patch.error};
}

// At t = 1, for the upper ends of the terms and a tail that attains its majorant.
void expect_patch_at_its_edge(const detail::Expansion<Ball>& series) {
  mpq_class truth = fractions::value_of(series.next) / (1 - fractions::value_of(series.ratio));
  for (const Ball& term : series.terms) truth += fractions::end_of(term, 1);
  const auto patch = check::Patch::of(series);
  ASSERT_NE(patch, nullptr);
  EXPECT_TRUE(patch_holds(*patch, kPatchEdge, truth));
}

TEST(PatchErrorTerms, TheTail) {
  expect_patch_at_its_edge({{Ball(1), Ball(1)}, Bound::two_to(-100), Bound(0.5)});
}

TEST(PatchErrorTerms, ATermThatIsLeftOut) {
  expect_patch_at_its_edge({{Ball(1), ldexp(Ball(1), -110)}, {}, {}});
}

TEST(PatchErrorTerms, TheRadiiOfTheTerms) {
  expect_patch_at_its_edge({{fractions::around(1, -100), Ball(1)}, {}, {}});
}

TEST(PatchErrorTerms, TheCutsAndHornersRule) {
  Sampler random(10);
  const Ball term = fractions::with_long_fraction(random, 1, 3);
  expect_patch_at_its_edge({{term, term, term, term, term, term}, {}, {}});
}

// The reach is so short that the terms after the fourth are far below the core's rounding.
TEST(PatchErrorTerms, TheRoundingOfTheCoresValue) {
  const reference::FullRange range;
  for (const double centre : {0.75, 1.5, 5.0}) {
    const auto patch = check::Patch::about(Function::j, 0, centre, 0x1p-31);
    ASSERT_NE(patch, nullptr);
    reference::Mpfr truth(200);
    mpfr_set_d(truth, centre, MPFR_RNDN);
    mpfr_j0(truth, truth, MPFR_RNDN);
    EXPECT_TRUE(patch_holds(*patch, 0, to_rational(detail::to_ball(truth.get())))) << centre;
  }
}

}  // namespace
}  // namespace unbessel::testing
