// Products, sums and polynomials on digits of 52 bits, against GMP and exact fractions. The tests
// are skipped on a processor without the instructions.
#include "elementary/stored_series.hpp"
#include "runtime/error_term.hpp"
#include "sums/digit_monomials.hpp"
#include "sums/digit_sum.hpp"
#include "sums/series.hpp"

namespace unbessel::testing::fractions {
namespace {

namespace ifma = detail::ifma;

class DigitErrorTerms : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!ifma::is_present()) GTEST_SKIP() << "the processor has no AVX-512 IFMA";
  }

  Ball long_number(int64_t shift, long limbs) {
    return ldexp(with_long_fraction(sampler, sampler.integer(1, 9), limbs), shift) *
           Ball(sampler.chance(0.5) ? 1 : -1);
  }

  Sampler sampler{66};
};

TEST_F(DigitErrorTerms, ProductsAreExactOrShortByLessThanTwoUnits) {
  for (int i = 0; i < 3000; ++i) {
    const auto b_size = static_cast<long>(sampler.logarithmic(1, i % 100 == 0 ? 801 : 70));
    const long size = 2 * b_size + (i % 3 == 0 ? sampler.integer(0, 90) : 0);
    std::vector<mp_limb_t> factors(size);
    const double ones = sampler.chance(0.3) ? 1 : sampler.uniform(0, 1);
    for (mp_limb_t& limb : factors) {
      limb =
          sampler.chance(ones) ? (i % 7 == 0 ? 0 : ~0UL) : sampler.integer(0, (1L << 62) - 1) * 5UL;
    }
    const mp_limb_t* b = factors.data() + (i % 5 == 0 ? 0 : size - b_size);
    std::vector<mp_limb_t> gap(size);
    std::vector<mp_limb_t> got(size);
    mpn_mul(gap.data(), factors.data(), size - b_size, b, b_size);
    const long skipped = i % 2 == 0 ? 0 : sampler.integer(1, size - 1);
    ifma::multiply(got.data(), factors.data(), size - b_size, b, b_size, skipped);
    ASSERT_EQ(mpn_sub_n(&gap[skipped], &gap[skipped], &got[skipped], size - skipped), 0) << i;
    ASSERT_LE(gap[skipped], skipped == 0 ? 0 : 1) << i;
    ASSERT_EQ(std::count(gap.begin() + skipped + 1, gap.end(), 0), size - skipped - 1) << i;
  }
}

TEST_F(DigitErrorTerms, TheLowDigitsOfAProductOfBalls) {
  for (long limbs = 13; limbs < 40; ++limbs) {
    const Ball a = long_number(0, limbs);
    const Ball b = long_number(0, limbs);
    EXPECT_TRUE(holds(multiply(a, b, 64 * limbs + 64), to_rational(a) * to_rational(b)));
  }
}

// The sizes may claim that all terms but the first few are tiny. The later blocks then work on one
// vector, so that their errors outweigh that of the final division.
template <class Number>
bool digit_sum_holds_as(const Series& series, long bits, bool is_starved) {
  detail::TermSizes sizes(bits);
  for (long k = 1; k < series.count; ++k) sizes.push(Bound::two_to(is_starved ? -5000 : 0));
  const auto sums = sum_on_digits(series.ratio, series.where.value_or(Parameter::in_p),
                                  series.where ? &detail::narrow<Number>(series.u) : nullptr,
                                  detail::narrow<Number>(series.z), sizes);
  if (sums) expect_all_ends(series, sums->first, sums->second);
  return sums.has_value();
}

bool digit_sum_holds(const Series& series, long bits = 700, bool is_starved = false) {
  return series.z.is_real() && series.u.is_real()
             ? digit_sum_holds_as<Ball>(series, bits, is_starved)
             : digit_sum_holds_as<ComplexBall>(series, bits, is_starved);
}

TEST_F(DigitErrorTerms, TheRadiiOfTheInputsOfASum) {
  EXPECT_TRUE(digit_sum_holds({{.q = {0, 1}}, around(100, -660), 3}));
  EXPECT_TRUE(digit_sum_holds({{.q = {0, 1}}, around(0x1p-10, -670), 3}));
  EXPECT_TRUE(digit_sum_holds({{.q = {1}}, around(100, -660), 12}));
  EXPECT_TRUE(digit_sum_holds({{.q = {1}}, Ball(100), 2, Parameter::in_q, around(0.25, -660)}));
  EXPECT_TRUE(digit_sum_holds({{.q = {0, 1}}, Ball(1), 4, Parameter::in_p, around(0.25, -660)}));
}

TEST_F(DigitErrorTerms, AllFormsOfSumsWithExactInputs) {
  int summed = 0;
  constexpr int kCases = 1500;
  for (int i = 0; i < kCases && !HasFailure(); ++i) {
    SCOPED_TRACE(i);
    const auto number = [&](long shift) {
      return ComplexBall{long_number(shift, 7),
                         sampler.chance(0.3) ? long_number(shift, 7) : Ball()};
    };
    const long n = sampler.integer(0, 1L << sampler.integer(1, 24));
    const ComplexBall z =
        number(sampler.chance(0.9) ? sampler.integer(-12, 12) : sampler.integer(-140, 40));
    const long count = sampler.integer(2, 11);
    const detail::TermRatio hankel = {
        .p = {n, 4, -4}, .q = {0, 1}, .split = Split::parity, .rotate = i % 4 < 2};
    const Series forms[] = {{{.q = {0, n, 1}}, z, count},
                            {{.p = {-1, 2}, .q = {-2 * (n % 12) - 1, 2}}, z, count},
                            {{.q = {0, n % 12 - 8, 1}},
                             z,
                             count,
                             Parameter::times_k_in_q,
                             number(-sampler.integer(5, 90))},
                            {{.q = {n, 1}}, z, count, Parameter::in_q, number(-5)},
                            {{.q = {0, n, 1}}, z, count, Parameter::times_k_in_q, number(-5)},
                            {hankel, z, count},
                            {hankel, z, count, Parameter::in_p, number(sampler.integer(-5, 20))}};
    summed +=
        digit_sum_holds(forms[i % 7], sampler.integer(600, i % 3 == 0 ? 2500 : 1000), i % 3 != 0)
            ? 1
            : 0;
  }
  EXPECT_GT(summed, kCases * 9 / 10);
}

// A large parameter makes F sharp, and a larger argument gives M another top than D.
TEST_F(DigitErrorTerms, TheCutOfTheDenominator) {
  for (int i = 0; i < 400; ++i) {
    const long size = sampler.integer(8, 20);
    const Ball z = long_number(sampler.integer(size, 43 - size), 1);
    EXPECT_TRUE(digit_sum_holds(
        {{.q = {1}}, z, sampler.integer(3, 12), Parameter::in_q, long_number(size - 3, 7)}, 700,
        true));
  }
}

TEST_F(DigitErrorTerms, ALongSumIsAsTightAsAskedFor) {
  const Series series = {
      {.q = {0, 3, 1}}, -Ball(37), 160, Parameter::times_k_in_q, long_number(-5, 1)};
  detail::TermSizes sizes(1000);
  Bound term(1);
  for (long k = 1; k < series.count; ++k)
    sizes.push(term = term * (37.0 / static_cast<double>(k * (k + 2))));
  const auto sums =
      sum_on_digits(series.ratio, Parameter::times_k_in_q, &series.u.real, series.z.real, sizes);
  ASSERT_TRUE(sums);
  expect_all_ends(series, sums->first, sums->second);
  EXPECT_LE(sums->first.radius().exponent(), sizes.unit() + 10);
}

TEST_F(DigitErrorTerms, MonomialsAndRows) {
  for (int i = 0; i < 20; ++i) {
    const Ball z = abs(long_number(-4, 8));
    ifma::DigitRoom room(200);
    const mp_limb_t* zeros = room.take(ifma::kLanes, 0);
    ifma::Monomials<Ball> monomials(z, nullptr, 1, room, zeros);
    const auto& square = monomials.at(2, 0);
    const Bound radius(square.radius, ifma::kDigitBits - ifma::kVectorBits);
    EXPECT_TRUE(holds(ifma::read_digits(square.ends[0], ifma::kLanes, 1).widen(radius),
                      to_rational(z * z)));

    ifma::Row<1> row;
    row.add(monomials.at(1, 0), 1000);
    const ifma::Factor sum = row.sum({room.take(ifma::kLanes, 0)}, 1).of[0];
    EXPECT_TRUE(holds(
        ifma::read_digits(sum.end, ifma::kLanes, 2).widen(Bound(row.error(1), -ifma::kVectorBits)),
        1000 * to_rational(z)));
  }
}

TEST_F(DigitErrorTerms, Polynomials) {
  // With 100 terms the last steps are the shorter ones, and with 400 some terms are left out.
  for (const long count : {1, 4, 7, 100, 400}) {
    for (int i = 0; i < 4; ++i) {
      std::vector<Ball> coefficients(count);
      for (Ball& coefficient : coefficients) coefficient = long_number(i * 13, 14);
      const Ball t = ldexp(with_long_fraction(sampler, 1, count < 100 ? 14 : 1), -3) *
                     Ball(i % 2 == 0 ? 1 : -1);
      Ball value;
      for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) value = value * t + *c;
      const Ball got = detail::DigitPolynomial(coefficients, 1, 900)(t, 400);
      EXPECT_TRUE(holds(got, to_rational(value))) << count;
      EXPECT_LE(got.radius().exponent(), i * 13 + 12 - 400);
    }
  }
}

TEST(StoredSeriesErrorTerms, TheTailOfAGeometricSeries) {
  const auto polynomial = [] {
    const detail::EarlyTruncation early(100);
    return detail::polynomial_of_ratios({1}, {1}, 1, 200);
  }();
  const double t = 0.5 - 0x1p-20;
  EXPECT_TRUE(holds(polynomial(Ball::from_double(t), 200), 1 / (1 - mpq_class(t))));
}

}  // namespace
}  // namespace unbessel::testing::fractions
