// Debye's expansions at a complex order or argument, where a straight path serves for Olver's
// bound: the ray from 0 for I, and the horizontal line to +infinity for K. With r^2 = order^2 +
// z^2, the bound depends on the least |r| along that path. docs/bounds/asymptotic.md has the
// derivation.
#include "methods/complex_debye.hpp"

#include "elementary/elementary.hpp"
#include "methods/debye_sum.hpp"
#include "runtime/error_term.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {
namespace {

// The principal root of a ball that keeps off the negative real axis.
ComplexBall principal_root(const ComplexBall& a) {
  if (a.real.sign() >= 0) return sqrt(a);
  if (a.imag.sign() == 0) return {Ball::unknown(), Ball::unknown()};
  return rotate(sqrt(-a), a.imag.sign());
}

// Re(a conj b) and Im(a conj b).
Ball dot(const ComplexBall& a, const ComplexBall& b) { return a.real * b.real + a.imag * b.imag; }
Ball cross(const ComplexBall& a, const ComplexBall& b) { return a.imag * b.real - a.real * b.imag; }

// How a function is made from expansions.
enum class Recipe {
  none,
  ray,             // I
  line,            // K
  two_lines,       // I from K at z and at -z
  ray_and_line,    // I at a negative order, from I and K at the positive one
  imaginary_part,  // K from I, at an imaginary order and a real argument
};

struct Choice {
  Recipe recipe = Recipe::none;
  Bound least;  // of |r|^2 on the paths
};

class Paths {
 public:
  Paths(const Problem& problem, int64_t bits)
      : problem_(problem),
        wide_(bits),
        order_(problem.order.enclose<ComplexBall>(bits).set_precision(bits)),
        z_(problem.z.enclose<ComplexBall>(bits).set_precision(bits)) {
    if (problem.order.sign() < 0) order_.negate();
    gaps_[0] = z_ + rotate(order_, 1);
    gaps_[1] = z_ - rotate(order_, 1);
  }

  // The recipe whose paths keep furthest from the turning points.
  Choice choose(bool first) const {
    Choice best;
    const auto offer = [&](Recipe recipe, Bound least) {
      // A later recipe takes more work, so it must be clearly better.
      if (!least.is_zero() && (best.least.is_zero() || prefers(ldexp(best.least, 1) < least))) {
        best = {recipe, least};
      }
    };
    if (!first) {
      offer(Recipe::line, least_on_line(1));
      if (problem_.order.is_imaginary() && z_.is_real())
        offer(Recipe::imaginary_part, least_on_ray());
      return best;
    }
    if (problem_.order.sign() >= 0) offer(Recipe::ray, least_on_ray());
    if (is_past_turning_points())
      offer(Recipe::two_lines, std::min(least_on_line(1), least_on_line(-1)));
    // Elsewhere the two may cancel.
    if (problem_.order.sign() < 0 && is_acute())
      offer(Recipe::ray_and_line, std::min(least_on_ray(), least_on_line(1)));
    return best;
  }

  ComplexBall value(const Choice& choice, int64_t bits) const {
    const Order& order = problem_.order;
    const Ball circle = pi(bits + 4);
    switch (choice.recipe) {
      case Recipe::ray:
        return along_ray(bits);
      case Recipe::line:
        return along_lines(false, bits).first;
      case Recipe::two_lines: {  // DLMF 10.34.2, where -z is z exp(i pi m)
        const int m = -z_.imag.sign();
        const auto [here, opposite] = along_lines(true, bits);
        return rotate(turn(order, -2 * m, bits + 4) * here - opposite, -m) / circle;
      }
      case Recipe::ray_and_line:  // DLMF 10.27.2
        return along_ray(bits) - ldexp(sin_cos_pi<ComplexBall>(order, bits + 4).sine, 1) *
                                     along_lines(false, bits).first / circle;
      case Recipe::imaginary_part:  // DLMF 10.27.4
        return -(along_ray(bits).imag * circle /
                 sin_cos_pi<ComplexBall>(order, bits + 4).sine.imag);
      default:
        return {Ball::unknown(), Ball::unknown()};
    }
  }

  Bound order_size() const { return order_.upper(); }

 private:
  // Whether the order and z are at most a right angle apart.
  bool is_acute() const {
    const int sign = problem_.order.sign() < 0 ? -1 : 1;
    return sign * problem_.order.imag().sign() * problem_.z.imag.sign() >= 0 ||
           dot(order_, z_).sign() > 0;
  }
  // Whether |Im z| > Re order.
  bool is_past_turning_points() const { return gaps_[0].imag.sign() * gaps_[1].imag.sign() > 0; }

  // r^2 runs straight from order^2 to order^2 + z^2. The result is 0 if Re r might change its sign.
  Bound least_on_ray() const {
    const ComplexBall start = order_ * order_;
    const ComplexBall step = z_ * z_;
    const ComplexBall end = gaps_[0] * gaps_[1];
    const bool stays_on_its_side =
        problem_.z.real.is_zero() || start.imag.sign() * end.imag.sign() > 0;
    if (!is_acute() && !stays_on_its_side) return {};
    if (dot(start, step).sign() > 0) return start.lower();
    if (dot(end, step).sign() < 0) return end.lower();
    return product_down(cross(start, step).lower(), (ComplexBall(Ball(1)) / step).lower());
  }

  // From side z to +infinity. The result is 0 if the line might cross the segment between the
  // turning points.
  Bound least_on_line(int side) const {
    if (!is_past_turning_points() && (side < 0 || problem_.order.is_imaginary() || !is_acute())) {
      const bool is_on_the_right =
          side > 0 && z_.is_real() && gaps_[0].real.sign() > 0 && gaps_[1].real.sign() > 0;
      if (!is_on_the_right) return {};
    }
    const auto distance = [&](const ComplexBall& gap) {
      return gap.real.sign() == side ? gap.lower() : gap.imag.lower();
    };
    return product_down(distance(gaps_[0]), distance(gaps_[1]));
  }

  DebyeSums<ComplexBall> sums_at(const ComplexBall& r, Bound least, Bend bend, int64_t bits) const {
    const int64_t precision = bits + 12;
    const ComplexBall inverse = divide(ComplexBall(Ball(1)), r, precision);
    const ComplexBall p = multiply(order_, inverse, precision);
    const Bound size = order_.upper();
    const DebyePath path = {size * size / least, Bound(1) / sqrt_down(least), bend};
    return debye_sums(inverse, -(p * p), path, false, bits);
  }

  ComplexBall along_ray(int64_t bits) const {
    const ComplexBall square = gaps_[0] * gaps_[1];
    ComplexBall r = square.real.negative() ? rotate(sqrt(-square), 1) : sqrt(square);
    const int side = dot(r, order_).sign();
    if (side == 0) return {Ball::unknown(), Ball::unknown()};
    if (side < 0) r.negate();
    const ComplexBall sum = order_ + r;
    const ComplexBall ratio = z_ / sum;
    const ComplexBall logarithm =
        ratio.real.sign() > 0 ? log(ratio, wide_) : log(z_, wide_) - log(sum, wide_);
    const DebyeSums<ComplexBall> sums = sums_at(r, least_on_ray(), Bend::straight, bits);
    // The error enters twice, as at a real order.
    const Bound error = error_term<"complex_debye.remainder_on_ray">(sums.second_error);
    const ComplexBall root = sqrt(ldexp(multiply(r, pi(bits + 4), bits + 4), 1));
    return (sums.even + sums.odd).widen(error) * exp(r + order_ * logarithm, bits) /
           (root * ComplexBall(Ball(1)).widen(error));
  }

  // K at z, and if wanted at -z, where r and the logarithm have the opposite signs.
  Sums<ComplexBall> along_lines(bool is_mirrored_too, int64_t bits) const {
    const ComplexBall roots[] = {principal_root(gaps_[0]), principal_root(gaps_[1])};
    const ComplexBall r = roots[0] * roots[1];
    const ComplexBall sum = r + order_;
    const ComplexBall difference = r - order_;
    const ComplexBall ratio = difference.upper() < sum.upper() ? sum / z_ : z_ / difference;
    const Bound least =
        is_mirrored_too ? std::min(least_on_line(1), least_on_line(-1)) : least_on_line(1);
    if (!ratio.is_finite()) return {ratio, ratio};
    const DebyeSums<ComplexBall> sums = sums_at(r, least, Bend::parabola, bits);
    const Bound error = error_term<"complex_debye.remainder_on_line">(sums.second_error);
    const ComplexBall growth = exp(order_ * log(ratio, wide_) - r, bits);
    const ComplexBall factor =
        ComplexBall(sqrt(ldexp(pi(bits + 4), -1))) /
        (sqrt(round_to(roots[0], bits + 4)) * sqrt(round_to(roots[1], bits + 4)));
    const ComplexBall here = (sums.even - sums.odd).widen(error) * growth * factor;
    if (!is_mirrored_too) return {here, {}};
    // At -z the phase of r has moved by pi, towards the other half-plane.
    return {here, rotate((sums.even + sums.odd).widen(error) * factor / growth, z_.imag.sign())};
  }

  const Problem& problem_;
  int64_t wide_;
  ComplexBall order_;  // with a real part >= 0
  ComplexBall z_;
  ComplexBall gaps_[2];  // z + i order and z - i order, whose product is r^2
};

}  // namespace

Pair complex_debye_expansions(const Problem& problem, int64_t bits) {
  const Paths paths(problem, debye_precision(problem, bits));
  return kind_by_kind(
      problem, [&](const Problem& one) { return paths.value(paths.choose(one.first), bits + 2); });
}

double complex_debye_cost(const Problem& problem, double bits) {
  const int64_t length = debye_precision(problem, 0);
  const Paths paths(problem, length + 32);
  const double log_order = paths.order_size().log2() / kBitsPerNat;
  double cost = 0;
  for (const bool first : {true, false}) {
    if (!(first ? problem.first : problem.second)) continue;
    const Choice choice = paths.choose(first);
    if (choice.recipe == Recipe::none) return HUGE_VAL;
    const double log_slope = choice.least.log2() / (2 * kBitsPerNat) - log_order;
    const double terms = debye_terms(debye_log_phase(log_order, log_slope), bits + 8);
    cost += (choice.recipe == Recipe::ray_and_line ? 2 : 1) * 3 *
            (debye_cost(terms, bits, false) + 3 * elementary_cost(static_cast<double>(length)));
  }
  return cost;
}

}  // namespace unbessel::detail
