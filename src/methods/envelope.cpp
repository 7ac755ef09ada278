#include "methods/envelope.hpp"

#include "elementary/elementary.hpp"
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

  Ball connection_factor() const {
    return error_factor<"envelope.connection">(exp(height_, kBits));
  }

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

}  // namespace

Envelope envelope(const Problem& problem) {
  // The functions vary with the order like (z / order)^order.
  const double rate = std::abs(problem.z.log2()) + problem.order.log2();
  const int64_t log2_radius = -to_word(std::log2(4 + estimated(rate)));
  UNBESSEL_REQUIRE(log2_radius <= -2);
  const Contours contours(problem, log2_radius);
  const Ball sum =
      (problem.first ? contours.of_i() : Ball()) + (problem.second ? contours.of_k() : Ball());
  return {sum * contours.connection_factor(), log2_radius};
}

}  // namespace unbessel::detail
