#include "sums/digit_polynomial.hpp"

#include "sums/digit_steps.hpp"

namespace unbessel::detail {
namespace {

constexpr int64_t kTermsInStep = 4;
// The top of a partial sum is at most so many places below that of the next.
constexpr int64_t kMostFall = ifma::kLanes;

}  // namespace

DigitPolynomial::DigitPolynomial(std::span<const Ball> coefficients, int decay, int64_t bits)
    : steps_((coefficients.size() + kTermsInStep - 1) / kTermsInStep + 1), decay_(decay) {
  UNBESSEL_REQUIRE(decay >= 1 && ifma::vectors_for(bits) <= ifma::kMostVectors);
  const int64_t count = std::ssize(coefficients);
  constexpr int64_t kMostExponent = 1 << 30;
  Bound partial;
  int64_t largest = -kMostExponent;
  steps_.back().top = ifma::top_for(largest);
  for (int64_t k = count - 1; k >= 0; --k) {
    UNBESSEL_REQUIRE(coefficients[k].size() == 0 ||
                     std::abs(coefficients[k].exponent()) < kMostExponent);
    partial = ldexp(partial, -decay) + coefficients[k].size_bound();
    largest = std::max(largest, partial.exponent());
    steps_[k / kTermsInStep] = {partial, ifma::top_for(largest + 2), 0, 0};
  }
  UNBESSEL_REQUIRE(!partial.is_zero());
  for (std::size_t i = 1; i < steps_.size(); ++i)
    steps_[i].top = std::max(steps_[i].top, steps_[i - 1].top - kMostFall);
  int64_t vectors = 1;
  for (int64_t i = std::ssize(steps_) - 2; i >= 0; --i) {
    Step& step = steps_[i];
    const int64_t first = i * kTermsInStep;
    const int64_t wanted = bits - first * decay + step.reach.exponent() - partial.exponent();
    step.vectors = vectors = std::max(vectors, ifma::vectors_for(std::min(wanted, bits)));
    step.start = std::ssize(digits_);
    const int64_t length = ifma::kLanes * vectors;
    digits_.resize(step.start + kTermsInStep * length);
    for (int64_t k = first; k < std::min(first + kTermsInStep, count); ++k) {
      const std::span<Limb> stored(&digits_[step.start + (k - first) * length], length);
      ifma::write_digits(stored.data() + length, length, coefficients[k], step.top);
      for (Limb& digit : stored) digit ^= coefficients[k].negative() ? ifma::kDigitMask : 0;
    }
  }
}

Ball DigitPolynomial::operator()(const Ball& t, int64_t bits) const {
  using ifma::kDigitBits;
  using ifma::kLanes;
  UNBESSEL_REQUIRE(t.far() == nullptr && t.exponent() <= -decay_);
  const Bound size = std::max(t.size_bound(), Bound(0x1p-200));
  const Bound ratio = (size * size) * (size * size);
  const int64_t scale = steps_[0].reach.exponent();
  // The chord of the logarithm is close enough to choose the lengths.
  const double slope = estimated(
      std::max(2 - 2 * ratio.significand() - static_cast<double>(ratio.exponent()) - 0.1, 0.0));
  const auto bits_at = [&](int64_t i) {
    return bits - scale + steps_[i].reach.exponent() -
           static_cast<int64_t>(static_cast<double>(i) * slope);
  };
  const int64_t spared = bits - truncation_bits(bits);
  int64_t count = 1;
  while (count + 1 < std::ssize(steps_) && bits_at(count) > spared) ++count;

  // The powers of |t| have the top 0.
  const int64_t most = std::min(steps_[0].vectors, ifma::vectors_for(bits));
  const int64_t length = kLanes * most;
  ifma::DigitRoom room(2 * length + kTermsInStep * (length + 2 * kLanes));
  Limb* sum = room.take(length, 0);
  Limb* next = room.take(length, 0);
  ifma::Factor powers[kTermsInStep + 1];
  for (int j = 1; j <= kTermsInStep; ++j) {
    Limb* const end = room.take(length, kMostFall + kLanes);
    powers[j] = {end, -static_cast<Limb>(t.negative() && j % 2 == 1)};
    if (j == 1) {
      ifma::write_digits(end, length, t, 0);
    } else {
      const ifma::Product product = {powers[j / 2].end, {powers[j - j / 2].end, 0}};
      ifma::multiply_add(end, most, {&product, 1}, sum);
    }
  }

  int64_t vectors = 1;
  Bound error;
  for (int64_t i = count - 1; i >= 0; --i) {
    const Step& step = steps_[i];
    vectors = std::max(vectors, std::min({ifma::vectors_for(bits_at(i)), step.vectors, most}));
    const int64_t fall = step.top - steps_[i + 1].top;
    const auto coefficient = [&](int j) {
      return digits_.data() + step.start + (j + 1) * kLanes * step.vectors;
    };
    const ifma::Product products[] = {{coefficient(1), powers[1]},
                                      {coefficient(2), powers[2]},
                                      {coefficient(3), powers[3]},
                                      {sum, powers[4].moved(fall)}};
    ifma::multiply_add(next, vectors, products, coefficient(0));
    std::swap(sum, next);
    // Four products, and two more for the errors of the powers.
    const Bound cuts = Bound::normal(6 * ifma::cut_of_product(vectors),
                                     kDigitBits * (step.top - kLanes * vectors));
    error = error_term<"digit_polynomial.carried_error">(error * ratio) +
            error_term<"digit_polynomial.cuts">(cuts);
  }
  Ball value = ifma::read_digits(sum, kLanes * vectors, steps_[0].top);
  value.widen(error + error_term<"digit_polynomial.terms_left_out">(steps_[count].reach *
                                                                    pow(ratio, count)));
  value.set_precision(bits);
  return value;
}

}  // namespace unbessel::detail
