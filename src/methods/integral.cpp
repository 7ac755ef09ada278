// Karatsuba's method for J at a real order above -1/2: Poisson's integral (DLMF 10.9.4) of
// (1 - t^2)^a cos(xt) over [0, 1], with a = order - 1/2, in pieces of at most one period. Each
// piece is expanded about its own centre, the last with its factor (1 - t)^a set apart, and
// Cauchy's estimate bounds each tail. It shares no formula with the other methods.
#include "methods/integral.hpp"

#include <numbers>

#include "elementary/elementary.hpp"
#include "elementary/gamma.hpp"
#include "methods/methods.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// The pieces have the half-length L = 2^-depth, with L <= 1/8 and x L <= pi.
int depth_for(const Rough& rough) {
  const double pieces = estimated(std::max(rough.size / 3.14, rough.order_size / 4));
  if (pieces > 0x1p30) throw LimitExceeded("the integral needs more than 2^30 pieces");
  return static_cast<int>(std::ceil(std::log2(std::max(pieces, 8.0))));
}

}  // namespace

Poisson::Poisson(const Problem& problem, int64_t bits)
    : bits_(bits),
      depth_(depth_for(Rough(problem))),
      exponent_(problem.order.moved_by(Ball::from_double(-0.5))),
      a_(exponent_.enclose<Ball>(bits)),
      whole_a_(exponent_.floor() + 2),
      x_(enclose_absolute(problem.z.real, bits)),
      theta_(ldexp(x_, -depth_)) {
  make_moments();
}

Ball Poisson::integral() const {
  Ball sum = last_piece();
  for (int64_t centre = 1; centre + 1 < pieces(); centre += 2) {
    Call::current().checkpoint();
    sum = sum + piece(centre);
  }
  return sum;
}

// Integration by parts, run downwards, shrinks the trivial bound 2 at the top.
void Poisson::make_moments() {
  const ComplexBall wave = ldexp(cis(theta_, bits_), 1);
  const int64_t count = bits_ + depth_ + 2 * whole_a_ + 8;
  const auto length = static_cast<double>(bits_);
  const auto all = static_cast<double>(count + bits_);
  Call::current().admit(
      (all + static_cast<double>(pieces()) * length / depth_ / 2) * multiplication_cost(length),
      all * (sizeof(Ball) + length / 4));
  moments_.resize(count + bits_ + 1);
  moments_.back().widen(error_term<"integral.last_moment">(Bound(2)));
  for (int64_t k = std::ssize(moments_) - 1; k > 0; --k) {
    Call::current().checkpoint();
    const Ball product = theta_ * moments_[k];
    moments_[k - 1] = (k % 2 == 1 ? wave.real + product : wave.imag - product) / Ball(k);
  }
}

int Poisson::circle_shift(int64_t centre) const {
  const auto room = static_cast<uint64_t>(std::min(2 * (pieces() - centre) / 3, pieces() / 2));
  return std::bit_width(room) - 1;
}

// On the circle of radius R, L / 2 <= |1 - t^2| <= (1 + R)^2.
Bound Poisson::size_on_circle(int64_t centre) const {
  const Bound radius = Bound::two_to(circle_shift(centre) - depth_);
  return error_term<"integral.positive_power">(pow(Bound(1) + radius, 2 * whole_a_)) +
         error_term<"integral.negative_power">(Bound::two_to(depth_ + 1));
}

Ball Poisson::piece(int64_t centre) const {
  const int shift = circle_shift(centre);
  const Bound most = size_on_circle(centre);
  const int64_t count = std::max<int64_t>(truncation_bits(bits_) + most.exponent(), 0) / shift + 1;
  UNBESSEL_REQUIRE(count <= std::ssize(moments_));
  Call::current().terms += count;

  const Ball gap = Ball(pieces() - centre) * Ball(pieces() + centre);
  Ball before;
  Ball term =
      power(round_to(ldexp(gap, -2 * depth_), power_precision(exponent_, bits_)), exponent_, bits_);
  Ball sums[2];
  for (int64_t k = 0; k < count; ++k) {
    sums[k & 1] = sums[k & 1] + term * moments_[k];
    Ball next = (Ball(2 * centre) * (Ball(k) - a_) * term + (Ball(k - 1) - ldexp(a_, 1)) * before) /
                (gap * Ball(k + 1));
    before = std::exchange(term, std::move(next));
  }
  const ComplexBall wave = cis(theta_ * Ball(centre), bits_);
  Ball sum = wave.real * sums[0] - wave.imag * sums[1];
  return ldexp(sum.widen(error_term<"integral.tail_of_piece">(ldexp(most, 2 - count * shift))),
               -depth_);
}

// On |s| = 4, 1/2 <= |1 - L s| <= 3/2.
Bound Poisson::size_on_last_circle() const {
  return (error_term<"integral.last_positive_power">(pow(Bound(1.5), whole_a_)) +
          error_term<"integral.last_negative_power">(Bound(2))) *
         error_factor<"integral.last_wave">(exp_bound(8 * theta_.upper().to_double()));
}

Ball Poisson::last_piece() const {
  const Bound most = size_on_last_circle();
  const int64_t count = std::max<int64_t>(truncation_bits(bits_) + most.exponent(), 0) / 2 + 1;
  Call::current().admit(static_cast<double>(count) *
                        multiplication_cost(static_cast<double>(bits_)));
  const Ball angle = ldexp(theta_, 1);
  const Ball lowest = exponent_.plus(1).enclose<Ball>(bits_);
  ComplexBall before;
  ComplexBall term = Ball(1, bits_);
  ComplexBall sum;
  for (int64_t k = 0; k < count; ++k) {
    Call::current().checkpoint();
    sum = sum + term / (lowest + Ball(k));
    ComplexBall next = (term * ComplexBall(ldexp(Ball(k) - a_, -depth_), -angle) +
                        rotate(before, 1) * ldexp(angle, -depth_)) /
                       Ball(k + 1);
    before = std::exchange(term, std::move(next));
  }
  sum.widen(error_term<"integral.tail_of_last_piece">(ldexp(most, 1 - 2 * count)));
  const Ball base = ldexp(Ball(1, power_precision(exponent_, bits_)), 2 - depth_);
  return ldexp((sum * cis(x_, bits_)).real * power(base, exponent_, bits_), 1 - depth_);
}

const char* obstacle_to_integral(const Problem& problem) {
  const Order& order = problem.order;
  if (problem.modified || problem.second) return "it gives J at a real argument only";
  if (order.sign() < 0 && (!order.whole().is_zero() || order.has_half())) {
    return "it needs an order above -1/2";
  }
  return order.whole().exponent() > 30 ? "the order is too large" : nullptr;
}

Estimate estimate_integral(const Problem& problem, const Rough& rough, double bits) {
  const Order& order = problem.order;
  if (std::max(rough.size, rough.order_size) > 0x1p30 || order.fraction().length() > 1e7) {
    return Estimate::never("the order or the argument is too large or too long");
  }
  // The integral is as much smaller than its integrand as the sum of the series is than 1.
  const double depth = depth_for(rough);
  const double lost = -kBitsPerNat * std::min(rough.excess_of_j(), 0.0) + 2 * depth + 24;
  const double working = bits + lost;
  const double terms =
      std::exp2(depth - 1) * (working / std::max(depth - 2, 1.0) + 20) + 4 * working;
  return {terms * (500 + 3 * multiplication_cost(working)), lost};
}

Solution by_integral(const Problem& problem, int64_t bits, const Estimate& estimate) {
  bits = estimate.raised(bits);

  const Order raised = problem.order.moved_by(Ball::from_double(0.5));
  const Ball half = ldexp(problem.z.real.enclose(power_precision(problem.order, bits)), -1);
  const Ball factor = ldexp(power(half, problem.order, bits), 1) * raised.enclose<Ball>(bits) /
                      (sqrt(pi(bits)) * factorial<Ball>(raised, bits));
  return Pair{factor * Poisson(problem, bits).integral(), {}};
}

}  // namespace unbessel::detail
