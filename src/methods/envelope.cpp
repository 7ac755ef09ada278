#include "methods/envelope.hpp"

#include "elementary/elementary.hpp"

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

  Ball connection_factor() const { return exp(height_, kBits); }

  // Where the whole disc has Re mu < 0, the contour of I cancels, and DLMF 10.27.2 is closer.
  Ball of_i() const {
    const Ball mirrored = -order_.real - radius_;
    if (mirrored.sign() <= 0) return of_i_from(order_.real - radius_);
    return of_i_from(mirrored) + exp(height_, kBits) * of_k();
  }

  // For orders whose real part is at least `least`.
  Ball of_i_from(const Ball& least) const {
    const Ball factor = exp(height_ + ldexp(height_, -1), kBits);
    if (least.sign() <= 0) return factor * (exp(z_.real, kBits) + ray(Ball(), size_, abs(least)));
    // Any cosh >= 1 gives a bound; this one puts the contour through the saddle point.
    const Ball sum = modulus(least - z_.imag, z_.real) + modulus(least + z_.imag, z_.real);
    Ball cosh = (sum / ldexp(size_, 1)).midpoint();
    if ((cosh - Ball(1)).sign() <= 0) cosh = Ball(1, bits_);
    const Ball sinh = sqrt((cosh - Ball(1)) * (cosh + Ball(1)));
    const Ball shift = least * log(cosh + sinh, bits_);
    return factor * (exp(modulus(z_.real * cosh, z_.imag * sinh) - shift, kBits) +
                     exp(-shift, kBits) * ray(Ball(), size_, Ball()));
  }

  Ball of_k() const {
    const Ball base = z_.real * z_.real / size_;
    const Ball along = ray(base, z_.imag * z_.imag / size_, abs(order_.real) + radius_);
    Ball contour = exp(ldexp(height_, -1), kBits) * (along + ldexp(exp(-base, kBits), 1));
    // Hankel's first term, with its error bound, is the closer one for a large argument.
    const Ball reach = modulus(order_.real, order_.imag) + Ball(2);
    if (prefers(reach.log2() > size_.log2())) return contour;
    const Ball hankel =
        exp(ldexp(reach * reach, 1) / size_ - z_.real, kBits) * sqrt(Ball(2) / size_);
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
    Ball raised = slope + radius_;
    if ((knee - raised).sign() > 0) return exp(-base, kBits) / radius_;
    raised = raised + radius_;
    if ((raised - knee).sign() <= 0) return Ball::unknown();
    const Ball root = sqrt(raised * raised + (base - knee) * size_);
    return exp(raised * log((raised + root) / size_, bits_) - root, kBits) / radius_;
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
  const Contours contours(problem, log2_radius);
  const Ball sum =
      (problem.first ? contours.of_i() : Ball()) + (problem.second ? contours.of_k() : Ball());
  return {sum * contours.connection_factor(), log2_radius};
}

}  // namespace unbessel::detail
