// The one function with a further parameter, in tables and in the validator.
#include <unbessel/check.hpp>

#include "tables.hpp"

namespace unbessel::testing {
namespace {

using TableOfRatio = InScratch;

// At the order 1/2 zero k is k pi / (ratio - 1).
TEST_F(TableOfRatio, IsWrittenVerifiedAndChecked) {
  const table::Spec spec = {.functions = {Function::cross_zero},
                            .orders = "1/2",
                            .args = "1:2",
                            .digits = 17,
                            .ratio = "3/2"};
  EXPECT_EQ(column_of(spec, 3), Texts({"6.2831853071795865e+00", "1.2566370614359173e+01"}));
  table::write(spec, path("zeros.csv"));
  EXPECT_TRUE(table::verify(path("zeros.csv")).passed());

  const std::string bare = put("bare.csv", text_of(spec));
  EXPECT_TRUE(table::verify(bare, {.ratio = "1.5"}).passed());
  EXPECT_EQ(table::verify(bare, {.ratio = "2"}).wrong, 2);
  EXPECT_NE(refusal_of([&] { table::verify(bare); }).find("give --ratio"), std::string::npos);

  EXPECT_TRUE(check::file(bare, {.max_ulp = 1, .ratio = "1.5"}).passed);
  const check::Result wrong = check::file(bare, {.max_ulp = 1, .ratio = "2"});
  EXPECT_FALSE(wrong.passed);
  EXPECT_EQ(sh(wrong.all.worst.at(0).command).out, wrong.all.worst.at(0).expected + "\n");
  EXPECT_EQ(sh("unbessel table cross_zero --orders 1/2 --ratio 3/2 --args 1:2 --digits 17").out,
            text_of(spec));
}

TEST_F(TableOfRatio, IsRefusedWithoutAFittingRatio) {
  for (const auto& [function, ratio, cause] : {std::tuple(Function::cross_zero, "", "give --ratio"),
                                               {Function::cross_zero, "1", "--ratio: "},
                                               {Function::cross_zero, "two", "--ratio"},
                                               {Function::cross_zero, "nan", "not a number"},
                                               {Function::j_zero, "2", "goes with cross_zero"}}) {
    const table::Spec spec = {.functions = {function}, .args = "1", .ratio = ratio};
    EXPECT_NE(refusal_of([&] { text_of(spec); }).find(cause), std::string::npos) << ratio;
  }
}

}  // namespace
}  // namespace unbessel::testing
