// I and K at any order and argument, as integrals along paths through the saddles of their common
// integrand. The cost depends on the precision, and hardly at all on the order.
#include "methods/envelope.hpp"

#include "elementary/elementary.hpp"
#include "methods/methods.hpp"
#include "methods/saddle/path_integral.hpp"
#include "methods/saddle/valleys.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// A path takes a few nodes for each bit by which the order exceeds the argument.
constexpr double kMostSpread = 1e5;

// Paths that determine I and K.
struct Contour {
  static std::optional<Contour> of(const Landscape& landscape) {
    for (int variant = 0; variant < kDescentVariants; ++variant) {
      if (variant == 0 && is_falsified()) continue;
      Vector<Descent> descents = trace_descents(landscape, variant);
      if (descents.empty()) continue;
      Chain chain(descents);
      if (chain.is_complete()) return Contour{std::move(descents), std::move(chain)};
    }
    return std::nullopt;
  }

  // The factor of each path's integral over g at its first node, in one kind. Paths from the same
  // point stand next to each other.
  Vector<ComplexBall> factors(const Landscape& landscape, bool first, const ComplexBall& half_turn,
                              int64_t bits) const {
    Vector<ComplexBall> result = chain.weights(first, half_turn, bits);
    std::optional<ComplexBall> height;
    for (std::size_t i = 0; i < descents.size(); ++i) {
      const ComplexBall& centre = descents[i].nodes[0];
      if (i > 0 && !(centre - descents[i - 1].nodes[0]).is_zero()) height.reset();
      if (result[i].is_zero()) continue;
      if (!height) height = landscape.integrand_at(centre, bits);
      result[i] = result[i] * *height;
    }
    return result;
  }

  Vector<Descent> descents;
  Chain chain;
};

Ball size_of(const ComplexBall& a) { return abs(a.real) + abs(a.imag); }

// Lowers the error that each path may have, so that none outweighs 2^-bits of the largest share.
void tighten(Vector<double>& log2_errors, const Contour& contour,
             const Vector<ComplexBall>& factors, int64_t bits) {
  Vector<Ball> shares;
  Ball total;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    shares.push_back(round_to(size_of(factors[i].midpoint()), 32));
    total = total + ldexp(shares[i], to_word(log2_width(contour.descents[i])));
  }
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (factors[i].is_zero()) continue;
    constexpr double kNegligible = 1e9;
    const double excess = std::clamp((total / shares[i]).log2(), -kNegligible, kNegligible);
    const double error = (shares[i].sign() > 0 ? excess : kNegligible) - static_cast<double>(bits);
    log2_errors[i] = std::min(log2_errors[i], error);
  }
}

Pair modified_by_saddles(const Problem& problem, int64_t bits) {
  bits += 4;
  const ComplexBall unknown = {Ball::unknown(), Ball::unknown()};
  const Landscape landscape(problem.order, problem.z);
  const std::optional<Contour> contour = Contour::of(landscape);
  if (!contour) return {unknown, unknown};
  // Beside an integer order, a factor of the first kind may be a multiple of q - 1.
  const Bound gap = problem.order.fraction().near().upper() + problem.order.imag().near().upper();
  const double lost = problem.order.sign() < 0 && !gap.is_zero() ? std::max(-gap.log2(), 0.0) : 0;
  const ComplexBall half_turn =
      turn(problem.order, 2, bits + 16 + to_word(std::min(lost, 4.0 * static_cast<double>(bits))));
  const std::size_t count = contour->descents.size();
  Vector<ComplexBall> factors[2];
  Vector<double> log2_errors(count, HUGE_VAL);
  for (const int kind : {0, 1}) {
    if (!(kind == 0 ? problem.first : problem.second)) continue;
    factors[kind] = contour->factors(landscape, kind == 0, half_turn, bits + 4);
    if (!std::ranges::all_of(factors[kind], &ComplexBall::is_finite)) return {unknown, unknown};
    tighten(log2_errors, *contour, factors[kind], bits);
  }
  const ScaledInputs inputs(landscape, 2 * bits + 64);
  Pair pair;
  for (std::size_t i = 0; i < count; ++i) {
    if (log2_errors[i] == HUGE_VAL) continue;
    const ComplexBall integral = integrate_path(landscape, inputs, contour->descents[i],
                                                estimated_bits(to_word(log2_errors[i])));
    if (problem.first) pair.first = pair.first + factors[0][i] * integral;
    if (problem.second) pair.second = pair.second + factors[1][i] * integral;
  }
  if (problem.is_real()) pair = {pair.first.real, pair.second.real};
  return pair;
}

// J + iY is a multiple of K(-ix), and J one of I(-ix) (DLMF 10.27.8 and 10.27.6). Below the turning
// point J is far smaller than Y, and needs its own integral.
Pair ordinary_by_saddles(const Problem& problem, int64_t bits) {
  const Order& order = problem.order;
  const int64_t wide = absolute_precision(order.log2(), 8);
  const bool needs_i =
      problem.first &&
      prefers((abs(order.enclose<Ball>(wide)) - problem.z.real.enclose(wide)).sign() > 0);
  const bool needs_k = problem.second || !needs_i;
  const ExactPoint turned = {{}, -problem.z.real};
  const auto [i, k] = modified_by_saddles({order, turned, true, needs_i, needs_k}, bits);
  const ComplexBall hankel = rotate(k * turn(order, -1, bits + 4), 3) / ldexp(pi(bits + 4), -1);
  return {needs_i ? (i * turn(order, 1, bits + 4)).real : hankel.real, hankel.imag};
}

double spread_of(const Problem& problem) {
  return std::max(problem.order.log2() - problem.z.log2(), 0.0);
}

}  // namespace

const char* obstacle_to_saddle(const Problem& problem) {
  return spread_of(problem) > kMostSpread ? "the argument is too small beside the order" : nullptr;
}

Estimate estimate_saddle(const Problem& problem, const Rough& rough, double bits) {
  constexpr double kTermsForEachBit = 9;
  const double length = std::max({problem.order.log2(), problem.z.log2(), 0.0});
  const double spread = spread_of(problem);
  // At a small order and argument the integrand is flat over a long stretch.
  const double flat =
      std::min(spread + 4, bits / std::max(rough.order_size, std::sqrt(rough.size)));
  const double terms = (kTermsForEachBit + 3 * flat) * (bits + 20);
  const double nodes = 40 + 10 * spread;
  const double term = piece_term_cost(bits, has_short_inputs(problem.order, problem.z, 2 * bits));
  return {terms * term + nodes * (1500 + length) + 12 * elementary_cost(bits + length) +
              200 * multiplication_cost(length + 2 * bits),
          0};
}

Solution by_saddle(const Problem& problem, int64_t bits, const Estimate& estimate) {
  UNBESSEL_REQUIRE(obstacle_to_saddle(problem) == nullptr);
  bits = estimate.raised(bits);
  return problem.modified ? modified_by_saddles(problem, bits) : ordinary_by_saddles(problem, bits);
}

// On the disc the integrand has the further factor exp((mu - order) t). The radius is so small that
// this factor is below 1.1 on the first segment, and from there on grows at most half as fast as
// the integrand falls.
Envelope envelope_by_saddles(const Problem& problem, int64_t log2_radius) {
  constexpr int64_t kBits = 32;
  Envelope none = {Ball::unknown(), Ball::unknown(), log2_radius};
  if (obstacle_to_saddle(problem) != nullptr) return none;
  const Landscape landscape(problem.order, problem.z);
  const std::optional<Contour> contour = Contour::of(landscape);
  if (!contour) return none;
  for (const Descent& descent : contour->descents) {
    const Bound reach = landscape.logarithm_at(descent.nodes[0], kBits).upper() + Bound(1);
    // The third limit keeps the powers of exp(2 pi i mu) in the factors from spreading.
    const int turns = std::bit_width(static_cast<uint64_t>(std::abs(descent.valley.turns)));
    log2_radius = std::min({log2_radius, -reach.exponent() - 5, descent.least_fall.exponent() - 2,
                            int64_t{-8} - turns});
  }
  // exp(pi r) - 1 <= 4r for the radius r.
  const ComplexBall half_turn =
      turn(problem.order, 2, kBits) * ComplexBall(Ball(1)).widen(Bound::two_to(log2_radius + 2));
  const auto bound = [&](bool first) {
    const Vector<ComplexBall> factors = contour->factors(landscape, first, half_turn, kBits);
    Ball sum;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      sum = sum +
            disc<Ball>(size_of(factors[i]), bound_of_path(landscape, contour->descents[i]) * 2.2);
    }
    return sum;
  };
  return {problem.first ? bound(true) : Ball(), problem.second ? bound(false) : Ball(),
          log2_radius};
}

}  // namespace unbessel::detail
