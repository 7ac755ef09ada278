#include "methods/saddle/path_integral.hpp"

#include "methods/rough.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// Over one piece the exponent may move by this share of the bits that are still needed, and by a
// few units more. Longer pieces take fewer terms in all, but longer numbers. Set by
// `unbessel-bench plane`.
constexpr double kMoveForEachBit = 0.45;
constexpr double kLeastMove = 12;
// The longest piece, as a share of its start's distance from 0.
constexpr double kLongestPiece = 0.3;

// log2 of the length over which the exponent moves by about `move`. Its derivative is at most
// |z| (a + x) (b + x) / (2 |u|^2) at the distance x, where a and b are those of the saddles.
double log2_piece_length(const Landscape& landscape, const ComplexBall& u, double move) {
  const double size = Mantissa(u).log2();
  const Bound a = (u - landscape.saddles[0]).upper();
  const Bound b = (u - landscape.saddles[1]).upper();
  const double share = std::log2(2 * move) + 2 * size - landscape.rough_z.upper().log2();
  const double lengths[] = {share - (a * b).log2(), (share + 1 - (a + b).log2()) / 2,
                            (share + std::log2(3)) / 3};
  double length = std::min({lengths[0], lengths[1], lengths[2]});
  double total = 0;
  for (const int i : {0, 1, 2}) total += std::exp2((i + 1) * (length - lengths[i]));
  length -= std::log2(total) / 2;
  return std::min(length, size + std::log2(kLongestPiece));
}

// A point that moves along a descent, and on along the ray in its valley.
class Walker {
 public:
  explicit Walker(const Descent& descent)
      : descent_(descent), point_(descent.nodes[0]), start_(point_), end_(descent.nodes[1]) {}

  const ComplexBall& point() const { return point_; }
  /// Whether the integrand is proved to fall from here on.
  bool is_descending() const { return segment_ >= 1; }

  // Moves by about this length at most. The nodes that it passes lie in a disc about the old point
  // that keeps clear of 0, so the chord has the same integral as the path.
  void advance(double log2_length) {
    const ComplexBall from = point_;
    const Bound radius = ldexp(from.lower(), -1);
    double left = 1;  // the share of the length
    for (;;) {
      const double to_end = std::exp2(std::min(Mantissa(end_ - from).log2() - log2_length, 9.0));
      if (to_end > 1) break;
      UNBESSEL_REQUIRE((end_ - from).upper() < radius);
      left = 1 - to_end;
      pass_node();
    }
    constexpr double kWorthMoving = 0.05;
    if (left < kWorthMoving) return;
    const ComplexBall segment = end_ - start_;
    const double log2_share = log2_length + std::log2(left) - Mantissa(segment).log2();
    const double whole = std::floor(log2_share);
    const Ball share = ldexp(Ball(to_word(32 * std::exp2(log2_share - whole))), to_word(whole) - 5);
    if ((Ball(1) - along_ - share).sign() <= 0) return pass_node();
    along_ = along_ + share;
    point_ = start_ + segment * along_;
  }

 private:
  void pass_node() {
    point_ = start_ = end_;
    along_ = Ball();
    const std::size_t next = ++segment_ + 1;
    end_ = next < descent_.nodes.size() ? descent_.nodes[next]
                                        : ldexp(end_ * Ball(descent_.valley.is_right ? 5 : 3), -2);
  }

  const Descent& descent_;
  ComplexBall point_;
  ComplexBall start_;  // of the segment that holds the point
  ComplexBall end_;
  Ball along_;
  std::size_t segment_ = 0;
};

}  // namespace

Bound bound_of_path(const Landscape& landscape, const Descent& descent) {
  const ComplexBall& centre = descent.nodes[0];
  const Bound reach = (descent.nodes[1] - centre).upper() / centre.lower();
  const Bound rise = exp_bound(landscape.change_near(centre, reach).to_double());
  return error_factor<"path_integral.rise">(rise) *
         (error_term<"path_integral.first_segment">(geometric_tail(reach)) +
          error_term<"path_integral.later_segments">(Bound(1) / descent.least_fall));
}

double log2_width(const Descent& descent) {
  return Mantissa(descent.nodes[1] - descent.nodes[0]).log2() - Mantissa(descent.nodes[0]).log2();
}

ComplexBall integrate_path(const Landscape& landscape, const ScaledInputs& inputs,
                           const Descent& descent, int64_t log2_error) {
  if (const Bound all = bound_of_path(landscape, descent);
      all.is_finite() && prefers(truncation_bits(all.exponent() - log2_error) <= 0)) {
    return ComplexBall().widen(error_term<"path_integral.negligible_path">(all));
  }
  constexpr int64_t kGuard = 6;
  const int64_t top = to_word(log2_width(descent)) - log2_error;
  const int64_t precision = std::max<int64_t>(top, 8) + 2 * kGuard;
  Walker walker(descent);
  ComplexBall value = divide(ComplexBall(Ball(1)), walker.point(), precision);  // g(u) / u
  ComplexBall sum;
  Call& call = Call::current();
  for (const int64_t terms_before = call.terms;;) {
    const ComplexBall from = walker.point();
    const Bound rest = value.upper() * from.upper() / descent.least_fall;
    if (!rest.is_finite()) return {Ball::unknown(), Ball::unknown()};
    const int64_t needed = rest.exponent() - log2_error;
    if (walker.is_descending() && truncation_bits(needed) <= 0) {
      return sum.widen(error_term<"path_integral.rest_of_path">(rest));
    }
    const int64_t bits = std::max<int64_t>(needed, 2) + kGuard;
    const auto length = static_cast<double>(bits);
    // The last piece need go no further than to where the rest is small enough.
    const double move = kMoveForEachBit * length + std::min(kLeastMove, 0.6 * length);
    walker.advance(log2_piece_length(landscape, from, std::max(estimated(move), 1.0)));
    call.admit(static_cast<double>(call.terms - terms_before) * piece_term_cost(length, true) / 4);
    const Piece piece = integrate_piece(inputs, from, walker.point(), bits);
    sum = add(sum, multiply(value, piece.integral, precision), precision);
    value = multiply(value, piece.end, precision);
  }
}

}  // namespace unbessel::detail
