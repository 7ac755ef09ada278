// Each test makes one term of an error bound all of the error, so that a ball misses the true value
// when tools/mutate.sh drops that term.
#include "methods/bit_burst.hpp"
#include "methods/debye.hpp"
#include "methods/envelope.hpp"
#include "methods/hermite.hpp"
#include "methods/integral.hpp"
#include "methods/planner.hpp"
#include "methods/recurrence_step.hpp"
#include "methods/series_sum.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

using detail::EarlyTruncation;
using detail::to_ball;

// J, Y, I or K as the methods are asked for it.
struct Posed {
  explicit Posed(const Sample& sample)
      : order(order_of(sample.order)),
        z(exact_point(sample.z)),
        first(sample.function == Function::j || sample.function == Function::i),
        modified(sample.function >= Function::i) {}

  detail::Problem problem() const { return {order, z, modified, first, !first}; }
  ComplexBall value_in(detail::Solution solution, long bits) const {
    const EarlyTruncation none(0);
    return solution.take_one(problem(), bits);
  }

  detail::Order order;
  detail::ExactPoint z;
  bool first;
  bool modified;
};

// The method works with `bits` bits, and its series stop after `kept` of them.
ComplexBall cut_short(detail::EncloseFunction* method, const Sample& sample, long bits, long kept) {
  const Posed posed(sample);
  const EarlyTruncation early(bits - kept);
  return posed.value_in(method(posed.problem(), bits, {}), bits);
}

::testing::AssertionResult holds_when_cut(detail::EncloseFunction* method, const Sample& sample,
                                          long kept) {
  return holds(cut_short(method, sample, 200, kept), tight_arb_value(sample, 300))
         << " in " << sample.command() << " cut at " << kept;
}

// The sum of the series at 0 for I, which is 0F1(; order + 1; q).
Acb hypergeometric(const mpq_class& order, const mpq_class& q) {
  return call<acb_hypgeom_0f1>(exact(order + 1), exact(q), 0);
}

detail::Sums<Ball> sums_for_i(const mpq_class& order, const mpq_class& half, bool harmonic,
                              long bits) {
  const Posed posed({Function::i, {order}, {2 * half}});
  return series_sum(posed.problem(), to_ball(mpq_class(half * half), bits), harmonic,
                    detail::Engine::rectangular, bits);
}

// The terms are positive, so the tail is larger than its first term.
TEST(SeriesErrorTerms, SumsCutShort) {
  const EarlyTruncation early(180);
  const auto [plain, weighted] = sums_for_i(0, 3, true, 200);
  const Acb i0 = hypergeometric(0, 9);
  const Acb k0 = tight_arb_value({Function::k, {0}, {6}}, 300);
  EXPECT_TRUE(holds(plain, i0));
  // DLMF 10.31.2.
  EXPECT_TRUE(
      holds(weighted, (k0 + (call<acb_log>(exact(3)) - call<acb_digamma>(exact(1))) * i0) * 2));
}

// In the first sum the terms return at the pole. In the second they only might, so the term after
// the first is followed and then trimmed.
TEST(SeriesErrorTerms, OrdersBesideAPole) {
  for (const auto& [order, half] : {std::pair<mpq_class, mpq_class>(two_to(-200) - 5, two_to(-20)),
                                    {two_to(-170) - 3, two_to(-50)}}) {
    EXPECT_TRUE(
        holds(sums_for_i(order, half, false, 64).first, hypergeometric(order, half * half)));
  }
}

// The series of K leaves its bound of I beside the value.
TEST(SeriesErrorTerms, NegligibleFirstKind) {
  Sample sample = {Function::k, {mpq_class(301, 3)}, {8}};
  const Posed posed(sample);
  const detail::Pair pair = by_series(posed.problem(), 40, {}).take(posed.z, 40);
  sample.function = Function::i;
  EXPECT_TRUE(holds(pair.first, tight_arb_value(sample, 200)));
}

// At the order 1 the finite sum has one term, so nothing else is cut.
TEST(SeriesErrorTerms, NegligibleLogarithmicPart) {
  for (const Function function : {Function::y, Function::k})
    EXPECT_TRUE(holds_when_cut(detail::by_series, {function, {1}, {two_to(-40)}}, 50));
}

void check_logarithmic_sum(long n, const Point& half) {
  const Acb at = exact(half.real, half.imag);
  const Acb square = at * at;
  Acb weight =
      call<acb_log>(at) * 2 - call<acb_digamma>(exact(1)) - call<acb_digamma>(exact(n + 1));
  Acb term = 1;
  Acb sum;
  for (long k = 1; k < 300; ++k) {
    sum = sum + term * weight;
    term = term * square / (k * (k + n));
    weight = weight - exact(1) / k - exact(1) / (k + n);
  }
  const Bound size = exact_point(half).enclose<ComplexBall>(64).upper();
  EXPECT_TRUE(bounds(logarithmic_sum_bound(size, Ball(int64_t{n})), sum))
      << n << " " << half.text();
}

// The weight comes in turn from a small argument, from a high order, and from the phase.
TEST(SeriesErrorTerms, BoundOfTheLogarithmicSum) {
  check_logarithmic_sum(1, {two_to(-100)});
  check_logarithmic_sum(1L << 40, {0.75});
  check_logarithmic_sum(2, {0, 0.5});
}

TEST(SeriesErrorTerms, TheLogarithmicSumStaysSmallWhereItsTermsGrow) {
  for (const long n : {2, 7, 1000}) {
    for (const double y : {0.125, 1.0, 8.0, 40.0}) {
      const double size = std::sqrt(y * static_cast<double>(n + 1));
      for (const Point& half : {Point{size}, Point{0.8 * size, 0.6 * size}, Point{0, size}})
        check_logarithmic_sum(n, half);
    }
  }
}

// Each cut leaves out a term of P or of Q first, and the phase decides which of them counts. Near
// their least term, the terms for I fall so slowly that the rest is several times the first.
TEST(AsymptoticErrorTerms, SumsCutShort) {
  for (const Function function : {Function::j, Function::y, Function::i, Function::k}) {
    const Sample sample = {function, {mpq_class(1, 3)}, {31}};
    const Acb value = tight_arb_value(sample, 300);
    for (long kept = 2; kept < 96; ++kept) {
      EXPECT_TRUE(holds(cut_short(detail::by_asymptotic, sample, 200, kept), value))
          << sample.command() << " cut at " << kept;
    }
  }
}

// The sum is cut before its second term, and the later ones still grow.
TEST(AsymptoticErrorTerms, GrowingTerms) {
  EXPECT_TRUE(holds_when_cut(detail::by_asymptotic, {Function::k, {20}, {40}}, -100));
}

// At a half-integer order the sums end, and far up the imaginary axis they fall at once.
TEST(AsymptoticErrorTerms, NeglectedRecessivePart) {
  const std::pair<Sample, long> cases[] = {{{Function::i, {4.5}, {20}}, 45},
                                           {{Function::i, {0.5, 2}, {10, two_to(40)}}, 10},
                                           {{Function::i, {0.5, -2}, {10, two_to(40)}}, 10}};
  for (const auto& [sample, kept] : cases) {
    EXPECT_TRUE(holds_when_cut(detail::by_asymptotic, sample, kept));
    // With K wanted too, its sum is at hand.
    const Posed posed(sample);
    const EarlyTruncation early(200 - kept);
    const ComplexBall value =
        posed.value_in(by_asymptotic(posed.problem().wanting(true, true), 200, {}), 200);
    EXPECT_TRUE(holds(value, tight_arb_value(sample, 300))) << sample.command();
  }
}

// One step of G = 0F1(; 2; w) from w = 4 by 1/64. The start and the step are off by the given
// shares, which their radii cover.
void check_burst_step(const mpq_class& start_error, const mpq_class& step_error, long kept) {
  constexpr long kBits = 200;
  const auto off_by = [](const Acb& value, const mpq_class& share) {
    Mpfr midpoint(kTrueBits);
    arf_get_mpfr(midpoint, arb_midref(value.real()), MPFR_RNDN);
    mpq_class rational;
    mpfr_get_q(rational.get_mpq_t(), midpoint);
    const Ball error = to_ball(mpq_class(rational * share), kBits);
    return (to_ball(rational, kBits) - error).widen(error.upper());
  };
  const Posed posed({Function::i, {1}, {4}});
  const mpq_class h(1, 64);
  detail::BurstJets<Ball> at = {
      {{off_by(hypergeometric(1, 4), start_error), off_by(hypergeometric(2, 4) / 2, start_error)},
       {}},
      Ball(1)};
  const EarlyTruncation early(kBits - kept);
  burst_step(posed.problem(), Ball(4), off_by(exact(h), step_error), at, kBits);
  EXPECT_TRUE(holds(at.kinds[0][0] / at.denominator, hypergeometric(1, 4 + h)));
  EXPECT_TRUE(holds(at.kinds[0][1] / at.denominator, hypergeometric(2, 4 + h) / 2));
}

TEST(BitBurstErrorTerms, StepCutShort) { check_burst_step(0, 0, 20); }
TEST(BitBurstErrorTerms, WideStart) { check_burst_step(two_to(-30), 0, 200); }
TEST(BitBurstErrorTerms, WideStep) { check_burst_step(0, two_to(-30), 200); }

detail::Solution by_debye_alone(const detail::Problem& problem, std::int64_t bits,
                                const detail::Estimate& /*estimate*/) {
  return debye_expansions(problem, bits);
}

TEST(DebyeErrorTerms, SumsCutShort) {
  for (const Function function : {Function::j, Function::y, Function::i, Function::k}) {
    for (const int x : {20, 150})
      EXPECT_TRUE(holds_when_cut(by_debye_alone, {function, {60}, {x}}, 20));
  }
}

// Just below the turning point of a very high order, the terms for Y have one sign and lie close to
// their majorants. The true value comes from the recurrence, which is stable for Y.
TEST(DebyeErrorTerms, SecondKindBelowTheTurningPoint) {
  constexpr long kOrder = 1 << 17;
  constexpr long kX = 130780;
  Mpfr before(128), value(128), next(128);
  mpfr_set_si(next, kX, MPFR_RNDN);
  mpfr_y0(before, next, MPFR_RNDN);
  mpfr_y1(value, next, MPFR_RNDN);
  for (long k = 1; k < kOrder; ++k) {
    mpfr_mul_si(next, value, 2 * k, MPFR_RNDN);
    mpfr_div_si(next, next, kX, MPFR_RNDN);
    mpfr_sub(before, next, before, MPFR_RNDN);
    mpfr_swap(before, value);
  }
  Acb y;
  arf_set_mpfr(arb_midref(acb_realref(acb_ptr{y})), value);
  for (long kept = 20; kept < 36; ++kept)
    EXPECT_TRUE(holds(cut_short(by_debye_alone, {Function::y, {kOrder}, {kX}}, 100, kept), y))
        << kept;
}

// The start lies right above the order. At a high order the error is then that of the first ratio,
// and at a low one it is the tail of the normalising sum, which falls slowly at a large x.
TEST(MillerErrorTerms, EarlyStart) {
  for (const Function function : {Function::j, Function::i})
    EXPECT_TRUE(holds_when_cut(detail::by_miller, {function, {50}, {10}}, -2));
  EXPECT_TRUE(holds_when_cut(detail::by_miller, {Function::i, {0.875}, {0.125}}, -2));
  const Sample wide = {Function::i, {0.875}, {400}};
  const Acb value = tight_arb_value(wide, 300);
  int finite = 0;
  for (long kept = 4; kept < 30; kept += 2) {
    const ComplexBall ball = cut_short(detail::by_miller, wide, 200, kept);
    if (!ball.is_finite()) continue;
    ++finite;
    EXPECT_TRUE(holds(ball, value)) << kept;
  }
  EXPECT_GE(finite, 5);
}

// The starts and the factors are wide balls, and the true solutions run from all their corners.
// After one step each of the two bounds is attained at a corner.
TEST(RecurrenceErrorTerms, WideStartsAndFactors) {
  constexpr int kSteps = 3;
  Sampler sampler(21);
  for (int i = 0; i < 20; ++i) {
    const bool adds = i % 2 == 1;
    std::vector<mpq_class> centres;
    std::vector<Ball> balls;
    for (int k = 0; k < kSteps + 2; ++k) {
      centres.emplace_back(sampler.uniform(-3, 3));
      balls.push_back(to_ball(centres.back(), 100).widen(Bound(0.125)));
    }
    for (int corner = 0; corner < 4 << kSteps; ++corner) {
      const auto end = [&](int k) {
        return mpq_class(centres[k] + mpq_class(((corner >> k) & 1) != 0 ? 1 : -1, 8));
      };
      detail::Recurrence<Ball> recurrence(balls[0], balls[1]);
      mpq_class before = end(0);
      mpq_class value = end(1);
      for (int k = 2; k < kSteps + 2; ++k) {
        recurrence.advance(balls[k], adds, 100);
        before = std::exchange(value, mpq_class(end(k) * value + (adds ? 1 : -1) * before));
        ASSERT_TRUE(holds(recurrence.last(100), exact(value))) << i << " " << corner << " " << k;
      }
    }
  }
}

// The zeros of J0 come from a table, which is not cut short.
TEST(HermiteErrorTerms, FewDerivatives) {
  const Sample sample = {Function::j, {0}, {10}};
  EXPECT_TRUE(holds(cut_short(detail::by_hermite, sample, 40, 25), tight_arb_value(sample, 200)));
}

// The last argument is that of a first zero at an order just beside a negative integer.
TEST(HermiteErrorTerms, ModuliAtHigherOrders) {
  const mpq_class order(4, 3);
  for (const mpq_class& x : {mpq_class(2), mpq_class(40), two_to(-1500)}) {
    detail::ModulusBounds moduli(order_of({-order}), to_ball(x, 64));
    for (int k = 0; k < 6; ++k) {
      EXPECT_TRUE(bounds(moduli.at(k), tight_arb_value({Function::h1, {order + k}, {x}}, 60))) << k;
    }
  }
}

TEST(IntegralErrorTerms, PiecesCutShort) {
  const Posed posed({Function::j, {3.5}, {5}});
  const detail::Poisson poisson(posed.problem(), 100);
  const auto integrand = [](const Acb& t) {
    return call<acb_pow_ui>(exact(1) - t * t, 3) * call<acb_cos, 200>(t * 5);
  };
  const mpq_class length = mpq_class(2) / long{poisson.pieces()};
  const EarlyTruncation early(100);
  EXPECT_TRUE(holds(poisson.piece(1), integral_of(integrand, 0, length)));
  EXPECT_TRUE(holds(poisson.last_piece(), integral_of(integrand, 1 - length, 1)));
}

TEST(IntegralErrorTerms, TheHighestMoments) {
  const Posed posed({Function::j, {0}, {5}});
  const detail::Poisson poisson(posed.problem(), 8);
  const Acb theta = exact(5) / poisson.pieces();
  const long count = std::ssize(poisson.moments());
  for (long k = count - 2; k < count; ++k) {
    const auto integrand = [&](const Acb& s) {
      return call<acb_pow_ui>(s, k) *
             (k % 2 == 0 ? call<acb_cos, 200>(theta * s) : call<acb_sin, 200>(theta * s));
    };
    EXPECT_TRUE(holds(poisson.moments()[k], integral_of(integrand, -1, 1))) << k;
  }
}

// At four points of each circle, for a power near -1, a high power, and a fast wave.
TEST(IntegralErrorTerms, SizesOnTheCircles) {
  const std::pair<mpq_class, mpq_class> cases[] = {{-0.4375, 0.001}, {30, 0.001}, {0.5, 20}};
  for (const auto& [order, x] : cases) {
    const Posed posed({Function::j, {order}, {x}});
    const detail::Poisson poisson(posed.problem(), 20);
    const Acb a = exact(order - 0.5);
    const long pieces = poisson.pieces();
    for (const Acb& unit : {exact(1), exact(0, 1), exact(-1), exact(0, -1)}) {
      for (long centre = 1; centre + 1 < pieces; centre += 2) {
        const Acb t = (unit * (1L << poisson.circle_shift(centre)) + exact(centre)) / pieces;
        EXPECT_TRUE(bounds(poisson.size_on_circle(centre), call<acb_pow, 64>(exact(1) - t * t, a)));
      }
      const Acb scaled = unit * 4 / pieces;
      EXPECT_TRUE(bounds(
          poisson.size_on_last_circle(),
          call<acb_pow, 64>(exact(1) - scaled, a) * call<acb_exp, 64>(scaled * exact(0, -2 * x))));
    }
  }
}

// K is real at the integer, so its imaginary part beside it is all in the move.
TEST(PlannerErrorTerms, MoveFromTheInteger) {
  const Sample sample = {Function::k, {3, two_to(-300)}, {2}};
  const Posed posed(sample);
  EXPECT_TRUE(holds(posed.value_in(solve(posed.problem(), 20), 20), tight_arb_value(sample, 500)));
}

template <class Make>
void expect_envelope_holds(const Sample& sample, const Make& make) {
  const Posed posed(sample);
  const detail::Envelope bound = make(posed.problem());
  const mpq_class radius = two_to(bound.log2_radius);
  for (const Point& move : {Point{radius}, Point{-radius}, Point{0, radius}, Point{0, -radius}}) {
    Sample moved = sample;
    moved.order = {sample.order.real + move.real, sample.order.imag + move.imag};
    EXPECT_TRUE(
        bounds((posed.first ? bound.first : bound.second).upper(), tight_arb_value(moved, 30)))
        << moved.command();
  }
}

TEST(EnvelopeErrorTerms, EachPartOfTheContoursWhereItPrevails) {
  const Sample samples[] = {{Function::i, {2}, {30}},                  // the segment of the contour
                            {Function::i, {0}, {two_to(-1000)}},       // its rays
                            {Function::i, {1, -20}, {0, 100}},         // its height
                            {Function::i, {-5.5}, {30}},               // I at the mirrored order
                            {Function::i, {-5.5, 30}, {two_to(-40)}},  // K at the mirrored order
                            {Function::i, {-100.5, -10}, {0, two_to(-40)}},  // its sine
                            {Function::k, {0}, {two_to(-1000)}},  // the length of the path
                            {Function::k, {10, 100}, {0, 1}},     // its height
                            {Function::k, {30}, {200}},           // Hankel's remainder
                            {Function::k, {0}, {200}}};           // Hankel's first term
  for (const Sample& sample : samples) {
    expect_envelope_holds(sample, [](const detail::Problem& problem) {
      return envelope_by_contours(problem, problem.z.log2() < -100 ? -9 : -3);
    });
  }
}

TEST(EnvelopeErrorTerms, EachPartOfTheSeriesWhereItPrevails) {
  const Sample samples[] = {{Function::i, {0, 20}, {two_to(-100)}},  // the drift of the first term
                            {Function::i, {0, 20}, {20, 20}},        // the later terms
                            {Function::k, {0, 20}, {0, -1}},         // I at the order
                            {Function::k, {0, 20}, {0, 1}}};         // I at its negative
  for (const Sample& sample : samples) {
    expect_envelope_holds(
        sample, [](const detail::Problem& problem) { return envelope_by_series(problem, -3); });
  }
}

TEST(DebyeErrorTerms, CutShortInThePlane) {
  for (const Function function : {Function::i, Function::k}) {
    EXPECT_TRUE(holds_when_cut(detail::by_debye, {function, {300, 40}, {200, 100}}, 30));
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
