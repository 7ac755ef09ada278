#include "methods/saddle/piece_sum.hpp"

#include "methods/rough.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

// Rectangles sent through the recurrence would widen at each step, so it runs on midpoints.
PieceSums sum_piece(PieceCoefficients by, int64_t bits) {
  struct Term {
    ComplexBall value;
    Bound size;  // of the true term
    Bound error;
  };
  const Bound least_divisor = by.divisor.lower();
  const Bound coefficients = (by.a.upper() + by.b.upper() + by.c.upper()) / least_divisor;
  const Bound least_ratio = (ldexp(by.h.upper(), 1) + by.hh.upper()) / least_divisor;
  UNBESSEL_REQUIRE(least_ratio < Bound(0.5));
  const ComplexBall twice_h = ldexp(by.h, 1);
  const int64_t length = same(by.divisor, Ball(1)) ? bits + 16 : kExact;
  const double term_cost = piece_term_cost(static_cast<double>(bits), length == kExact) / 4;
  Call& call = Call::current();
  call.admit(coefficients.to_double() * term_cost);

  Term terms[3] = {{Ball(1), Bound(1), {}}, {}, {}};  // the newest first
  PieceSums sums = {Ball(1), {}, Ball(1)};
  Bound errors;
  int64_t peak = 0;
  Combination<ComplexBall> row;
  by.b = add(by.b, by.hh, length);
  for (int64_t k = 1;; ++k, ++call.terms) {
    const auto index = static_cast<double>(k);
    const Bound window = std::max({terms[0].size, terms[1].size, terms[2].size});
    const int64_t newest =
        std::max({terms[0].value.exponent(), terms[1].value.exponent(), terms[2].value.exponent()});
    if (newest <= std::max(peak - truncation_bits(bits), errors.exponent() - 4)) {
      // Each later term is at most `ratio` times the largest of the three before it.
      const Bound ratio = coefficients / Bound(index) + least_ratio;
      if (ratio < Bound(0.9)) {
        errors += error_term<"piece_sum.tail">(window * geometric_tail(ratio) * 3.0);
        break;
      }
    }
    if ((k & 63) == 0) {
      if (k > kMostTerms) throw LimitExceeded("a Taylor series needs more than 2^27 terms");
      call.admit(index * term_cost);
    }
    const int64_t precision = std::clamp<int64_t>(estimated_bits(newest - peak + bits + 4),
                                                  std::min<int64_t>(16, bits), bits);
    const ComplexBall products[] = {multiply(terms[0].value, by.a, precision),
                                    multiply(terms[1].value, by.b, precision),
                                    multiply(terms[2].value, by.c, precision)};
    row.clear();
    for (const ComplexBall& product : products) row.add(product, 1);
    Term next;
    next.value = length == kExact ? divide(row.sum(1, precision), by.divisor * Ball(k), precision)
                                  : row.sum(k, precision);
    const Bound carried =
        error_term<"piece_sum.error_of_last">(by.a.upper() * terms[0].error) +
        error_term<"piece_sum.error_of_second_last">(by.b.upper() * terms[1].error) +
        error_term<"piece_sum.error_of_third_last">(by.c.upper() * terms[2].error);
    next.error = error_term<"piece_sum.rounding">(next.value.take_radius()) +
                 carried / product_down(least_divisor, Bound(index));
    if (!next.error.is_finite()) return {Ball::unknown(), Ball::unknown(), Ball::unknown()};
    next.size = next.value.upper() + next.error;
    errors += next.error;
    peak = std::max(peak, next.value.exponent());
    if (k % 2 == 1) {
      sums.odd = add(sums.odd, next.value, bits + 8);
    } else {
      sums.even = add(sums.even, next.value, bits + 8);
      row.clear();
      row.add(next.value, 1);
      sums.mean = add(sums.mean, row.sum(k + 1, precision), bits + 8);
    }
    terms[2] = std::exchange(terms[1], std::exchange(terms[0], std::move(next)));
    by.a = subtract(by.a, twice_h, length);
    by.b = subtract(by.b, by.hh, length);
  }
  // The errors are those of even + odd, of even - odd and of the mean.
  sums.even.widen(error_term<"piece_sum.errors_at_ends">(errors));
  sums.mean.widen(error_term<"piece_sum.errors_in_integral">(errors));
  return sums;
}

double piece_term_cost(double bits, bool has_short_inputs) {
  return 700 + (has_short_inputs ? 0.7 * bits : 12 * multiplication_cost(bits));
}

}  // namespace unbessel::detail
