// Where the direct route applies, and estimates of the bits that it loses there.
#include <numbers>

#include "direct/constants.hpp"
#include "direct/direct.hpp"

namespace unbessel::detail {
namespace {

thread_local bool has_no_direct_route = false;

// A part of z that is smaller than the other by more bits than this is left to the planner.
constexpr int64_t kMostSkew = 12;

// These are set by `unbessel-bench cells` and `unbessel-bench fresh`.
// The bits by which the bounds lie above the true errors: those of rounding, and those of cutting a
// series short, for a real z and for a complex one.
constexpr double kRoundingSlack = 11;
constexpr double kRealSlack = 2;
constexpr double kComplexSlack = 7;
constexpr double kLeastBits = 40;
// Beyond this work, in terms times the cost of one, Debye's expansions are the faster.
constexpr double kMostWorkForEachBit = 60;
constexpr double kLargestForSeries = 350;
// Pairs of doubles reach so many bits, and hold the factorial of such an order.
constexpr double kMostTwofoldBits = 100;
constexpr double kLargestTwofoldOrder = 120;

constexpr double kLog2E = std::numbers::log2e;

// About log(I(size) / |H1(size)|), without the factors that are powers.
double growth_of_i(double order, double size) {
  return size < order ? 0.54 * size * size / order : size - order * (0.5 * order / size - 0.04);
}

struct Wanted {
  bool modified;
  bool second;
  double order;
  double gap;      // from the order to the nearest whole number
  bool is_simple;  // the order is a multiple of 1/2
  std::complex<double> z;
  double size;
  double bits;

  // The part of z on which the size of the function depends.
  double along() const { return modified ? z.real() : std::abs(z.imag()); }
};

struct Way {
  // About the nanoseconds of the sums, at a real z.
  double work() const {
    const double limbs = (bits + lost) / 64;
    return terms * (3 + limbs * (1 + limbs / 2));
  }

  double terms = HUGE_VAL;
  double lost = 0;  // bits
  double bits = 0;
  bool cancels_after = false;  // so the factors need the lost bits too
};

Way way_of_series(const Wanted& call) {
  const auto [order, size, along] = std::tuple(call.order, call.size, call.along());
  if (size > kLargestForSeries) return {};
  const double growth = growth_of_i(order, size);
  const double rate = 0.54 / (order + 1);
  const double terms = call.bits / 6 + std::min(size, 1.7 * rate * size * size);
  const double shrinking = 1 - order * order / (2 * size * size);
  // Below the order the terms cancel as those of an exponential do.
  double nats = std::min(growth - (size < order ? 0 : along * shrinking),
                         rate * (size * size - along * along));
  if (!call.second) return {terms, kLog2E * std::max(nats, 0.0), call.bits};
  nats = std::max(nats, std::min(size, rate * size * size));
  if (call.modified) nats = std::max(nats, growth + along * shrinking);
  constexpr double kWeightBits = 5;
  const double more =
      call.gap == 0 ? kWeightBits : -2 * static_cast<double>(Bound(call.gap).exponent());
  return {terms + (call.gap == 0 ? 0.3 * terms + order : std::max(terms, order)),
          kLog2E * nats + more, call.bits, true};
}

Way way_of_hankel(const Wanted& call) {
  const auto [order, size] = std::pair(call.order, call.size);
  const bool is_real = call.z.imag() == 0;
  const bool is_real_i = call.modified && !call.second && is_real;
  const bool ends = call.is_simple && call.gap != 0 && !is_real_i;
  if (!ends && size < call.bits / 3) return {};
  const double inverse = 1 / size;
  const double hump = order * order * inverse / 2;
  const double share = 1 + (call.modified && call.second ? -1 : 1) * call.along() * inverse;
  const double lanes = call.modified && (call.second || is_real) ? 1 : 1.6;
  const double lost = kLog2E * hump * share + 1;
  const bool cancels_after = !is_real && !call.modified;
  const bool needs_chi = call.modified ? !call.second : !is_real;
  if (kLog2E * (2 * size - hump * (needs_chi ? 3.15 : 2)) > call.bits + lost) {
    const double terms = call.bits * (0.12 + 0.12 * call.bits * inverse) + 4.5 * hump;
    return {lanes * (ends ? std::min(terms, order) : terms), lost, call.bits, cancels_after};
  }
  if (!ends) return {};
  if (size >= order) return {lanes * order, lost, call.bits, cancels_after};
  // Below the order the last term of the finite sum is the largest.
  constexpr double kMostBitsOfSum = 600;
  if (!call.second ||
      order * static_cast<double>(Bound(order * inverse).exponent()) > kMostBitsOfSum)
    return {};
  return {lanes * order, kLog2E * size * share, call.bits, true};
}

}  // namespace

NoDirectRoute::NoDirectRoute() : outer_(std::exchange(has_no_direct_route, true)) {}
NoDirectRoute::~NoDirectRoute() { has_no_direct_route = outer_; }

std::optional<DirectPlan> plan_directly(bool modified, bool second, const Ball& order,
                                        const ExactPoint& z, int64_t bits) {
  const auto is_moderate = [](const Ball& a) {
    return kLeastDirectExponent < a.exponent() && a.exponent() <= kMostDirectExponent;
  };
  const Ball& x = z.real.near();
  const Ball& y = z.imag.near();
  const bool is_real = y.size() == 0;
  const int64_t skew = is_real ? 0 : std::abs(x.exponent() - y.exponent());
  if (x.negative() || !is_moderate(x) || skew > kMostSkew || order.negative() ||
      (order.size() != 0 && !is_moderate(order)))
    return std::nullopt;
  const bool is_simple = order.size() == 0 || (order.is_exact() && order.lowest_bit() >= -1);
  return plan_directly({modified,
                        second,
                        order.to_double(),
                        is_simple,
                        {x.to_double(), is_real ? 0 : y.to_double()},
                        skew,
                        bits});
}

std::optional<DirectPlan> plan_directly(const DirectCall& asked) {
  const auto& [modified, second, rough_order, is_simple, rough, skew, bits] = asked;
  if (bits > 64 * kMostQuickLimbs || rough_order > kLargestDirectOrder - 1 ||
      (kChecked && has_no_direct_route) || is_falsified())
    return std::nullopt;
  const bool is_real = rough.imag() == 0;
  const double excess = rough_order - static_cast<int>(rough_order);
  const double gap = std::min(excess, 1 - excess);
  constexpr double kLeastGap = 0x1p-16;
  if (!is_simple && (gap < kLeastGap || gap > 0.5 - 0x1p-40)) return std::nullopt;

  const double size = is_real ? rough.real() : std::sqrt(std::norm(rough));
  const double wanted = std::max(
      static_cast<double>(bits + skew) + (is_real ? kRealSlack : kComplexSlack), kLeastBits);
  const Wanted call = {modified, second, rough_order, gap, is_simple, rough, size, wanted};
  const Way by_hankel = way_of_hankel(call);
  // The series need not be weighed where Hankel's sums are short.
  const bool is_short = by_hankel.terms < size;
  const Way by_series = is_short ? Way() : way_of_series(call);
  DirectPlan plan = {modified, second, prefers(by_hankel.work() < by_series.work())};
  const Way& way = plan.by_hankel ? by_hankel : by_series;
  const double sum_bits = wanted + estimated(way.lost);
  // A phase or an exponent loses the bits of its whole part.
  const auto length = static_cast<double>(Bound(size + rough_order + 1).exponent());
  const double limb_bits = std::max(sum_bits, wanted + length) + kRoundingSlack;
  if (!(limb_bits <= 64 * kMostQuickLimbs && way.terms < 2 * kMostDirectTerms) ||
      way.work() > kMostWorkForEachBit * (wanted + 50)) {
    return std::nullopt;
  }
  plan.limbs = std::max((static_cast<int>(limb_bits) + 63) >> 6, 2);
  plan.is_twofold =
      prefers(limb_bits <= kMostTwofoldBits + kRoundingSlack && rough_order < kLargestTwofoldOrder);
  plan.sum_bits = static_cast<int64_t>(sum_bits);
  plan.factor_bits =
      way.cancels_after ? plan.sum_bits : static_cast<int64_t>(wanted) + (plan.by_hankel ? 2 : 0);
  const bool has_functions = plan.by_hankel || second || !is_simple;
  plan.cost = (is_real ? 1 : 2.5) * (way.work() + wanted * (has_functions ? 4 + wanted / 80 : 1.5));
  return plan;
}

}  // namespace unbessel::detail
