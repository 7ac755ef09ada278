// Fateman's two-point Hermite interpolation between the zeros a < x < b of J or Y. After n
// derivatives at each, the error is f^(2n)(t) (x - a)^n (x - b)^n / (2n)! for some t between them
// (DLMF 3.3.5, in its confluent case).
#include "methods/hermite.hpp"

#include "elementary/elementary.hpp"
#include "methods/about_zero.hpp"
#include "methods/planner.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// One end's share of the interpolant, at the share s of the way from it: the sum of term j of its
// Taylor series times (1 - s)^n (the first n - j terms of (1 - s)^-n).
Ball share_of_end(const Cylinder& cylinder, const Neighbour& end, const Ball& s, const Ball& rest,
                  int64_t n, int64_t bits) {
  const Jet<Ball> jet = {{}, end.zero.slope};
  const auto series = expand({cylinder.order, -1}, end.zero.place, end.distance, jet, bits, n);
  Ball term = pow(rest, n);
  Ball weight;
  Ball sum;
  for (int64_t i = 0; i < n; ++i) {
    weight = weight + term;
    sum = sum + weight * series.terms[n - 1 - i];
    term = term * s * Ball(n + i) / Ball(i + 1);
  }
  return sum;
}

Ball between_zeros(const Cylinder& cylinder, const Exact& x, int64_t bits) {
  const auto refuse = [](const char* why) { refuse_method(Method::hermite, why); };
  Ball index = Phase(cylinder, x.near().log2()).index_before(enclose_absolute(x, 48));
  const auto lies_before = [&](const Ball& at) {
    return Neighbour(cylinder, at, x, 8).distance.sign() > 0;
  };
  while (!index.is_zero() && !lies_before(index)) index = index - Ball(1);
  while (lies_before(index + Ball(1))) index = index + Ball(1);
  if (index.is_zero()) refuse("the argument lies before the first zero");

  const Neighbour rough_left(cylinder, index, x, 32);
  const Neighbour rough_right(cylinder, index + Ball(1), x, 32);
  const Ball& a = rough_left.zero.place;
  const Bound product = (rough_left.distance * rough_right.distance).upper();
  if (!(product < a.lower() * a.lower() * 0.6))
    refuse("the zeros lie too near to 0 for their distance");
  ModulusBounds moduli(cylinder.order, a);
  const Bound size = product * rough_left.zero.slope.lower() /
                     (rough_left.distance - rough_right.distance).upper();
  int64_t n = 4;
  Bound remainder = pow(product, n) * moduli.coefficient(2 * n);
  for (; remainder.exponent() > size.exponent() - truncation_bits(bits);
       remainder = pow(product, n) * moduli.coefficient(2 * n)) {
    n += 1 + n / 16;
    Call::current().spend(static_cast<double>(n) * 0.3 *
                          expansion_term_cost(static_cast<double>(bits)));
  }

  // The terms' radii grow like (2.42 distance / zero)^k, which near 0 outruns the terms.
  const double spread = std::log2(2.42) + std::max(rough_left.distance.log2() - a.log2(), -1.3);
  const int64_t precision =
      bits + 24 + to_word(estimated(static_cast<double>(n) * std::max(spread, 0.0)));
  const Neighbour left(cylinder, index, x, precision);
  const Neighbour right(cylinder, index + Ball(1), x, precision);
  const Ball width = left.distance - right.distance;
  const Ball s = left.distance / width;
  const Ball rest = -right.distance / width;
  Ball sum = share_of_end(cylinder, left, s, rest, n, precision) +
             share_of_end(cylinder, right, rest, s, n, precision);
  return sum.widen(error_term<"hermite.remainder">(remainder));
}

}  // namespace

ModulusBounds::ModulusBounds(const Order& order, const Ball& a) : a_(a.lower()) {
  UNBESSEL_REQUIRE(a.sign() > 0);
  const Order size = order.sign() < 0 ? -order : order;
  order_ = size.enclose<Ball>(64).upper();
  // A first zero may lie far below the range of doubles.
  const ExactPoint point = {Exact(ldexp(Ball::from_double(a_.significand()), a_.exponent())), {}};
  for (const Order& each : {size, size.plus(1)}) {
    const Pair pair = solve({each, point, false, true, true}, 32).take(point, 32);
    bounds_.push_back(ComplexBall(pair.first.real, pair.second.real).upper());
  }
}

Bound ModulusBounds::at(int64_t k) {
  for (int64_t last = std::ssize(bounds_) - 1; last < k; ++last) {
    const Bound factor = ldexp(order_ + Bound(static_cast<double>(last)), 1) / a_;
    bounds_.push_back(error_term<"hermite.last_modulus">(factor * bounds_[last]) +
                      error_term<"hermite.modulus_before">(bounds_[last - 1]));
  }
  return bounds_[k];
}

Bound ModulusBounds::coefficient(int64_t m) {
  Bound weight = Bound::two_to(-m);  // 2^-m / (k! (m - k)!)
  for (int64_t k = 1; k <= m; ++k) weight = weight / Bound(static_cast<double>(k));
  Bound sum;
  for (int64_t k = 0; k <= m; ++k) {
    sum += weight * at(std::abs(m - 2 * k));
    weight = weight * static_cast<double>(m - k) / Bound(static_cast<double>(k + 1));
  }
  return sum;
}

const char* obstacle_to_hermite(const Problem& problem) {
  if (problem.modified) return "it gives J and Y at real x only";
  const bool is_moderate =
      problem.z.real.near().exponent() <= 1000 && problem.order.whole().exponent() <= 40;
  return is_moderate ? nullptr : "the order or argument is too large";
}

// The terms book their time as their number becomes known.
Estimate estimate_hermite(const Problem& /*problem*/, const Rough& /*rough*/, double bits) {
  return {expansion_term_cost(bits)};
}

Solution by_hermite(const Problem& problem, int64_t bits, const Estimate& /*estimate*/) {
  return kind_by_kind(problem, [bits](const Problem& one) {
    return between_zeros({one.order, one.second}, one.z.real, bits);
  });
}

}  // namespace unbessel::detail
