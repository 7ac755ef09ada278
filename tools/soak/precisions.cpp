// Cases on both sides of each precision at which the core changes its method or its engine.
#include <limits>

#include "call.hpp"
#include "kinds.hpp"

namespace unbessel::soak {
namespace {

constexpr long kLimb = 64;

// Working precisions in bits, each with the name of its constant or function in src/.
// clang-format off
constexpr long kThresholds[] = {
    kLimb, 2 * kLimb, 3 * kLimb, 4 * kLimb, 5 * kLimb,  // each length of a ShortBall
    6 * kLimb, 7 * kLimb, 8 * kLimb,
    400,                // kFirstZeroBits, kFirstLevel
    718, 1134, 1550,    // one more vector in the sums on digits
    1700, 3700,         // the stored series
    9 * kLimb,          // kMostShortBits, kShortLimbs, kShortTableBits
    12 * kLimb,         // kShortProductLimbs, kSplitFrom, kQuotientOnly
    15 * kLimb,         // kShortSum
    20 * kLimb,         // high_product_pays
    2000,               // the block length of sums with a parameter, the planner's kManyBits
    3500, 10'500,       // is_digit_sum
    3200,               // the second level of a zero
    3402,               // the 1,024 tabled powers of ten
    3584,               // kReciprocalGammaBits
    5120,               // kLongTableBits
    120 * kLimb,        // kLeastShared
    8000,               // FixedPolynomial::kMostBits, for the polynomials of cells
    10'000,             // kManyBits of the connection formulas
    160 * kLimb,        // kTransformLimbs
    200 * kLimb,        // the split of a high product
    400 * kLimb,        // the first product of two equal factors by the transform
    550 * kLimb,        // high_product_pays
    800 * kLimb,        // digits_pay
};
constexpr long kLongThresholds[] = {
    100'000,            // kBurstBits, kParallelBits
    120'000,            // kMostStirlingBits
    3000 * kLimb,       // kNewtonLimbs
    4096 * kLimb,       // kUncheckedLimbs
    1 << 19, 1 << 20,   // the end of the soak's range
};
// clang-format on

// Stirling's series serves past kMostStirlingBits while it has fewer terms than this.
constexpr double kMostStirlingTerms = 8000;

// The rough time of a case with its checks, in seconds.
double time_at(double bits) { return 1e-4 + 4e-4 * std::pow(bits / 1000, 1.4); }

// A threshold is drawn less often the more its cases cost.
long any_threshold(Sampler& sampler) {
  for (;;) {
    const long bits = one_of(sampler, kThresholds);
    const double share = time_at(kLimb) / time_at(static_cast<double>(bits));
    if (sampler.chance(share)) return bits;
  }
}

// The core adds 16 guard bits, and each layer below adds more, so the threshold is crossed by a
// precision some way below it.
void set_precision_near(Sampler& sampler, Case& item, long threshold) {
  const long guard = sampler.chance(0.7) ? sampler.integer(12, 60) : sampler.integer(-8, 200);
  const long count = std::max(threshold - guard, 2L);
  item.sample.precision = sampler.chance(0.8)
                              ? bits(count)
                              : digits(std::lround(static_cast<double>(count) * std::log10(2)));
  item.seconds = std::min(2 * time_at(static_cast<double>(count)), 2.0);
}

// Long precisions are affordable only at short inputs and for the plainer functions.
Sample short_sample(Sampler& sampler) {
  constexpr Function kFunctions[] = {Function::j,     Function::y,     Function::i,
                                     Function::k,     Function::j,     Function::i,
                                     Function::log_i, Function::log_k, Function::sph_y};
  Sample sample = sampler.blank(one_of(sampler, kFunctions), 64);
  sample.order.real = sampler.integer(0, 12);
  if (!is_spherical(sample.function) && sampler.chance(0.4)) {
    sample.order.real += mpq_class(1) / sampler.integer(2, 4);
  }
  sample.z.real = mpq_class(sampler.integer(1, 80)) / sampler.integer(1, 4);
  return sample;
}

Case at_threshold(Sampler& sampler, long threshold) {
  const bool is_short = threshold > 30'000 || sampler.chance(threshold > 2000 ? 0.85 : 0.3);
  Case item = {is_short ? short_sample(sampler) : frugal_sample(sampler, 64, 60)};
  set_precision_near(sampler, item, threshold);
  if (!item.is_zero() && sampler.chance(0.3)) {
    put_order_on_edge(sampler, item.sample);
    // A format keeps the values that overflow from being refused, but hides their digits.
    if (sampler.chance(0.15)) item.sample.precision = binary_format(item.bits(), -16381, 16384);
  } else if (!item.is_zero() && sampler.chance(0.1)) {
    // Hankel's expansions take over near |z| = bits / 2.9.
    item.sample.z = {std::ceil(static_cast<double>(threshold) / sampler.uniform(1.5, 3.5))};
  }
  vary_method(sampler, item);
  return item;
}

// The gamma function of a word-edge order leaves Stirling's series at half a million bits or more.
// The predicted time would refuse nearly all such calls, so some run with only the deadline.
Case at_end_of_stirling(Sampler& sampler) {
  Case item = {short_sample(sampler)};
  put_order_on_edge(sampler, item.sample);
  const Point& order = item.sample.order;
  const double size = std::log2(std::hypot(order.real.get_d(), order.imag.get_d()));
  set_precision_near(sampler, item, std::lround(kMostStirlingTerms * (2 * size - 2)));
  item.seconds = sampler.chance(0.5) ? std::numeric_limits<double>::infinity() : 0.1;
  if (sampler.chance(0.3)) {
    item.sample.options.method = sampler.chance(0.5) ? Method::fee : Method::series;
  }
  return item;
}

// With the cache off, the methods that a call reports depend only on the call.
class CacheOff {
 public:
  CacheOff() { set_cache_limit(0); }
  CacheOff(const CacheOff&) = delete;
  CacheOff& operator=(const CacheOff&) = delete;
  ~CacheOff() { set_cache_limit(limit_); }

 private:
  std::size_t limit_ = cache_limit();
};

// Bisects for a precision at which the planner changes its mind, and takes two on each side of it.
Draw at_switch_of_planner(Sampler& sampler) {
  const CacheOff cache_off;
  const double most = sampler.chance(0.003) ? 30'000 : (sampler.chance(0.05) ? 4000 : 600);
  long high = std::lround(sampler.logarithmic(most / 4, most));
  long low = sampler.integer(3, high / 8);
  Case item = {most > 4000 ? short_sample(sampler) : frugal_sample(sampler, 64, most / 3)};
  item.seconds = 2 * time_at(most);
  if (!item.is_zero() && sampler.chance(0.6)) {
    double x = sampler.logarithmic(most / 100, most / 4);
    if (sampler.chance(0.3)) {
      put_order_on_edge(sampler, item.sample);
      const double size = std::abs(item.sample.order.real.get_d()) + 1;
      x *= sampler.chance(0.5) ? std::sqrt(size) / 30 : size * size / 1000;
    }
    item.sample.z = {std::ceil(x)};
  }
  const auto methods_at = [&](long count) { return call(item.plain(count)).methods; };
  const std::string lowest = methods_at(low);
  if (methods_at(high) == lowest) return {};
  while (high - low > 1) {
    const long middle = (low + high) / 2;
    (methods_at(middle) == lowest ? low : high) = middle;
  }
  return {item.plain(low - 1), item.plain(low), item.plain(high), item.plain(high + 1)};
}

}  // namespace

Draw draw_long(Sampler& sampler) {
  if (sampler.chance(0.2)) return {at_end_of_stirling(sampler)};
  return {at_threshold(sampler, one_of(sampler, kLongThresholds))};
}

Draw draw_precisions(Sampler& sampler) {
  if (sampler.chance(2e-3)) return draw_long(sampler);
  if (sampler.chance(0.06)) return at_switch_of_planner(sampler);
  return {at_threshold(sampler, any_threshold(sampler))};
}

}  // namespace unbessel::soak
