#include "direct/twofold_functions.hpp"

namespace unbessel::detail {
namespace {

// A piece serves within 2^-kBitsOfTerm of its centre.
constexpr int64_t kBitsOfTerm = TaylorTable::kDecay + 1;
constexpr int64_t kTwofoldTerms = 16;

struct TwofoldPiece {
  TwofoldPiece(Curve curve, int index) {
    const auto [coefficients, tail] = series_of(curve, index);
    UNBESSEL_REQUIRE(tail < Bound(0x1p-200));
    for (int64_t k = 0; k < std::ssize(coefficients); ++k) {
      const Ball& coefficient = coefficients[k];
      UNBESSEL_REQUIRE(coefficient.upper() < Bound(2.001) &&
                       coefficient.radius() < Bound(0x1p-200));
      if (k >= kTwofoldTerms || coefficient.exponent() < -200) continue;
      const Twofold pair = Twofold::of(coefficient.midpoint());
      high[k] = pair.high;
      low[k] = pair.low;
    }
  }

  double high[kTwofoldTerms] = {};
  double low[kTwofoldTerms] = {};
};

}  // namespace

// The late terms are summed in plain doubles, and the early ones with the errors of each step.
Twofold curve_at(Curve curve, const Twofold& u, int64_t bits) {
  const auto [place, rest] = two_sum(u.high, u.low);
  if (!(std::abs(place - 0.5) < 0.5 + 0x1p-8 && u.radius < 0x1p-10)) return Twofold::unknown();
  static Lazy<const TwofoldPiece> pieces[kCurves][kPieces + 1];
  const double steps = nearest_whole(place * kPieces);
  const auto index = static_cast<int>(steps);
  const TwofoldPiece& piece =
      pieces[static_cast<int>(curve)][index].get([=] { return TwofoldPiece(curve, index); });
  const double t = place - steps / kPieces;
  const auto terms_for = [](int64_t wanted) {
    return static_cast<int64_t>(
        static_cast<uint32_t>(std::clamp<int64_t>(wanted, 1, kBitsOfTerm * kTwofoldTerms) +
                              kBitsOfTerm - 1) /
        kBitsOfTerm);
  };
  const int64_t count = terms_for(truncation_bits(bits) + 3);
  const int64_t exact = std::min(terms_for(bits - 48), count - 1);
  double high = piece.high[count - 1];
  for (int64_t k = count - 2; k >= exact; --k) high = fused(high, t, piece.high[k]);
  double low = 0;
  for (int64_t k = exact - 1; k >= 0; --k) {
    const auto [product, of_product] = two_product(high, t);
    const auto [sum, of_sum] = two_sum(piece.high[k], product);
    low = fused(low, t, fused(high, rest, of_product + piece.low[k]) + of_sum);
    high = sum;
  }
  return {
      high, low,
      error_term<"twofold_functions.slope">(2 * u.radius) +
          error_term<"twofold_functions.tail">(2.1 * power_of_two(-kBitsOfTerm * count)) +
          error_term<"twofold_functions.plain_terms">(9 * power_of_two(-53 - kBitsOfTerm * exact)) +
          error_term<"twofold_functions.exact_terms">(0x1p-100)};
}

}  // namespace unbessel::detail
