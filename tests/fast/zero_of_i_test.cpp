// log I beside the zero of I at a negative order, and the wide arithmetic that it needs there.
#include <mpfr.h>

#include <unbessel/unbessel.hpp>

#include "fast/kernels/expansion.hpp"
#include "sampling.hpp"

namespace unbessel::testing {
namespace {

constexpr double kLogarithmBound = 4;

// NaN where I is negative. Arb takes too long at huge orders; there the value comes from the
// arbitrary-precision library, which shares no code with these kernels.
long double true_log_i(double order, double x) {
  if (order >= -1500) return true_value(Kind::i, Form::logarithm, order, x);
  try {
    return unbessel::detail::to_long_double(
        evaluate_real(Function::log_i, order, x, binary_format<long double>()));
  } catch (const std::domain_error&) {
    return NAN;
  }
}

// The least double at which I is positive. The function under test only proposes it: the callers
// check the true sign on both sides.
double first_past_zero(double order) {
  double below = 0;
  double above = -order;
  for (double middle = above / 2; below < middle && middle < above; middle = (below + above) / 2)
    (std::isnan(fast::log_bessel_i(order, middle)) ? below : above) = middle;
  return above;
}

// Returns at how many of the arguments the logarithm exists. At the others it must be NaN.
int measure_log_i(WorstError& worst, double order, const std::vector<double>& x) {
  const AnyOrder& f = *std::ranges::find(kAnyOrder, std::string_view("log_i"), &AnyOrder::name);
  std::vector<long double> expected(x.size());
  std::ranges::transform(x, expected.begin(), std::bind_front(true_log_i, order));
  for_each_result(x, std::bind_front(f.one, order), std::bind_front(f.many, order),
                  [&](std::size_t k, double got) {
                    const long double scale = std::max(std::abs(expected[k]), 1.0L);
                    const bool both_nan = std::isnan(expected[k]) && std::isnan(got);
                    worst.add(both_nan ? 0 : ulp_error(got, expected[k], scale), f.name, order,
                              x[k]);
                  });
  return static_cast<int>(std::ranges::count_if(expected, [](auto y) { return !std::isnan(y); }));
}

// I has a zero at the orders between an odd integer and the even one below it, such as -1.5.
void check_zeros(const char* what, int count, double least, double most) {
  Random random;
  WorstError worst;
  for (int k = 0; k < count; ++k) {
    const double odd = 2 * std::floor(random.spread(least + 1, most + 1) / 2) - 1;
    const double gap = k % 3 == 0 ? random.spread(1e-17, 0.1) : random.uniform(0, 0.5);
    const double size = std::clamp(k % 2 == 0 ? odd + gap : odd + 1 - gap,
                                   std::nextafter(odd, INFINITY), std::nextafter(odd + 1, 0));
    const double root = first_past_zero(-size);
    // I changes by about its own size over this distance.
    const double reach = root / size;
    // Far points lie between the near ones, so that neighbouring lanes take different paths.
    const std::vector<double> x = {root,
                                   3 * root,
                                   std::nextafter(root, 0),
                                   std::nextafter(root, INFINITY),
                                   root + reach * random.spread(1e-15, 1e-9),
                                   root + reach * random.spread(1e-9, 1e-2),
                                   root + reach * random.uniform(0.01, 0.06),
                                   root + reach * random.uniform(0.03, 0.2)};
    EXPECT_EQ(measure_log_i(worst, -size, x), 7) << size;
  }
  worst.expect_at_most(kLogarithmBound, what);
}

TEST(ZeroOfI, SmallOrders) { check_zeros("log_i, zeros to order 10", samples(150), 1, 10); }

TEST(ZeroOfI, OnBothSidesOfTheChangeOfMethod) {
  check_zeros("log_i, zeros to order 100", samples(40), 10, 100);
  check_zeros("log_i, zeros about order 100", samples(12), 99, 103);
  check_zeros("log_i, zeros to order 1500", samples(12), 101, 1500);
}

TEST(ZeroOfI, HugeOrders) { check_zeros("log_i, zeros to order 4e15", samples(24), 1e4, 4e15); }

// After the first two, these lie where the zero has a maximum as a function of the order. It moves
// so slowly there that a short search finds a double at which 70 to 80 bits cancel.
TEST(ZeroOfI, DeepCancellation) {
  const double cases[][2] = {{-1.5, 1.19968},
                             {-1.8665268652736626, 1.1867155439907937},
                             {-1.6975239179332995, 1.2678689031445352},
                             {-7.705025356751651, 5.238350330108735},
                             {-99.70741336151019, 66.20873814196716},
                             {-101.70741884700065, 67.53422151808121},
                             {-301.70755189843794, 200.08279067734426}};
  WorstError worst;
  for (const auto& [order, x] : cases) EXPECT_EQ(measure_log_i(worst, order, {x}), 1) << order;
  worst.expect_at_most(kLogarithmBound, "log_i, deep cancellation");
}

using fast::detail::Expansion;

// The relative error of an expansion, against the MPFR value that `exact` sets.
template <class Exact>
double relative_error(const Expansion& got, const Exact& exact) {
  MPFR_DECL_INIT(expected, 400);
  MPFR_DECL_INIT(error, 400);
  exact(expected);
  mpfr_set(error, expected, MPFR_RNDN);
  for (const double part : got.part) mpfr_sub_d(error, error, part, MPFR_RNDN);
  mpfr_div(error, error, expected, MPFR_RNDN);
  return std::abs(mpfr_get_d(error, MPFR_RNDN));
}

TEST(Expansion, KeepsItsStatedBits) {
  using namespace fast::detail;
  const auto pi = [](mpfr_ptr out) { mpfr_const_pi(out, MPFR_RNDN); };
  EXPECT_LT(relative_error(pi_expansion(), pi), 0x1p-260);
  Random random;
  for (int k = 0; k < samples(200); ++k) {
    const double x = random.uniform(-20, 20);
    const auto pi_x = [&](mpfr_ptr out) { pi(out), mpfr_mul_d(out, out, x, MPFR_RNDN); };
    const Expansion product = pi_expansion() * x;
    EXPECT_LT(relative_error(product, pi_x), 0x1p-240);
    const auto inverse = [&](mpfr_ptr out) { pi_x(out), mpfr_ui_div(out, 1, out, MPFR_RNDN); };
    EXPECT_LT(relative_error(expansion_of(1) / product, inverse), 0x1p-240);
    const auto growth = [&](mpfr_ptr out) { pi_x(out), mpfr_exp(out, out, MPFR_RNDN); };
    EXPECT_LT(relative_error(exponential(product), growth), 0x1p-220);
    const double turns = k == 0 ? 0.5 : x / 40;
    const auto sine = [&](mpfr_ptr out) {
      pi(out), mpfr_mul_d(out, out, turns, MPFR_RNDN), mpfr_sin(out, out, MPFR_RNDN);
    };
    EXPECT_LT(relative_error(sine_of_half_turns(turns), sine), 0x1p-220);
  }
}

}  // namespace
}  // namespace unbessel::testing
