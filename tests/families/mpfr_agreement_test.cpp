// The C functions against MPFR's own at the special points, as docs/migrating.md describes them.
#include <unbessel/unbessel.h>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

// The value with the sign of its zero, the sign of the ternary value, and the flags.
template <class Evaluate>
std::string outcome_of(const Evaluate& evaluate) {
  Mpfr out(53);
  mpfr_clear_flags();
  const int ternary = std::clamp(evaluate(out), -1, 1);
  const mpfr_flags_t flags = mpfr_flags_save();
  char text[100];
  mpfr_snprintf(text, sizeof text, "%Ra, ternary %d, flags %u", static_cast<mpfr_ptr>(out), ternary,
                flags);
  return text;
}

int by_mpfr(mpfr_ptr out, bool is_y, long n, mpfr_srcptr x, mpfr_rnd_t rounding) {
  if (n == 0) return (is_y ? mpfr_y0 : mpfr_j0)(out, x, rounding);
  if (n == 1) return (is_y ? mpfr_y1 : mpfr_j1)(out, x, rounding);
  return (is_y ? mpfr_yn : mpfr_jn)(out, n, x, rounding);
}

TEST(SpecialValues, AgreeWithMpfrButForYAtMinusInfinity) {
  int agreed = 0;
  for (const long n : {0L, 1L, -1L, 2L, -2L, 3L, -3L, 40L, -41L}) {
    Mpfr order(64, std::to_string(n).c_str());
    for (const std::string point : {"0", "-0", "inf", "-inf", "nan", "-2"}) {
      Mpfr x(53, point.c_str());
      for (const mpfr_rnd_t rounding : {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA}) {
        for (const bool is_y : {false, true}) {
          SCOPED_TRACE((is_y ? "y " : "j ") + std::to_string(n) + " " + point);
          const std::string theirs =
              outcome_of([&](mpfr_ptr out) { return by_mpfr(out, is_y, n, x, rounding); });
          const std::string ours = outcome_of([&](mpfr_ptr out) {
            return (is_y ? unbessel_y : unbessel_j)(out, order, x, rounding);
          });
          if (is_y && point == "-inf") {
            EXPECT_TRUE(theirs.starts_with("nan")) << theirs;
            EXPECT_EQ(ours, "0x0p+0, ternary 0, flags 0");
          } else {
            EXPECT_EQ(ours, theirs);
            ++agreed;
          }
        }
      }
    }
  }
  EXPECT_EQ(agreed, 9 * 11 * 5);
}

}  // namespace
}  // namespace unbessel::testing
