// The table of functions: its names, and that the public headers and the oracle keep up with it.
#include "catalog/names.hpp"

#include <fstream>
#include <set>
#include <sstream>

#include <unbessel/unbessel.h>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

using catalog::kFunctionRows;

std::string contents_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(UNBESSEL_SOURCE_DIR "/" + path).rdbuf();
  return text.str();
}

// A point at which every function is defined, with real values where it can have any.
Sample plain_sample(const catalog::FunctionRow& row, bool is_complex) {
  return {row.id,
          {row.has_order() ? 2 : 0},
          {row.has_index() ? 3 : 2.75, is_complex ? 0.5 : 0},
          bits(40),
          {},
          row.has_parameter() ? 1.5 : 0};
}

TEST(Catalog, EverySpellingNamesItsOwnRowInAnyCase) {
  std::set<std::string_view> seen;
  for (const catalog::FunctionRow& row : kFunctionRows) {
    EXPECT_EQ(name(row.id), row.name);
    EXPECT_FALSE(row.meaning.empty());
    catalog::for_each_spelling(row, [&](const catalog::Spelling& spelling) {
      EXPECT_TRUE(seen.insert(spelling.text).second) << spelling.text;
      std::string upper(spelling.text);
      for (char& c : upper) c = static_cast<char>(std::toupper(c));
      EXPECT_EQ(catalog::spelling_of(upper).row, &row) << upper;
      if (spelling.order.empty()) {
        EXPECT_EQ(function_named(upper), row.id);
      }
    });
  }
  EXPECT_GE(seen.size(), 287U);
}

TEST(Catalog, KnowsTheNamesOfOtherLibraries) {
  for (const char* text : {"J", "jv", "besselj", "cyl_bessel_j", "bessel_j"}) {
    EXPECT_EQ(function_named(text), Function::j) << text;
  }
  EXPECT_EQ(function_named("hankel1"), Function::h1);
  EXPECT_EQ(function_named("cyl_neumann"), Function::y);
  EXPECT_EQ(function_named("kve"), Function::k_scaled);
  EXPECT_EQ(function_named("spherical_yn"), Function::sph_y);
  EXPECT_EQ(function_named("AiryAi"), Function::airy_ai);
  EXPECT_EQ(catalog::spelling_of("K1e").order, "1");
  EXPECT_TRUE(throws<std::invalid_argument>("pass the order 1", [] { function_named("j1"); }));
}

TEST(Catalog, AnUnknownNameGetsTheNearestOnes) {
  for (const auto& [text, words] : {std::pair("hankl1", "names are hankel1,"),
                                    {"airy_aii", "names are airy_ai,"},
                                    {"SPH_JJ", "names are sph_j,"},
                                    {"", "unknown function ''"}}) {
    EXPECT_TRUE(throws<std::invalid_argument>(words, [name = text] { function_named(name); }));
  }
  EXPECT_TRUE(throws<std::invalid_argument>("no such function", [] {
    evaluate(static_cast<Function>(std::size(kFunctionRows)), 0, 1, bits(5));
  }));
}

TEST(Catalog, EveryRowHasAnOracleAndANameInCpp) {
  const std::string header = contents_of("include/unbessel/unbessel.hpp");
  for (const catalog::FunctionRow& row : kFunctionRows) {
    const std::string function(row.name);
    EXPECT_TRUE(is_right(plain_sample(row, false)));
    const auto declares = [&](const char* end) {
      return header.find("Function::" + function + end) != std::string::npos;
    };
    EXPECT_TRUE(declares(">") || declares(",") || declares(")")) << function;
  }
}

// The entry points that are no row of the table.
TEST(Catalog, EveryOtherFunctionInCIsCalledByATest) {
  const std::string header = contents_of("include/unbessel/unbessel.h");
  std::string tests;
  for (const char* file :
       {"api/c_test", "api/each_test", "runtime/process_test", "runtime/steps_test"}) {
    tests += contents_of(std::string("tests/") + file + ".cpp");
  }
  int checked = 0;
  for (std::size_t at = header.find("unbessel_"); at != std::string::npos;
       at = header.find("unbessel_", at + 1)) {
    const std::size_t end = header.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789", at);
    const std::string call = header.substr(at, end + 1 - at);
    if (!call.ends_with("(") || call.ends_with("_function(")) continue;
    EXPECT_NE(tests.find(call), std::string::npos) << call;
    ++checked;
  }
  EXPECT_GE(checked, 11);
}

int call_in_c(unbessel_real_function* function, mpc_ptr out, mpc_srcptr order, mpc_srcptr z) {
  return MPC_INEX(function(mpc_realref(out), mpc_realref(order), mpc_realref(z), MPFR_RNDN), 0);
}
int call_in_c(unbessel_real_unary_function* function, mpc_ptr out, mpc_srcptr /*order*/,
              mpc_srcptr z) {
  return MPC_INEX(function(mpc_realref(out), mpc_realref(z), MPFR_RNDN), 0);
}
int call_in_c(decltype(unbessel_cross_zero)* function, mpc_ptr out, mpc_srcptr order,
              mpc_srcptr z) {
  Mpfr parameter(40, "1.5");
  return MPC_INEX(
      function(mpc_realref(out), mpc_realref(order), parameter, mpc_realref(z), MPFR_RNDN), 0);
}
int call_in_c(unbessel_complex_function* function, mpc_ptr out, mpc_srcptr order, mpc_srcptr z) {
  return function(out, order, z, MPC_RNDNN);
}
int call_in_c(unbessel_complex_unary_function* function, mpc_ptr out, mpc_srcptr /*order*/,
              mpc_srcptr z) {
  return function(out, z, MPC_RNDNN);
}

template <class EntryPoint>
void expect_c_form(EntryPoint* entry_point, Function function, bool is_complex) {
  const Sample sample = plain_sample(catalog::row_of(function), is_complex);
  const Complex expected = sample.evaluate();
  ASSERT_TRUE(is_right(sample, expected));
  mpc_t numbers[3];
  for (mpc_t& number : numbers) mpc_init2(number, 40), mpc_set_ui(number, 0, MPC_RNDNN);
  auto& [out, order, z] = numbers;
  mpc_set_q(order, sample.order.real.get_mpq_t(), MPC_RNDNN);
  mpc_set_q_q(z, sample.z.real.get_mpq_t(), sample.z.imag.get_mpq_t(), MPC_RNDNN);
  EXPECT_EQ(call_in_c(entry_point, out, order, z),
            MPC_INEX(expected.real().ternary(), expected.imag().ternary()));
  EXPECT_EQ(mpc_cmp(out, expected.mpc()), 0) << sample.command();
  for (mpc_t& number : numbers) mpc_clear(number);
}

// This does not compile if unbessel.h lacks the declaration of a row.
TEST(Catalog, EveryEntryPointInCGivesItsOwnFunction) {
#define UNBESSEL_real(function) expect_c_form(unbessel_##function, Function::function, false);
#define UNBESSEL_complex(function) \
  expect_c_form(unbessel_##function##_mpc, Function::function, true);
#define UNBESSEL_both(function) UNBESSEL_real(function) UNBESSEL_complex(function)
#define UNBESSEL_ROW(function, inputs, forms, ...) UNBESSEL_##forms(function)
#include "catalog/functions.inc"
#undef UNBESSEL_ROW
}

}  // namespace
}  // namespace unbessel::testing
