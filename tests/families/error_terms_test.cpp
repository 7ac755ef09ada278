// Each test makes one term of an error bound all of the error, so that a ball misses Arb's value
// when tools/mutate.sh drops that term.
#include "families/cylinder/anchors.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/order_disc.hpp"
#include "families/cylinder/tiny_parts.hpp"
#include "families/cylinder/values.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

using detail::Form;
using detail::Kind;

// A request whose order and argument live as long as it does.
struct Asked {
  Asked(const Sample& sample, detail::Shape shape)
      : order(order_of(sample.order)), z(exact_point(sample.z)), request{shape, order, z, {}} {}

  detail::Order order;
  detail::ExactPoint z;
  detail::Request request;
};

// The first term is real, so at first the tail is all of the imaginary part.
TEST(FamilyErrorTerms, BesideASimplerOrder) {
  const Sample sample = {Function::j, {mpq_class(4, 3), two_to(-300)}, {3}};
  EXPECT_TRUE(holds(from_simpler_order(Asked(sample, {Kind::j, Form::plain}).request, 20),
                    tight_arb_value(sample, 400)));
}

// Far more bits are asked for than two terms can give.
TEST(FamilyErrorTerms, BesideASimplerArgument) {
  for (const Function function : {Function::k, Function::k_dnu}) {
    for (const mpq_class& order : {mpq_class(4, 3), two_to(-10)}) {
      const Sample sample = {function, {0, order}, {3, two_to(-20)}};
      const Asked asked(sample,
                        {Kind::k, function == Function::k ? Form::plain : Form::order_derivative});
      EXPECT_TRUE(holds(from_simpler_argument(asked.request, 100), tight_arb_value(sample, 150)))
          << sample.command();
    }
  }
}

// At a tiny argument the derivatives of K are far above K.
TEST(FamilyErrorTerms, TheDiscOfADerivative) {
  Sample sample = {Function::k, {3}, {two_to(-100)}};
  sample.options.derivative = 2;
  const Asked asked(sample, {Kind::k, Form::plain, 2});
  EXPECT_TRUE(bounds(detail::OrderDisc(asked.request).error(Bound(1), true).upper(),
                     tight_arb_value(sample, 30)));
}

// J0 is below 0.003 at 2.4, and J1 below 0.53.
TEST(FamilyErrorTerms, TheSizeBesideAZero) {
  const mpq_class x(12, 5);
  const long reach = detail::log2_reach(order_of({0}), exact_point({x}));
  const Ball size =
      detail::size_within_reach(Ball::from_double(0.003), Ball::from_double(0.53), reach);
  EXPECT_TRUE(bounds(size.upper(), tight_arb_value({Function::j, {0}, {x - two_to(reach)}}, 30)));
}

// J(i y) is exp(i pi order / 2) I(y).
TEST(FamilyErrorTerms, TheFactorsOnADiscOfOrders) {
  const Asked asked({Function::j, {0}, {0, 1}}, {Kind::j, Form::plain});
  const detail::FactorBounds factors(detail::Placement::by_modified(asked.request), asked.order,
                                     -2);
  EXPECT_TRUE(bounds(factors.first.upper(), call<acb_exp>(pi() / 8)));
}

// The step in the order grows, but at so small an argument the series loses nothing by being cut.
TEST(FamilyErrorTerms, ALongStepInTheOrder) {
  const Sample sample = {Function::j_dnu, {mpq_class(4, 3)}, {two_to(-200)}};
  const detail::Order order = order_of(sample.order);
  const detail::ExactPoint z = exact_point(sample.z);
  const detail::EarlyTruncation early(250);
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
