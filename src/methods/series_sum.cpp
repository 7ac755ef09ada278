#include "methods/series_sum.hpp"

#include "runtime/error_term.hpp"
#include "sums/exact_sum.hpp"
#include "sums/rectangular.hpp"

namespace unbessel::detail {
namespace {

// Lower bounds of k |k + order|.
class Divisors {
 public:
  explicit Divisors(const Order& order)
      : order_(order),
        whole_(std::clamp(order.whole().to_double(), -kLargest, kLargest)),
        fraction_(order.fraction().to_double()),
        imag_(std::min(std::abs(order.estimate().imag()), kLargest)) {}

  /// The k nearest to -order, if that is positive.
  double pole() const { return -whole_; }
  /// For k other than the pole.
  double away_from_pole(double k) const {
    const double real = k + whole_ + fraction_;
    return k * kSafe * (imag_ == 0 ? std::abs(real) : std::sqrt(real * real + imag_ * imag_));
  }
  Bound at(double k) const {
    if (k != pole()) return Bound::normal(away_from_pole(k), 0);
    if (!at_pole_) at_pole_ = product_down(Bound(k), order_.offset<ComplexBall>(64).lower());
    return *at_pole_;
  }
  /// For all indices past k but the pole.
  Bound least_after(double k) const {
    if (k >= pole()) return at(k + 1);
    return Bound(std::max((pole() - 1) / 2, (k + 1) * imag_) * kSafe);
  }
  /// An estimate of the first k whose least_after exceeds q.
  double first_above(Bound q) const {
    if (pole() <= 1) return 0;
    const double size = q.to_double();
    return size < (pole() - 1) / 2 ? 0 : std::min(pole(), size / (imag_ + 1 / kLargest) - 1);
  }

 private:
  static constexpr double kLargest = 1e150;
  static constexpr double kSafe = 1 - 0x1p-46;

  const Order& order_;
  double whole_;
  double fraction_;
  double imag_;
  mutable std::optional<Bound> at_pole_;
};

// Returns the bound of the tail.
Bound choose_terms(const Order& order, Bound q, TermSizes& sizes) {
  const Divisors divisors(order);
  const bool is_finite_sum = order.is_integer() && order.sign() < 0;
  const double first_end = estimated(std::max(divisors.first_above(q), 0.0));
  Bound term(1);
  TermBound running(term);
  for (double k = 1; !(is_finite_sum && k == divisors.pole()); ++k) {
    if (k == divisors.pole()) [[unlikely]] {
      term *= q / divisors.at(k);
      running = TermBound(term);
    } else {
      term = running.times(q, 1 / divisors.away_from_pole(k));
    }
    if (sizes.is_negligible(term) && k >= first_end) {
      const Bound least = divisors.least_after(k);
      Bound rest = geometric_tail(q / least);
      if (k < divisors.pole() && !is_finite_sum) {
        rest *= error_factor<"series_sum.pole">(
            std::max(Bound(1), least / divisors.at(divisors.pole())));
      }
      const Bound later = term * rest;
      if (sizes.is_negligible(term + later, -2)) {
        return error_term<"series_sum.first_left_out">(term) +
               error_term<"series_sum.later_terms">(later);
      }
    }
    sizes.push(term);
  }
  return {};
}

template <class Number>
Sums<Number> rectangular(const Order& order, const Number& q, bool harmonic,
                         const TermSizes& sizes) {
  const int64_t precision = sizes.precision();
  if (has_short_order(order, static_cast<double>(sizes.count())) && (harmonic || !is_falsified())) {
    const auto [numerator, denominator] = order.small_rational().value();
    const TermRatio ratio = {.q = {0, numerator, denominator},
                             .split = harmonic ? Split::harmonic : Split::none,
                             .r = {numerator, 2}};
    if (denominator == 1) return sum_rectangular(ratio, q, sizes);
    return sum_rectangular(ratio, multiply(q, Ball(denominator), precision + 8), sizes);
  }
  UNBESSEL_REQUIRE(!harmonic);
  // The whole part stays out of the parameter wherever a pole can be reached.
  const bool is_split = order.is_small() && std::abs(order.nearest()) < 4 * kMostTerms;
  const Number u =
      is_split ? order.offset<Number>(precision + 8) : order.enclose<Number>(precision + 8);
  return sum_with_parameter({.q = {0, is_split ? order.nearest() : 0, 1}}, Parameter::times_k_in_q,
                            u, q, sizes);
}

}  // namespace

bool has_short_order(const Order& order, double terms) {
  const auto ratio = order.small_rational();
  if (!ratio) return false;
  const auto denominator = static_cast<double>(ratio->denominator);
  const double largest = terms * (terms + std::abs(order.estimate().real())) * denominator;
  return largest < 0x1p61;
}

// The terms grow with y = |half|^2 / (n + 1), but their weighted sum does not. The proof in
// docs/bounds/series.md takes the terms for y < 1/8, and else an integral, which needs n >= 2.
Bound logarithmic_sum_bound(Bound half, const Ball& n) {
  UNBESSEL_REQUIRE(n.sign() > 0);
  const Bound y = half * half / (n + Ball(1)).lower();
  if (!(y < Bound(n.exponent() > 1 ? 0x1p50 : 0.125))) return Bound::infinity();
  return Bound(error_term<"series_sum.log_of_argument">(2.0 * std::abs(half.exponent())) +
               error_term<"series_sum.log_of_order">(static_cast<double>(n.exponent())) +
               error_term<"series_sum.phase_and_gamma">(12.0));
}

template <class Number>
Sums<Number> series_sum(const Problem& problem, const Number& q, bool harmonic, Engine engine,
                        int64_t bits) {
  TermSizes sizes(bits);
  const Bound tail = choose_terms(problem.order, q.upper(), sizes);
  // At a negative order the terms may have been followed far only to show that they stay small.
  const Bound trimmed = problem.order.sign() < 0 && !harmonic ? sizes.trim() : Bound();
  Sums<Number> sums;
  if (sizes.count() == 1) {
    sums.first = Ball(1, bits);
  } else if (engine == Engine::rectangular) {
    sums = rectangular(problem.order, q, harmonic, sizes);
  } else {
    const auto exact = exact_bessel_sum(problem.order, problem.z, problem.sign(), harmonic, sizes);
    sums = {narrow<Number>(exact.first), narrow<Number>(exact.second)};
  }
  sums.first.widen(tail + error_term<"series_sum.trimmed">(trimmed));
  if (harmonic) {
    // The weights grow more slowly than the ratios fall, so 2 H(N + 1) serves for the whole tail.
    const double weight = 2 * (1 + std::bit_width(static_cast<uint64_t>(sizes.count())));
    sums.second.widen(
        error_term<"series_sum.weighted_tail">(tail * error_factor<"series_sum.weight">(weight)));
  }
  return sums;
}

template Sums<Ball> series_sum(const Problem&, const Ball&, bool, Engine, int64_t);
template Sums<ComplexBall> series_sum(const Problem&, const ComplexBall&, bool, Engine, int64_t);

}  // namespace unbessel::detail
