// Tables for people, and the formats tsv, json and npy.
#include <cstring>

#include "files/text.hpp"
#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

std::string with_places(Big&& value, int places, mpfr_rnd_t rounding = MPFR_RNDN) {
  char buffer[512];
  mpfr_snprintf(buffer, sizeof(buffer), "%.*R*f", places, rounding, value.get());
  return buffer;
}

TEST(Decimals, AgreeWithMpfrInEveryDirection) {
  for (const auto& [rounding, mode] : {std::pair(Rounding::nearest, MPFR_RNDN),
                                       {Rounding::down, MPFR_RNDD},
                                       {Rounding::up, MPFR_RNDU},
                                       {Rounding::zero, MPFR_RNDZ},
                                       {Rounding::away, MPFR_RNDA}}) {
    for (const int places : {0, 1, 6, 25}) {
      const table::Spec spec = {.functions = {Function::j, Function::y},
                                .orders = "0,5,40",
                                .args = "0.001,0.28,0.29,2.4048,30",
                                .rounding = rounding,
                                .decimals = places};
      const std::vector<Texts> rows = rows_of(spec);
      ASSERT_EQ(rows.size(), 30);
      for (const Texts& row : rows)
        EXPECT_EQ(row[3], with_places(Big(row[0], row[1], row[2]), places, mode))
            << row[0] << row[1] << " " << row[2];
    }
  }
}

TEST(Decimals, ExactAndSpecialValues) {
  EXPECT_EQ(column_of({.functions = {Function::j, Function::y},
                       .orders = "0:1",
                       .args = "0,nan",
                       .rounding = Rounding::up,
                       .decimals = 2},
                      3),
            Texts({"1.00", "0.00", "nan", "nan", "-inf", "-inf", "nan", "nan"}));
  // J1'(0) = 1/2 is a tie.
  EXPECT_EQ(
      column_of({.functions = {Function::j_prime}, .orders = "1", .args = "0", .decimals = 0}, 3),
      Texts({"0"}));
  EXPECT_TRUE(contains(refusal_of<LimitExceeded>([] {
                         text_of({.functions = {Function::i}, .args = "1e9", .decimals = 2});
                       }),
                       "before the point; use --digits"));
}

TEST(WideTable, HasAColumnForEachFunctionAndOrder) {
  std::string expected = "argument,j_0,j_1,j_2,y_0,y_1,y_2\n";
  for (const char* x : {"0.5", "1", "1.5"}) {
    expected += x;
    for (const char* function : {"j", "y"}) {
      for (const char* order : {"0", "1", "2"})
        expected += "," + with_places(Big(function, order, x), 10);
    }
    expected += "\n";
  }
  const table::Spec spec = {.functions = {Function::j, Function::y},
                            .orders = "0:2",
                            .args = "0.5:1.5:0.5",
                            .decimals = 10,
                            .wide = true};
  EXPECT_EQ(text_of(spec), expected);
  EXPECT_EQ(text_of(spec, 3), expected);
  // These are the well-known first zeros of J0, J1 and Ai.
  EXPECT_EQ(text_of({.functions = {Function::j_zero, Function::airy_ai_zero},
                     .orders = "0:1",
                     .args = "1:2",
                     .format = Format::tsv,
                     .decimals = 3,
                     .wide = true}),
            "argument\tj_zero_0\tj_zero_1\tairy_ai_zero\n1\t2.405\t3.832\t-2.338\n2\t5.520\t7."
            "016\t-4.088\n");
}

class Layouts : public InScratch {
 protected:
  // The table verifies with its manifest and without, and its shards join into the same bytes.
  void expect_sound(table::Spec spec, std::uint64_t values) const {
    table::write(spec, path("t"), Existing::replace);
    SCOPED_TRACE(get("t"));
    EXPECT_EQ(get("t"), text_of(spec));
    std::string warnings;
    const table::Control control = {.warn = [&](const std::string& text) { warnings += text; }};
    const table::VerifySpec told = {.type = spec.format == Format::npy ? std::nullopt : spec.type,
                                    .decimals = spec.type ? spec.decimals : std::nullopt};
    for (const std::string& file : {path("t"), put("bare", get("t"))}) {
      const table::Verification result = table::verify(file, told, control);
      EXPECT_TRUE(result.passed()) << file << ::testing::PrintToString(result.damage);
      EXPECT_EQ(result.recomputed, values);
    }
    EXPECT_EQ(warnings, "");
    Texts shards;
    for (spec.shard = {1, 4}; spec.shard.index <= 4; ++spec.shard.index) {
      table::write(spec, shards.emplace_back(path(std::to_string(spec.shard.index))),
                   Existing::replace);
    }
    EXPECT_TRUE(table::verify(shards[2]).passed());
    table::merge(shards, path("merged"), Existing::replace);
    std::ostringstream streamed;
    table::merge(shards, streamed);
    EXPECT_EQ(get("merged"), get("t"));
    EXPECT_EQ(streamed.str(), get("t"));
    EXPECT_EQ(get("merged.manifest.json"), get("t.manifest.json"));
  }
};

TEST_F(Layouts, WideTablesVerifyAndMerge) {
  for (const Format format :
       {Format::csv, Format::tsv, Format::markdown, Format::json, Format::jsonl}) {
    expect_sound({.functions = {Function::j, Function::airy_ai},
                  .orders = "0,-1/3,root(x^2-2,1)",
                  .args = "0.5,2",
                  .format = format,
                  .decimals = 6,
                  .wide = true},
                 8);
  }
  expect_sound({.functions = {Function::h1}, .args = "1,1+2i", .decimals = 4, .wide = true}, 2);
  expect_sound({.functions = {Function::y}, .args = "1:3", .digits = 8, .wide = true}, 3);
  expect_sound({.functions = {Function::k},
                .orders = "0.1,2",
                .args = "0.1",
                .type = Type::float32,
                .wide = true},
               2);
  expect_sound({.functions = {Function::y_zero},
                .orders = "0:2",
                .args = "1:2",
                .decimals = 5,
                .wide = true},
               6);
  expect_sound({.functions = {Function::j, Function::i},
                .orders = "0:2",
                .points = put("p", "x\n3\n3\n1\n"),
                .decimals = 5,
                .wide = true},
               18);
  expect_sound({.functions = {Function::j}, .args = "0.1,40", .type = Type::half, .decimals = 12},
               2);
}

TEST_F(Layouts, AWrongCellOfAWideTableIsNamed) {
  const std::string right = text_of(
      {.functions = {Function::j}, .orders = "0:1", .args = "1:2", .decimals = 4, .wide = true});
  put("t", files::replaced(right, "0.5767", "0.5768"));
  EXPECT_TRUE(fails_with(sh("unbessel verify t"), 1, "line 3: j 1 2: the value is 0.5768"));
}

TEST_F(Layouts, TheNewFormatsVerifyAndMerge) {
  for (const Format format : {Format::tsv, Format::json, Format::npy}) {
    expect_sound({.functions = {Function::airy_bi, Function::y},
                  .orders = "0.5",
                  .args = "0,1-0.1i,nan",
                  .format = format},
                 6);
    expect_sound({.functions = {Function::j}, .args = "1:2", .format = format}, 2);
  }
  for (const Type type : {Type::half, Type::float32, table::type_named("long-double")})
    expect_sound({.functions = {Function::y, Function::j},
                  .orders = "5",
                  .args = "0,0.3,3",
                  .type = type,
                  .format = Format::npy},
                 6);
}

TEST_F(Layouts, JsonIsAnArrayAndNpyHoldsNativeNumbers) {
  EXPECT_EQ(
      text_of({.functions = {Function::j},
               .args = "1:2",
               .format = Format::json,
               .decimals = 3,
               .wide = true}),
      "[\n{\"argument\":\"1\",\"j_0\":\"0.765\"},\n{\"argument\":\"2\",\"j_0\":\"0.224\"}\n]\n");
  const std::string bytes =
      text_of({.functions = {Function::y}, .orders = "1", .args = "0.5", .format = Format::npy});
  EXPECT_TRUE(
      contains(bytes,
               "{'descr': [('function', '<U1'), ('order', '<f8'), ('argument', '<f8'), ('value', "
               "'<f8'), ('residual', '<f8')], 'fortran_order': False, 'shape': (1,), }"));
  double numbers[4];
  ASSERT_EQ(bytes.size(), 192 + 4 + sizeof(numbers));
  std::memcpy(numbers, bytes.data() + 196, sizeof(numbers));
  EXPECT_EQ(std::vector(numbers, numbers + 3),
            std::vector<double>({1, 0.5, Big("y", "1", "0.5").to_double()}));
}

TEST_F(Layouts, AnInterruptedArrayResumes) {
  const table::Spec spec = {
      .functions = {Function::j}, .args = "1:40", .digits = 5, .format = Format::json};
  std::atomic<bool> stop = false;
  refusal_of<Cancelled>([&] {
    table::write(spec, path("t"), Existing::refuse,
                 {.threads = 1, .cancel = &stop, .progress = [&](double) { stop = true; }});
  });
  ASSERT_TRUE(exists("t.partial"));
  table::write(spec, path("t"), Existing::resume);
  EXPECT_EQ(get("t"), text_of(spec));
}

TEST_F(Layouts, WhatCannotWorkIsRefused) {
  put("pairs", "0 1\n");
  for (const auto& [options, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--args 1 --decimals 3 --digits 3", "do not go together"},
           {"--args 1 --format npy --digits 30", "binary numbers"},
           {"--args 1 --wide --format cpp", "--wide goes with"},
           {"--wide --hard", "--hard"},
           {"--wide --points pairs", "arguments alone"},
           {"--wide --args 1 --orders 1,1", "'j_1' twice"},
           {"--args 1 --format cpp --name class", "'class' is a keyword"},
           {"--args 1 --format cpp --name std", "'std' is a reserved name"},
           {"--args 1 --format boost --name T", "'T' is a reserved name"},
           {"--args 5:-1:1", "you may mean 5:1:-1"}}) {
    EXPECT_TRUE(fails_with(sh("unbessel table j " + options), 2, cause));
  }
}

TEST_F(Layouts, WhatMayBeAMistakeDrawsAWarning) {
  for (const auto& [name, remedy] : {std::pair<std::string, std::string>("t.tsv", "--format tsv"),
                                     {"t.JSON", "--format json"},
                                     {"t.npy", "--format npy"},
                                     {"t.xlsx", "to_excel"},
                                     {"t.parquet", "to_parquet"},
                                     {"t.csv.gz", "gzip"}}) {
    EXPECT_TRUE(fails_with(sh("unbessel table j --args 1 --output " + name), 0, remedy));
    EXPECT_TRUE(get(name).starts_with("function,order,argument,value\n"));
  }
  EXPECT_TRUE(fails_with(
      sh("unbessel table j --args 0:0.1:1"), 0,
      "step is longer than the range; a range is FROM:TO:STEP, so you may mean 0:1:0.1"));
  EXPECT_TRUE(fails_with(sh("unbessel table j --args 1 --orders -2:1:2"), 0,
                         "--orders: '-2:1:2' gives two points"));
  EXPECT_EQ(sh("unbessel table j --args 1:1,0:2:2,0:10:3 --format tsv --output u.tsv").err, "");
}

}  // namespace
}  // namespace unbessel::testing
