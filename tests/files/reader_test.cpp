// Files as people save them.
#include "files/reader.hpp"

#include "files/reading.hpp"

namespace unbessel::testing {
namespace {

std::string widened(const std::u32string& text, int bytes, bool is_big_endian) {
  std::string wide;
  for (const char32_t code : text) {
    for (int k = 0; k < bytes; ++k)
      wide += static_cast<char>(code >> (8 * (is_big_endian ? bytes - 1 - k : k)));
  }
  return wide;
}

constexpr const char* kClean = "0 1.5 0.25 2 10 -0.001 ";

TEST(Reader, AllSpellingsOfATableGiveTheSameRows) {
  for (const char* text :
       {"order,argument,value\n0,1.5,0.25\n2,10,-1e-3\n", "0,1.5,0.25\n2,10,-1e-3",
        "```csv\n0,1.5,0.25\n2,10,-1e-3\n```\n",
        "\xef\xbb\xbfOrder,ARGUMENT,Value\r\n0,1.5,0.25\r\n2,10,-1e-3\r\n\x1a",
        "order\targument\tvalue\r0\t1.5\t0.25\r2\t10\t-1e-3\r",
        "order;argument;value\n0;1,5;0,25\n2;10;-1,0E-03\n", "sep=;\n0;1,5;,25\n2;10;-0,001\n",
        "0 1,5 0,25\n2 10 -0,001\n", "   0   1.5D+00   2.5d-1\n\t2  1.0Q1  -1.0-003\n",
        "0,\t1.5,\t0.25\n2,\t10,\t-1e-3\n", "Value, x, nu\n0.25, 1.5, 0\n-1e-3, 10, 2\n",
        "# made today\n\nn,x,result\n% first\n0,1.5,0.25 # fine\n,,\n  \n// next\n2,10,-1e-3,,\n",
        "# value x n\n0.25 1.5 0\n-1e-3 10 2\n",
        "\"order\",\"argument\",\"value\"\n\"0\",\"1,5\",\"0,25\"\n=\"2\",'10,\" -0,001 \"\n",
        ",n,x,note,value\n0,0,1.5,\"a, \"\"b\"\"\nc\",0.25\n1,2,10,5\" (nail,-1e-3\n",
        "n,x,f\n0,1.5,0.25\n\xef\xbb\xbfn,x,f\n2,10,-1e-3\n",
        "| n | x | f |\n|---|--:|---|\n| 0 | 1.5 | 0.25 |\n| 2 | 10 | \u22121e-3\u00a0|\n",
        "J,0,3/2,np.float64(0.25)\nj,+2.,1e1f,-1*^-3\n",
        ("{\"order\":0,\"x\":1.5,\"value\":\"0.25\"}\n{\"value\":-1e-3,\"more\":{\"x\":[1]},\"x\":"
         "10,\"n\":2}\n")}) {
    const Read read = read_rows(text);
    EXPECT_EQ(read.rows, kClean) << text;
    EXPECT_EQ(read.warnings, "") << text;
  }
}

TEST(Reader, WideEncodings) {
  for (const int bytes : {2, 4}) {
    for (const bool is_big_endian : {false, true}) {
      for (const std::u32string mark : {U"", U"\ufeff"}) {
        EXPECT_EQ(
            read_rows(widened(mark + U"x\t\u03bd\tvalue\r\n1.5\t0\t0.25\r\n10\t2\t\u22121e-3\r\n",
                              bytes, is_big_endian))
                .rows,
            kClean);
      }
    }
  }
}

TEST(Reader, WhatIsGuessedIsSaid) {
  for (const auto& [head, warning] : std::vector<std::pair<std::string, std::string>>{
           {"Results of J at x, run 2\nn,x,value\n",
            "line 1: 'Results of J at x, run 2' is taken for a title"},
           {"2024 results,,\n\nn,x,value\n", "title"},
           {"M\xfcller's table\n", "'M?ller's table' is taken for a title"},
           {"n,x,besselj\n", "taken for n,x,value"},
           {"a,b,c\n", "taken for order,argument,value"}}) {
    const Read read = read_rows(head + "0,1.5,0.25\n2,10,-1e-3\n");
    EXPECT_EQ(read.rows, kClean) << head;
    EXPECT_TRUE(contains(read.warnings, warning));
  }
}

TEST(Reader, ComplexAndSpecialNumbers) {
  for (const char* text :
       {"0,(1+2j),(0.5-0.25j)", "0 (1.0,2.0) ( 5.0D-1 , -2.5D-1 )", "0,1.0 + 2.0im,0.5 - 0.25im",
        "0;(1,0+2,0j);0,5-0,25i", "0,1+2*I,0.5+-0.25i",
        "n,Re(z),Im(z),value_re,value_im\n0,1,2,0.5,-0.25", "0,1+2i,0.5,-0.25"}) {
    EXPECT_EQ(read_rows(text).rows, "0 1+2i 0.5-0.25i ") << text;
  }
  EXPECT_EQ(read_rows("1,NaN\n2,-nan(ind)\n3,-Infinity\n4,1.#INF\n0x1.dp+1,0x1p-1f\n", "0").rows,
            "0 1 nan 0 2 nan 0 3 -inf 0 4 inf 0 0x1.dp+1 0x1p-1 ");
  EXPECT_EQ(read_rows("a,0.25,1.5,0\nb,-1e-3,10,2\n", "", "skip,value,argument,order").rows,
            kClean);
}

TEST(Reader, NoRowIsDroppedOrGuessedAt) {
  using namespace std::string_literals;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "no rows"},
           {"n,x,value\n", "no rows"},
           {"just words\n", "line 1: 'just words' is neither"},
           {"0,1,2\n0,1\n", "line 2: the value is missing"},
           {"0,1,2\n0,,2\n", "line 2: the argument is missing"},
           {"0,1,2\n0,1,5,0,25\n", "line 2: '0,1,5,0,25' has 5 fields"},
           {"0,1,5,0,25\n", "line 1: 5 columns without a known header"},
           {"0,1,oops\n0,1,2\n", "not a number"},
           {"oops,1,2\n0,1,2\n", "not a number"},
           {"0,1\n0,1,2\n", "line 1: the file has no orders"},
           {"n,x,value\na,b,c\n0,1,2\n", "not a number"},
           {"0,1,2\n#N/A,1,2\n", "not a number"},
           {"0,1,2\n0,1,i\n", "line 2: the value 'i' is not a number"},
           {"0,1,2\nTotal\n", "line 2"},
           {"0;1.234;2\n0;1;0,5\n", "line 1 has a point in a number and line 2 a comma"},
           {"0;1.234,5;2\n0;1;2\n", "ambiguous"},
           {"n,x,got,result\n0,1,2,3\n", "line 1: both 'got' and 'result'"},
           {"n,x,a,b\n0,1,2,3\n", "no column is named value"},
           {"x,value\n1,2\n", "give --order"},
           {"0,1,(0.5)\n", "line 1: '(0.5)' is ambiguous"},
           {"0,\"1,234\",1\n0,2,1\n", "line 1: the comma in a number is ambiguous"},
           {"y,0,1,2\n", "--function is j"},
           {"0,1,2\n0,1,\"2\n0,1,2\n", "line 2: a quote is not closed"},
           {"0,1,2\n0,1\0,2\n"s, "line 2: a zero byte"},
           {"PK\x03\x04 workbook", "save it as CSV"},
           {"{\"n\":0,\"x\":1,\"f\":NaN}\n", "line 1: this is no line of JSON"}}) {
    EXPECT_TRUE(contains(refusal_of([&, &input = text] { read_rows(input); }), cause)) << text;
  }
  EXPECT_TRUE(contains(refusal_of([] { read_rows("1,1,2\n", "0"); }), "--order is '0'"));
}

}  // namespace
}  // namespace unbessel::testing
