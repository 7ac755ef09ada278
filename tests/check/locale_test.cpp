// Tables and checks give the same text whatever locale the calling program has set.
#include <clocale>
#include <cmath>
#include <locale>
#include <system_error>

#include <unbessel/check.hpp>

#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

struct GermanNumbers : std::numpunct<char> {
  char do_decimal_point() const override { return ','; }
  char do_thousands_sep() const override { return '.'; }
  std::string do_grouping() const override { return "\3"; }
};

class CommaLocale : public InScratch {
 protected:
  void SetUp() override {
    InScratch::SetUp();
    const Ran made = sh("localedef -i de_DE -f ISO-8859-1 ./de_DE");
    ASSERT_EQ(made.status, 0) << "the sources of locales are needed (Debian: locales)\n"
                              << made.err;
  }
  void TearDown() override {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
    InScratch::TearDown();
  }

  // Returns what `work` gives in the "C" locale, and expects the same in a German one.
  std::string same_in_both(const std::function<std::string()>& work) const {
    std::string plain = work();
    setenv("LOCPATH", path("").c_str(), 1);
    std::locale::global(std::locale(std::locale::classic(), new GermanNumbers));
    EXPECT_NE(std::setlocale(LC_ALL, "de_DE"), nullptr);
    EXPECT_EQ(work(), plain);
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    return plain;
  }

  static std::string reports_of(const check::Result& result) {
    return result.text() + result.json() + result.html();
  }
};

TEST_F(CommaLocale, LeavesTablesAlone) {
  const std::string text = same_in_both([&] {
    std::ostringstream all;
    for (const char* format : {"csv", "jsonl", "cpp", "boost", "markdown"}) {
      const table::Spec spec = {.functions = {Function::j},
                                .orders = "0.5,1234",
                                .args = "1500.25,log:1:2:3",
                                .seed = 12345,
                                .type = table::Type::float64,
                                .digits = format == std::string("boost") ? 20 : 0,
                                .format = table::format_named(format),
                                .decimal = format == std::string("jsonl")};
      table::write(spec, all);
      table::write(spec, path("t"), table::Existing::replace);
      EXPECT_TRUE(table::verify(path("t")).passed()) << format;
      all << get("t.manifest.json");
    }
    return all.str();
  });
  EXPECT_TRUE(contains(text, "1500.25"));
}

TEST_F(CommaLocale, LeavesChecksOfFilesAlone) {
  put("results", R"({"order": 0, "x": 1.125, "value": 0.7}
{"order": 0, "x": "1500.5", "value": 1.25e-3})");
  const std::string text = same_in_both([&] {
    return reports_of(check::file(path("results"), {.function = Function::j, .max_ulp = 1234.5}));
  });
  EXPECT_TRUE(contains(text, "j(0, 0x1.2p+0)"));
}

TEST_F(CommaLocale, LeavesShardsOfChecksAlone) {
  const std::string text = same_in_both([&] {
    std::vector<std::string> shards;
    for (const std::uint64_t index : {1, 2}) {
      const check::Result part =
          check::library({UNBESSEL_FAULTY, "crashes_in_float"}, {.function = Function::j,
                                                                 .range = "1.499:1.501",
                                                                 .type = check::Type::float32,
                                                                 .max_ulp = 0.75,
                                                                 .exhaustive = true,
                                                                 .shard = {index, 2}});
      shards.push_back(put("part" + std::to_string(index), part.json()));
    }
    return reports_of(check::merge(shards));
  });
  EXPECT_TRUE(contains(text, "Floating point exception"));
}

TEST_F(CommaLocale, LeavesMessagesAlone) {
  const std::string text = same_in_both([&] {
    std::ostringstream out;
    return refusal_of<std::system_error>([&] { table::verify(path("nothing")); }) + refusal_of([&] {
             check::library({path("no.so"), "j0"}, {.function = Function::j});
           }) +
           refusal_of<LimitExceeded>(
               [&] { table::write({.functions = {Function::j}, .args = "1:1.5e12"}, out); });
  });
  EXPECT_TRUE(contains(text, "nothing': No such file"));
  EXPECT_TRUE(contains(text, "cannot open shared object"));
  EXPECT_TRUE(contains(text, "1.5e+12 rows"));
}

}  // namespace
}  // namespace unbessel::testing
