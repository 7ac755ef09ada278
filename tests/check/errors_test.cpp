// The errors that a check reports, on files whose errors are known from MPFR.
#include <cfloat>
#include <cmath>

#include <unbessel/check.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

class Results : public InScratch {
 protected:
  check::Result checked(const std::string& rows, const check::Spec& spec = {.max_ulp = 0.5}) const {
    return check::file(put("results", rows), spec, {.threads = 3});
  }

  // Correctly rounded J at three orders, and `planted` ulp off in line 700.
  static std::string clean_rows(const char* format = "%.17g", int planted = 0) {
    std::string rows;
    for (int line = 1; line <= 1200; ++line) {
      const double x = line / 97.0;
      const double value = right_j<double>(line % 3, x);
      rows += "j," + std::to_string(line % 3) + "," + printed("%.17g", x) + "," +
              printed(format, line == 700 ? stepped(value, planted) : value) + "\n";
    }
    return rows;
  }
};
using ResultsThreads = Results;

TEST_F(ResultsThreads, CorrectRoundingPassesAtOneHalf) {
  const std::string rows = clean_rows();
  const check::Result result = checked(rows);
  EXPECT_TRUE(check::passes(result));
  EXPECT_EQ(result.count, 1200);
  EXPECT_EQ(result.correctly_rounded, 1200);
  EXPECT_GT(result.all.max_ulp, 0.49);
  EXPECT_NEAR(result.all.mean_ulp, 0.25, 0.02);
  EXPECT_TRUE(result.warnings.empty());
  EXPECT_EQ(result.json(), check::file(path("results"), {.max_ulp = 0.5}, {.threads = 1}).json());
}

TEST_F(Results, OnePlantedErrorIsFound) {
  const check::Result result = checked(clean_rows("%a", 5), {.max_ulp = 2});
  EXPECT_FALSE(result.passed);
  EXPECT_EQ(result.beyond_limits.count, 1);
  EXPECT_EQ(result.correctly_rounded, 1199);
  const check::Case& worst = result.all.worst.at(0);
  const double x = 700 / 97.0;
  const double right = right_j<double>(1, x);
  EXPECT_EQ(worst.line, 700);
  EXPECT_EQ(worst.argument, printed("%a", x));
  EXPECT_EQ(worst.expected, printed("%a", right));
  const double error = error_of_j(1, x, stepped(right, 5));
  EXPECT_NEAR(worst.absolute / error, 1, 1e-7);
  EXPECT_NEAR(worst.relative * std::abs(right) / error, 1, 1e-7);
  EXPECT_NEAR(worst.ulp, error / std::abs(stepped(right, 1) - right), 1e-6);
  EXPECT_EQ(sh(worst.command).out, worst.expected + "\n");
  EXPECT_TRUE(contains(check::passes(result).message(), worst.argument));
  EXPECT_TRUE(fails_with(sh("unbessel check results --max-ulp 2"), 1, "FAILED"));
  EXPECT_EQ(sh("unbessel check results --max-ulp 6").status, 0);
  EXPECT_EQ(sh("unbessel check results").status, 0);
  EXPECT_FALSE(check::passes(checked("j,0,0,1", {})));
}

TEST_F(Results, EachTypeHasItsOwnUlp) {
  for (const auto& [name, bits] : {std::pair("half", 11),
                                   {"bfloat16", 8},
                                   {"float", 24},
                                   {"double", 53},
                                   {"float80", 64},
                                   {"float128", 113}}) {
    mpfr_t value;
    mpfr_init2(value, bits);
    mpfr_set_ui(value, 3, MPFR_RNDN);
    mpfr_y1(value, value, MPFR_RNDN);
    std::string rows;
    for (int step = 0; step < 3; ++step, mpfr_nextabove(value)) {
      char text[80];
      mpfr_snprintf(text, sizeof(text), "y 1 3 %.40Re\n", value);
      rows += text;
    }
    mpfr_clear(value);
    const check::Result result = checked(rows, {.type = table::type_named(name)});
    EXPECT_EQ(result.correctly_rounded, 1) << name;
    EXPECT_NEAR(result.all.max_ulp, 2, 0.5) << name;
  }
}

// J1(x) is just below x / 2, and J0(x) just below 1.
TEST_F(Results, TiesBinadesAndSubnormals) {
  EXPECT_TRUE(
      checked("j,1,0x3p-1074,0x1p-1074\nj,1,0x1p-1074,0\nj,0,1e-300,1\nj,1,-0x1p-1074,-0").passed);
  const check::Result tie = checked("j,1,0x3p-1074,0x2p-1074");
  EXPECT_FALSE(tie.passed);
  EXPECT_EQ(tie.correctly_rounded, 0);
  EXPECT_TRUE(contains(tie.text(), "0.5001 ulp"));
  EXPECT_NEAR(checked("j,0,1e-300,0x1.0000000000001p0").all.max_ulp, 2, 1e-6);
  EXPECT_EQ(checked("j,1,0,1e300").all.max_ulp, DBL_MAX);
}

TEST_F(Results, NansInfinitiesAndSignsAreCountedApart) {
  const check::Result right = checked(
      "y,0,-1,nan\ny,0,0,-inf\nj,0,nan,nan\ni,0,1000,inf\nk,0,1e300,0\nj,0,inf,0\ny,0,-inf,"
      "nan\nlog_k,0,-1,nan\ny,0,-0,-inf");
  EXPECT_TRUE(check::passes(right));
  EXPECT_EQ(right.correctly_rounded, right.count);
  const check::Result wrong = checked(
      "j,0,1,nan\ny,0,-1,0.08\ny,0,0,inf\ni,0,700,inf\ni,0,1000,1e308\nj,0,1,-0.7\nk,0,1000,-0",
      {.max_ulp = 1e300});
  EXPECT_EQ(wrong.wrong_nans.count, 2);
  EXPECT_EQ(wrong.wrong_infinities.count, 3);
  EXPECT_EQ(wrong.wrong_signs.count, 2);
  EXPECT_EQ(wrong.all.count, 2);
  EXPECT_FALSE(wrong.passed);
}

// At the order 1/2 the ratio of K is 1 + 1/x on the whole axis.
TEST_F(Results, AQuotientAtAHalfIntegerOrderIsRealBelowZero) {
  const check::Result result =
      check::file(put("f", "function,order,x,value\nk_ratio,0.5,-2,0.5\nk_ratio,0.25,-2,nan\n"),
                  {.max_ulp = 0.5});
  EXPECT_EQ(result.wrong_nans.count, 0);
  EXPECT_TRUE(check::passes(result));
}

TEST_F(Results, AnAbsoluteLimitExcusesOnlyErrorsNextToZeros) {
  const auto row = [](double x) {
    return "j,0," + printed("%a,", x) + printed("%a\n", right_j<double>(0, x) + 1e-14);
  };
  const check::Result near = checked(row(2.4048), {.max_ulp = 2, .max_abs = 1e-13});
  EXPECT_TRUE(near.passed && near.next_to_zeros.count == 1 && near.elsewhere.count == 0);
  EXPECT_FALSE(checked(row(2.4048), {.max_ulp = 2}).passed);
  EXPECT_FALSE(checked(row(2.4048), {.max_ulp = 2, .max_abs = 1e-15}).passed);
  EXPECT_FALSE(checked(row(4), {.max_ulp = 2, .max_abs = 1e-13}).passed);
  EXPECT_TRUE(checked(row(4), {.max_abs = 1e-13}).passed);
  EXPECT_FALSE(checked(row(4), {.max_abs = 1e-15}).passed);
  // Small is not the same as next to a zero.
  EXPECT_EQ(checked("j,50,1,2.9e-80\nk,0,100,4.6e-45\nj,0,1e6,3.3e-4\nj,1,1e-9,5e-10")
                .next_to_zeros.count,
            0);
}

// J0(ix) is real, and H1 = J + iY.
TEST_F(Results, ComplexValuesAreJudgedByTheirLargerPart) {
  const auto hankel = [](int steps) {
    return "h1,0,2,(" + printed("%.17g", stepped(right_j<double>(0, 2), steps)) +
           printed("%+.17gj)\n", right_y<double>(0, 2));
  };
  EXPECT_TRUE(checked(hankel(0)).passed);
  // J0(2) = 0.22 has a quarter of the ulp of Y0(2) = 0.51.
  EXPECT_NEAR(checked(hankel(40)).all.max_ulp, 10, 0.2);
  EXPECT_TRUE(checked("j,0,1j,1.2660658777520084").passed);
  EXPECT_TRUE(contains(refusal_of([&] { checked("h1,0,2,0.2"); }), "line 1: h1 is complex"));
}

TEST_F(Results, NoWrongValueSlipsThroughAsASpecialOne) {
  EXPECT_EQ(checked("h1,0,1.5,nan\nsph_h2,1,2,nan\n").wrong_nans.count, 2);
  // H1(0, 0) = 1 - inf i.
  EXPECT_FALSE(checked("h1,0,0,12345-infi\n").passed);
  EXPECT_TRUE(checked("h1,0,0,1-infi\nk_dnu,0,-1,0\n").passed);
  for (const auto& [text, cause] :
       {std::pair{"j 0 1.5 error: no convergence\nj 0 0 1\n", "has 6 fields"},
        {"j,1.5,ERROR\nj,0,1\n", "line 1: 'ERROR' is not a number"},
        {"inf,ERROR\n0,1\n", "line 1: 'ERROR' is not a number"}}) {
    const std::string rows = text;
    EXPECT_TRUE(contains(
        refusal_of([&] { checked(rows, {.function = Function::j, .orders = "0"}); }), cause))
        << rows;
  }
}

// 257 is no bfloat16.
TEST_F(Results, AWholeOrderIsNotRoundedToTheType) {
  EXPECT_NEAR(right_j<double>(257, 300), -0x1.0cp-5, 0x1p-13);
  EXPECT_TRUE(
      checked("j,257,300,-0x1.0cp-5\n", {.type = check::Type::bfloat16, .max_ulp = 0.5}).passed);
}

TEST_F(Results, TooFewDigitsDrawAWarning) {
  for (const char* format : {"%g", "%.15g", "%.16g"}) {
    EXPECT_TRUE(
        contains(checked(clean_rows(format)).warnings.at(0), "too few to identify a double"))
        << format;
  }
  EXPECT_TRUE(checked(clean_rows("%.9g"), {.type = check::Type::float32}).warnings.empty());
  EXPECT_TRUE(checked("j,0,0,1\nj,0,0.1,0.99750156206604").warnings.size() == 1);
  EXPECT_TRUE(
      checked("j,0,0,1\nj,0,0.1," + printed("%a", right_j<double>(0, 0.1))).warnings.empty());
  EXPECT_TRUE(
      contains(checked(clean_rows() + "j,0,1,0.765198\n").all.worst.at(0).note, "too few digits"));
}

TEST_F(Results, BadUseIsRefused) {
  EXPECT_TRUE(
      contains(refusal_of([&] { checked(clean_rows() + "j,0,1,0.7x\n"); }), "line 1201: '0.7x'"));
  EXPECT_TRUE(contains(refusal_of([&] { checked("0,1,0.7\n"); }), "--function"));
  EXPECT_TRUE(contains(refusal_of([&] { checked("j,0,0,1", {.max_ulp = NAN}); }), "finite number"));
  EXPECT_TRUE(contains(refusal_of([&] { check::Result().text(); }), "comes from no check"));
  for (const auto& [flags, cause] : {std::pair{"", "either a FILE, or --library"},
                                     {"results --max-ulp ''", "--max-ulp: '' is not a number"},
                                     {"results --range 0:1", "brings its own arguments"},
                                     {"results --library libm.so.6", "either a FILE, or --library"},
                                     {"results --report results", "'results' exists"},
                                     {".", "Is a directory"}}) {
    EXPECT_TRUE(fails_with(sh(std::string("unbessel check ") + flags), 2, cause)) << flags;
  }
  EXPECT_EQ(get("results"), "j,0,0,1");
}

TEST_F(Results, UsersTextStaysTextInThePage) {
  put("<i>.csv", "<script>alert(1)</script> \xff\n" + clean_rows());
  const Ran ran =
      sh("unbessel check '<i>.csv' --report page.html; unbessel check '<i>.csv' --report page.html "
         "--json");
  EXPECT_EQ(ran.status, 0) << ran.err;
  const std::string page = get("page.html");
  EXPECT_TRUE(contains(page, "&#60;script&#62;alert(1)"));
  for (const char* markup : {"<script", "<i>", "\xff", "src=", "href=", "nan"})
    EXPECT_FALSE(contains(page, markup));
  for (const char* chart : {"order against argument", "error in ulp against argument",
                            "results (logarithmic) against"}) {
    EXPECT_TRUE(contains(page, chart));
  }
  EXPECT_FALSE(contains(checked("j,0,1,0.7").html(), "order against"));
  for (const char* key : {"count", "max_ulp", "worst", "order", "argument", "got", "expected"}) {
    EXPECT_TRUE(contains(ran.out, std::string("\"") + key + "\": "));
  }
}

TEST_F(Results, TheExamplesOfTheManualRun) {
  run_examples("docs/validator.md", 4);
  run_examples("docs/formats.md", 1);
}

#ifdef UNBESSEL_HAS_COMPARE
TEST_F(Results, OneCommandMakesTheComparison) {
  EXPECT_EQ(sh("unbessel-compare . 50").status, 0);
  for (const char* name :
       {"glibc", "libstdc++", "Boost.Math", "GSL", "unbessel::fast", "unbessel::rough"}) {
    EXPECT_TRUE(contains(get("comparison.md"), std::string("| ") + name + " | "));
    EXPECT_TRUE(contains(get("comparison.svg"), name));
  }
  EXPECT_EQ(!contains(get("comparison.md"), "| SciPy | "), UNBESSEL_HAS_PYTHON == 0);
}
#endif

}  // namespace
}  // namespace unbessel::testing
