#include "methods/saddle/piece.hpp"

#include "arithmetic/convert.hpp"
#include "methods/rough.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// Below this precision, dividing the coefficients by their denominator once is cheaper than
// keeping them exact. Set by `unbessel-bench plane`.
constexpr double kLeastBitsForExact = 1500;
// The inputs count as short if together they have at most this share of the precision.
constexpr double kShortShare = 0.125;

// For the series in s, where u = middle + half s. Over the divisor, h is half / middle and hh its
// square.
PieceCoefficients coefficients_of(const ScaledInputs& inputs, const ComplexBall& middle,
                                  const ComplexBall& half) {
  const ComplexBall lowered = inputs.order - ComplexBall(inputs.denominator);
  const ComplexBall square = middle * middle;
  const ComplexBall factor = half * conj(square);
  const ComplexBall second_factor = factor * half;
  return {.a = (lowered * middle - ldexp(inputs.z * (square - ComplexBall(Ball(1))), -1)) * factor,
          .b = (lowered - inputs.z * middle) * second_factor,
          .c = -ldexp(inputs.z * (second_factor * half), -1),
          .h = middle * factor * inputs.denominator,
          .hh = second_factor * inputs.denominator,
          .divisor = (square.real * square.real + square.imag * square.imag) * inputs.denominator};
}

void divide_out(PieceCoefficients& by, int64_t bits) {
  const Ball inverse = divide(Ball(1), by.divisor, bits);
  for (ComplexBall* coefficient : {&by.a, &by.b, &by.c, &by.h, &by.hh}) {
    *coefficient = multiply(*coefficient, inverse, bits);
  }
  by.divisor = Ball(1);
}

// An estimate of the bits by which the majorant of the series exceeds f at s = -1.
double lost_bits(const PieceCoefficients& by) {
  const auto over = [&](const ComplexBall& x) { return divide(x, by.divisor, 40).to_double(); };
  const std::complex<double> terms[] = {over(by.a), over(by.b), over(by.c)};
  const std::complex<double> ratio = over(by.h);
  const double size = std::abs(ratio);
  double sum = 0;
  // Simpson's rule for the logarithms of both.
  for (const auto& [s, weight] : {std::pair(0.0, 1), {0.25, 4}, {0.5, 2}, {0.75, 4}, {1.0, 1}}) {
    const double majorant = std::abs(terms[0]) + s * (std::abs(terms[1]) + s * std::abs(terms[2]));
    const std::complex<double> shrunk = 1.0 - ratio * s;
    const double slope = ((terms[0] - s * (terms[1] - s * terms[2])) / (shrunk * shrunk)).real();
    sum += weight * (1.002 * majorant / (1 - s * size * (2 + s * size)) + slope) / 12;
  }
  return kBitsPerNat * std::max(sum, 0.0);
}

}  // namespace

bool has_short_inputs(const Order& order, const ExactPoint& z, double bits) {
  double length = order.log2();
  for (const Exact* part : {&order.fraction(), &order.imag(), &z.real, &z.imag}) {
    if (!part->is_zero()) length += part->length();
  }
  return bits >= kLeastBitsForExact && length < kShortShare * bits;
}

ScaledInputs::ScaledInputs(const Landscape& landscape, int64_t bits) : denominator(1) {
  const auto most_bits = static_cast<double>(bits);
  if (prefers(has_short_inputs(landscape.order, landscape.z, most_bits))) {
    const std::optional<mpq_class> parts[] = {
        landscape.order.fraction().rational(most_bits), landscape.order.imag().rational(most_bits),
        landscape.z.real.rational(most_bits), landscape.z.imag.rational(most_bits)};
    if (std::ranges::all_of(parts, [](const auto& part) { return part.has_value(); })) {
      mpz_class common = 1;
      for (const auto& part : parts) common = lcm(common, part->get_den());
      const auto whole = [&](int i) { return to_ball(mpz_class(*parts[i] * common)); };
      denominator = to_ball(common);
      order = {add(whole(0), multiply(landscape.order.whole(), denominator, kExact), kExact),
               whole(1)};
      order.set_precision(kExact);
      z = {whole(2), whole(3)};
      return;
    }
  }
  const int64_t wide = landscape.precision_for(bits);
  order = landscape.order.enclose<ComplexBall>(wide).set_precision(wide);
  z = landscape.z.enclose<ComplexBall>(wide).set_precision(wide);
}

Piece integrate_piece(const ScaledInputs& inputs, const ComplexBall& from, const ComplexBall& to,
                      int64_t bits) {
  const ComplexBall half = ldexp(subtract(to, from, kExact), -1);
  PieceCoefficients by = coefficients_of(inputs, add(from, half, kExact), half);
  const double lost = estimated(lost_bits(by));
  require_room(static_cast<double>(bits) + lost);
  const int64_t working = bits + to_word(lost) + std::bit_width(static_cast<uint64_t>(bits)) + 4;
  if (inputs.z.precision() != kExact ||
      prefers(static_cast<double>(working) < kLeastBitsForExact)) {
    divide_out(by, working + 16);
  }
  const PieceSums sums = sum_piece(std::move(by), working);
  const ComplexBall inverse = divide(ComplexBall(Ball(1)), sums.even - sums.odd, bits + 8);
  return {multiply(sums.even + sums.odd, inverse, bits + 8),
          multiply(ldexp(half, 1), multiply(sums.mean, inverse, bits + 8), bits + 8)};
}

}  // namespace unbessel::detail
