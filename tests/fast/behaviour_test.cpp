// Special values, symmetries, spans, matrices and the spreadsheet functions.
#include <cfloat>
#include <climits>

#include "sampling.hpp"

namespace unbessel::testing {
namespace {

constexpr double kInfinity = INFINITY;
constexpr double kNaN = NAN;

template <class T>
void expect_values(const FixedOrder<T>& f, const std::vector<T>& x,
                   const std::vector<T>& expected) {
  for_each_result(x, f.one, f.many, [&](std::size_t k, T got) {
    EXPECT_PRED2(same, got, expected[k]) << f.name << " at " << x[k];
  });
}

template <class T>
void check_special_values() {
  constexpr T kInf = INFINITY;
  constexpr T kNan = NAN;
  const T zero = 0;
  // At 0, -0, infinity, -infinity and NaN, in the order of kFixedOrder.
  const std::vector<T> expected[] = {{1, 1, 0, 0, kNan},
                                     {0, -zero, 0, -zero, kNan},
                                     {-kInf, -kInf, 0, kNan, kNan},
                                     {-kInf, -kInf, 0, kNan, kNan},
                                     {1, 1, kInf, kInf, kNan},
                                     {0, -zero, kInf, -kInf, kNan},
                                     {kInf, kInf, 0, kNan, kNan},
                                     {kInf, kInf, 0, kNan, kNan},
                                     {1, 1, 0, 0, kNan},
                                     {0, -zero, 0, -zero, kNan},
                                     {kInf, kInf, 0, kNan, kNan},
                                     {kInf, kInf, 0, kNan, kNan}};
  const std::vector<T>* row = expected;
  for (const auto& f : kFixedOrder<T>) {
    expect_values<T>(f, {0, -zero, kInf, -kInf, kNan}, *row++);
    if (!f.is_entire()) expect_values<T>(f, {-1e-40F, -1, -1000}, {kNan, kNan, kNan});
  }
  on_every_instruction_set([&] {
    for (const int order : {0, 1, -2, 7, 1000, INT_MIN}) {
      EXPECT_EQ(rough::jn(order, kInf), 0) << order;
      EXPECT_EQ(rough::jn(order, -kInf), 0) << order;
      EXPECT_TRUE(std::isnan(rough::jn(order, kNan))) << order;
      EXPECT_NEAR(rough::jn(order, zero), order == 0 ? 1 : 0, rough_bound<T>(order)) << order;
    }
  });
}

TEST(SpecialValues, Float) { check_special_values<float>(); }
TEST(SpecialValues, Double) { check_special_values<double>(); }

// x/2 is a tie, and the second term of the series breaks it.
TEST(SpecialValues, HalvesOfOddSubnormalFloats) {
  constexpr float kUnit = FLT_TRUE_MIN;
  const std::vector<float> x = {kUnit, 3 * kUnit, -7 * kUnit};
  expect_values(kFixedOrder<float>[1], x, { 0, kUnit, -3 * kUnit });
  expect_values(kFixedOrder<float>[5], x, { kUnit, 2 * kUnit, -4 * kUnit });
  expect_values(kFixedOrder<float>[9], x, { 0, kUnit, -3 * kUnit });
}

TEST(SpecialValues, AnyOrder) {
  struct Case {
    std::string_view name;
    double order, x, expected;
  };
  // clang-format off
  const Case cases[] = {
      {"j", 0, 0, 1}, {"j", 2.5, 0, 0}, {"j", 3, -0.0, -0.0}, {"j", -3, 0, -0.0}, {"j", -2, 0, 0},
      {"j", -0.5, 0, kInfinity}, {"j", -1.5, 0, -kInfinity}, {"j", 0.5, -1, kNaN},
      {"j", 7.5, kInfinity, 0}, {"j", kInfinity, 3, 0}, {"j", -kInfinity, 3, kNaN},
      {"j", kInfinity, kInfinity, kNaN}, {"j", 1e300, 1e299, 0}, {"j", DBL_MAX, DBL_TRUE_MIN, 0},
      {"y", 0, 0, -kInfinity}, {"y", -1, 0, kInfinity}, {"y", -2, 0, -kInfinity}, {"y", -0.5, 0, 0},
      {"y", -1.5, 0, -0.0}, {"y", 2, -1, kNaN}, {"y", 2, kInfinity, 0}, {"y", kInfinity, 3, -kInfinity},
      {"y", 1e300, 1e299, -kInfinity}, {"y", DBL_MAX, DBL_TRUE_MIN, -kInfinity},
      {"i", 0, 0, 1}, {"i", -3, 0, 0}, {"i", -1.5, 0, -kInfinity}, {"i", 3, -kInfinity, -kInfinity},
      {"i", 0.5, -1, kNaN}, {"i", 1e300, 1e299, 0}, {"i", 1e299, 1e300, kInfinity},
      {"i", DBL_MAX, DBL_MAX, kInfinity}, {"i", DBL_MAX, 1, 0}, {"i_scaled", 2, kInfinity, 0},
      {"k", -2.5, 0, kInfinity}, {"k", 2, -1, kNaN}, {"k", 2, kInfinity, 0}, {"k", -kInfinity, 3, kInfinity},
      {"k", DBL_MAX, DBL_MAX, 0}, {"k", DBL_MAX, 1, kInfinity}, {"k_scaled", 2, kInfinity, 0},
      {"k_scaled", DBL_MAX, DBL_MAX, kInfinity},
      {"log_i", 0, 0, 0}, {"log_i", 2, 0, -kInfinity}, {"log_i", 1, -2, kNaN}, {"log_i", -1.5, 0.5, kNaN},
      {"log_i", 2, kInfinity, kInfinity}, {"log_i", DBL_MAX, 1, -kInfinity},
      {"log_k", 2, 0, kInfinity}, {"log_k", 2, kInfinity, -kInfinity}, {"log_k", DBL_MAX, 1, kInfinity}};
  // clang-format on
  for (const AnyOrder& f : kAnyOrder) {
    std::vector<Case> own = {
        {f.name, kNaN, 1, kNaN}, {f.name, kNaN, 0, kNaN}, {f.name, 2, kNaN, kNaN}};
    std::ranges::copy_if(cases, std::back_inserter(own),
                         [&](const Case& c) { return c.name == f.name; });
    for (const Case& c : own) {
      for_each_result(std::vector{c.x, 5.0}, std::bind_front(f.one, c.order),
                      std::bind_front(f.many, c.order), [&](std::size_t k, double got) {
                        EXPECT_TRUE(k > 0 || same(got, c.expected))
                            << f.name << " " << c.order << " " << c.x << ": " << got;
                      });
    }
  }
}

TEST(AnyOrder, IntegerOrdersAreEvenOrOdd) {
  for (const double order : {0, 1, 4, 7, -3, 151, 1000}) {
    const double parity = std::fmod(order, 2) == 0 ? 1 : -1;
    for (const double x : {0.5, 30.0, 400.0}) {
      EXPECT_EQ(fast::bessel_j(order, -x), parity * fast::bessel_j(order, x));
      EXPECT_EQ(fast::bessel_i_scaled(order, -x), parity * fast::bessel_i_scaled(order, x));
    }
  }
}

TEST(AnyOrder, OrdersZeroAndOneAreTheFixedFunctions) {
  for (const auto& fixed : kFixedOrder<double>) {
    const AnyOrder& f = *std::ranges::find_if(kAnyOrder, [&](const AnyOrder& any) {
      return any.kind == fixed.kind && any.form == fixed.form;
    });
    for (const double x : {1e-300, 2.404825557695773, 2.197141326031017, 20.0, 700.0}) {
      EXPECT_EQ(f.one(fixed.order, x), fixed.one(x)) << fixed.name << " at " << x;
    }
  }
}

TEST(AnyOrder, GivesANumberForEveryPositiveOrderAndArgument) {
  const std::vector<AnyOrder> functions = with_real_order();
  Random random;
  for (int k = 0; k < samples(3000); ++k) {
    const double order = random.spread(k % 2 == 0 ? 1 : DBL_TRUE_MIN, DBL_MAX);
    const double x = k % 3 == 0   ? order * random.spread(0.99, 1)
                     : k % 5 == 0 ? order
                                  : random.spread(DBL_TRUE_MIN, DBL_MAX);
    on_every_instruction_set([&] {
      for (const AnyOrder& f : functions)
        ASSERT_FALSE(std::isnan(f.one(order, x))) << f.name << " " << order << " " << x;
      ASSERT_LE(std::abs(fast::bessel_j(order, x)), 1) << order << " " << x;
      ASSERT_FALSE(std::isnan(fast::bessel_y(-order, x))) << order << " " << x;
      for (const AnyOrder& f : kRelatives)
        ASSERT_FALSE(std::isnan(f.one(-order, x))) << f.name << " " << -order << " " << x;
    });
  }
}

TEST(Sequence, FollowsTheSingleCallsAtTheEdges) {
  std::vector<double> out(9);
  for (const AnyOrder& f : kAnyOrder) {
    if (f.sequence == nullptr) continue;
    f.sequence(0, 1, {});
    for (const double first : {-4.0, -20.0, -2.5, -1e-20, 0.0, 1e-20, 0x1p52 - 4.5, 0x1p53 - 4,
                               1e300, kInfinity, -kInfinity, kNaN}) {
      for (const double x : {-3.0, -0.0, 0.0, 1e-59, 1e-250, 3.0, 1e59, kInfinity, kNaN}) {
        f.sequence(first, x, out);
        for (int k = 0; k < std::ssize(out); ++k) {
          const double single = f.one(first + k, x);
          const double allowed =
              x > 1e50 && f.kind <= Kind::y ? 1e-15 / std::sqrt(x) : 1e-14 * std::abs(single);
          EXPECT_TRUE(same(out[k], single) ||
                      (std::isnormal(single) && std::abs(out[k] - single) <= allowed))
              << f.name << " " << first << " + " << k << " at " << x << ": " << out[k] << ", "
              << single;
        }
      }
    }
  }
}

// DLMF 10.23.3: J0^2 + 2 (J1^2 + J2^2 + ...) = 1, here over more than one run of the recurrence.
TEST(Sequence, MillionsOfOrdersSumToOne) {
  std::vector<double> out(2'200'000);
  fast::bessel_j_sequence(0, 2e6 + 0.5, out);
  long double sum = 0;
  for (const long double value : out) sum += 2 * value * value;
  EXPECT_NEAR(static_cast<double>(sum - 1) - out[0] * out[0], 0, 4 * DBL_EPSILON);
}

TEST(Spans, EveryLengthAndAlignmentInPlace) {
  const auto check = [](const FixedOrder<float>& f) {
    for (std::size_t count = 0; count < 36; ++count) {
      std::vector<float> values(count + 2);
      for (std::size_t k = 0; k < values.size(); ++k) values[k] = k + 0.5F;
      const std::span inner = std::span(values).subspan(1, count);
      f.many(inner, inner);
      for (std::size_t k = 0; k < values.size(); ++k) {
        EXPECT_EQ(values[k], k == 0 || k > count ? k + 0.5F : f.one(k + 0.5F));
      }
    }
  };
  on_every_instruction_set([&] {
    check(kFixedOrder<float>[2]);
    check(kRough<float>[1]);
  });
}

TEST(Spans, TheShorterSetsTheCount) {
  const std::vector<double> x = {0, 0, 0};
  std::vector<double> out = {7, 7, 7};
  fast::j0(x, std::span(out).first(1));
  EXPECT_EQ(out, (std::vector<double>{1, 7, 7}));
  fast::bessel_i(2, std::span(x).first(2), out);
  EXPECT_EQ(out, (std::vector<double>{0, 0, 7}));
}

/// Runs of every length up to 20, so that both the vectors and the single calls are taken.
template <class Order>
void check_pairs(const WithOrder<Order>& f) {
  Random random;
  std::vector<Order> orders;
  for (int run = 1; run <= 20; ++run)
    orders.insert(orders.end(), run, static_cast<Order>(random.uniform(-50, 50)));
  std::vector<double> x(orders.size() + 1);
  for (double& value : x) value = random.uniform(-5, 80);
  on_every_instruction_set([&] {
    std::vector<double> out = x;
    f.pairs(orders, out, out);
    for (std::size_t k = 0; k < orders.size(); ++k) {
      EXPECT_PRED2(same, out[k], f.one(orders[k], x[k]))
          << f.name << " " << orders[k] << " " << x[k];
    }
    EXPECT_EQ(out.back(), x.back());
  });
}

TEST(Spans, OrdersAndArgumentsTogether) {
  for (const AnyOrder& f : with_real_order()) check_pairs(f);
  for (const auto& f : kSpherical) check_pairs(f);

  std::vector<double> orders = {kNaN, kNaN, kNaN, 2, 2, 2, 2, 0};
  const std::vector<double> x(7, 1.5);
  fast::bessel_k(orders, x, orders);
  EXPECT_TRUE(std::isnan(orders[2]));
  EXPECT_EQ(orders[6], fast::bessel_k(2, 1.5));
  EXPECT_EQ(orders[7], 0);
}

TEST(Overloads, AnyArithmeticTypeGivesADouble) {
  static_assert(std::is_same_v<decltype(fast::bessel_j(0, 1.0F)), double>);
  static_assert(std::is_same_v<decltype(fast::airy_ai(1.0F)), double>);
  EXPECT_EQ(fast::airy_bi(-2), fast::airy_bi(-2.0));
  EXPECT_EQ(fast::sph_bessel_j(3U, 2), fast::sph_bessel_j(3, 2.0));
  EXPECT_EQ(fast::bessel_i_ratio(1, 2.5F), fast::bessel_i_ratio(1.0, 2.5));

  // Neither 0 nor braces may turn into an empty span of orders.
  std::vector<double> values = {0, 0};
  fast::bessel_j(0, values, values);
  EXPECT_EQ(values[1], 1);
  fast::bessel_i({}, values, values);
  EXPECT_EQ(values[1], fast::i0(1.0));
}

TEST(Overloads, IntegersCountAsDoubles) {
  EXPECT_EQ(fast::k1(2), fast::k1(2.0));
  EXPECT_EQ(rough::jn(3, 2L), rough::jn(3, 2.0));
}

template <class T>
void check_matrix(MatrixShape shape, unsigned threads) {
  std::vector<T> x(shape.rows * shape.stride);
  for (std::size_t k = 0; k < x.size(); ++k) x[k] = static_cast<T>(k % 1009) / 100;
  std::vector<T> out = x;
  ASSERT_TRUE(rough::fill_matrix(2, out, out, shape, threads));
  int wrong = 0;
  for (std::size_t k = 0; k < x.size(); ++k) {
    wrong += out[k] == (k % shape.stride < shape.columns ? rough::jn(2, x[k]) : x[k]) ? 0 : 1;
  }
  EXPECT_EQ(wrong, 0) << shape.rows << " by " << shape.columns;
}

TEST(Matrix, EachElementOnceAndNoPadding) {
  check_matrix<float>({701, 599}, 3);
  check_matrix<double>({3, 100003, 100010}, 0);
  check_matrix<float>({90001, 3, 4}, 1000);
  check_matrix<double>({5, 0, 2}, 1);
  check_matrix<double>({0, 0}, 0);
}

TEST(Matrix, RefusesAShapeThatDoesNotFit) {
  const std::vector<float> x(10);
  std::vector<float> out(11, 7);
  for (const MatrixShape shape :
       {MatrixShape{2, 3, 2}, {1, 11}, {3, 3, 4}, {SIZE_MAX / 2 + 2, 2}}) {
    EXPECT_FALSE(rough::fill_matrix(0, x, out, shape));
  }
  EXPECT_EQ(out, std::vector<float>(11, 7));
  EXPECT_TRUE(rough::fill_matrix(0, x, out, {3, 2, 4}));
}

TEST(Spreadsheet, TakesTheArgumentFirstAndTruncatesTheOrder) {
  const auto expected = [](Kind kind, int n, double x) {
    return static_cast<double>(true_value(kind, Form::plain, n, x));
  };
  EXPECT_DOUBLE_EQ(spreadsheet::besselj(1.9, 2.9), expected(Kind::j, 2, 1.9));
  EXPECT_DOUBLE_EQ(spreadsheet::bessely(2.5, 1.5), expected(Kind::y, 1, 2.5));
  EXPECT_DOUBLE_EQ(spreadsheet::besseli(1.5, 0.99), expected(Kind::i, 0, 1.5));
  EXPECT_DOUBLE_EQ(spreadsheet::besselk(1.5, 3), expected(Kind::k, 3, 1.5));
  EXPECT_DOUBLE_EQ(spreadsheet::besselj(-8.5, 1), -expected(Kind::j, 1, 8.5));
  EXPECT_DOUBLE_EQ(spreadsheet::besseli(-13.2, 3.7), -expected(Kind::i, 3, 13.2));
  EXPECT_EQ(spreadsheet::besselj(0, 0), 1);
  EXPECT_PRED2(same, spreadsheet::besselj(-1, 1001), 0.0);
}

TEST(Spreadsheet, NamesTheCauseOfEachError) {
  const auto error_of = [](double (*function)(double, double), double x, double n) -> std::string {
    try {
      return std::to_string(function(x, n));
    } catch (const std::domain_error& error) {
      return error.what();
    }
  };
  EXPECT_EQ(error_of(spreadsheet::besselj, 1, -1), "BESSELJ: the order is negative");
  EXPECT_EQ(error_of(spreadsheet::besseli, 1, -0.5), "BESSELI: the order is negative");
  EXPECT_EQ(error_of(spreadsheet::bessely, 0, 1), "BESSELY: the argument is not positive");
  EXPECT_EQ(error_of(spreadsheet::besselk, -1, 1), "BESSELK: the argument is not positive");
  EXPECT_EQ(error_of(spreadsheet::besselj, kInfinity, 1),
            "BESSELJ: the argument is not a finite number");
  EXPECT_EQ(error_of(spreadsheet::besselk, 1, kNaN), "BESSELK: the order is not a finite number");
  EXPECT_EQ(error_of(spreadsheet::besseli, 800, 0),
            "BESSELI: the result is too large for a double");
}

}  // namespace
}  // namespace unbessel::testing
