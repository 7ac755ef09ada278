#include "elementary/stored_series.hpp"

#include "runtime/error_term.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {

FixedPolynomial polynomial_of_ratios(Quadratic p, Quadratic q, int decay, int64_t bits) {
  std::vector<Ball> coefficients;
  Ball next(1);
  for (int64_t k = 1; next.exponent() - (k - 1) * decay > -truncation_bits(bits); ++k) {
    UNBESSEL_REQUIRE(0 < p(k) && p(k) <= q(k));
    coefficients.push_back(next);
    next = divide(next * Ball(p(k)), Ball(q(k)), bits + 16);
  }
  // The terms fall by a half or more each.
  const Bound tail = ldexp(next.upper(), 1 - std::ssize(coefficients) * decay);
  FixedPolynomial polynomial(coefficients, decay, bits, error_term<"stored_series.tail">(tail));
  polynomial.keep_digits(coefficients);
  return polynomial;
}

std::optional<Ball> stored_series(StoredSeries series, const Ball& t, int64_t bits) {
  struct Definition {
    Quadratic p;
    Quadratic q;
    int decay;     // that the tables of steps.hpp reach
    int64_t bits;  // set by `unbessel-bench fresh`
  };
  constexpr Definition kDefinitions[] = {
      {{1}, {0, 1}, 8, 1700}, {{1}, {0, 2, 4}, 16, 3700}, {{-1, 2}, {1, 2}, 26, 3700}};
  static Lazy<const FixedPolynomial> polynomials[std::size(kDefinitions)];
  const auto index = static_cast<std::size_t>(series);
  const Definition& own = kDefinitions[index];
  if (bits > own.bits || t.far() != nullptr || t.upper().exponent() > -own.decay ||
      !ifma::is_usable())
    return std::nullopt;
  return polynomials[index].get(
      [&] { return polynomial_of_ratios(own.p, own.q, own.decay, own.bits); })(t, bits);
}

}  // namespace unbessel::detail
