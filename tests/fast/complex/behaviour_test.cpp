// Limits, cuts and signed zeros against the core, and the rules for spans and overloads.
#include <array>

#include "complex/functions.hpp"

namespace unbessel::testing::plane {
namespace {

constexpr double kInf = INFINITY;

std::vector<double> orders_for(const Subject& f) {
  if (f.is_spherical()) return {0, 1, 2, -1, -2, -3, 200, -201};
  return {0, 1, 2, -1, -2, 0.5, -0.5, 1.5, -1.5, 0.25, -0.75, 3.7, -2.3, 200, -201.5};
}

/// A zero, an infinity or a NaN must be that of the core, and any other part close to its.
bool agrees(double got, double expected) {
  if (expected == 0 || !std::isfinite(expected)) return same(got, expected);
  return std::abs(got - expected) <= 1e-13 * std::abs(expected);
}

void expect_as_in_core(const Subject& f, double order, Number z) {
  const Number expected = from_core<double>(f.in_core(), order, z);
  on_every_instruction_set([&] {
    std::array<Number, 3> got = {z, z, z};
    f.many(order, got, got);
    got[0] = f.one(order, z);
    for (const Number value : got) {
      EXPECT_TRUE(agrees(value.real(), expected.real()) && agrees(value.imag(), expected.imag()))
          << describe(f.name, order, z) << " is " << value << " and not " << expected;
    }
  });
}

TEST(ComplexBehaviour, LimitsAreThoseOfTheCore) {
  const double parts[] = {0.0, -0.0, 2, -0.3, kInf, -kInf, NAN};
  for (const Subject& f : kSubjects) {
    std::vector<double> orders = orders_for(f);
    if (!f.is_spherical()) orders.insert(orders.end(), {kInf, -kInf, NAN});
    for (const double order : orders) {
      for (const double x : parts) {
        for (const double y : parts) {
          if (!std::isfinite(order + x + y) || (x == 0 && y == 0))
            expect_as_in_core(f, order, {x, y});
        }
      }
    }
  }
}

// There each part has its own digits, overflows and underflows by itself, and may be exactly zero.
TEST(ComplexBehaviour, PartsOnTheAxesAreThoseOfTheCore) {
  for (const Subject& f : kSubjects) {
    for (const double order : orders_for(f)) {
      for (const double size : {1e-200, -0.3, 2.0, -5.0, 800.0}) {
        for (const double zero : {0.0, -0.0}) {
          // The factors exp(z) and exp(+-iz) mix the parts where they only turn them.
          const bool is_scaled = f.variant == Variant::scaled;
          if (!is_scaled || f.letter < Letter::h1) expect_as_in_core(f, order, {size, zero});
          if (!is_scaled || f.letter != Letter::k) expect_as_in_core(f, order, {zero, size});
        }
      }
    }
  }
}

TEST(ComplexBehaviour, OverflowAndUnderflowKeepTheirSigns) {
  for (const Subject& f : kSubjects) {
    for (const Number z :
         {Number(0.3, 0.2), Number(-2, 1), Number(-900, -800), Number(810, -950)}) {
      expect_as_in_core(f, 401, z);
      if (std::abs(z) > 100 && f.variant != Variant::scaled) expect_as_in_core(f, -2, z);
    }
  }
}

TEST(ComplexBehaviour, AboveTheLargestOrderOnlyTheRangeIsTold) {
  for (const double order : {1e23, 1e100, DBL_MAX}) {
    for (const Number z : {Number(1e-300, 1e-310), Number(1, 2), Number(order / 2, order / 8)}) {
      EXPECT_EQ(std::abs(fast::bessel_j(order, z)), 0) << order << z;
      EXPECT_EQ(std::abs(fast::bessel_k(-order, z)), kInf) << order << z;
    }
    EXPECT_TRUE(std::isnan(fast::bessel_j(order, Number(order, 1)).real()));
    EXPECT_EQ(fast::bessel_j(order, Number(order, 0)).real(), fast::bessel_j(order, order));
  }
  // Hankel's expansion has no such limit.
  const Number z(-1e70, 3);
  EXPECT_LE(Reference(kSubjects[0], 1e30, z).error_of(fast::bessel_j(1e30, z)), kBound);
}

TEST(ComplexBehaviour, NoInputGivesNaNOrBreaksTheSymmetry) {
  Draws draws;
  for (const Subject& f : kSubjects) {
    const Subject& mirror = f.letter == Letter::h1   ? (&f)[2]
                            : f.letter == Letter::h2 ? (&f)[-2]
                                                     : f;
    for (int count = 0; count < samples(400); ++count) {
      const double order = draws.order(f, 1e-3, count % 2 == 0 ? 200 : 0x1p72);
      const Number z(draws.sign() * draws.spread(5e-324, DBL_MAX),
                     draws.sign() * draws.spread(5e-324, DBL_MAX));
      on_every_instruction_set([&] {
        const Number value = f.one(order, z);
        EXPECT_FALSE(std::isnan(value.real()) || std::isnan(value.imag()))
            << describe(f.name, order, z);
        EXPECT_PRED2(same_parts, std::conj(value), mirror.one(order, std::conj(z)));
      });
    }
  }
}

TEST(ComplexBehaviour, SequencesKeepZerosAndLimits) {
  constexpr int kCount = 420;
  const Number points[] = {{0, 0},     {-0.0, -0.0}, {2, 0},   {-2, -0.0},  {0, 3},
                           {-0.0, -3}, {kInf, 1},    {NAN, 0}, {-900, 800}, {1e-250, 0}};
  for (const Subject& f : kSubjects) {
    for (const Number z : points) {
      if (f.variant == Variant::scaled && f.letter >= Letter::k) continue;
      std::vector<Number> out(kCount);
      f.sequence(-3, z, out);
      for (int k = 0; k < kCount; k += k < 8 ? 1 : 137) {
        const Number expected = from_core<double>(f.in_core(), k - 3, z);
        EXPECT_TRUE(agrees(out[k].real(), expected.real()) &&
                    agrees(out[k].imag(), expected.imag()))
            << describe(f.name, k - 3, z) << " is " << out[k] << " and not " << expected;
      }
    }
  }
}

TEST(ComplexBehaviour, LogarithmicDerivativesKeepZerosAndLimits) {
  const double parts[] = {0.0, -0.0, 2, -1e-310, -700, kInf, -kInf, NAN};
  for (const double x : parts) {
    for (const double y : parts) {
      if (std::isfinite(x + y) && x != 0 && y != 0) continue;
      std::array<Number, 6> out;
      fast::riccati_bessel_j_logderiv_sequence(-3, {x, y}, out);
      for (int k = 0; k < std::ssize(out); ++k) {
        const Number expected = from_core<double>(Function::riccati_j_logderiv, k - 3, {x, y});
        EXPECT_TRUE(agrees(out[k].real(), expected.real()) &&
                    agrees(out[k].imag(), expected.imag()))
            << describe("D", k - 3, {x, y}) << " is " << out[k] << " and not " << expected;
      }
    }
  }
}

TEST(ComplexBehaviour, SpansOfOrdersGiveTheSingleCalls) {
  Draws draws;
  for (const Subject& f : kSubjects) {
    std::vector<double> orders;
    while (orders.size() < 150)
      orders.resize(orders.size() + draws.integer(1, 30), draws.order(f, 0, 50));
    std::vector<Number> z(orders.size());
    for (Number& point : z) point = draws.point(draws.spread(0.1, 100));
    on_every_instruction_set([&] {
      std::vector<Number> out = z;
      f.paired(orders, out, out);
      for (std::size_t k = 0; k < z.size(); ++k) {
        EXPECT_PRED2(same_parts, out[k], f.one(orders[k], z[k]))
            << describe(f.name, orders[k], z[k]);
      }
    });
  }
}

TEST(ComplexBehaviour, TheShortestSpanDecides) {
  const std::vector<Number> z(5, {1, 2});
  const std::vector<double> orders(5, 2.5);
  const auto written = [](const std::vector<Number>& out) {
    return std::ranges::count(out, fast::bessel_k(2.5, Number(1, 2)));
  };
  for (std::size_t size = 0; size <= 5; ++size) {
    std::vector<std::vector<Number>> outs(5, std::vector<Number>(5));
    fast::bessel_k(2.5, std::span(z).first(size), outs[0]);
    fast::bessel_k(2.5, z, std::span(outs[1]).first(size));
    fast::bessel_k(std::span(orders).first(size), z, outs[2]);
    fast::bessel_k(orders, std::span(z).first(size), outs[3]);
    fast::bessel_k(orders, z, std::span(outs[4]).first(size));
    for (const auto& out : outs) EXPECT_EQ(written(out), size);
  }
  fast::bessel_y_sequence(0, z[0], std::span<Number>());
  fast::riccati_bessel_j_logderiv_sequence(0, z[0], {});
}

// Real arguments keep their meaning, and only a function that is always complex widens them.
static_assert(std::is_same_v<decltype(fast::bessel_j(0, 1)), double>);
static_assert(std::is_same_v<decltype(fast::bessel_k_scaled(0.5F, 1.5F)), double>);
static_assert(std::is_same_v<decltype(fast::bessel_i(1, {2.0})), double>);
static_assert(std::is_same_v<decltype(fast::bessel_j(0, std::complex<float>())), Number>);
static_assert(std::is_same_v<decltype(fast::hankel_1(0, 2)), Number>);

}  // namespace
}  // namespace unbessel::testing::plane
