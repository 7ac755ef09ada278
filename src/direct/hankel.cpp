#include "direct/hankel.hpp"

namespace unbessel::detail {
namespace {

// Takes in the ratios of the terms from `high` down, for as long as m limbs serve.
template <int kParts, int kLanes, int m>
[[gnu::noinline]] void hankel_steps(HankelRun<kParts>& run, int64_t high, int limbs) {
  const int64_t low = m >= limbs ? 0 : run.profile.first_too_large(m, high);
  const double size = power_above(run.scale);
  const double units = (kParts == 1 ? 1 : 3) * kLanes * kQuickUnit<m>;
  // The first is the error of a ratio and of its product, and the second that of the new sum.
  const double slip =
      size * (error_term<"hankel.radius_of_ratio">(run.radius) +
              error_term<"hankel.product">((5 * m + 4 + 2 * static_cast<double>(high)) * units));
  const double loss = error_term<"hankel.cut">(8 * units);
  const double floor = size * 0x1p-24;
  const FullFixed* const reciprocals = DirectConstants::get().reciprocals.data();
  const bool rotates = run.lanes == HankelLanes::rotated;
  const Fractions<m, kParts> a = leading_parts<m>(run.a);
  const Fractions<m, kParts> b = leading_parts<m>(run.b);
  Fractions<m, kParts> multiple;  // (k - 1) b
  Fractions<m, kParts> sums[kLanes];
  for (int i = 0; i < kParts; ++i)
    copy_fixed<m>(multiple[i].data(), times_word<m>(b[i].data(), high - 1).data());
  for (int lane = 0; lane < kLanes; ++lane) sums[lane] = leading_parts<m>(run.sums[lane]);
  double majorant = run.majorant;
  double error = run.error;
  int64_t gap = run.gap;
  for (int64_t k = high; k > low; --k) {
    Fractions<m, kParts> ratio;
#pragma GCC unroll 2
    for (int i = 0; i < kParts; ++i) {
      ratio[i] = leading_limbs<m>(
          mixed_product<m>(a[i].data(), reciprocals[k].data() + kMostQuickLimbs - m));
      accumulate<m, true>(ratio[i].data(), multiple[i].data());
      accumulate<m, true>(multiple[i].data(), b[i].data());
    }
    const double most = run.profile.ratios[k] + floor;
    const double inherited = error_term<"hankel.carried_error">(most * error) + slip * majorant;
    majorant = 1 + most * majorant;
    error = inherited + loss * majorant;
    const int64_t earlier_gap = std::exchange(gap, gap_above(majorant));
#pragma GCC unroll 2
    for (int lane = 0; lane < kLanes; ++lane) {
      sums[lane] = shifted_product<m>(sums[lane], ratio, gap - earlier_gap - run.scale);
    }
    if constexpr (kLanes == 2) {
      std::swap(sums[0], sums[1]);
      if (rotates) {
        for (Fixed<m>& part : sums[0]) negate<m>(part.data());
      }
    }
    Fixed<m + 1> one{};
    one[m] = 1;
    Fixed<m> term;
    shift_down<m>(term.data(), one, gap);
    accumulate<m>(sums[0][0].data(), term.data());
  }
  for (int lane = 0; lane < kLanes; ++lane) {
    for (int i = 0; i < kParts; ++i) set_leading(run.sums[lane][i], sums[lane][i]);
  }
  run.majorant = majorant;
  run.error = error;
  run.gap = gap;
  if constexpr (m < kMostQuickLimbs) {
    if (low > 0) hankel_steps<kParts, kLanes, m + 1>(run, low, limbs);
  }
}

}  // namespace

template <int kParts>
void HankelRun<kParts>::choose_terms(int64_t bits) {
  const double size = w_size * kRatioMargin / 2;

  // Infinity ends the loop only at the least term.
  const double growth = growth_of_remainder(order, w_size, needs_chi);
  const double share = power_above(-truncation_bits(bits)) / growth;
  const double slack = 0x1p-48 * (order + 1);
  double term = 1;
  double total = 1;
  double index = 1;
  profile.terms[0] = 1;
  int64_t k = 1;
  for (;; ++k, ++index) {
    const double gap_to_order = order - (index - 0.5);
    if (ends && gap_to_order == 0) {
      error = 0;
      break;
    }
    const double ratio = size * (std::abs(gap_to_order) + slack) * (order + index - 0.5) / index;
    // An upper bound of the term may not underflow.
    term = term * ratio + 0x1p-900;
    if (term < share * total || (ratio >= 1 && gap_to_order < 0) || k == kMostDirectTerms) {
      error = error_term<"hankel.remainder">(remainder_of_hankel(term, index, growth, needs_chi));
      break;
    }
    profile.ratios[k] = ratio;
    profile.terms[k] = term;
    total += term;
  }
  profile.count = k;
  profile.goal = total * power_above(-bits);
  if (!(total < 0x1p700)) error = HUGE_VAL;
}

template <int kParts>
void HankelRun<kParts>::sum(int limbs) {
  const double remainder = std::exchange(error, 0);
  sums[0] = sums[1] = {};
  sums[0][0].back() = Limb{1} << 62;
  gap = 2;
  majorant = 1;
  // The floor of the ratios must cover their errors.
  if (!(radius < 0x1p-26 && remainder < HUGE_VAL)) {
    error = HUGE_VAL;
    return;
  }
  (lanes == HankelLanes::whole ? hankel_steps<kParts, 1, 1>
                               : hankel_steps<kParts, 2, 1>)(*this, profile.count - 1, limbs);
  error += remainder;
}

template struct HankelRun<1>;
template struct HankelRun<2>;

}  // namespace unbessel::detail
