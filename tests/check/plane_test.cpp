// Complex arguments: the hard points, the hunt, and the errors of each part.
#include <algorithm>
#include <complex>
#include <numbers>

#include <unbessel/check.hpp>

#include "check/right.hpp"
#include "files/scratch.hpp"
#include "reference/hard_plane.hpp"

namespace unbessel::testing {
namespace {

using Plane = InScratch;
using Point = std::complex<double>;

std::vector<Point> hard_in_square(Function function, double order, double size) {
  const reference::FullRange range;
  std::vector<Point> points;
  for (const reference::Value& z : reference::hard_points_of_plane(
           function, order, table::Type::float32, {-size, -size}, {size, size}, nullptr))
    points.emplace_back(static_cast<double>(z.real), static_cast<double>(z.imag));
  return points;
}

template <class Test>
std::ptrdiff_t how_many(const std::vector<Point>& points, const Test& test) {
  return std::ranges::count_if(points, test);
}

TEST_F(Plane, HardPointsLieOnCutsAxesAndAroundTurningPoints) {
  const std::vector<Point> points = hard_in_square(Function::i, 10, 100);
  EXPECT_EQ(
      how_many(points,
               [](Point z) { return std::max(std::abs(z.real()), std::abs(z.imag())) > 100; }),
      0);
  for (const bool is_below : {false, true})
    EXPECT_GT(how_many(points,
                       [&](Point z) {
                         return z.real() < 0 && z.imag() == 0 && std::signbit(z.imag()) == is_below;
                       }),
              50);
  // I10(iy) is 0 where J10(y) is, and I10(x) passes the greatest float between 92 and 93.
  EXPECT_GT(how_many(points,
                     [](Point z) {
                       return z.real() == 0 && z.imag() < -10 &&
                              std::abs(right_j<double>(10, z.imag())) < 1e-6;
                     }),
            20);
  EXPECT_GT(
      how_many(points, [](Point z) { return z.imag() == 0 && z.real() > 92 && z.real() < 93; }), 4);
  for (const Point turning : {Point(0, 10), Point(0, -10)})
    EXPECT_GE(
        how_many(points,
                 [&](Point z) { return std::abs(z - turning) < 0.3 && std::abs(z.real()) > 0.01; }),
        12);
  // The Stokes line has the real part of eta = 0 (DLMF 10.41.7).
  EXPECT_GT(how_many(points,
                     [](Point z) {
                       const Point root = std::sqrt(1.0 + z * z / 100.0);
                       return z.real() > 1 &&
                              std::abs((root + std::log(z / 10.0 / (1.0 + root))).real()) < 1e-6;
                     }),
            20);
}

TEST_F(Plane, HardPointsOfAiryFunctionsStraddleTheStokesLines) {
  const std::vector<Point> points = hard_in_square(Function::airy_ai, 0, 20);
  for (const int thirds : {-2, -1, 1, 2}) {
    for (const double side : {-1, 1}) {
      EXPECT_GT(how_many(points,
                         [&](Point z) {
                           const double off = side * (std::arg(z) - thirds * std::numbers::pi / 3);
                           return std::abs(z) > 1 && off > 1e-5 && off < 1e-3;
                         }),
                20);
    }
  }
}

TEST_F(Plane, ATableOfHardPointsKeepsToItsRectangle) {
  const Ran ran =
      sh("unbessel table k --orders 2 --args -3-0i:-2+1i --hard --type half --decimal --output "
         "t.csv; unbessel verify t.csv");
  EXPECT_EQ(ran.status, 0) << ran.err;
  for (const char* row : {"\nk,2,-3-0i,", "\nk,2,-3+0i,", "\nk,2,-2+1i,"})
    EXPECT_TRUE(contains(get("t.csv"), row));
  for (const std::string& line : pieces_of(get("t.csv")))
    EXPECT_TRUE(line.starts_with("k,2,-2") || line.starts_with("k,2,-3") ||
                line.starts_with("function"))
        << line;
  EXPECT_TRUE(fails_with(sh("unbessel table k --orders 1+1i --hard"), 2, "needs real orders"));
}

TEST_F(Plane, TheHuntFindsTheWrongSideOfACut) {
  const check::Spec spec = {.function = Function::k,
                            .orders = "0.5",
                            .range = "-4-2i:-1+2i",
                            .type = table::Type::float32,
                            .max_ulp = 1,
                            .samples = 100};
  EXPECT_TRUE(check::passes(check::library({UNBESSEL_FAULTY, "k_half", "z"}, spec)));
  const check::Result wrong =
      check::library({UNBESSEL_FAULTY, "k_half_above_cut", "order,z"}, spec);
  EXPECT_FALSE(wrong.passed);
  EXPECT_TRUE(wrong.all.worst.at(0).argument.ends_with("-0x0p+0i"));
  for (const char* words : {"map of the complex plane", "where the cut lies"})
    EXPECT_TRUE(contains(wrong.html(), words));
  EXPECT_TRUE(fails_with(sh(wrong.all.worst[0].command + " --max-ulp 1"), 1, "1 result,"));
}

TEST_F(Plane, EachPartHasItsOwnError) {
  const double real = right_j<double>(50, 1);
  const double imag = right_y<double>(50, 1);
  const auto row = [](double x, double y) {
    return "50,1," + printed("%a", x) + "," + printed("%a", y) + "\n";
  };
  const check::Result result = check::file(
      put("f", row(1e6 * real, imag) + row(real, stepped(imag, 3))), {.function = Function::h1});
  EXPECT_NEAR(result.all.max_ulp, 3, 0.5);
  const check::Case worst_real = result.worst_real_part().value_or(check::Case());
  const check::Case worst_imag = result.worst_imag_part().value_or(check::Case());
  EXPECT_EQ(worst_real.line, 1);
  EXPECT_NEAR(worst_real.relative, 1e6 - 1, 1e-6);
  EXPECT_EQ(worst_imag.line, 2);
  EXPECT_NEAR(worst_imag.ulp, 3, 0.5);
  EXPECT_TRUE(contains(result.json(), "\"real_ulp\": "));
  EXPECT_FALSE(check::file(put("f", "0,1,0.7\n"), {.function = Function::j}).worst_real_part());
  EXPECT_TRUE(
      fails_with(sh("unbessel check --function h1 \"$SOURCE/tests/data/files/hankel-part.csv\""), 0,
                 "e+140 relative), imaginary 3."));
}

}  // namespace
}  // namespace unbessel::testing
