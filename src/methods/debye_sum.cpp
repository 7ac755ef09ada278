#include "methods/debye_sum.hpp"

#include <vector>

#include "arithmetic/complex_ball.hpp"
#include "elementary/lazy.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// U_k(p) is the sum of (-1)^j row[j] p^(k + 2j), where all row[j] are positive.
using Row = std::vector<Ball>;

// Row k + 1, by DLMF 10.41.9.
Row next_row(const Row& row, int64_t bits) {
  const int64_t k = std::ssize(row) - 1;
  Row next;
  next.reserve(k + 2);
  Combination<Ball> sum;
  for (int64_t j = 0; j <= k + 1; ++j) {
    const int64_t m = k + 2 * j;
    sum.clear();
    if (j <= k) sum.add(row[j], (2 * m + 1) * (2 * m + 1));
    if (j > 0) sum.add(row[j - 1], (2 * m - 3) * (2 * m + 1));
    next.push_back(sum.sum(8 * (m + 1), bits));
  }
  return next;
}

constexpr int64_t kTabledRows = 100;

const Row& tabled_row(int64_t k) {
  static LazyTable<Row, kTabledRows> table;
  return table.at(k, kShortTableBits, [k](int64_t bits) {
    return k == 0 ? Row{Ball(1)} : next_row(tabled_row(k - 1), bits);
  });
}

Bound majorant(const Row& row, Bound square) {
  Bound sum;
  for (auto c = row.rbegin(); c != row.rend(); ++c) sum = sum * square + c->upper();
  return sum;
}

Ball horner(const Row& row, const Ball& square, int64_t bits) {
  Ball sum;
  for (auto c = row.rbegin(); c != row.rend(); ++c)
    sum = add(multiply(sum, square, bits), *c, bits);
  return sum;
}

}  // namespace

DebyeSums debye_sums(Region region, const Ball& order, const Ball& r, bool first, int64_t bits) {
  const int64_t precision = bits + 12;
  const Ball inverse = divide(Ball(1), r, precision);
  const Ball p = multiply(order, inverse, precision);
  const Ball square = region == Region::above ? p * p : -(p * p);
  // The path for I ends at p = 1; all others stay within |p|.
  const bool to_one = first && region == Region::modified;
  const Bound widest_square = to_one ? Bound(1) : square.upper();
  const Bound widest_inverse = to_one ? Bound(1) / order.lower() : inverse.upper();
  // The path for Y below the turning point ends with an eighth of a circle.
  const auto detour = [&](int64_t k) {
    return Bound(region == Region::below ? 1 + 2.3562 * static_cast<double>(k) : 1);
  };
  const Bound first_variation = majorant(tabled_row(1), widest_square) * widest_inverse;
  const Bound factor = ldexp(exp_bound(2 * (first_variation * detour(1)).to_double()), 1);

  DebyeSums sums = {Ball(1, precision), {}, {}, {}};
  Call& call = Call::current();
  Row own = {Ball(1)};
  Ball scale(1);
  Bound widest_scale(1);
  Bound variation = Bound::infinity();
  int64_t needed = precision;
  for (int64_t k = 1;; ++k, ++call.terms) {
    const bool is_tabled = k < kTabledRows && precision <= kShortTableBits;
    if (!is_tabled) {
      // The k rows so far have had k^2 / 2 coefficients, and two rows are alive at a time.
      const auto count = static_cast<double>(k);
      const auto length = static_cast<double>(needed);
      call.admit(count * count * multiplication_cost(length) / 8,
                 2 * count * (sizeof(Ball) + length / 8));
      own = next_row(std::ssize(own) == k ? own : tabled_row(k - 1), needed + 16);
    }
    const Row& row = is_tabled ? tabled_row(k) : own;
    widest_scale *= widest_inverse;
    const Bound earlier = std::exchange(variation, majorant(row, widest_square) * widest_scale);
    sums.first_error = factor * variation;
    const Bound largest_error = sums.first_error * detour(k);
    if (largest_error.exponent() <= -truncation_bits(bits) || !(variation < earlier)) {
      sums.second_error = sums.first_error * error_factor<"debye_sum.detour">(detour(k));
      return sums;
    }

    needed = std::max<int64_t>(precision + variation.exponent(), 16);
    scale = multiply(scale, inverse, needed + 8);
    Ball term = multiply(horner(row, square, needed + 8), scale, needed);
    if (region == Region::above && ((k + 1) & 2) != 0) term.negate();  // the factor (-i)^k
    Ball& sum = (k & 1) == 0 ? sums.even : sums.odd;
    sum = add(sum, term, precision);
  }
}

}  // namespace unbessel::detail
