#include "direct/series.hpp"

namespace unbessel::detail {
namespace {

enum class SeriesStep { by_word, by_word_weighted, by_long };

template <int kParts>
class SeriesSteps {
 public:
  SeriesSteps(SeriesRun<kParts>& run, const SeriesOrder& order, int limbs)
      : run_(run), order_(order), limbs_(limbs), q_scale_(run.q_scale + (is_half() ? 1 : 0)) {}

  // The ratios fall from the first k with k + order > 0 on.
  bool choose_terms(int64_t bits) {
    const bool has_pole = order_.sort == SeriesOrder::Sort::whole && order_.whole < 0;
    const int64_t least = has_pole ? kMostDirectTerms : -order_.whole;
    const int64_t most = has_pole ? -order_.whole : kMostDirectTerms;
    const double share = power_above(-truncation_bits(bits));
    const double size = run_.q_size * kRatioMargin;
    double term = 1;
    double total = 1;
    double index = 0;
    double shifted = static_cast<double>(order_.whole) + order_.rough_fraction;
    profile_.terms[0] = 1;
    run_.error = 0;
    int64_t k = 1;
    for (; k < most; ++k) {
      const double ratio = size / (++index * std::abs(++shifted));
      term *= ratio;
      if (term < share * total && ratio <= 0.5 && k > least) {
        run_.error = error_term<"series.tail">(2 * ratio);
        break;
      }
      profile_.ratios[k] = ratio;
      profile_.terms[k] = term;
      total += term;
    }
    run_.count = k_ = k;
    profile_.goal = total * power_above(-bits);
    return (has_pole || k < most) && total < 0x1p800;
  }

  template <SeriesStep kStep>
  void sum() {
    // The last term, as 1 over 1.
    --k_;
    run_.gap = 2;
    run_.denominator = {};
    run_.denominator.back() = Quick<1>::kHalf;
    run_.numerator = {};
    if constexpr (kStep == SeriesStep::by_word_weighted) {
      // Only its first limb is taken, so it is off by less than this.
      const Fractions<1, kParts> weight = weight_at<1>(k_);
      for (int i = 0; i < kParts; ++i)
        run_.numerator[i].back() = static_cast<Limb>(static_cast<int64_t>(weight[i][0]) >> 3);
      run_.error += error_term<"series.last_weight">(run_.weight_radius + 0x1p-59);
    } else {
      run_.numerator[0].back() = Quick<1>::kHalf >> 2;
    }
    steps<kStep, 1>();
  }

 private:
  bool is_half() const { return order_.sort == SeriesOrder::Sort::half; }

  template <int m>
  [[gnu::always_inline]] Fractions<m, kParts> weight_at(int64_t k) const {
    Fractions<m, kParts> weight = leading_parts<m>(run_.weight);
    for (const int64_t index : {k, k + order_.whole}) {
      accumulate<m, true>(weight[0].data(), harmonics_[index].data() + kMostQuickLimbs - m);
    }
    return weight;
  }

  // The error that a step on m limbs adds, relative to the new majorant.
  double loss_on(int m, SeriesStep step) const {
    const double unit = power_of_two(-64 * m);
    double loss = error_term<"series.drift_of_q">(run_.q_drift) +
                  error_term<"series.rounding">((kParts == 1 ? 32 : 96) * (m + 3) * unit);
    if (step == SeriesStep::by_word_weighted)
      loss += error_term<"series.radius_of_weight">(run_.weight_radius);
    if (step == SeriesStep::by_long) {
      const double nearest = order_.whole < 0 ? std::abs(order_.rough_fraction) : 0.5;
      loss += (error_term<"series.radius_of_order">(order_.radius) +
               error_term<"series.long_divisor">((2 * m + 6) * unit)) /
              nearest;
    }
    return loss * kRatioMargin;
  }

  // Takes in the ratios of the terms from k_ down, for as long as m limbs serve.
  template <SeriesStep kStep, int m>
  [[gnu::noinline]] void steps() {
    const int64_t low = m >= limbs_ ? 0 : profile_.first_too_large(m, k_);
    const double loss = loss_on(m, kStep);
    const int64_t step = is_half() ? 2 : 1;
    const int64_t offset = step * order_.whole + step - 1;
    const Fixed<m> fraction = leading_limbs<m>(order_.fraction);
    Fractions<m, kParts> q = leading_parts<m>(run_.q);
    Fractions<m, kParts> numerator = leading_parts<m>(run_.numerator);
    Fixed<m> denominator = leading_limbs<m>(run_.denominator);
    double majorant = majorant_;
    double error = run_.error;
    int64_t gap = run_.gap;
    for (int64_t k = k_; k > low; --k) {
      const int64_t word = k * (step * k + offset);
      Fixed<m + 1> product;
      bool is_negative = word < 0;
      if constexpr (kStep == SeriesStep::by_long) {
        Fixed<m + 1> divisor = times_word<m>(fraction.data(), k);
        is_negative = static_cast<int64_t>(divisor[m] += word) < 0;
        if (is_negative) negate<m + 1>(divisor.data());
        product = size_times_word<m>(denominator.data(), divisor[m]);
        const Fixed<m + 1> rest = high_product<m>(denominator.data(), divisor.data());
        Fixed<m + 1> moved{};
        copy_fixed<m>(moved.data(), rest.data() + 1);
        accumulate<m + 1>(product.data(), moved.data());
      } else {
        product = size_times_word<m>(denominator.data(), std::abs(word));
      }
      const int64_t growth = 64 - shift_to_top<m + 1>(product);
      denominator = leading_limbs<m>(product);

      majorant = 1 + profile_.ratios[k] * majorant;
      error = error_term<"series.carried_error">(profile_.ratios[k] * error) + loss * majorant;
      const int64_t earlier_gap = std::exchange(gap, gap_above(majorant));
      numerator = shifted_product<m>(numerator, q, growth + gap - earlier_gap - q_scale_);
      if (is_negative) {
        for (Fixed<m>& part : numerator) negate<m>(part.data());
      }
      Fixed<m> term;
      if constexpr (kStep == SeriesStep::by_word_weighted) {
        const Fractions<m, kParts> weight = weight_at<m>(k - 1);
#pragma GCC unroll 2
        for (int i = 0; i < kParts; ++i) {
          shift_down<m>(term.data(), mixed_product<m>(weight[i].data(), denominator.data()),
                        64 + gap);
          accumulate<m>(numerator[i].data(), term.data());
        }
      } else {
        Fixed<m + 1> padded{};
        copy_fixed<m>(padded.data(), denominator.data());
        shift_down<m>(term.data(), padded, gap);
        accumulate<m>(numerator[0].data(), term.data());
      }
    }
    for (int i = 0; i < kParts; ++i) set_leading(run_.numerator[i], numerator[i]);
    set_leading(run_.denominator, denominator);
    majorant_ = majorant;
    run_.error = error;
    run_.gap = gap;
    k_ = low;
    if constexpr (m < kMostQuickLimbs) {
      if (low > 0) steps<kStep, m + 1>();
    }
  }

  SeriesRun<kParts>& run_;
  const SeriesOrder& order_;
  const int limbs_;
  const int64_t q_scale_;  // at a half-integer order, both q and the divisors are doubled
  const FullFixed* const harmonics_ = DirectConstants::get().harmonics.data();
  int64_t k_ = 0;
  double majorant_ = 1;
  TermProfile profile_;
};

}  // namespace

template <int kParts>
bool SeriesRun<kParts>::sum(const SeriesOrder& order, int limbs, int64_t bits) {
  const bool is_general = order.sort == SeriesOrder::Sort::general;
  UNBESSEL_REQUIRE(!is_weighted || (order.sort == SeriesOrder::Sort::whole && order.whole >= 0));
  // The margin of the ratios must cover the errors of q and of the divisors.
  const bool is_sharp =
      q_drift < 0x1p-25 && weight_radius < 0x1p-25 &&
      (!is_general || (order.radius < 0x1p-45 && std::abs(order.rough_fraction) > 0x1p-17));
  if (!is_sharp || std::abs(order.whole) > kLargestDirectOrder) return false;
  SeriesSteps<kParts> steps(*this, order, limbs);
  if (!steps.choose_terms(bits)) return false;
  if (is_general) {
    steps.template sum<SeriesStep::by_long>();
  } else if (is_weighted) {
    steps.template sum<SeriesStep::by_word_weighted>();
  } else {
    steps.template sum<SeriesStep::by_word>();
  }
  return true;
}

template struct SeriesRun<1>;
template struct SeriesRun<2>;

}  // namespace unbessel::detail
