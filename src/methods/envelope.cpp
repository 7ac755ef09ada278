#include "methods/envelope.hpp"

#include "elementary/elementary.hpp"
#include "elementary/leading.hpp"
#include "methods/rough.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

class Contours {
 public:
  Contours(const Problem& problem, int64_t log2_radius)
      : bits_(
            absolute_precision(std::max(problem.order.log2(), problem.z.log2()), 64 - log2_radius)),
        radius_(ldexp(Ball(1), log2_radius)),
        order_(problem.order.enclose<ComplexBall>(bits_)),
        height_((abs(order_.imag) + radius_) * pi(bits_)),
        z_(problem.z.enclose<ComplexBall>(bits_)),
        size_(modulus(z_.real, z_.imag)) {}

  // Where the whole disc has Re mu < 0, the contour of I cancels, and DLMF 10.27.2 is closer.
  Ball of_i() const {
    const Ball mirrored = -order_.real - radius_;
    if (mirrored.sign() <= 0) return of_i_from(order_.real - radius_);
    return error_term<"envelope.mirrored_i">(of_i_from(mirrored)) +
           error_term<"envelope.mirrored_k">(error_factor<"envelope.sine">(exp(height_, kBits)) *
                                             of_k());
  }

  // For orders whose real part is at least `least`.
  Ball of_i_from(const Ball& least) const {
    // The contour crosses the real axis at alpha, which is 0 unless the orders are positive.
    Ball peak = z_.real;  // of Re(z cosh t) on the segment
    Ball shift;           // alpha times `least`
    if (least.sign() > 0) {
      // Any cosh >= 1 gives a bound; this one puts the contour through the saddle point.
      const Ball sum = modulus(least - z_.imag, z_.real) + modulus(least + z_.imag, z_.real);
      Ball cosh = (sum / ldexp(size_, 1)).midpoint();
      if ((cosh - Ball(1)).sign() <= 0) cosh = Ball(1, bits_);
      const Ball sinh = sqrt((cosh - Ball(1)) * (cosh + Ball(1)));
      peak = modulus(z_.real * cosh, z_.imag * sinh);
      shift = least * log(cosh + sinh, bits_);
    }
    const Ball rays = ray(Ball(), size_, least.sign() > 0 ? Ball() : abs(least));
    return error_factor<"envelope.height_of_i">(exp(height_ + ldexp(height_, -1), kBits)) *
           (error_term<"envelope.segment_of_i">(exp(peak - shift, kBits)) +
            error_term<"envelope.rays_of_i">(exp(-shift, kBits) * rays));
  }

  Ball of_k() const {
    // With the slope raised once more by the radius, the rays take only half of their bound. The
    // other half covers the segment between them.
    const Ball path = ray(z_.real * z_.real / size_, z_.imag * z_.imag / size_,
                          abs(order_.real) + ldexp(radius_, 1));
    Ball contour = error_factor<"envelope.height_of_k">(exp(ldexp(height_, -1), kBits)) *
                   error_term<"envelope.path_of_k">(path);
    // Hankel's first term, with its error bound, is the closer one for a large argument.
    const Ball reach = modulus(order_.real, order_.imag) + Ball(2);
    if (prefers(reach.log2() > size_.log2())) return contour;
    const Ball growth = error_term<"envelope.hankel_remainder">(ldexp(reach * reach, 1) / size_);
    const Ball hankel =
        error_term<"envelope.hankel">(exp(growth - z_.real, kBits) * sqrt(Ball(2) / size_));
    return prefers(hankel.log2() < contour.log2()) && hankel.is_finite() ? hankel : contour;
  }

 private:
  static constexpr int64_t kBits = 32;

  Ball modulus(const Ball& a, const Ball& b) const {
    return sqrt(add(multiply(a, a, bits_), multiply(b, b, bits_), bits_));
  }

  // At least the integral over s > 0 of exp(slope s - base cosh s - knee sinh s), where
  // base + knee = |z|: the largest value of the integrand times exp(radius s), over the radius.
  Ball ray(const Ball& base, const Ball& knee, const Ball& slope) const {
    const Ball length = error_factor<"envelope.length_of_ray">(divide(Ball(1), radius_, kBits));
    Ball raised = slope + radius_;
    if ((knee - raised).sign() > 0) return exp(-base, kBits) * length;
    raised = raised + radius_;
    if ((raised - knee).sign() <= 0) return Ball::unknown();
    const Ball root = sqrt(raised * raised + (base - knee) * size_);
    return exp(raised * log((raised + root) / size_, bits_) - root, kBits) * length;
  }

  int64_t bits_;
  Ball radius_;
  ComplexBall order_;
  Ball height_;  // pi times the largest |Im mu|
  ComplexBall z_;
  Ball size_;
};

Ball modulus_of(const ComplexBall& a, int64_t bits) {
  return sqrt(add(multiply(a.real, a.real, bits), multiply(a.imag, a.imag, bits), bits));
}

}  // namespace

Envelope envelope_by_contours(const Problem& problem, int64_t log2_radius) {
  UNBESSEL_REQUIRE(log2_radius <= -2);
  const Contours contours(problem, log2_radius);
  const Rough rough(problem);
  const double ratio = std::min(rough.order_size / rough.size, rough.size / rough.order_size);
  const bool is_on_axis = problem.z.real.is_zero() || problem.z.imag.is_zero();
  const double excess = 7 * std::abs(rough.order.imag()) +
                        (is_on_axis ? 0 : 2 * ratio * std::min(rough.order_size, rough.size));
  return {problem.first ? contours.of_i() : Ball(), problem.second ? contours.of_k() : Ball(),
          log2_radius, excess};
}

// With m the order or its negative, and L the first term of I_m, that of I_-m is
// sin(pi m) / (pi m L). K follows from DLMF 10.27.4.
Envelope envelope_by_series(const Problem& problem, int64_t log2_radius) {
  constexpr int64_t kBits = 32;
  UNBESSEL_REQUIRE(log2_radius <= -2 && Bound(2) < problem.order.imag().near().lower());
  const bool is_negative = problem.order.sign() < 0;
  const Order order = is_negative ? -problem.order : problem.order;
  const int64_t wide = power_precision(order, kBits);
  const ComplexBall half = ldexp(problem.z.enclose<ComplexBall>(wide), -1);
  const ComplexBall m = order.enclose<ComplexBall>(wide).set_precision(wide);
  const Ball height = abs(m.imag);
  const Ball size = modulus_of(m, kBits);
  const Ball leading = modulus_of(leading_term(half, order, kBits), kBits);
  // The logarithmic derivative of L is log(z / 2) - psi(1 + m).
  const Bound rate = log(half, kBits).upper() + log(size + Ball(2), kBits).upper() + Bound(3);
  const Bound drift = error_term<"envelope.drift_of_first_term">(ldexp(rate, log2_radius));
  const Bound later = error_term<"envelope.later_terms">(
      (half * half / (height - Ball::from_double(0.25))).upper());
  const Ball factor = exp(Ball::from_double(std::min((drift + later).to_double(), 0x1p60)), kBits);
  if (!(drift + later < Bound(0x1p59))) return {Ball::unknown(), Ball::unknown(), log2_radius};
  // On the disc, |sin(pi m)| / sine lies between 0.22 and 1.11, and |m| falls by at most an eighth.
  const Ball sine = exp(height * pi(wide), kBits);
  const Ball rising = factor * leading;
  const Ball falling = factor / (size * leading);
  return {!problem.first ? Ball() : (is_negative ? sine * falling : rising),
          !problem.second ? Ball()
                          : error_term<"envelope.rising_part_of_k">(ldexp(rising / sine, 3)) +
                                error_term<"envelope.falling_part_of_k">(falling),
          log2_radius, 3 * later.to_double()};
}

Envelope envelope(const Problem& problem) {
  // Tracing the saddles' paths costs about as much as so many more bits in two values.
  constexpr double kExcessWorthTracing = 100;
  constexpr double kMostLog2SquareForSeries = 4;  // of z^2 / Im order
  // The functions vary with the order like (z / order)^order.
  const double rate = std::abs(problem.z.log2()) + problem.order.log2();
  const int64_t log2_radius = -to_word(std::log2(4 + estimated(rate)));
  const Ball& height = problem.order.imag().near();
  if (Bound(8) < height.lower() &&
      prefers(2 * problem.z.log2() < kMostLog2SquareForSeries + height.log2())) {
    return envelope_by_series(problem, log2_radius);
  }
  Envelope quick = envelope_by_contours(problem, log2_radius);
  if (prefers(quick.excess < kExcessWorthTracing + std::abs(problem.z.log2()))) return quick;
  const Envelope close = envelope_by_saddles(problem, log2_radius);
  return close.first.is_finite() && close.second.is_finite() ? close : quick;
}

}  // namespace unbessel::detail
