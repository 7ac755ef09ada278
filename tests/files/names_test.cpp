// The names of functions in files: aliases, built-in orders, and functions without an order.
#include "files/reader.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

// Each row as "function(order;argument)=value ".
std::string calls_in(std::string_view text, const files::ReadSpec& spec = {}) {
  const auto source = [&](char* to, std::size_t count) {
    const std::size_t given = text.copy(to, count);
    text.remove_prefix(given);
    return given;
  };
  const table::Control control;
  files::Reader reader(source, "f", spec, control);
  std::string calls;
  for (files::Row row; reader.next(row);) {
    calls += fmt::format("{}({};{})={} ", row.function ? name(*row.function) : "", row.order,
                         row.argument, row.value);
  }
  return calls;
}

TEST(Names, RowsMayMixFunctionsWithAndWithoutAnOrder) {
  for (const char* text :
       {"function,order,argument,value\nairy_ai,,-2,5\nj,1,3,6\nk,2,4,7\n",
        "Func;nu;x;f\nAi;NA;-2;5\nJ1;;3;6\nbesselK;2;4;7\n",
        "fn x f n\nAiryAi -2 5\nj1 3 6 1.0\nkv 4 7 2\n", "Ai,0,-2,5\njv,1,3,6\nK,2,4,7\n",
        "ai,-2,5\nj1,3,6\nkv,2,4,7\n", "ai -2 5\nj1 3 6\nkv 2 4 7\n",
        "function order x value\nai -2 5\nj1 3 6\nkv 2 4 7\n",
        R"({"fn":"ai","n":null,"x":-2,"f":5}
           {"fn":"J1","x":3,"f":6}
           {"fn":"kn","n":2,"x":4,"f":7})"}) {
    EXPECT_EQ(calls_in(text), "airy_ai(;-2)=5 j(1;3)=6 k(2;4)=7 ") << text;
  }
  EXPECT_EQ(calls_in("j0 1 2"), "j(0;1)=2 ");
  EXPECT_EQ(calls_in("1,2\n", {.function = Function::airy_bi}), "airy_bi(;1)=2 ");
}

TEST(Names, AHeadingSuppliesWhatTheOptionsLeaveOpen) {
  EXPECT_EQ(calls_in("x,J0(x)\n1,2\n"), "j(0;1)=2 ");
  EXPECT_EQ(calls_in("x,y1\n1,2\n", {.function = Function::y}), "y(1;1)=2 ");
  EXPECT_EQ(calls_in("n,x,besselj\n3,1,2\n"), "j(3;1)=2 ");
  EXPECT_EQ(calls_in("x Ai\n1 2\n"), "airy_ai(;1)=2 ");
}

TEST(Names, AnAliasInATitleOrAHeadingNeverOverrulesTheOptions) {
  for (const std::string head : {"x,y\n", "x,J\n", "x,j0\n", "x,k1\n", "J0,2024\n"})
    EXPECT_EQ(calls_in(head + "1,2\n", {true, Function::j, "1"}), "j(1;1)=2 ") << head;
  EXPECT_EQ(calls_in("n,x,j0\n3,1,2\n", {.function = Function::j}), "j(3;1)=2 ");
  EXPECT_EQ(calls_in("J0 2024\n1\n2\n", {.has_values = false}), "(;1)= (;2)= ");
}

TEST(Names, ConflictsAndGapsAreRefused) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"j0,1,2,3\n", "line 1: j0 has the order 0 built in, but the row has the order '1'"},
           {"n,x,j0\n1,2,3\n", "line 2: j0 has the order 0 built in"},
           {"ai,1,2,3\n", "airy_ai has no order, but the row has the order '1'"},
           {"fn,x,f\nai,1,2\njv,1,2\n", "line 3: the file has no orders"},
           {"fn,n,x,f\nai,,1,2\njv,,1,2\n", "line 3: the order is missing"},
           {"fn,n,x,f\nai,0,1\n", "line 2: the value is missing"},
           {"fn,x,f\nairy_ia,1,2\n", "line 2: unknown function 'airy_ia'"},
           {"x,y\n1,2\n", "does not name its function"}}) {
    EXPECT_TRUE(contains(refusal_of([&input = text] { calls_in(input); }), cause)) << text;
  }
  EXPECT_TRUE(contains(refusal_of([] { calls_in("j0,1,2\n", {.order = "1"}); }), "--order is '1'"));
  EXPECT_TRUE(contains(refusal_of([] {
                         calls_in("1,2\n", {true, Function::airy_ai, "1"});
                       }),
                       "airy_ai has no order"));
}

}  // namespace
}  // namespace unbessel::testing
