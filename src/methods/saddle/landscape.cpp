#include "methods/saddle/landscape.hpp"

#include "elementary/elementary.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// Where the saddles merge they have only half the bits of their inputs. With these bits beyond the
// length of the inputs, their errors are still far below the distance of any path from them.
constexpr int64_t kSaddleBits = 96;

// Either root. A ball that may hold 0 gives one that holds the roots of all its points.
ComplexBall any_root(const ComplexBall& square) {
  if (!(ldexp(square.radius(), 8) < square.lower())) {
    return ComplexBall().widen(error_term<"landscape.merging_saddles">(sqrt(square.upper())));
  }
  return square.real.negative() ? rotate(sqrt(-square), 1) : sqrt(square);
}

}  // namespace

Landscape::Landscape(const Order& given_order, const ExactPoint& given_z)
    : order(given_order), z(given_z) {
  const double size = std::max(order.log2(), z.log2());
  length_ = absolute_precision(size + std::log2(4 + size + std::abs(z.log2())), 4);
  const int64_t bits = precision_for(kSaddleBits);
  rough_order = order.enclose<ComplexBall>(bits).set_precision(bits);
  rough_z = z.enclose<ComplexBall>(bits).set_precision(bits);
  // The saddles are (order +- root) / z, and their product is -1. The larger sum does not cancel.
  const ComplexBall root = any_root(rough_order * rough_order + rough_z * rough_z);
  const ComplexBall sums[] = {rough_order + root, rough_order - root};
  saddles[0] = sums[sums[0].upper() < sums[1].upper() ? 1 : 0] / rough_z;
  saddles[1] = ComplexBall(Ball(-1)) / saddles[0];
}

ComplexBall Landscape::logarithm_at(const ComplexBall& u, int64_t bits) const {
  const int quadrant = quadrant_of(u);
  ComplexBall result = log(rotate(u, -quadrant), bits);
  result.imag = result.imag + ldexp(pi(bits) * Ball(quadrant), -1);
  return result;
}

ComplexBall Landscape::integrand_at(const ComplexBall& u, int64_t bits) const {
  const int64_t wide = precision_for(bits);
  const ComplexBall sum = add(u, divide(ComplexBall(Ball(1)), u, wide), wide);
  return exp(order.enclose<ComplexBall>(wide) * logarithm_at(u, wide) -
                 ldexp(z.enclose<ComplexBall>(wide) * sum, -1),
             bits);
}

// With alpha = z u / 2 and beta = z / (2 u), the change is
// order log(1 + x) - alpha x + beta x / (1 + x).
Bound Landscape::change_near(const ComplexBall& u, Bound reach) const {
  const ComplexBall alpha = ldexp(rough_z * u, -1);
  const ComplexBall beta = ldexp(rough_z / u, -1);
  const Bound linear = (rough_order + beta - alpha).upper();
  const Bound quadratic = (ldexp(rough_order, -1) + beta).upper();
  const Bound higher = (rough_order.upper() * 0.334 + beta.upper()) * geometric_tail(reach);
  return reach * (error_term<"landscape.linear_change">(linear) +
                  reach * (error_term<"landscape.quadratic_change">(quadratic) +
                           error_term<"landscape.higher_change">(higher)));
}

int quadrant_of(const ComplexBall& u) {
  UNBESSEL_REQUIRE(u.radius().is_zero() && !u.is_zero());
  const int x = u.real.sign();
  const int y = u.imag.sign();
  if (x > 0 && y >= 0) return 0;
  if (y > 0) return 1;
  return x < 0 ? 2 : 3;
}

Mantissa::Mantissa(const ComplexBall& a) : exponent(a.exponent()) {
  UNBESSEL_REQUIRE(far_exponent(a) == nullptr);
  const auto part = [this](const Ball& from) {
    const int64_t gap = exponent - from.exponent();
    const double size = gap > 100 ? 0 : from.size_bound().significand() * power_of_two(-gap);
    return from.negative() ? -size : size;
  };
  value = {part(a.real), part(a.imag)};
}

}  // namespace unbessel::detail
