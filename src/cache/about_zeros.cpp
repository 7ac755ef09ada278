#include "cache/about_zeros.hpp"

#include "cache/kept_zeros.hpp"
#include "elementary/elementary.hpp"
#include "methods/planner.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// A zero, with its distance to x known to full relative accuracy.
struct Neighbour {
  Neighbour(const Cylinder& cylinder, const Ball& index, const Exact& x, int64_t bits) {
    const auto length = static_cast<int64_t>(std::max(x.near().log2(), 0.0));
    // x is algebraic and the zero is not, so some precision tells them apart.
    for (int64_t precision = bits + length + 16;;) {
      require_bits(static_cast<double>(precision));
      zero = zero_through_cache(cylinder, index, precision, Method::automatic);
      distance = subtract(x.enclose(precision + 8), zero.place, precision);
      if (distance.sign() != 0 && distance.accuracy() >= bits) return;
      precision += distance.sign() == 0 ? precision : bits - distance.accuracy() + 16;
    }
  }

  Zero zero;
  Ball distance;
};

Ball sum_about(const Cylinder& cylinder, const Zero& zero, const Ball& distance, int64_t bits) {
  const Jet<Ball> jet = {{}, zero.slope};
  return expand({cylinder.order, -1}, zero.place, distance, jet, bits).at(Ball(1), 0, bits);
}

// Bounds of sqrt(J^2 + Y^2) on [a, infinity) at the orders |order| + k. By Nicholson's integral
// (DLMF 10.9.30) it falls with x and rises with |order|, and the recurrence bounds that rise.
class Moduli {
 public:
  Moduli(const Order& order, const Ball& a) : a_(a.lower()) {
    const Order size = order.sign() < 0 ? -order : order;
    order_ = size.enclose<Ball>(64).upper();
    const ExactPoint point = {Exact(Ball::from_double(a.lower().to_double() * Bound::kDown)), {}};
    for (const Order& at : {size, size.plus(1)}) {
      const Pair pair = solve({at, point, false, true, true}, 32);
      bounds_.push_back(ComplexBall(pair.first.real, pair.second.real).upper());
    }
  }

  // At least |f^(m)| / m!, by DLMF 10.6.7.
  Bound coefficient(int64_t m) {
    for (int64_t k = std::ssize(bounds_) - 1; k < m; ++k) {
      const Bound factor = ldexp(order_ + Bound(static_cast<double>(k)), 1) / a_;
      bounds_.push_back(factor * bounds_[k] + bounds_[k - 1]);
    }
    Bound weight = Bound::two_to(-m);  // 2^-m / (k! (m - k)!)
    for (int64_t k = 1; k <= m; ++k) weight = weight / Bound(static_cast<double>(k));
    Bound sum;
    for (int64_t k = 0; k <= m; ++k) {
      sum += weight * bounds_[std::abs(m - 2 * k)];
      weight = weight * static_cast<double>(m - k) / Bound(static_cast<double>(k + 1));
    }
    return sum;
  }

 private:
  Bound a_;
  Bound order_;
  Vector<Bound> bounds_;
};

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

}  // namespace

std::optional<Ball> about_nearest_zero(const Cylinder& cylinder, const Exact& x, int64_t bits,
                                       bool only_if_cheap) {
  const Phase phase(cylinder, x.near().log2());
  const Ball place = enclose_absolute(x, 48);
  Ball index = phase.index_before(place);
  const Ball next = index + Ball(1);
  if (index.is_zero() || (phase.at(place) - phase.mark(index)).to_double() > 1.57) index = next;
  if (only_if_cheap) {
    // Then the series has about a dozen terms.
    const auto zero = kept_zero(cylinder, index, bits);
    if (!zero) return std::nullopt;
    const Ball distance = subtract(x.enclose(bits + 8), zero->place, bits);
    if (distance.upper().log2() >
        log2_scale(cylinder.order, place) - static_cast<double>(bits) / 12) {
      return std::nullopt;
    }
    return sum_about(cylinder, *zero, distance, bits);
  }
  const Neighbour near(cylinder, index, x, bits + 8);
  const double size = near.distance.log2();
  if (size > near.zero.place.log2() - 1.6 || size > log2_scale(cylinder.order, place) + 2) {
    return std::nullopt;
  }
  return sum_about(cylinder, near.zero, near.distance, bits + 8);
}

Ball between_zeros(const Cylinder& cylinder, const Exact& x, int64_t bits) {
  const auto refuse = [](const char* why) {
    throw std::invalid_argument(std::string("the method hermite does not apply: ") + why);
  };
  if (x.near().log2() > 1000 || cylinder.order.log2() > 40)
    refuse("the order or argument is too large");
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
  Moduli moduli(cylinder.order, a);
  const Bound size = product * rough_left.zero.slope.lower() /
                     (rough_left.distance - rough_right.distance).upper();
  int64_t n = 4;
  Bound remainder = pow(product, n) * moduli.coefficient(2 * n);
  for (; remainder.exponent() > size.exponent() - bits;
       remainder = pow(product, n) * moduli.coefficient(2 * n)) {
    n += 1 + n / 16;
    Call::current().spend(static_cast<double>(n) * 0.3 *
                          expansion_term_cost(static_cast<double>(bits)));
  }

  // The terms' radii grow like (2.42 distance / zero)^k, which near 0 outruns the terms.
  const double spread = std::log2(2.42) + std::max(rough_left.distance.log2() - a.log2(), -1.3);
  const int64_t precision =
      bits + 24 + static_cast<int64_t>(static_cast<double>(n) * std::max(spread, 0.0));
  const Neighbour left(cylinder, index, x, precision);
  const Neighbour right(cylinder, index + Ball(1), x, precision);
  const Ball width = left.distance - right.distance;
  const Ball s = left.distance / width;
  const Ball rest = -right.distance / width;
  Ball sum = share_of_end(cylinder, left, s, rest, n, precision) +
             share_of_end(cylinder, right, rest, s, n, precision);
  return sum.widen(remainder);
}

}  // namespace unbessel::detail
