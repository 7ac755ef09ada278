// Each test makes one term of an error bound all of the error, so that a ball misses Arb's value
// when tools/mutate.sh drops that term.
#include "cache/cell.hpp"
#include "cache/kept_zeros.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

// At the order 1/2 Hankel's sums end, so only the cell's own series is cut. Far from 0 the bound of
// its tail is close, and most so at the end of its reach, which is 1/16 about a zero.
TEST(CacheErrorTerms, ACellCutShort) {
  constexpr long kBits = 100;
  const mpq_class zero = 314.15926535897932;  // of J, at 100 pi
  const detail::Order order = order_of({0.5});
  for (const auto& [centre, reach] :
       {std::pair<mpq_class, double>(zero, 0.062), {zero + 1, 0.01}}) {
    const detail::ExactPoint z = exact_point({centre});
    const detail::Problem problem = {order, z, false, true, false};
    const Sample end = {Function::j, {0.5}, {centre + reach}};
    for (long early = 30; early < 90; ++early) {
      const detail::EarlyTruncation cut(early);
      const detail::Cell cell(problem, cell_of(problem, false).value(), kBits);
      EXPECT_TRUE(holds(cell.real_at(detail::Exact(end.z.real), kBits), tight_arb_value(end, 300)))
          << end.command() << " " << early;
    }
  }
}

TEST(CacheErrorTerms, TheTableOfZeros) {
  const CacheLimit open(1 << 20);
  const detail::Order order = order_of({0});
  for (const int index : {1, 2, 100}) {
    const detail::Zero zero = kept_zero({order, false}, Ball(index), 300).value();
    // Newton's method doubles the bits of the table with each step.
    Acb place = to_arb(zero.place);
    for (int i = 0; i < 2; ++i) {
      acb_get_mid(place, place);
      place = place + call<acb_hypgeom_bessel_j>(exact(0), place) /
                          call<acb_hypgeom_bessel_j>(exact(1), place);
    }
    acb_get_mid(place, place);
    EXPECT_TRUE(holds(zero.place, place)) << index;
    EXPECT_TRUE(holds(-zero.slope, call<acb_hypgeom_bessel_j>(exact(1), place))) << index;
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
