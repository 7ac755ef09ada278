// The values in a table, against MPFR and Arb, and their text in each format.
#include <bit>
#include <cfloat>
#include <cmath>

#include "reference/types.hpp"
#include "support/oracle.hpp"
#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

TEST(Values, DecimalsAreThoseOfMpfr) {
  for (const auto& [ours, theirs] :
       {std::pair(Rounding::nearest, MPFR_RNDN), {Rounding::down, MPFR_RNDD}}) {
    const table::Spec spec = {.functions = {Function::j, Function::y},
                              .orders = "-2:3,40,41,42",
                              .args = "0.1:90:12.7",
                              .digits = 50,
                              .rounding = ours};
    const std::vector<Texts> rows = rows_of(spec);
    ASSERT_EQ(rows.size(), 2 * 9 * 8);
    for (const Texts& row : rows)
      EXPECT_EQ(row[3], Big(row[0], row[1], row[2], 300).text(50, theirs));
    EXPECT_EQ(pieces_of(text_of(spec))[0], "function,order,argument,value");
  }
}

TEST(Values, ComplexOnesAreThoseOfArb) {
  const table::Spec spec = {.functions = {Function::k, Function::h1, Function::i_prime},
                            .orders = "1/3:10/3",
                            .args = "-2-1i:1+1i:3+2i",
                            .digits = 25};
  EXPECT_EQ(pieces_of(text_of(spec))[0], "function,order,argument,real,imag");
  const std::vector<Texts> rows = rows_of(spec);
  ASSERT_EQ(rows.size(), 48);
  for (const Texts& row : rows) {
    std::size_t length = 0;
    const int real = std::stoi(row[2], &length);
    const Acb right = tight_arb_value(
        {function_named(row[0]), {mpq_class(row[1])}, {real, std::stoi(row[2].substr(length))}},
        200);
    for (const auto& [column, part] : {std::pair(3, right.real()), {4, right.imag()}}) {
      Big value("0");
      arf_get_mpfr(value.get(), arb_midref(part), MPFR_RNDN);
      EXPECT_EQ(row[column], value.text(25));
    }
  }
}

TEST(Values, TheCutDecidesTheColumns) {
  const auto width = [](Function function, const char* orders) {
    return rows_of({{function}, orders, "-1,1"})[1].size();
  };
  EXPECT_EQ(width(Function::j, "0:2"), 4);
  EXPECT_EQ(width(Function::sph_k, "0"), 4);
  EXPECT_EQ(width(Function::j, "0:1:0.5"), 5);
  EXPECT_EQ(width(Function::y, "0"), 5);
  EXPECT_EQ(width(Function::j_dnu, "0"), 5);
}

TEST(Values, ZerosLieBetweenSignsOfMpfr) {
  const std::vector<Texts> rows =
      rows_of({.functions = {Function::j_zero}, .orders = "0,5", .args = "1:3,100", .digits = 40});
  ASSERT_EQ(rows.size(), 8);
  EXPECT_EQ(rows[0][3].substr(0, 12), "2.4048255576");
  for (const Texts& row : rows) {
    // At half a unit of the last digit, the slope is below that unit.
    const double unit = std::pow(10, std::floor(std::log10(std::stod(row[3]))) - 39);
    EXPECT_LT(std::abs(Big("j", row[1], row[3]).to_double()), unit / 2) << row[3];
  }
}

// As a compiler would round it, subnormals included.
void round_into(Big& out, mpfr_srcptr value, long least, long greatest, mpfr_rnd_t rounding) {
  int ternary = mpfr_set(out.get(), value, rounding);
  const mpfr_exp_t range[] = {mpfr_get_emin(), mpfr_get_emax()};
  mpfr_set_emin(least - mpfr_get_prec(out.get()) + 1);
  mpfr_set_emax(greatest);
  ternary = mpfr_check_range(out.get(), ternary, rounding);
  mpfr_subnormalize(out.get(), ternary, rounding);
  mpfr_set_emin(range[0]);
  mpfr_set_emax(range[1]);
}

TEST(Values, TypedOnesComeWithTheirResiduals) {
  struct Kind {
    Type type;
    long bits, least, greatest;
  };
  for (const Kind& kind :
       {Kind{Type::half, 11, -13, 16}, Kind{Type::bfloat16, 8, -125, 128},
        Kind{Type::float32, 24, -125, 128}, Kind{Type::float64, 53, -1021, 1024},
        Kind{Type::float80, 64, -16381, 16384}, Kind{Type::float128, 113, -16381, 16384}}) {
    const auto expect = [&](const std::string& text, mpfr_srcptr value,
                            mpfr_rnd_t rounding = MPFR_RNDN) {
      Big right("0", kind.bits);
      round_into(right, value, kind.least, kind.greatest, rounding);
      EXPECT_TRUE(mpfr_equal_p(Big(text).get(), right.get()))
          << text << " for " << right.text(40) << " at " << kind.bits;
    };
    for (const bool is_odd : {false, true}) {
      // Tiny arguments put values just off a number of the type, and beyond both ends of its range.
      const table::Spec spec = {.functions = {Function::j, Function::y},
                                .orders = "0:2,30",
                                .args = "0.1,1e-7,0x1p-20,2.404825557695773,77.7",
                                .type = kind.type,
                                .rounding = is_odd ? Rounding::up : Rounding::nearest,
                                .decimal = is_odd};
      const std::vector<Texts> rows = rows_of(spec);
      expect(rows[0][2], Big("0.1").get());
      for (const Texts& row : rows) {
        Big truth(row[0], row[1], row[2]);
        expect(row[3], truth.get(), is_odd ? MPFR_RNDU : MPFR_RNDN);
        mpfr_sub(truth.get(), truth.get(), Big(row[3]).get(), MPFR_RNDN);
        expect(row[4], truth.get());
      }
    }
  }
}

TEST(Values, ATypeWithDigitsRoundsOnlyTheInputs) {
  const Texts row =
      rows_of({.functions = {Function::j}, .args = "0.1", .type = Type::float32, .digits = 30})[0];
  EXPECT_EQ(row, Texts({"j", "0", "0x1.99999ap-4", Big("j", "0", "0x1.99999ap-4").text(30)}));
  EXPECT_EQ(rows_of({.functions = {Function::i}, .args = "1e300", .type = Type::float64})[0][3],
            "inf");
}

TEST(Values, TheCallersExponentRangeIsLeftAlone) {
  const table::Spec spec = {
      .functions = {Function::j}, .orders = "9", .args = "log:1e-30:1:3", .type = Type::float64};
  const std::string usual = text_of(spec);
  const mpfr_exp_t least = mpfr_get_emin();
  mpfr_set_emin(-20);
  const std::string narrow = text_of(spec);
  EXPECT_EQ(mpfr_get_emin(), -20);
  mpfr_set_emin(least);
  EXPECT_EQ(narrow, usual);
}

TEST(Formats, JsonLinesAndMarkdown) {
  table::Spec spec = {
      .functions = {Function::j}, .args = "1", .digits = 5, .format = Format::jsonl};
  EXPECT_EQ(text_of(spec),
            "{\"function\":\"j\",\"order\":\"0\",\"argument\":\"1\",\"value\":\"7.6520e-01\"}\n");
  spec.format = Format::markdown;
  EXPECT_EQ(
      text_of(spec),
      "| function | order | argument | value |\n|---|---|---|---|\n| j | 0 | 1 | 7.6520e-01 |\n");
}

TEST(Formats, BoostsLayoutRefusesWhatItCannotHold) {
  const auto refused = [](std::vector<Function> functions, const char* args,
                          const char* name = "") {
    return refusal_of([&] {
      text_of({.functions = functions, .args = args, .format = Format::boost, .name = name});
    });
  };
  EXPECT_TRUE(contains(refused({Function::j}, "0:1:1/3"), "decimals only"));
  EXPECT_TRUE(contains(refused({Function::h1}, "1"), "complex"));
  EXPECT_TRUE(contains(refused({Function::j, Function::y}, "1"), "one function"));
  EXPECT_TRUE(contains(refused({Function::j}, "1", "a b"), "no name"));
}

TEST(TableThreads, GiveTheSameBytes) {
  for (const table::Spec& spec :
       {table::Spec{.functions = {Function::j, Function::k}, .orders = "0:20", .args = "0.1:6:0.1"},
        table::Spec{.functions = {Function::y_zero}, .orders = "0:1:0.5", .args = "1:40"},
        table::Spec{.functions = {Function::y},
        .orders = "0:2",
        .args = "0:9",
        .hard = true,
        .type = Type::float32}}) {
    const std::string plain = text_of(spec);
    for (const unsigned threads : {2, 7}) EXPECT_EQ(text_of(spec, threads), plain);
  }
}

}  // namespace
}  // namespace unbessel::testing
