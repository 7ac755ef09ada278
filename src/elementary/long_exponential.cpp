#include "elementary/long_exponential.hpp"

#include "runtime/error_term.hpp"
#include "sums/exact_sum.hpp"

namespace unbessel::detail {
namespace {

// From k = 2|x| on the terms fall by half or more, so the tail is at most twice its first term.
Ball exp_of_piece(const Ball& x, int64_t bits) {
  const Bound size = x.upper();
  TermSizes sizes(bits);
  Bound term = size;
  for (double k = 2; Bound(k) < ldexp(size, 1) || !sizes.is_negligible(term); ++k) {
    sizes.push(term);
    term = term * size * (Bound::kUp / k);
  }
  return exact_exponential_sum(x, sizes).widen(
      error_term<"long_exponential.series_tail">(ldexp(term, 1)));
}

}  // namespace

Ball exp_by_bursts(const Ball& x, int64_t bits) {
  UNBESSEL_REQUIRE(x.is_exact() && x.exponent() <= 16);
  bits += 8;
  // The terms of a negative piece would cancel.
  if (x.negative()) return Ball(1) / exp_by_bursts(-x, bits);
  Ball product(1, bits);
  Ball rest = x;
  for (int64_t places = 16; !rest.is_zero(); places *= 2) {
    const Ball piece = places > bits ? rest : ldexp(nearest_integer(ldexp(rest, places)), -places);
    if (piece.is_zero()) continue;
    product = multiply(product, exp_of_piece(piece, bits), bits);
    rest = subtract(rest, piece, kExact);
  }
  return product;
}

}  // namespace unbessel::detail
