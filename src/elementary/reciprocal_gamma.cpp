#include "elementary/reciprocal_gamma.hpp"

#include <cstdlib>
#include <iterator>

#include "runtime/error_term.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {
namespace {

// For each coefficient k: whether it is negative, its number of limbs, the number of places after
// the point, and the limbs.
// Each is within 2^(k - kReciprocalGammaBits) of the true coefficient.
constexpr Limb kTable[] = {
#include "reciprocal_gamma.inc"
};

// On |t| = radius, each factor (1 + t/n) exp(-t/n) of DLMF 5.8.2 is at most (1 + r/n) exp(r/n), and
// at most exp(r^2 / (2 n^2)); those beyond n = r come to at most exp(r/2), and exp(gamma t) to
// exp(0.58 r).
Bound circle_bound(int radius) {
  Bound bound = exp_bound(1.08 * radius);
  for (int n = 1; n <= radius; ++n) {
    const double ratio = Bound::kUp * radius / n;
    bound = bound * ((1 + ratio) * Bound::kUp) * exp_bound(ratio);
  }
  return bound;
}

}  // namespace

std::vector<Ball> reciprocal_gamma_coefficients() {
  std::vector<Ball> coefficients;
  for (const Limb* at = std::begin(kTable); at != std::end(kTable); at += 3 + at[1]) {
    const Bound radius = error_term<"reciprocal_gamma.table_rounding">(
        Bound::two_to(std::ssize(coefficients) - kReciprocalGammaBits));
    coefficients.emplace_back(at + 3, at[1], -static_cast<int64_t>(at[2]), at[0] != 0, radius,
                              kExact);
  }
  return coefficients;
}

// By Cauchy's estimate on the circle of radius 64, term k is at most `most` / 128^k.
Bound reciprocal_gamma_tail(int64_t count) {
  const Bound most = error_factor<"reciprocal_gamma.size_on_circle">(circle_bound(64));
  return error_term<"reciprocal_gamma.tail">(ldexp(most, 1 - 7 * count));
}

FixedPolynomial reciprocal_gamma_from(std::span<const Ball> coefficients) {
  FixedPolynomial polynomial(coefficients, 1, kReciprocalGammaBits,
                             reciprocal_gamma_tail(std::ssize(coefficients)));
  if (kChecked || ifma::is_present()) polynomial.keep_digits(coefficients);
  return polynomial;
}

const FixedPolynomial& reciprocal_gamma_polynomial() {
  static Lazy<const FixedPolynomial> polynomial;
  return polynomial.get([] { return reciprocal_gamma_from(reciprocal_gamma_coefficients()); });
}

}  // namespace unbessel::detail
