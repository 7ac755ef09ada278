#include "families/airy/zeros.hpp"

#include <numbers>

#include "elementary/elementary.hpp"
#include "elementary/lazy.hpp"
#include "families/airy/expansions.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// The first zeros of each function are kept, because no short formula comes near them.
constexpr int64_t kTabledAiryZeros = 32;
// Below this index the guess is made in doubles.
constexpr int64_t kIndexBitsInDoubles = 20;

// Zero k lies near xi = pi (k - q/4), with q = 1 for Ai and Bi', and q = 3 for Bi and Ai'.
int64_t quarters_before(const AiryZero& zero) {
  return (zero.kind == Airy::ai) != zero.is_prime ? 1 : 3;
}

Ball mark_of(const AiryZero& zero, int64_t bits) {
  const Ball offset = Ball::from_double(0.25 * static_cast<double>(quarters_before(zero)));
  return subtract(zero.index, offset, bits) * pi(bits);
}

// An estimate, by the first terms of DLMF 9.9.18 and 9.9.19.
Ball guess_airy_zero(const AiryZero& zero) {
  if (zero.index.exponent() > kIndexBitsInDoubles) {
    return airy_zero_by_its_mark(zero, absolute_precision(2 * zero.index.log2(), 16)).midpoint();
  }
  const double k = zero.index.to_double();
  const double t = 1.5 * std::numbers::pi * (k - 0.25 * static_cast<double>(quarters_before(zero)));
  const double s = 1 / (t * t);
  const double later =
      zero.is_prime ? 35.0 / 288 - s * 181223 / 207360 : -5.0 / 36 + s * 77125 / 82944;
  const double first = zero.is_prime ? -7.0 / 48 : 5.0 / 48;
  return Ball::from_double(std::cbrt(t * t) * (1 + s * (first + (k > 1 ? s * later : 0))));
}

// Each step about doubles the bits of xi that are right after the point.
Ball refine_airy_zero(const AiryZero& zero, Ball x, int64_t good, int64_t bits, Method forced) {
  constexpr int kMostSteps = 80;
  const int64_t length = zero.index.exponent() + 2;  // of the whole part of xi
  const int64_t wanted = std::max<int64_t>(bits - length, 0) + 8;
  for (int64_t steps = 0, least = 64; steps < kMostSteps; ++steps) {
    int64_t level = wanted;
    while (level > 2 * good + 8 && level > least) level = level / 2 + 8;
    least = 2 * level;  // so that the precision rises also where an evaluation falls short of it
    const AiryStep step = step_to_airy_zero(zero, x, level, forced);
    if (step.is_proved && step.place.accuracy() >= bits) return step.place;
    good = step.is_proved ? step.place.accuracy() - length : 0;
    // A wide ball at the last level is the fault of the evaluation, so more steps would not help.
    if (step.is_proved && level == wanted && steps > kMostSteps / 8) return step.place;
    if (step.place.size() == 0 || step.place.negative()) break;
    x = round_to(step.place.midpoint(), level + length).midpoint();
  }
  return Ball::unknown();
}

const Ball& tabled_airy_zero(const AiryZero& zero) {
  static LazyTable<Ball, 4 * kTabledAiryZeros> table;
  const int64_t function = (zero.kind == Airy::bi ? 1 : 0) + (zero.is_prime ? 2 : 0);
  return table.at(4 * (to_word(zero.index) - 1) + function, 0, [&](int64_t bits) {
    return refine_airy_zero(zero, guess_airy_zero(zero), 0, bits, Method::automatic);
  });
}

Ball place_of_airy_zero(const AiryZero& zero, int64_t bits, Method forced) {
  if (prefers(2 * zero.index.exponent() > bits + 2) && zero.index.exponent() > 1) {
    Call::current().note(Method::asymptotic);
    return airy_zero_by_its_mark(zero, bits + 4);
  }
  const bool is_tabled = is_word(zero.index) && to_word(zero.index) <= kTabledAiryZeros;
  if (forced == Method::automatic && is_tabled && !is_falsified()) {
    const Ball& kept = tabled_airy_zero(zero);
    Call::current().note(Method::series);
    if (kept.accuracy() >= bits) return round_to(kept, bits + 8);
    return refine_airy_zero(zero, kept.midpoint(), kept.accuracy() - 8, bits, forced);
  }
  const Ball other = zero.index + Ball(1);
  const Ball guess =
      guess_airy_zero({zero.kind, zero.is_prime, is_falsified() ? other : zero.index});
  const int64_t size = zero.index.exponent();
  return refine_airy_zero(zero, guess, size > kIndexBitsInDoubles ? size : 50 - size, bits, forced);
}

}  // namespace

Ball airy_zero_by_its_mark(const AiryZero& zero, int64_t bits) {
  Ball xi = mark_of(zero, bits + 8);
  UNBESSEL_REQUIRE(Bound(2) < xi.lower());
  xi.widen(error_term<"airy.mark_offset">(Bound(0.3) / xi.lower()));
  // The logarithm's whole part takes bits too.
  const int64_t precision = bits + 8 + std::bit_width(static_cast<uint64_t>(xi.exponent()));
  const Ball middle = xi.midpoint();
  const Ball place = exp(ldexp(log(ldexp(middle * Ball(3), -1), precision), 1) / Ball(3), bits + 4);
  // The power 2/3 shrinks a relative error.
  return place * Ball(1).widen(xi.radius() / middle.lower());
}

AiryStep step_to_airy_zero(const AiryZero& zero, const Ball& x, int64_t bits, Method forced) {
  const Exact point(x);
  const AiryValues values = takes_airy_series({point, {}}, bits, forced)
                                ? airy_pair_by_series(point, zero.is_prime, bits)
                                : airy_pair_by_asymptotic(point, zero.is_prime, bits);
  const bool is_ai = zero.kind == Airy::ai;
  // r bounds the distance of the phase from that of a zero. The step is only as long as that.
  const Bound r = (is_ai ? values.ai : values.bi).upper() / (is_ai ? values.bi : values.ai).lower();
  const int64_t precision = std::max<int64_t>(bits + std::min<int64_t>(r.exponent(), 0) + 8, 16);
  Ball step = multiply(multiply(values.ai, values.bi, precision), pi(precision), precision);
  if (zero.is_prime) step = divide(step, x, precision);
  const int64_t length = zero.index.exponent() + 8;
  Ball place = is_ai ? subtract(x, step, bits + length) : add(x, step, bits + length);
  place.widen(error_term<"airy.newton_remainder">(r * r * 10.0 / sqrt_down(x.lower())));

  const Ball rough = round_to(x, length + 8);
  const Ball xi = ldexp(rough * sqrt(rough), 1) / Ball(3);
  const bool is_near_mark = (xi - mark_of(zero, length + 8)).upper() < Bound(1);
  return {std::move(place), r < Bound(0.02) && Bound(0.65) < xi.lower() && is_near_mark};
}

ComplexBall AiryZeroFamily::enclose(const Query& query, int64_t bits) const {
  check_airy_method(query.strategy.method);
  const Order index(query.z.real);
  return -place_of_airy_zero({kind_, is_prime_, index.whole()}, bits, query.strategy.method);
}

}  // namespace unbessel::detail
