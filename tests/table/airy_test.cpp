// Tables of functions that have no order, and of those that are named by an alias.
#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <set>

#include <boost/config.hpp>

#include "airy_typed.hpp"
#include "reference/arb_double.hpp"
#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

using AiryTables = InScratch;

TEST_F(AiryTables, ValuesAndZerosAreArbsAndTheOrderIsEmpty) {
  std::vector<Texts> rows =
      rows_of({{Function::airy_ai, Function::j, Function::airy_bi_prime}, "0:2", "-20:20:10"});
  ASSERT_EQ(rows.size(), 5 + 15 + 5);
  for (const Texts& row : rows_of({{Function::airy_bi_zero, Function::airy_ai_zero}, "", "1:3"}))
    rows.push_back(row);
  ASSERT_EQ(rows.size(), 31);
  for (const Texts& row : rows) {
    ASSERT_EQ(row[1].empty(), row[0] != "j");
    const Sample sample = {
        function_named(row[0]), {row[1].empty() ? 0 : std::stoi(row[1])}, {std::stoi(row[2])}};
    Big value("0");
    arf_get_mpfr(value.get(), arb_midref(tight_arb_value(sample, 200).real()), MPFR_RNDN);
    EXPECT_EQ(row[3], value.text(30)) << sample.command();
  }
  EXPECT_EQ(rows_of({{Function::airy_ai_scaled}, "", "-1"})[0].size(), 5);
  EXPECT_EQ(rows_of({{Function::airy_bi_scaled}, "", "-1"})[0].size(), 4);
}

struct BoostsTypes {
  using T = double;
  template <class Number>
  struct table_type {
    using type = Number;
  };
  static const auto& rows() {
#include "airy_boost.ipp"
    return airy_boost;
  }
};

TEST_F(AiryTables, HeadersCompile) {
  const double right = arb_double(Function::airy_ai, -2);
  EXPECT_EQ(airy_typed[0].argument, -2);
  EXPECT_EQ(airy_typed[0].real, right);
  EXPECT_EQ(airy_typed[2].order, 1);
  EXPECT_EQ(BoostsTypes::rows()[0], (std::array{-2.0, right}));
}

TEST_F(AiryTables, EveryFormatShardsMergesAndVerifies) {
  const Ran ran = sh(R"(
    try() {
      rm -f whole* part* merged*
      unbessel table "$@" --output whole
      for i in 1 2 3; do unbessel table "$@" --shard $i/3 --output part$i --resume; done
      unbessel merge part? --output merged
      cmp merged whole
      unbessel verify whole
    }
    for format in csv jsonl markdown cpp; do
      try ai,j,bip --orders 0:3 --args -30:30:7.5 --format $format
      try ai,j,eai --orders 0:1 --args -3,2+1i --format $format --type f32
      try airy_ai_zero,j_zero,airy_bi_prime_zero --orders 0:1 --args 1:4 --format $format
    done
    try bi --args -3:3 --format boost
    cp whole alone.ipp
    unbessel verify alone.ipp --function airy_bi)");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_TRUE(contains(ran.out, "OK: 54 of 54 rows"));
  put("wrong.csv", "x,Ai\n0,0.3551\n");  // Ai(0) = 0.35502... (DLMF 9.2.3)
  EXPECT_TRUE(fails_with(sh("unbessel verify wrong.csv"), 1, "line 2: airy_ai 0: the value"));
}

TEST_F(AiryTables, AnInterruptedOneResumes) {
  const table::Spec spec = {
      {Function::airy_ai, Function::j, Function::airy_bi}, "0:1", "-5:5:0.05"};
  std::atomic<bool> cancel = false;
  const table::Control stopping = {1, &cancel, [&](double share) { cancel = share > 0.3; }};
  EXPECT_EQ(
      refusal_of<Cancelled>([&] { table::write(spec, path("t"), Existing::refuse, stopping); }),
      "cancelled");
  ASSERT_TRUE(exists("t.partial"));
  table::write(spec, path("t"), Existing::resume);
  EXPECT_EQ(get("t"), text_of(spec, 3));
}

TEST_F(AiryTables, PointsAreCrossedOnlyWithOrdersThatExist) {
  const table::Spec crossed = {.functions = {Function::airy_ai, Function::j},
                               .orders = "1,2",
                               .points = put("x", "-2\n3\n")};
  EXPECT_EQ(column_of(crossed, 1), (Texts{"", "1", "2", "", "1", "2"}));
  const table::Spec again = {.functions = crossed.functions, .points = put("t", text_of(crossed))};
  EXPECT_EQ(text_of(again), get("t"));
  put("named", "j1,2\nj0,3\n");
  EXPECT_EQ(sh("unbessel table j0,j1 --points named | cut -d, -f1-3").out,
            "function,order,argument\nj,1,2\nj,0,3\n");
  put("pairs", "1 2\n");
  EXPECT_TRUE(fails_with(sh("unbessel table ai --points pairs"), 2, "airy_ai has no order"));
}

TEST_F(AiryTables, HardPointsHoldTheZerosAndTheEdgesOfTheType) {
  const auto hard = [](Function function) {
    std::set<double> points;
    for (const std::string& x :
         column_of({.functions = {function}, .hard = true, .type = Type::float64}, 2))
      points.insert(std::strtod(x.c_str(), nullptr));
    return points;
  };
  // Whether two neighbouring doubles among the points, between two ends, differ in `test`.
  const auto straddles = [](const std::set<double>& points, Function function, double from,
                            double to, bool (*test)(double)) {
    return std::any_of(points.lower_bound(from), points.upper_bound(to), [&](double x) {
      const double next = std::nextafter(x, INFINITY);
      return points.contains(next) &&
             test(arb_double(function, x)) != test(arb_double(function, next));
    });
  };
  const std::set<double> ai = hard(Function::airy_ai);
  for (const double index : {1, 2, 64})
    EXPECT_TRUE(ai.contains(arb_double(Function::airy_ai_zero, index))) << index;
  EXPECT_TRUE(straddles(ai, Function::airy_ai, -1e10, -1e8, [](double y) { return y < 0; }));
  EXPECT_TRUE(straddles(ai, Function::airy_ai, 100, 110, [](double y) { return y < DBL_MIN; }));
  EXPECT_TRUE(straddles(hard(Function::airy_bi), Function::airy_bi, 100, 110,
                        [](double y) { return y > DBL_MAX; }));
  // At 3^(2/3), zeta is 2, where Temme's series for K usually hands over.
  for (const double x : {std::cbrt(9.0), -std::cbrt(9.0)}) EXPECT_TRUE(ai.contains(x)) << x;
}

TEST_F(AiryTables, AliasesGiveTheBytesOfOurOwnNames) {
  for (const auto& [alias, own] : std::vector<std::pair<std::string, std::string>>{
           {"J1 --type Float64", "j --orders 1 --type double"},
           {"j1 --orders 1.0", "j --orders 1.0"},
           {"j0,j1,y0,y1,Ai", "j,y,airy_ai --orders 0,1"},
           {"besselk,ai --orders 2", "k,airy_ai --orders 2"}}) {
    const Ran ran = sh("unbessel table --args 1:2 --format cpp " + alias);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(ran.out, sh("unbessel table --args 1:2 --format cpp " + own).out);
  }
  for (const auto& [words, cause] : std::vector<std::pair<std::string, std::string>>{
           {"j0 --orders 0:1", "j0 has the order 0 built in, but --order is '0:1'"},
           {"j0,y1", "j and y are named with different orders"},
           {"j1,y", "j and y are named with different orders"},
           {"airy_ai --orders 1", "airy_ai has no order"},
           {"airy_ai,airy_ai_zero", "zeros and values cannot share a table"}}) {
    EXPECT_TRUE(fails_with(sh("unbessel table --args 1 " + words), 2, cause));
  }
}

}  // namespace
}  // namespace unbessel::testing
