// Verification of our own tables and of other people's.
#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

class Verify : public InScratch {
 protected:
  // The lines of the wrong rows.
  std::vector<int> wrong_in(const std::string& name, table::VerifySpec spec = {}) {
    std::vector<int> lines;
    spec.on_wrong = [&](const table::WrongRow& row) {
      lines.push_back(static_cast<int>(row.line));
      last_ = row;
    };
    result_ = table::verify(path(name), spec, {.threads = 3});
    EXPECT_EQ(result_.wrong, lines.size());
    return lines;
  }

  // Changes the digit before the first `mark` of a line.
  void spoil(const std::string& name, int line, const std::string& mark,
             bool takes_last = false) const {
    Texts lines = pieces_of(get(name));
    std::string& text = lines.at(line - 1);
    char& digit = text.at((takes_last ? text.rfind(mark) : text.find(mark)) - 1);
    digit = digit == '2' ? '4' : '2';
    std::string all;
    for (const std::string& one : lines) (all += one) += '\n';
    put(name, all);
  }

  table::Verification result_;
  table::WrongRow last_;
};
using VerifyThreads = Verify;
using Lines = std::vector<int>;

TEST_F(VerifyThreads, NamesEachWrongRow) {
  table::write({.functions = {Function::j}, .orders = "0:9", .args = "1:20", .digits = 50},
               path("t"));
  EXPECT_EQ(wrong_in("t"), Lines());
  EXPECT_TRUE(result_.passed() && result_.has_manifest);
  EXPECT_EQ(result_.by_two_methods, 200);
  spoil("t", 2, "e-");
  spoil("t", 192, "e-");
  EXPECT_EQ(wrong_in("t"), Lines({2, 192}));
  EXPECT_EQ(last_.expected, Big("j", "0", "20").text(50));
  EXPECT_EQ(result_.damage.size(), 1);
}

TEST_F(Verify, ReadsEveryFormatAndType) {
  for (const Format format :
       {Format::csv, Format::jsonl, Format::cpp, Format::boost, Format::markdown}) {
    for (const std::optional<Type> type : {std::optional<Type>(),
                                           {Type::half},
                                           {Type::float64},
                                           {Type::float80},
                                           {Type::float128}}) {
      table::Spec spec = {.functions = {Function::y},
                          .orders = "0,0.3",
                          .args = "0,0.1,nan,7",
                          .type = type,
                          .format = format};
      if (format != Format::boost) spec.args += ",-2-0i,1+0.1i,root(x^2-2,1)";
      table::write(spec, path("t"), Existing::replace);
      EXPECT_EQ(wrong_in("t"), Lines()) << get("t");
      EXPECT_TRUE(result_.passed()) << get("t") << ::testing::PrintToString(result_.damage);
      EXPECT_EQ(result_.recomputed, format == Format::boost ? 8 : 14);
    }
  }
}

TEST_F(Verify, JudgesResidualsZerosAndDirections) {
  table::write({.functions = {Function::j_zero},
                .args = "1:4",
                .type = Type::float64,
                .rounding = Rounding::up},
               path("t"));
  spoil("t", 3, "p", true);
  EXPECT_EQ(wrong_in("t"), Lines({3}));
  EXPECT_EQ(last_.column, "residual");
}

TEST_F(Verify, ASampleStillChecksTheWholeFile) {
  table::write({.functions = {Function::k}, .args = "1:300"}, path("t"));
  wrong_in("t", {.sample = 10});
  EXPECT_TRUE(result_.passed() && result_.recomputed == 10 && result_.rows == 300);
  const std::string whole = get("t");
  put("t", whole.substr(0, whole.rfind("k,")));
  wrong_in("t", {.sample = 10});
  EXPECT_TRUE(contains(result_.damage.at(1), "299 rows"));
  put("t", whole + "garbage\n");
  wrong_in("t", {.sample = 10});
  EXPECT_TRUE(contains(result_.damage.at(1), "line 302"));

  std::string all_wrong;
  for (int x = 1; x <= 1000; ++x) all_wrong += "j,0," + std::to_string(x) + ",9\n";
  put("u", all_wrong);
  const Lines drawn = wrong_in("u", {.sample = 40});
  EXPECT_TRUE(drawn.size() == 40 && drawn.front() < 200 && drawn.back() > 800);
  EXPECT_NE(drawn, wrong_in("u", {.sample = 40, .seed = 2}));
}

// J0(1) = 0.76519768656, J0(0.01) = 0.99997500016, J0(2.4048) = 0.00001326828, J0(0.3) =
// 0.97762624654.
TEST_F(Verify, OtherTablesAreJudgedByTheDigitsTheyShow) {
  put("t",
      "x;value\n1;0,7652\n1;0,7651\n0,01;1,000\n0,01;1,00000\n2,4048;0,0000\n2,4048;0,00000\n2,"
      "4048;0\n1;7,65197687E-1\n0;1\n1;nan\n");
  EXPECT_EQ(wrong_in("t", {.function = Function::j, .order = "0"}), Lines({3, 5, 7, 8, 11}));
  EXPECT_FALSE(result_.has_manifest);
  put("t", "j,0,1,0.7651\nj,0,1,0.7652\nj,0,1,0.765\n");
  EXPECT_EQ(wrong_in("t", {.rounding = Rounding::zero}), Lines({2}));
  EXPECT_EQ(wrong_in("t", {.digits = 4}), Lines({1, 3}));
}

// The value at the float next to 0.3 is not the value at 0.3.
TEST_F(Verify, ATypeTellsWhichArgumentWasMeant) {
  put("t", "j,0,0.3," + Big("j", "0", "0x1.333334p-2").text(20) + "\n");
  EXPECT_EQ(wrong_in("t"), Lines({1}));
  EXPECT_EQ(wrong_in("t", {.type = Type::float32, .digits = 20}), Lines());
}

TEST_F(Verify, AManifestMayGrowButNotLie) {
  table::write({.functions = {Function::j}, .args = "1"}, path("t"));
  const std::string manifest = get("t.manifest.json");
  const auto with = [&](const std::string& from, const std::string& to) {
    put("t.manifest.json", std::string(manifest).replace(manifest.find(from), from.size(), to));
    return refusal_of([&] { EXPECT_TRUE(table::verify(path("t")).passed()); });
  };
  EXPECT_TRUE(contains(with("{", "{\"later\": [1],"), "nothing was refused"));
  EXPECT_TRUE(contains(with("version\": 1", "version\": 2"), "upgrade"));
  EXPECT_TRUE(contains(with("\"rows\": 1", "\"rows\": -1"), "\"rows\" is no whole number"));
  EXPECT_TRUE(contains(with("{", std::string(100'000, '[')), "nested"));
  EXPECT_TRUE(contains(with("\"table\"", "\"\""), "cannot be used"));
}

}  // namespace
}  // namespace unbessel::testing
