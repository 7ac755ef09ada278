// Each method alone, at a low working precision and with no guard bits: its ball holds Arb's value,
// and is not much wider than was asked for.
#include "cache/cached.hpp"
#include "families/cylinder/values.hpp"
#include "methods/envelope.hpp"
#include "methods/planner.hpp"
#include "methods/recurrence.hpp"
#include "runtime/call.hpp"
#include "support/balls.hpp"
#include "zeros/phase.hpp"

namespace unbessel::testing {
namespace {

struct Range {
  double order;
  double least_argument;
  double most_argument;
  bool is_complex = true;
};

Sample sample_in(Sampler& sampler, const Range& range) {
  Sample sample = {static_cast<Function>(sampler.integer(0, 3)), {sampler.real_order(range.order)}};
  sample.z.real =
      sampler.number_near(sampler.logarithmic(range.least_argument, range.most_argument));
  if (range.is_complex && sample.function >= Function::i && sampler.chance(0.6)) {
    sample.z.imag = sampler.number_near(sample.z.real.get_d() * sampler.uniform(-2, 2));
    if (sampler.chance(0.2)) sample.z.real = 0;
    if (sampler.chance(0.4)) sample.order.imag = sampler.number_near(sampler.uniform(-6, 6));
  }
  return sample;
}

// Next to a zero only the size of the function nearby counts: that with the next order.
Acb size_near(Sample sample) {
  Acb size = tight_arb_value(sample, 20);
  sample.order.real += sample.order.real < 0 ? -1 : 1;
  const Acb next = tight_arb_value(sample, 20);
  const bool oscillates = abs(sample.z.real) + abs(sample.z.imag) > abs(sample.order.real) / 2;
  if (oscillates && arf_cmpabs(arb_midref(next.real()), arb_midref(size.real())) > 0)
    arb_set(acb_realref(acb_ptr{size}), next.real());
  return size;
}

// False if the method does not apply.
bool check_enclosure(const Sample& sample, long bits,
                     const std::function<detail::Solution(const detail::Problem&)>& solve) {
  constexpr long kSlack = 14;
  const detail::Order order = order_of(sample.order);
  const detail::ExactPoint z = exact_point(sample.z);
  const bool first = sample.function == Function::j || sample.function == Function::i;
  detail::Pair pair;
  try {
    pair = solve({order, z, sample.function >= Function::i, first, !first}).take(z, bits + 200);
  } catch (const std::invalid_argument& error) {
    EXPECT_NE(std::string(error.what()).find("does not apply"), std::string::npos) << error.what();
    return false;
  }
  const Acb size = size_near(sample);
  const long slack = kSlack + (sample.order.imag == 0 ? 0 : 30);
  EXPECT_TRUE(encloses(first ? pair.first : pair.second, tight_arb_value(sample, 2 * bits + 200),
                       bits - slack, &size))
      << sample.command() << " at " << bits;
  return true;
}

void check_method(Method method, const Range& range, int count, long most_bits = 100) {
  Sampler sampler(static_cast<std::uint64_t>(method));
  const Options options;
  const detail::Call call(options);
  int applied = 0;
  for (int i = 0; i < 20 * count && applied < count && !::testing::Test::HasFailure(); ++i) {
    const long bits = sampler.integer(6, most_bits);
    applied += check_enclosure(sample_in(sampler, range), bits,
                               [&](const detail::Problem& problem) {
                                 return solve_cached(problem, bits, {method});
                               })
                   ? 1
                   : 0;
  }
  EXPECT_EQ(applied, count);
}

TEST(Enclosures, Series) { check_method(Method::series, {60, 1e-3, 60}, 700); }
TEST(Enclosures, SeriesOnLongNumbers) { check_method(Method::series, {60, 1e-3, 60}, 100, 1500); }
TEST(Enclosures, Fee) { check_method(Method::fee, {30, 1e-2, 30}, 200); }
TEST(Enclosures, Asymptotic) { check_method(Method::asymptotic, {30, 2, 300}, 700, 60); }
TEST(Enclosures, Miller) { check_method(Method::miller, {100, 1e-2, 200, false}, 200); }
TEST(Enclosures, Debye) { check_method(Method::debye, {400, 1, 600, false}, 300, 50); }
TEST(Enclosures, DebyeInThePlane) { check_method(Method::debye, {400, 1, 600}, 300, 50); }
TEST(Enclosures, Saddle) { check_method(Method::saddle, {100, 1e-2, 200}, 300); }
TEST(Enclosures, Stepping) { check_method(Method::stepping, {20, 0.1, 40}, 100); }
TEST(Enclosures, Taylor) { check_method(Method::taylor, {20, 0.1, 80}, 200); }
TEST(Enclosures, Hermite) { check_method(Method::hermite, {20, 2, 80, false}, 60); }
TEST(Enclosures, Integral) { check_method(Method::integral, {20, 0.1, 80, false}, 60); }

// Between 2 sqrt(order) and the order, the terms at the negated order dip and rise again at its
// pole, and the first kind goes from negligible to dominant.
TEST(Enclosures, SeriesBelowALargeOrder) { check_method(Method::series, {300, 10, 200}, 250, 200); }

// The radius of the second kind would hide a wrong bound of this part of it.
TEST(Enclosures, SeriesBoundsTheNegligibleFirstKind) {
  Sampler sampler(19);
  const Options options;
  const detail::Call call(options);
  for (int i = 0; i < 100; ++i) {
    const Sample sample = {i % 2 == 0 ? Function::j : Function::i,
                           {sampler.integer(40, 300) + mpq_class(1, 3)},
                           {sampler.number_near(sampler.logarithmic(0.1, 30))}};
    const detail::Order order = order_of(sample.order);
    const detail::ExactPoint z = exact_point(sample.z);
    const detail::Pair pair =
        detail::solve({order, z, i % 2 == 1, false, true}, 40, {Method::series}).take(z, 40);
    EXPECT_TRUE(encloses(pair.first, tight_arb_value(sample, 200), -20)) << sample.command();
  }
}

// Rounding hides the move from the integer in the real part, but both parts get the same disc.
TEST(Enclosures, DetourCoversTheMoveFromTheInteger) {
  Sampler sampler(20);
  const Options options;
  const detail::Call call(options);
  for (int i = 0; i < 40; ++i) {
    const Sample whole = {
        Function::k, {sampler.integer(1, 30)}, {sampler.number_near(sampler.logarithmic(0.1, 30))}};
    Sample moved = whole;
    moved.order.real += mpq_class(1) >> (i % 2 == 0 ? 300 : 400);
    moved.order.imag = mpq_class(1) >> (i % 2 == 0 ? 400 : 300);
    const detail::Order order = order_of(moved.order);
    const detail::ExactPoint z = exact_point(moved.z);
    const ComplexBall value = detail::solve({order, z, true, false, true}, 20).take(z, 20).second;
    Acb move;
    acb_sub(move, tight_arb_value(moved, 500), tight_arb_value(whole, 500), 500);
    EXPECT_NE(acb_contains(to_arb({value.imag, value.imag}), move), 0) << moved.command();
    EXPECT_LT(value.imag.radius().log2(), value.upper().log2() - 250);
  }
}

TEST(Enclosures, SeriesAtLargeComplexOrdersTakesTheBitsThatItLoses) {
  constexpr long kBits = 64;
  Sampler sampler(16);
  for (int i = 0; i < 300; ++i) {
    const double size = sampler.logarithmic(20, 600);
    Point at = sampler.point_of_size(size * sampler.logarithmic(0.03, 2), 0);
    at.real = abs(at.real);
    const detail::Order order = order_of(sampler.point_of_size(size, 0));
    const detail::ExactPoint z = exact_point(at);
    const bool first = order.sign() < 0 || sampler.chance(0.3);
    const Options options;
    const detail::Call call(options);
    const detail::Pair pair =
        detail::solve({order, z, true, first, !first}, kBits, {Method::series}).take(z, kBits);
    const ComplexBall& value = first ? pair.first : pair.second;
    const double surplus = value.upper().log2() - value.radius().log2() - kBits;
    EXPECT_GT(surplus, -20) << i;
    EXPECT_LT(surplus, 60) << i;
  }
}

// One ratio of terms is then nearly 0.
TEST(Enclosures, AsymptoticBesideAHalfInteger) {
  Sampler sampler(18);
  int applied = 0;
  const Options options;
  const detail::Call call(options);
  for (int i = 0; i < 400; ++i) {
    const long bits = sampler.integer(40, i % 4 == 0 ? 900 : 300);
    const auto least = 0.4 * static_cast<double>(bits) + 10;
    Sample sample = sample_in(sampler, {5, least, 3 * least});
    sample.order = {mpq_class(2 * sampler.integer(-4, 3) + 1, 2) +
                    (mpq_class(sampler.integer(-1, 0) | 1) >> sampler.integer(10, 400))};
    applied += check_enclosure(sample, bits,
                               [&](const detail::Problem& problem) {
                                 return detail::solve(problem, bits, {Method::asymptotic});
                               })
                   ? 1
                   : 0;
  }
  EXPECT_GT(applied, 350);
}

TEST(Enclosures, BitBurst) {
  Sampler sampler(11);
  for (int i = 0; i < 40; ++i) {
    Sample sample = sample_in(sampler, {10, 0.05, 30});
    sample.order = {mpq_class(sampler.integer(0, 30)) / sampler.integer(1, 4)};
    sample.z.real += mpq_class(1, 997);
    const long bits = sampler.integer(400, i % 8 == 0 ? 20000 : 3000);
    EXPECT_TRUE(check_enclosure(sample, bits, [&](const detail::Problem& problem) {
      return by_bit_burst(problem, bits, {0, 16});
    }));
  }
}

// Cut short, the expansions have errors that are all truncation, so that a bound too small shows.
TEST(Enclosures, DivergentExpansionsHoldWhereTheyFallShort) {
  Sampler sampler(12);
  int wide = 0;
  for (int i = 0; i < 900; ++i) {
    const bool is_debye = i % 3 == 0;
    Sample sample = sample_in(sampler, is_debye ? Range{40, 0.5, 60, false} : Range{3, 1, 12});
    sample.order.real = abs(sample.order.real) + (is_debye ? 2 : 0);
    if (is_debye && sample.function <= Function::y && abs(sample.z.real - sample.order.real) < 30)
      sample.z.real = sample.order.real / 4;
    const detail::Order order = order_of(sample.order);
    const detail::ExactPoint z = exact_point(sample.z);
    const bool first = sample.function == Function::j || sample.function == Function::i;
    const detail::Problem problem = {order, z, sample.function >= Function::i, first, !first};
    const detail::Pair pair =
        (is_debye ? detail::by_debye : detail::by_asymptotic)(problem, 100, {}).take(z, 200);
    const ComplexBall& value = first ? pair.first : pair.second;
    ASSERT_TRUE(acb_overlaps(to_arb(value), tight_arb_value(sample, 300))) << sample.command();
    wide += value.is_finite() && value.radius().exponent() > value.exponent() - 60 ? 1 : 0;
  }
  EXPECT_GT(wide, 400);
}

TEST(Enclosures, ThePhaseOfAWideBallHoldsThatOfItsEnds) {
  const detail::Order order = order_of({mpq_class(7, 3)});
  const detail::Cylinder cylinder = {order, false};
  const detail::Phase phase(cylinder, 6);
  for (const int end : {9, 11}) {
    const double r = std::sqrt(end * end - 49.0 / 9);
    Acb truth({r - 7.0 / 3 * std::atan(3 * r / 7)}, 64);
    EXPECT_TRUE(acb_overlaps(to_arb(phase.at(Ball(10, 64).widen(Bound(1)))), truth)) << end;
  }
}

TEST(Enclosures, TheRecurrenceLosesLittleWhereItOscillates) {
  constexpr long kCount = 600;
  Sample sample = {Function::y, {mpq_class(1, 3)}, {500}};
  const detail::ExactPoint z = exact_point(sample.z);
  const detail::Order low = order_of(sample.order);
  const detail::Order next = low.plus(1);
  const detail::Problem problem = {next, z, false, false, true};
  // First the errors of the start prevail, and then those of the steps.
  for (const long start_bits : {50, 300}) {
    const auto values =
        recur(problem, 1, solve(problem.with(low), start_bits).take(z, start_bits).second.real,
              solve(problem, start_bits).take(z, start_bits).second.real, kCount, 50);
    for (long k = 0; k < kCount; k += 67) {
      sample.order.real = mpq_class(1, 3) + k;
      EXPECT_TRUE(encloses(values[k], tight_arb_value(sample, 400), 22)) << k;
    }
  }
}

TEST(Enclosures, Climbing) {
  Sampler sampler(17);
  const Options options;
  const detail::Call call(options);
  for (int i = 0; i < 300; ++i) {
    Sample sample = sample_in(sampler, {80, 2, 150});
    sample.order.real = abs(sample.order.real) + 8;
    const long bits = sampler.integer(6, i % 10 == 0 ? 900 : 100);
    EXPECT_TRUE(check_enclosure(sample, bits, [&](const detail::Problem& problem) {
      return detail::solve(problem, bits, {Method::climbing});
    }));
  }
}

TEST(Enclosures, TheEnvelopesHoldOnTheirCircles) {
  Sampler sampler(13);
  const Options options;
  const detail::Call call(options);
  for (int i = 0; i < 600; ++i) {
    Sample sample = sample_in(sampler, {200, 1e-3, 300});
    if (i % 3 != 0)
      sample.order.imag =
          sampler.number_near(sampler.logarithmic(2.5, 200)) * (sampler.chance(0.5) ? 1 : -1);
    const bool first = i % 2 == 0;
    sample.function = first ? Function::i : Function::k;
    const detail::Order order = order_of(sample.order);
    const detail::ExactPoint z = exact_point(sample.z);
    const detail::Problem problem = {order, z, true, first, !first};
    const detail::Envelope bound = i % 3 == 0 ? envelope(problem)
                                              : (i % 3 == 1 ? envelope_by_series(problem, -3)
                                                            : envelope_by_saddles(problem, -3));
    (sampler.chance(0.5) ? sample.order.real : sample.order.imag) +=
        mpq_class(sampler.chance(0.5) ? 1 : -1) >> -bound.log2_radius;
    const Acb value = tight_arb_value(sample, 20);
    const long size = std::max(arf_abs_bound_lt_2exp_si(arb_midref(value.real())),
                               arf_abs_bound_lt_2exp_si(arb_midref(value.imag())));
    const long above = (first ? bound.first : bound.second).upper().exponent();
    ASSERT_GE(above, size) << sample.command();
    if (i % 3 == 2 || (order.is_real() && order.sign() >= 0 && sample.z.imag == 0)) {
      ASSERT_LE(above, size + 30) << sample.command();
    }
  }
}

}  // namespace
}  // namespace unbessel::testing
