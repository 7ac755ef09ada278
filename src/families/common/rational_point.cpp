#include "families/common/rational_point.hpp"

#include "arithmetic/convert.hpp"

namespace unbessel::detail {
namespace {

// Bounds the length of the exact numbers below.
constexpr double kMostAnchorBits = 1e6;

double length_of(const mpq_class& a) {
  return static_cast<double>(bit_length(a.get_num()) + bit_length(a.get_den()));
}

}  // namespace

std::optional<RationalPoint> RationalPoint::of(const ExactPoint& z) {
  const auto x = z.real.factored();
  const auto y = z.imag.factored();
  if (!x || !y) return std::nullopt;
  const Factored& scale = z.real.is_zero() ? *y : *x;
  const auto relative = [&](const Factored& part) {
    if (part.value == 0) return std::optional<mpq_class>(0);
    return Exact(part.value, part.twos - scale.twos, part.fives - scale.fives)
        .rational(kMostAnchorBits);
  };
  const auto real = relative(*x);
  const auto imag = relative(*y);
  if (!real || !imag) return std::nullopt;
  return RationalPoint{*real, *imag, scale.twos, scale.fives};
}

std::optional<Factored> RationalPoint::part(mpq_class factor, int64_t power, bool imaginary) const {
  const auto times = static_cast<double>(std::abs(power));
  const double scale = std::abs(static_cast<double>(twos)) + std::abs(static_cast<double>(fives));
  if (times * (length_of(real) + length_of(imag) - 3) > kMostAnchorBits || times * scale > 0x1p59) {
    return std::nullopt;
  }
  const mpq_class norm = power < 0 ? mpq_class(real * real + imag * imag) : 1;
  const mpq_class base[2] = {real / norm, (power < 0 ? -1 : 1) * imag / norm};
  mpq_class a = 1;
  mpq_class b = 0;
  for (int bit = std::bit_width(static_cast<uint64_t>(std::abs(power))) - 1; bit >= 0; --bit) {
    b = 2 * std::exchange(a, mpq_class(a * a - b * b)) * b;
    if (((std::abs(power) >> bit) & 1) == 0) continue;
    b = std::exchange(a, mpq_class(a * base[0] - b * base[1])) * base[1] + b * base[0];
  }
  factor *= imaginary ? b : a;
  return Factored{factor, twos * power, fives * power};
}

}  // namespace unbessel::detail
