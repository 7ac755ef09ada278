// The validator as a gate: several subjects in one run, the relative limit, and baselines.
#include <map>

#include <unbessel/check.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

class Gates : public InScratch {
 protected:
  // J0 or Y0 at 40 points away from zeros. Some lines are so many ulp off, and those with -1 are
  // NaN.
  static std::string rows(const std::map<int, int>& planted, const std::string& function = "j") {
    std::string text;
    for (int line = 1; line <= 40; ++line) {
      const double x = 1.3 + line / 100.0;
      const double right = function == "j" ? right_j<double>(0, x) : right_y<double>(0, x);
      const int steps = planted.contains(line) ? planted.at(line) : 0;
      text += function + ",0," + printed("%a,", x) +
              printed("%a\n", steps < 0 ? NAN : stepped(right, steps));
    }
    return text;
  }

  Ran against_known(const std::map<int, int>& planted, const std::string& options = "") const {
    put("now.csv", rows(planted));
    return sh("unbessel check now.csv --baseline known.json " + options);
  }
};

TEST_F(Gates, EachFileAndFunctionHasItsRow) {
  put("a.csv", rows({{3, 100}}));
  put("b.csv", rows({{5, 7}}, "y") + rows({}));
  const check::Spec spec = {.max_ulp = 10};
  const check::Result all =
      check::combined({check::file(path("a.csv"), spec), check::file(path("b.csv"), spec)});
  const std::vector<check::Result> each = all.rows();
  ASSERT_EQ(each.size(), 3);
  EXPECT_EQ(all.count, 120);
  EXPECT_TRUE(!all.passed && !each[0].passed && each[1].passed && each[2].passed);
  EXPECT_EQ(each[2].subject(), path("b.csv"));
  EXPECT_EQ(each[2].function(), Function::y);
  EXPECT_NEAR(each[2].all.max_ulp, 7, 0.5);
  EXPECT_TRUE(contains(all.all.worst.at(1).note, "b.csv"));
  EXPECT_TRUE(fails_with(sh("unbessel check --function j,y b.csv"), 0, "\ny  "));
  EXPECT_TRUE(fails_with(sh("unbessel check --function j,k b.csv"), 2, "has rows of y"));
  EXPECT_TRUE(fails_with(sh("unbessel check a.csv b.csv --max-ulp 10"), 1, "\nb.csv, as y  "));
  EXPECT_TRUE(
      fails_with(sh("unbessel check a.csv b.csv --function j,y,k"), 2, "3 names for 2 files"));
  EXPECT_TRUE(contains(refusal_of([&] {
                         check::combined({all, check::file(path("a.csv"), {})});
                       }),
                       "different limits"));
}

TEST_F(Gates, SeveralSymbolsAreCheckedInOneRun) {
  const Ran ran =
      sh("unbessel check --library libm.so.6 --symbol j0,yn --function j0,y --order 3 --range "
         "1:1.5 --samples 50 --max-ulp 50 --json");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  for (const char* part : {"--symbol j0 --shape x --function j --order 0 ",
                           "--symbol yn --shape int,x --function y --order 3 "})
    EXPECT_TRUE(contains(ran.out, part));
}

TEST_F(Gates, TheRelativeLimit) {
  put("a.csv", "j,0,1," + printed("%a", right_j<double>(0, 1) * (1 + 1e-10)));
  EXPECT_TRUE(fails_with(sh("unbessel check a.csv --max-rel 1.01e-10"), 0,
                         "PASSED: within 1.01e-10 relative"));
  EXPECT_TRUE(fails_with(sh("unbessel check a.csv --max-rel 0.99e-10 --max-abs 1"), 1, "1 beyond"));
  // The first is next to a zero of J0, and the true value of the second underflows.
  EXPECT_TRUE(check::file(put("b", "j,0,2.404825557695773,0"), {.max_abs = 1e-15, .max_rel = 1e-15})
                  .passed);
  EXPECT_FALSE(check::file(put("b", "j,500,1,1e-300"), {.max_rel = 1e-3}).passed);
  EXPECT_TRUE(check::file(put("b", "j,500,1,0"), {.max_rel = 1e-15}).passed);
}

TEST_F(Gates, ASweepCountsTheResultsBeyondARelativeLimit) {
  const auto rough = [](float x) { return stepped(right_j<float>(0, x), 2); };
  constexpr float kLast = 1 + 0x1p-13F;
  std::uint64_t beyond = 0;
  for (float x = 1; x <= kLast; x = std::nextafter(x, 2.0F))
    beyond += error_of_j(0, x, rough(x)) / right_j<double>(0, x) > 1.6e-7 ? 1 : 0;
  const check::Result result = check::callable<float>(rough, {.function = Function::j,
                                                              .range = printed("1:%a", kLast),
                                                              .exhaustive = true,
                                                              .max_rel = 1.6e-7});
  EXPECT_TRUE(beyond > 100 && beyond < 900) << beyond;
  EXPECT_EQ(result.beyond_limits.count, beyond);
}

TEST_F(Gates, ABaselineFailsOnlyWhatGotWorse) {
  put("then.csv", rows({{1, 1000}, {2, -1}}));
  ASSERT_EQ(sh("unbessel check then.csv --output known.json").status, 0);
  EXPECT_TRUE(
      fails_with(against_known({{1, 1000}, {2, -1}}), 0, "PASSED: no worse than the baseline"));
  EXPECT_EQ(against_known({{1, 20}, {2, 20}}).status, 0);
  EXPECT_TRUE(
      fails_with(against_known({{1, 1002}}), 1, "the largest error away from zeros is 100"));
  EXPECT_TRUE(fails_with(against_known({{2, -1}, {3, -1}}), 1, "Wrong NaNs: 2, up from 1"));
  // A known error does not hide a smaller new one, unless the limits allow that.
  const std::map<int, int> smaller = {{1, 1000}, {2, -1}, {9, 6}};
  EXPECT_TRUE(fails_with(against_known(smaller), 1, "results above 4 ulp: 3, up from 2"));
  EXPECT_EQ(against_known(smaller, "--max-ulp 8").status, 0);
  EXPECT_EQ(against_known(smaller, "--max-ulp 2").status, 1);
  EXPECT_TRUE(fails_with(against_known({}, "--type float"), 2, "the baseline is in double"));
  EXPECT_TRUE(
      fails_with(sh("unbessel check then.csv --baseline then.csv"), 2, "is no result of a check"));
}

TEST_F(Gates, ABaselineComparesEachRowWithItsOwn) {
  put("then.csv", rows({{1, 1000}}) + rows({}, "y"));
  put("now.csv", rows({}) + rows({{1, 5}}, "y"));
  put("y.csv", rows({}, "y") + rows({}, "y"));
  put("k.csv", "k,0,0,inf\n");
  ASSERT_EQ(sh("unbessel check then.csv --output known.json").status, 0);
  EXPECT_TRUE(fails_with(sh("unbessel check now.csv --baseline known.json"), 1,
                         "now.csv, as y: the largest error"));
  EXPECT_TRUE(
      fails_with(sh("unbessel check y.csv --baseline known.json"), 0, "another number of inputs"));
  EXPECT_TRUE(
      fails_with(sh("unbessel check k.csv --baseline known.json"), 1, "it is not in the baseline"));
  EXPECT_TRUE(fails_with(sh("unbessel check k.csv --baseline known.json --max-ulp 1"), 0,
                         "which was not checked"));
  EXPECT_TRUE(fails_with(sh("cd \"$SOURCE/tests/released/files\"; unbessel check results.csv "
                            "--function j --baseline results.json"),
                         0, "older release"));
}

TEST_F(Gates, AHuntPassesItsBaselineAfterTheWorstErrorIsMended) {
  const check::Spec spec = {.function = Function::j, .range = "0.5:1.5", .samples = 300};
  const auto hunt = [&](int low, int high) {
    return check::callable<double>(
        [=](double x) {
          return stepped(right_j<double>(0, x), x < 0.7 ? low : (x > 1.3 ? high : 0));
        },
        spec);
  };
  const check::Baseline known(put("known.json", hunt(1, 40).json()));
  EXPECT_TRUE(check::passes(known.judge(hunt(1, 0))));
  EXPECT_EQ(known.judge(hunt(9, 40)).regressions().size(), 1);
}

TEST_F(Gates, PeopleReadDecimalsBesideHexadecimalNumbers) {
  const Ran ran =
      sh("unbessel check \"$SOURCE/tests/data/files/report-numbers.csv\" --function j --report "
         "page.html");
  for (const char* part :
       {"argument about 1.1529215e18, order about 0.5", "in decimal: got 0, expected 5e-201"})
    EXPECT_TRUE(contains(ran.out, part));
  EXPECT_FALSE(contains(ran.out, "1.001"));
  EXPECT_TRUE(contains(get("page.html"), "<span>0.5</span><code>0x1p-1</code>"));
  put("t.csv", "j,0,0x1p+0,0x1.8p-1\n");
  EXPECT_TRUE(fails_with(sh("unbessel verify t.csv --type float"), 1,
                         "it is 7.500000000e-01, but should be 7.65197"));
}

}  // namespace
}  // namespace unbessel::testing
