#include "sums/expansion.hpp"

#include <cmath>

#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "runtime/estimate.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

// With rho = step / centre, the terms obey
//   (k + 1) (k + 2) t(k + 2) = a t(k) + b t(k - 1) + c t(k - 2)
//                              - (k + 1) (2k + 1) rho t(k + 1) - k^2 rho^2 t(k).
template <class Number>
struct Coefficients {
  Coefficients(const Equation& equation, const Number& centre, const Number& step, int64_t bits)
      : rho(divide(step, centre, bits)) {
    // At a turning point the two squares cancel, by up to the length of the order.
    const int64_t wide = bits + to_word(equation.order.log2());
    const Number order = equation.order.enclose<Number>(wide);
    const Number square = multiply(multiply(centre, centre, wide), Ball(equation.sign), wide);
    const Number rho_squared = multiply(rho, rho, bits);
    a = multiply(add(order * order, square, wide), rho_squared, bits);
    half_b = multiply(multiply(step, step, bits), rho * Ball(equation.sign), bits);
  }

  // A ratio at which the majorant of the recurrence falls, from t(k + 2) on. The coefficient c
  // needs no share of its own, as docs/bounds/taylor.md shows.
  Bound ratio(int64_t k) const {
    const Bound divisor(static_cast<double>(k + 1) * static_cast<double>(k + 2) * Bound::kDown);
    const Bound b = ldexp(half_b.upper(), 1) / divisor;
    return error_term<"expansion.share_of_rho">(rho.upper() * 2.42) +
           error_term<"expansion.share_of_a">(sqrt(a.upper() / divisor)) +
           error_term<"expansion.share_of_b">(cbrt(b));
  }

  Number rho;
  Number a;
  Number half_b;  // and c = half_b rho
};

// A step covers up to this share of the precision in radians, and loses as much. Longer steps need
// fewer terms in all, but longer numbers. Set by the group large-order.
constexpr double kPhaseShare = 0.3;
double step_phase(double bits) { return kPhaseShare * bits + 4; }

// log2 of the longest step from this point.
template <class Number>
double longest_step(const Equation& equation, const Number& from, double phase) {
  const double place = from.lower().log2();
  const int64_t wide = 64 + to_word(equation.order.log2());
  const Number order = equation.order.enclose<Number>(wide);
  const Number gap = order * order + multiply(from, from, wide) * Ball(equation.sign);
  const double reach = std::log2(phase);
  return std::min({place - 2, reach + place - gap.upper().log2() / 2, (2 * reach + place) / 3 - 0.5,
                   (reach + place) / 2 - 1});
}

template <class Number>
Jet<Number> end_of(const Expansion<Number>& series, const Number& step, int64_t bits) {
  Jet<Number> sum;
  const int64_t count = std::ssize(series.terms);
  Combination<Number> values;
  Combination<Number> slopes;
  for (int64_t k = 0; k < count;) {
    values.clear();
    slopes.clear();
    values.add(sum.value, 1);
    slopes.add(sum.slope, 1);
    for (int i = 1; i < Combination<Number>::kCapacity && k < count; ++i, ++k) {
      values.add(series.terms[k], 1);
      slopes.add(series.terms[k], k);
    }
    sum = {values.sum(1, bits), slopes.sum(1, bits)};
  }
  sum.value.widen(error_term<"expansion.step_value_tail">(series.tail()));
  sum.slope.widen(error_term<"expansion.step_slope_tail">(series.tail(1)));
  sum.slope = divide(sum.slope, step, bits);
  return sum;
}

}  // namespace

template <class Number>
Bound Expansion<Number>::tail(int derivative) const {
  UNBESSEL_REQUIRE(0 <= derivative && derivative <= 2 && terms.size() >= 2);
  const Bound sum = Bound(1) + geometric_tail(ratio);
  Bound bound = next * error_factor<"expansion.tail_sum">(sum);
  for (int i = 0; i < derivative; ++i) {
    bound = bound * error_factor<"expansion.derivative_sum">(sum) *
            error_factor<"expansion.derivative_index">(static_cast<double>(terms.size()));
  }
  return bound;
}

template <class Number>
Number Expansion<Number>::at(const Number& t, int derivative, int64_t bits) const {
  Number sum;
  Combination<Number> row;
  UNBESSEL_REQUIRE(0 <= derivative && derivative <= 2 && t.upper() < Bound(1 + 0x1p-40));
  const int64_t top = std::max(terms[derivative].exponent(), terms[derivative + 1].exponent());
  for (int64_t k = std::ssize(terms) - 1; k >= derivative; --k) {
    const int64_t size = std::max(terms[k].exponent(), sum.exponent());
    const int64_t precision =
        std::clamp<int64_t>(bits + 8 + (size - top), 16, std::max<int64_t>(bits + 8, 16));
    const Number product = multiply(sum, t, precision);
    row.clear();
    row.add(product, 1);
    row.add(terms[k], derivative == 0 ? 1 : (derivative == 1 ? k : k * (k - 1)));
    sum = row.sum(1, precision);
  }
  sum.widen(error_term<"expansion.tail">(tail(derivative))).set_precision(bits);
  return sum;
}

template <class Number>
Expansion<Number> expand(const Equation& equation, const Number& centre, const Number& step,
                         const Jet<Number>& jet, int64_t bits, int64_t count) {
  UNBESSEL_REQUIRE(count == 0 || count >= 4);
  // Rounding errors keep the last terms' balls a few units wide.
  constexpr int64_t kNoise = 10;
  bits += kNoise + 2;
  const Coefficients<Number> by(equation, centre, step, bits);
  Expansion<Number> series;
  Vector<Number>& t = series.terms;
  t.reserve(count > 0 ? std::min<int64_t>(count, 256) : 32);
  t.push_back(jet.value);
  t.push_back(multiply(jet.slope, step, bits));
  Number scaled[4];  // rho t(k), at k mod 4
  scaled[0] = multiply(t[0], by.rho, bits);
  const bool converges = by.rho.upper() < Bound(0.4) && by.a.is_finite();
  int64_t peak = t[1].exponent();
  Combination<Number> row;
  Call& call = Call::current();
  for (int64_t k = 0;; ++k) {
    Bound window;
    for (int64_t j = std::max<int64_t>(k - 2, 0); j <= k + 1; ++j) window += t[j].upper();
    const bool is_small =
        window.exponent() <= peak - truncation_bits(bits) + kNoise || !window.is_finite();
    if (count > 0 ? k + 2 == count : k >= 2 && (is_small || !converges)) {
      series.ratio = by.ratio(k);
      if (count > 0 || !converges || series.ratio < Bound(0.97)) break;
    }
    call.checkpoint();
    if ((k & 255) == 255) {
      if (k > kMostTerms) throw LimitExceeded("a Taylor series needs more than 2^27 terms");
      call.admit(static_cast<double>(k) * expansion_term_cost(static_cast<double>(bits)) / 4,
                 static_cast<double>(k) * (3 * sizeof(Number) + static_cast<double>(bits) / 4));
    }
    const int64_t precision =
        count > 0 ? bits
                  : std::clamp<int64_t>(estimated_bits(window.exponent() - peak + bits),
                                        std::min<int64_t>(16, bits), bits);
    scaled[(k + 1) & 3] = multiply(t[k + 1], by.rho, precision);
    const Number twice_scaled = multiply(scaled[k & 3], by.rho, precision);
    const Number with_a = multiply(t[k], by.a, precision);
    row.clear();
    if (k >= 1) row.add(t[k - 1], 2);
    if (k >= 2) row.add(scaled[(k - 2) & 3], 1);
    const Number with_b = k >= 1 ? multiply(row.sum(1, precision), by.half_b, precision) : Number();
    row.clear();
    row.add(with_a, 1);
    row.add(with_b, 1);
    row.add(scaled[(k + 1) & 3], -(k + 1) * (2 * k + 1));
    row.add(twice_scaled, -k * k);
    t.push_back(row.sum((k + 1) * (k + 2), precision));
    peak = std::max(peak, t.back().upper().exponent());
  }
  for (std::size_t j = t.size() - 4; j < t.size(); ++j) {
    const Bound earlier = error_term<"expansion.earlier_terms">(series.next);
    series.next = std::max(earlier, t[j].upper()) * series.ratio;
  }
  call.terms += std::ssize(t);
  return series;
}

// Each step forms the matrix of two exact solutions. Sent through the recurrence, the radii of the
// jets themselves would grow like the terms and not like their sum.
template <class Number>
void transport(const Equation& equation, Number from, const ExactPoint& to,
               std::span<Jet<Number>> jets, int64_t bits) {
  const double phase = std::max(estimated(step_phase(static_cast<double>(bits))), 1.0);
  const int64_t length = to_word(std::max(to.log2(), 0.0) + equation.order.log2());
  const Number end = to.enclose<Number>(2 * bits + length + 64);
  for (bool last = false; !last;) {
    Number step = end - from;
    if (step.is_zero()) return;
    const double excess = step.upper().log2() - longest_step(equation, from, phase);
    last = excess <= 0;
    // At the length of this step, about 2^excess of them are left. Steps grow with the distance
    // from 0, so no more of them are counted than it takes to double that distance.
    const double steps =
        std::exp2(std::min(excess, excess + from.lower().log2() - step.upper().log2()));
    Call::current().admit(std::max(steps, 1.0) * transport_cost(0, 1, static_cast<double>(bits)) /
                          4);
    if (!last) {
      const double share = excess < 30 ? 1 / std::ceil(std::exp2(excess)) : std::exp2(-excess);
      step = multiply(step, Ball::from_double(share), 16).midpoint();
    }
    const double lost = 2 * phase * std::min(std::exp2(excess), 1.0);
    const int64_t precision = bits + to_word(estimated(lost)) + 8;
    const auto column = [&](int value, int slope) {
      const Jet<Number> start = {Ball(value), Ball(slope)};
      return end_of(expand(equation, from, step, start, precision), step, precision);
    };
    const Jet<Number> even = column(1, 0);
    const Jet<Number> odd = column(0, 1);
    for (Jet<Number>& jet : jets) {
      jet = {jet.value * even.value + jet.slope * odd.value,
             jet.value * even.slope + jet.slope * odd.slope};
    }
    if (!last) from = add(from, step, kExact);
  }
}

double expansion_term_cost(double bits) { return 150 + 2.5 * multiplication_cost(bits); }

double transport_cost(double phase, double least_steps, double bits) {
  const double terms = 5 * phase + std::ceil(least_steps) * (0.5 * bits + 20);
  return 2 * terms * expansion_term_cost(1.5 * bits);
}

template struct Expansion<Ball>;
template struct Expansion<ComplexBall>;
template Expansion<Ball> expand(const Equation&, const Ball&, const Ball&, const Jet<Ball>&,
                                int64_t, int64_t);
template Expansion<ComplexBall> expand(const Equation&, const ComplexBall&, const ComplexBall&,
                                       const Jet<ComplexBall>&, int64_t, int64_t);
template void transport(const Equation&, Ball, const ExactPoint&, std::span<Jet<Ball>>, int64_t);
template void transport(const Equation&, ComplexBall, const ExactPoint&,
                        std::span<Jet<ComplexBall>>, int64_t);

}  // namespace unbessel::detail
