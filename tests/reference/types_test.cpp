// The floating-point types, against the compiler's.
#include "reference/types.hpp"

#include <bit>
#include <cfloat>
#include <cmath>

#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

TEST(Types, QuickCastsAreTheCompilers) {
  for (const double size :
       {0.0, 5e-324, DBL_MIN, 0.1, 1.0, 0x1.fffffffffffffp+0, DBL_MAX, HUGE_VAL}) {
    for (const double x : {size, -size}) {
      const reference::Wide wide = x;
      EXPECT_TRUE(reference::widened(x) == wide &&
                  reference::sign_bit(reference::widened(x)) == std::signbit(x))
          << x;
      for (const reference::Wide y : {wide, wide / 3, wide * 2, wide / 2}) {
        EXPECT_EQ(std::bit_cast<std::uint64_t>(reference::narrowed(y)),
                  std::bit_cast<std::uint64_t>(static_cast<double>(y)))
            << x;
      }
    }
  }
}

TEST(Types, ComplexTextIsReadPartByPart) {
  const reference::FullRange range;
  for (const auto& [text, real, imag] : {std::tuple("0.1+0.3i", 0.1, 0.3),
                                         {"-1e-3-2.5e-7j", -1e-3, -2.5e-7},
                                         {"1e+2+1E+2i", 100, 100},
                                         {"-2.5e-3i", 0, -2.5e-3},
                                         {"1-1e-320i", 1, -1e-320}}) {
    const reference::Value value = reference::read_as(table::Type::float64, text);
    EXPECT_TRUE(value.has_imag && value.real == real && value.imag == imag) << text;
  }
  EXPECT_THROW(reference::read_as(table::Type::float64, "1+-+2i"), std::invalid_argument);
}

TEST(Types, HaveAliasesInAnyCase) {
  using table::Type;
  for (const auto& [text, type] : {std::pair("Float64", Type::float64),
                                   {"f64", Type::float64},
                                   {"BINARY64", Type::float64},
                                   {"Double", Type::float64},
                                   {"single", Type::float32},
                                   {"float32", Type::float32},
                                   {"float", Type::float32},
                                   {"float16", Type::half},
                                   {"BF16", Type::bfloat16},
                                   {"float80", Type::float80},
                                   {"float128", Type::float128},
                                   {"quad", Type::float128}}) {
    EXPECT_EQ(table::type_named(text), type) << text;
  }
  for (const char* text : {"long-double", "longdouble", "Long Double"})
    EXPECT_EQ(reference::format_of(table::type_named(text)).count, LDBL_MANT_DIG) << text;
  for (const char* text : {"float65", ""})
    EXPECT_TRUE(contains(refusal_of([&] { table::type_named(text); }), "unknown type"));
}

TEST(Types, HexadecimalTextReadsBackAtTheEdgesOfEachType) {
  using reference::Type;
  const reference::FullRange range;
  EXPECT_EQ(reference::text_of(reference::value_at(1, Type::float128)), "0x1p-16494");
  EXPECT_EQ(reference::text_of(reference::value_at(-4, Type::float128)), "-0x1.8p-16493");
  EXPECT_EQ(reference::text_of(reference::value_at(-1, Type::float128)), "-0x0p+0");
  for (const Type type :
       {Type::half, Type::bfloat16, Type::float32, Type::float64, Type::float80, Type::float128}) {
    const reference::Ordinal infinite = reference::ordinal_of(reference::kInfinity, type);
    const auto normal = reference::Ordinal{1} << (reference::format_of(type).count - 1);
    for (const reference::Ordinal ordinal : {normal - 1, normal, -normal, infinite - 1, infinite}) {
      const std::string text = reference::text_of(reference::value_at(ordinal, type));
      EXPECT_TRUE(reference::ordinal_of(reference::read_as(type, text).real, type) == ordinal)
          << text;
    }
  }
}

}  // namespace
}  // namespace unbessel::testing
