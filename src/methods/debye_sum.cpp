#include "methods/debye_sum.hpp"

#include <numbers>
#include <vector>

#include "arithmetic/complex_ball.hpp"
#include "arithmetic/short_ball.hpp"
#include "direct/quick.hpp"
#include "elementary/elementary.hpp"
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

// For a square that suits a short ball.
template <int n>
Quick<n> quick_horner(const Row& row, const Ball& square) {
  const Quick<n> factor = Quick<n>::of(square);
  Quick<n> sum = Quick<n>::of(row.back());
  for (auto c = row.rbegin() + 1; c != row.rend(); ++c) sum = sum * factor + Quick<n>::of(*c);
  return sum;
}

template <class Number>
Number horner(const Row& row, const Number& square, int64_t bits) {
  if constexpr (!kIsComplex<Number>) {
    // The bits that the roundings of so many steps take.
    const int64_t limbs = (bits + std::bit_width(row.size()) + 63) >> 6;
    if (limbs <= kMostQuickLimbs && suits_short(square) && std::ssize(row) <= kTabledRows &&
        !is_falsified()) {
      return with_quick_length(static_cast<int>(std::max<int64_t>(limbs, 2)),
                               [&](auto n) { return quick_horner<n>(row, square).ball(bits); });
    }
  }
  // Each product widens a rectangle by up to half a bit.
  if (kIsComplex<Number>) bits += std::ssize(row) / 2;
  Number sum;
  for (auto c = row.rbegin(); c != row.rend(); ++c)
    sum = add(multiply(sum, square, bits), Number(*c), bits);
  return sum;
}

// How many times its largest size the variation of a term of U_k can be. The degree of U_k is 3k.
Bound detour(Bend bend, int64_t index) {
  const auto k = static_cast<double>(index);
  if (bend == Bend::none) return Bound(1);
  if (bend == Bend::eighth_circle) return Bound(1 + 2.3562 * k);
  // chi(m) <= sqrt(pi (m + 1) / 2), at m = 3k / 2.
  return ldexp(sqrt(Bound(1.5708 * (1.5 * k + 1))), bend == Bend::straight ? 1 : 2);
}

}  // namespace

template <class Number>
DebyeSums<Number> debye_sums(const Number& inverse, const Number& square, const DebyePath& path,
                             bool rotates, int64_t bits) {
  const int64_t precision = bits + 12;
  const Bound first_variation = majorant(tabled_row(1), path.square) * path.inverse;
  const Bound factor =
      ldexp(exp_bound(2 * (first_variation * detour(path.bend, 1)).to_double()), 1);
  if (!factor.is_finite()) return {{}, {}, factor, factor};

  DebyeSums<Number> sums = {Ball(1, precision), {}, {}, {}};
  Call& call = Call::current();
  Row own = {Ball(1)};
  Number scale = Ball(1);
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
    widest_scale *= path.inverse;
    const Bound earlier = std::exchange(variation, majorant(row, path.square) * widest_scale);
    sums.first_error = factor * variation;
    const Bound largest_error = sums.first_error * detour(path.bend, k);
    if (largest_error.exponent() <= -truncation_bits(bits) || !(variation < earlier)) {
      sums.second_error = sums.first_error * error_factor<"debye_sum.detour">(detour(path.bend, k));
      return sums;
    }

    needed = std::max<int64_t>(precision + variation.exponent(), 16);
    scale = multiply(scale, inverse, needed + 8);
    Number term = multiply(horner(row, square, needed + 8), scale, needed);
    if (rotates && ((k + 1) & 2) != 0) term.negate();  // the factor (-i)^k
    Number& sum = (k & 1) == 0 ? sums.even : sums.odd;
    sum = add(sum, term, precision);
  }
}

template DebyeSums<Ball> debye_sums(const Ball&, const Ball&, const DebyePath&, bool, int64_t);
template DebyeSums<ComplexBall> debye_sums(const ComplexBall&, const ComplexBall&, const DebyePath&,
                                           bool, int64_t);

int64_t debye_precision(const Problem& problem, int64_t bits) {
  const double size = std::max(problem.order.log2(), problem.z.log2());
  return absolute_precision(size + std::log2(std::abs(problem.z.log2()) + size + 2), bits + 4);
}

double debye_log_phase(double log_order, double log_slope) {
  const double slope = std::exp(std::clamp(log_slope, -5.0, 20.0));
  const double outside = log_slope - std::log(slope);
  return log_order + std::log(slope - std::atan(slope)) + (outside < 0 ? 3 : 1) * outside;
}

double debye_terms(double log_phase, double bits) {
  const double drop = (bits + 10) / kBitsPerNat;
  const double log_span = log_phase + std::numbers::ln2;
  if (log_span < std::log(1.05 * drop)) return HUGE_VAL;
  double k = 1;
  for (int i = 0; i < 5; ++i) k = drop / (log_span + 1 - std::log(k));
  return k + 1;
}

double debye_cost(double terms, double bits, bool is_real) {
  const bool is_quick = is_real && bits < 64 * kMostQuickLimbs;
  return 1500 + 3 * elementary_cost(bits) +
         terms * (200 + terms * (is_quick ? 16 : 25 + 0.15 * multiplication_cost(bits)));
}

}  // namespace unbessel::detail
