// Each test makes one term of an error bound all of the error, so that a ball misses Arb's value
// when tools/mutate.sh drops that term.
#include "families/cylinder/anchors.hpp"
#include "families/cylinder/values.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

using detail::Form;
using detail::Kind;

// Far more bits are asked for than one term in the order can give.
TEST(FamilyErrorTerms, BesideARealOrder) {
  const Sample sample = {Function::j, {mpq_class(4, 3), two_to(-20)}, {3}};
  const detail::Order order = order_of(sample.order);
  const detail::ExactPoint z = exact_point(sample.z);
  EXPECT_TRUE(holds(detail::beside_real_order({{Kind::j, Form::plain}, order, z, {}}, 200),
                    tight_arb_value(sample, 400)));
}

// The step in the order grows, but at so small an argument the series loses nothing by being cut.
TEST(FamilyErrorTerms, ALongStepInTheOrder) {
  const Sample sample = {Function::j_dnu, {mpq_class(4, 3)}, {two_to(-200)}};
  const detail::Order order = order_of(sample.order);
  const detail::ExactPoint z = exact_point(sample.z);
  const detail::EarlyTruncation early(450);
  EXPECT_TRUE(holds(detail::order_derivative(
                        {{Kind::j, Form::order_derivative}, order, z, {Method::series}}, 300),
                    tight_arb_value(sample, 400)));
}

TEST(FamilyErrorTerms, FourTermsFromTheAxis) {
  const Sample sample = {Function::k, {mpq_class(4, 3)}, {3, two_to(-6)}};
  const detail::Order order = order_of(sample.order);
  const detail::ExactPoint z = exact_point(sample.z);
  EXPECT_TRUE(holds(detail::beside_the_axis({order, z, true, false, true}, 100, {}).second,
                    tight_arb_value(sample, 300)));
}

// x^2 / 4 is exact here, so nothing is rounded.
TEST(FamilyErrorTerms, TheLogarithmOfI0AtATinyArgument) {
  const detail::Order order = order_of({0});
  const detail::ExactPoint z = exact_point({two_to(-100)});
  EXPECT_TRUE(holds(detail::enclose({{Kind::i, Form::logarithm}, order, z, {}}, 64),
                    call<acb_log>(call<acb_hypgeom_bessel_i>(exact(0), exact(two_to(-100))))));
}

// Derivative n of I at the order n is 2^-n times the sum of C(n, k) I(2k) (DLMF 10.29.5), and its
// anchor is 2^-n. For a large n its third term is more than x^2 times its second.
TEST(FamilyErrorTerms, TheRestBesideAnAnchor) {
  constexpr long kBits = 5000;
  const detail::ExactPoint z = exact_point({two_to(-600)});
  for (const long n : {0, 200}) {
    Acb rest = -1;
    mpq_class binomial = 1;
    for (long k = 0; k <= n; ++k) {
      const Acb value = call<acb_hypgeom_bessel_i, kBits>(exact(2 * k), exact(two_to(-600)));
      acb_addmul(rest, value, exact(binomial), kBits);
      binomial = binomial * (n - k) / (k + 1);
    }
    acb_mul_2exp_si(rest, rest, -n);
    const detail::Order order = order_of({n});
    const auto anchor = detail::anchor_of({{Kind::i, Form::plain, n}, order, z, {}}, false, 64);
    EXPECT_TRUE(holds(anchor.value().rest.value(), rest)) << n;
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
