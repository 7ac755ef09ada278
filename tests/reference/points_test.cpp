// Which points a table has.
#include <algorithm>
#include <cfloat>
#include <cmath>

#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

table::Spec at(const std::string& args) {
  return {.functions = {Function::j}, .args = args, .digits = 3};
}
Texts points(const std::string& args) { return column_of(at(args), 2); }

TEST(Points, RangesAreExactAndIncludeTheirEnd) {
  EXPECT_EQ(points("0.1:0.5:0.1"), Texts({"0.1", "0.2", "0.3", "0.4", "0.5"}));
  EXPECT_EQ(points("0:1:1/3"), Texts({"0", "1/3", "2/3", "1"}));
  EXPECT_EQ(points("1:2:0.4"), Texts({"1", "1.4", "1.8"}));
  EXPECT_EQ(points("1:-1:-1"), Texts({"1", "0", "-1"}));
  EXPECT_EQ(points("2:2"), Texts({"2"}));
  EXPECT_EQ(points("0x1p-1:1:0x1p-2"), Texts({"0.5", "0.75", "1"}));
  EXPECT_EQ(points("1e-310:2e-310:1e-310"), Texts({"1e-310", "2e-310"}));
}

TEST(Points, ListsMixAllKinds) {
  EXPECT_EQ(points("+2.50, 1:2 ,sqrt(2),inf,1e-1000000000,-0"),
            Texts({"2.5", "1", "2", "sqrt(2)", "inf", "1e-1000000000", "-0"}));
  EXPECT_TRUE(contains(text_of(at("root(x^3-x-1, 1.3)")), ",\"root(x^3-x-1,1.3)\","));
}

TEST(Points, Rectangles) {
  EXPECT_EQ(points("-1-1i:0+1i"), Texts({"-1-1i", "0-1i", "-1+0i", "0+0i", "-1+1i", "0+1i"}));
  EXPECT_EQ(points("0:1+1e-1i:1+0.1i"), Texts({"0+0i", "1+0i", "0+0.1i", "1+0.1i"}));
  EXPECT_EQ(points("-2-0i:-1-0i"), Texts({"-2-0i", "-1-0i"}));
  EXPECT_EQ(points("1i:2i"), Texts({"0+1i", "0+2i"}));
}

TEST(Points, LogarithmicSpacingHitsTheDecades) {
  EXPECT_EQ(points("log:1e-2:100:5"), Texts({"0.01", "0.1", "1", "10", "100"}));
  EXPECT_EQ(points("log:-1:-2:3"), Texts({"-1", "-1.414213562373095", "-2"}));
}

TEST(Points, RandomOnesAreSeededAndFillTheirRange) {
  table::Spec spec = at("random:2:3:400");
  const Texts first = column_of(spec, 2);
  int below = 0;
  for (const std::string& x : first) {
    EXPECT_TRUE(std::stod(x) >= 2 && std::stod(x) <= 3) << x;
    below += std::stod(x) < 2.5 ? 1 : 0;
  }
  EXPECT_NEAR(below, 200, 40);
  EXPECT_EQ(first, column_of(spec, 2));
  spec.seed = 2;
  EXPECT_NE(first, column_of(spec, 2));
  const Texts spread = points("lograndom:1e-10:1e10:400");
  EXPECT_NEAR(std::count_if(spread.begin(), spread.end(),
                            [](const std::string& x) { return std::stod(x) < 1; }),
              200, 40);
  const Texts narrow = points("random:1:1.000000000000000000000001:2");
  EXPECT_NE(narrow[0], narrow[1]);
}

TEST(Points, WhatCannotWorkIsRefusedWithItsCause) {
  for (const auto& [args, cause] :
       std::vector<std::pair<std::string, std::string>>{{"5:1", "empty"},
                                                        {"0:1:0", "step is zero"},
                                                        {"0:1:-1", "empty"},
                                                        {"1,,2", "empty"},
                                                        {"0:inf", "cannot be an end"},
                                                        {"0:sqrt(2)", "cannot be an end"},
                                                        {"1:2:3:4", "FROM:TO"},
                                                        {"log:0:1:5", "one sign"},
                                                        {"log:1:2", "COUNT"},
                                                        {"log:1:2:0", "whole number"},
                                                        {"random:2:1:5", "empty"},
                                                        {"abc", "not a number"},
                                                        {"", "needs --args"}}) {
    EXPECT_TRUE(contains(refusal_of([&, &text = args] { points(text); }), cause)) << args;
  }
  for (const char* args : {"0:1:1e-12", "0:1e300", "random:0:1:1e30"}) {
    EXPECT_TRUE(contains(refusal_of<LimitExceeded>([&] { points(args); }), "past the limit"))
        << args;
  }
  const auto refused = [](const table::Spec& spec) { return refusal_of([&] { text_of(spec); }); };
  EXPECT_TRUE(contains(refused({.functions = {Function::j_zero}, .args = "0:3"}), "from 1 up"));
  EXPECT_TRUE(
      contains(refused({.functions = {Function::j_zero}, .args = "1:3:0.5"}), "whole indices"));
  EXPECT_TRUE(
      contains(refused({.functions = {Function::j, Function::j_zero}, .args = "1"}), "share"));
  EXPECT_TRUE(contains(refused({.functions = {Function::sph_j}, .orders = "0.5", .args = "1"}),
                       "whole orders"));
  EXPECT_TRUE(contains(refused({.functions = {Function::j}, .args = "1e40", .type = Type::float32}),
                       "too large"));
  EXPECT_TRUE(
      contains(refused({.functions = {Function::j}, .args = "1", .shard = {0, 2}}), "from 1 to N"));
  EXPECT_TRUE(
      contains(refused({.functions = {Function::log_k}, .args = "1,-1"}), "log_k '0' '-1'"));
  EXPECT_TRUE(
      contains(refusal_of<LimitExceeded>([&] {
                 text_of({.functions = {Function::j}, .args = "1", .digits = 1'000'000'000'000});
               }),
               "bits of precision"));
}

std::vector<double> hard(Function function, const char* order, const char* range, Type type) {
  std::vector<double> found;
  for (const std::string& x : column_of(
           {.functions = {function}, .orders = order, .args = range, .hard = true, .type = type},
           2)) {
    found.push_back(std::strtod(x.c_str(), nullptr));
  }
  EXPECT_TRUE(std::is_sorted(found.begin(), found.end()));
  return found;
}

// The neighbouring numbers among `x` between which `test` changes.
template <class T>
int edges_in(const std::vector<double>& x, const std::function<bool(double)>& test) {
  int edges = 0;
  for (std::size_t k = 1; k < x.size(); ++k) {
    const bool are_neighbours =
        std::nextafter(static_cast<T>(x[k - 1]), static_cast<T>(INFINITY)) == x[k];
    edges += are_neighbours && test(x[k - 1]) != test(x[k]) ? 1 : 0;
  }
  return edges;
}

double from_mpfr(int (*function)(mpfr_ptr, long, mpfr_srcptr, mpfr_rnd_t), long order, double x) {
  Big value("0", 80);
  mpfr_set_d(value.get(), x, MPFR_RNDN);
  function(value.get(), order, value.get(), MPFR_RNDN);
  return value.to_double();
}

TEST(HardPoints, BracketEveryZero) {
  const std::vector<double> x = hard(Function::j, "0", "0:100", Type::float64);
  EXPECT_EQ(edges_in<double>(x, [](double z) { return from_mpfr(mpfr_jn, 0, z) < 0; }), 32);
  EXPECT_EQ(x.front(), 0);
  EXPECT_EQ(x.back(), 100);
  // The slope of sin(x) / x vanishes where tan x = x: at 4.49, 7.73, 10.9, 14.1 and 17.2.
  EXPECT_EQ(edges_in<float>(hard(Function::sph_j_prime, "0", "1:20", Type::float32),
                            [](double z) { return z * std::cos(z) < std::sin(z); }),
            5);
  EXPECT_EQ(edges_in<float>(hard(Function::j, "1", "-10:-1", Type::float32),
                            [](double z) { return from_mpfr(mpfr_jn, 1, z) < 0; }),
            2);
}

TEST(HardPoints, HoldTheOrderAndTheEdgesOfTheRange) {
  const std::vector<double> x = hard(Function::j, "30", "0:60", Type::float32);
  EXPECT_EQ(edges_in<float>(x, [](double z) { return z < 30; }), 1);
  EXPECT_EQ(edges_in<float>(
                x, [](double z) { return static_cast<float>(from_mpfr(mpfr_jn, 30, z)) == 0; }),
            1);
  EXPECT_EQ(edges_in<float>(x,
                            [](double z) {
                              return std::abs(static_cast<float>(from_mpfr(mpfr_jn, 30, z))) <
                                     FLT_MIN;
                            }),
            1);
  EXPECT_EQ(edges_in<float>(
                hard(Function::y, "30", "0:60", Type::float32),
                [](double z) { return std::abs(from_mpfr(mpfr_yn, 30, z)) > 0x1.ffffffp127; }),
            1);
}

using PointsFile = InScratch;

TEST_F(PointsFile, GivesArgumentsOrBothInputs) {
  table::Spec spec = {
      .functions = {Function::j}, .orders = "0:3", .points = put("x", "x\n1,5\n2\n")};
  EXPECT_EQ(text_of(spec), text_of({.functions = {Function::j}, .orders = "0:3", .args = "1.5,2"}));
  spec.points = put("only", "order\n1\n");
  EXPECT_TRUE(contains(refusal_of([&] { text_of(spec); }), "no column is named argument"));
  spec.points = put("both", "7 1.50\n8 1.50\n");
  EXPECT_TRUE(contains(refusal_of([&] { text_of(spec); }), "line 1: the file has orders"));
  spec.orders = "";
  EXPECT_EQ(text_of(spec), text_of({.functions = {Function::j}, .orders = "7,8", .args = "1.5"}));
}

TEST_F(PointsFile, MayBeLongerThanIsKeptInMemory) {
  const std::string digits(300, '1');
  std::string lines;
  for (int k = 1; k <= 5000; ++k) lines += std::to_string(k) + "." + digits + "\n";
  const std::string range = "1." + digits + ":5001";
  EXPECT_EQ(text_of({.functions = {Function::j}, .points = put("x", lines), .digits = 3}, 2),
            text_of(at(range)));
}

}  // namespace
}  // namespace unbessel::testing
