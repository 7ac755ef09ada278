#include "methods/saddle/descent.hpp"

#include <numbers>

#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

using Double2 = std::complex<double>;

// A proved path stays within this angle of the steepest descent. Its cosine, less the errors of the
// doubles that measure it, is above kLeastCosine.
constexpr double kWidestAngle = 1.4;
constexpr double kLeastCosine = 0.16;
// A step is chosen with a margin, since its end is then rounded to this many bits of its length.
constexpr double kChosenAngle = 1.3;
constexpr int64_t kStepBitsKept = 10;
// The longest step and the longest first segment, as shares of the distance from 0.
constexpr double kLongestShare = 0.32;
constexpr double kFirstShare = 0.2;
// Paths lean to one side, so that they neither run into the other saddle nor circle for ever.
constexpr double kTilts[kDescentVariants] = {0.5, 0.35, 0.65, 0.2};
constexpr double kNanosecondsForNode = 1500;

// Whether the doubles of a Mantissa stand for every point of the ball, to a relative 2^-20.
bool is_sharp(const ComplexBall& a) {
  return far_exponent(a) == nullptr && ldexp(a.radius(), 21) < a.lower();
}

// A point as the derivative of the exponent sees it: its offsets from 0 and from the two saddles.
class Place {
 public:
  static std::optional<Place> of(const Landscape& landscape, const ComplexBall& u) {
    const ComplexBall first = u - landscape.saddles[0];
    const ComplexBall second = u - landscape.saddles[1];
    if (!is_sharp(u) || !is_sharp(first) || !is_sharp(second)) return std::nullopt;
    return Place(landscape.rough_z, u, first, second);
  }

  const Mantissa& point() const { return offsets_[0]; }
  Double2 steepest() const { return steepest_; }
  int64_t least_exponent() const {
    return std::min({offsets_[0].exponent, offsets_[1].exponent, offsets_[2].exponent});
  }

  // The least fall along the step, which is `step` times 2^exponent, if it keeps within `widest` of
  // the steepest descent. Seen from a fixed point, the angle of a moving one changes monotonically.
  std::optional<Bound> fall_along(Double2 step, int64_t exponent, double widest) const {
    const Double2 start = step * std::conj(steepest_);
    if (!(start.real() > 0)) return std::nullopt;
    double least = std::min(start.imag() / start.real(), 0.0);
    double most = std::max(start.imag() / start.real(), 0.0);
    double shrinking = 0.99;
    for (const int i : {0, 1, 2}) {
      const Mantissa& offset = offsets_[i];
      const double scale = power_of_two(std::clamp<int64_t>(exponent - offset.exponent, -80, 80));
      const Double2 x = step * std::conj(offset.value) * (scale / std::norm(offset.value));
      const double size = std::sqrt(std::norm(x));
      const double real = 1 + x.real();
      if (!(real >= std::max(size, 1.0) / 4) || (i == 0 && size > 0.33)) return std::nullopt;
      const double turn = (i == 0 ? -2 : 1) * x.imag() / real;  // an angle is below its tangent
      (turn < 0 ? least : most) += error_term<"descent.turn_of_slope">(turn);
      shrinking *= i == 0 ? 1 / (1 + size) : std::min(real, 1.0);
    }
    if (!(std::max(most, -least) <= widest)) return std::nullopt;
    return product_down(slope_, Bound(kLeastCosine * shrinking));
  }

  // The side of the valley, if the integrand falls all along the ray from here to its end.
  std::optional<bool> valley_side(const Landscape& landscape) const {
    // Each saddle turns the slope by less than asin(1/4) = 0.253, and 0.85 + 2 * 0.253 < 1.4.
    constexpr double kCosineOfWidestPhase = 0.66;
    const Bound outer = std::max(landscape.saddles[0].upper(), landscape.saddles[1].upper());
    const double size = point().modulus();
    const bool is_right = ldexp(outer, 2) < Bound(size * 0.999, point().exponent);
    const bool is_left = Bound(size * 4.004, point().exponent) * outer < Bound(1);
    if (!is_right && !is_left) return std::nullopt;
    const Double2 unit = is_right ? point().direction() : std::conj(point().direction());
    if (!((z_direction_ * unit).real() > kCosineOfWidestPhase)) return std::nullopt;
    return is_right;
  }
  // Along that ray the slope is at least (3/4)^2 / (5/4)^2 of what it is here.
  Bound fall_in_valley() const { return product_down(slope_, Bound(kLeastCosine * 0.35)); }

 private:
  Place(const ComplexBall& z, const ComplexBall& u, const ComplexBall& first,
        const ComplexBall& second)
      : offsets_{Mantissa(u), Mantissa(first), Mantissa(second)},
        z_direction_(Mantissa(z).direction()) {
    const Double2 unit = point().direction();
    steepest_ =
        std::conj(z_direction_ * offsets_[1].direction() * offsets_[2].direction()) * unit * unit;
    slope_ = product_down(product_down(z.lower(), product_down(first.lower(), second.lower())),
                          Bound(0.499 / point().modulus(), -point().exponent));
  }

  Mantissa offsets_[3];
  Double2 z_direction_;
  Double2 steepest_;
  Bound slope_;  // at most the size of the exponent's derivative in t
};

// The exact point next to u + step 2^exponent whose last bit is kStepBitsKept below the step.
ComplexBall stepped(const ComplexBall& u, Double2 step, int64_t exponent, int64_t size) {
  const int64_t unit = size - kStepBitsKept;
  const auto part = [&](const Ball& from, double by) {
    const Ball whole = nearest_integer(ldexp(from.midpoint(), -unit));
    return ldexp(add(whole, Ball(to_word(by * power_of_two(exponent - unit))), kExact), unit);
  };
  return {part(u.real, step.real()), part(u.imag, step.imag())};
}

class Tracer {
 public:
  Tracer(const Landscape& landscape, int variant)
      : landscape_(landscape), share_(kLongestShare / (1 + variant)) {
    // Between the saddles' circles the slope is the order, and this tilt makes a path more radial.
    const bool leans_left = landscape.order.sign() * landscape.order.imag().sign() >= 0;
    tilt_ = std::polar(1.0, (leans_left ? 1 : -1) * kTilts[variant]);
    const double spread = std::abs(log2_size(landscape.saddles[0]));
    most_nodes_ = (1 + variant) * (100 + 30 * spread + 2 * landscape.precision_for(0));
  }

  // From the centre, with a first segment in the direction and of the length 2^log2_length.
  std::optional<Descent> trace(const ComplexBall& centre, Double2 direction,
                               double log2_length) const {
    Descent descent = {{centre}, {}, Bound::infinity()};
    const int64_t exponent = to_word(std::floor(log2_length));
    ComplexBall next =
        stepped(centre, direction * std::exp2(log2_length - static_cast<double>(exponent)),
                exponent, exponent);
    if (!((next - centre).upper() * 3.0 < centre.lower())) return std::nullopt;
    int64_t quarters = quadrant_of(centre);
    for (double count = 1; count < most_nodes_; ++count) {
      Call::current().admit(count * kNanosecondsForNode, count * sizeof(ComplexBall));
      // A segment turns by less than a right angle about 0.
      quarters += ((quadrant_of(next) - quarters + 1) & 3) - 1;
      const ComplexBall& u = descent.nodes.emplace_back(std::move(next));
      const std::optional<Place> place = Place::of(landscape_, u);
      if (!place) return std::nullopt;
      if (const std::optional<bool> is_right = place->valley_side(landscape_)) {
        descent.least_fall = std::min(descent.least_fall, place->fall_in_valley());
        // In eighths of a turn, the middle of the quadrant is 2 quarters + 1 and ph z is about the
        // sign of Im z. Their sum or difference is less than 4 from the valley's multiple of 8.
        const int side = (*is_right ? 1 : -1) * landscape_.z.imag.sign();
        descent.valley = {*is_right, (2 * quarters + 1 + side + 4) >> 3};
        return descent;
      }
      // The first step is the one that is integrated, and without a tilt it oscillates least.
      next = step_from(u, *place, count == 1 ? 1 : tilt_);
      if (next.is_zero()) return std::nullopt;
      const Mantissa step(next - u);
      const auto fall = place->fall_along(step.value, step.exponent, kWidestAngle);
      if (!fall) return std::nullopt;
      descent.least_fall = std::min(descent.least_fall, *fall);
    }
    return std::nullopt;
  }

 private:
  // The end of about the longest step that can be proved.
  ComplexBall step_from(const ComplexBall& u, const Place& place, Double2 tilt) const {
    const Double2 step = place.steepest() * tilt * (share_ * place.point().modulus());
    const int64_t shortest = place.least_exponent() - 3;
    int64_t exponent = place.point().exponent;
    while (exponent > shortest && !place.fall_along(step * 1.01, exponent, kChosenAngle)) {
      exponent -= 1 + (exponent - shortest) / 8;
    }
    return stepped(u, step, exponent, exponent - 4);
  }

  const Landscape& landscape_;
  double share_;
  Double2 tilt_;
  double most_nodes_;
};

}  // namespace

Vector<Descent> trace_descents(const Landscape& landscape, int variant) {
  const auto& saddles = landscape.saddles;
  if (!is_sharp(saddles[0]) || !is_sharp(saddles[1])) return {};
  const Tracer tracer(landscape, variant);
  const Mantissa z(landscape.rough_z);
  const ComplexBall gap = saddles[0] - saddles[1];
  Vector<Descent> descents;
  // Leaves the centre in `count` evenly spaced directions, whose power of that degree is given.
  const auto fan_out = [&](const ComplexBall& point, int count, Double2 power, double log2_length) {
    const int64_t size = to_word(std::floor(log2_length));
    const ComplexBall centre = stepped(point, 0, size, size);
    for (int k = 0; k < count; ++k) {
      const Double2 direction =
          std::polar(1.0, (std::arg(power) + 2 * std::numbers::pi * k) / count);
      std::optional<Descent> descent = tracer.trace(centre, direction, log2_length);
      if (!descent) return false;
      descents.push_back(std::move(*descent));
    }
    return true;
  };
  // Each first segment is as long as it takes the exponent to fall by about 1.
  const double cubic_length = std::min((std::log2(6) - z.log2()) / 3, std::log2(kFirstShare));
  if (gap.upper().log2() < cubic_length - 1) {
    const ComplexBall middle = ldexp(saddles[0] + saddles[1], -1);
    const Double2 unit = Mantissa(middle).direction();
    const bool succeeds = fan_out(middle, 3, std::conj(z.direction()) * unit * unit, cubic_length);
    return succeeds ? descents : Vector<Descent>();
  }
  const Mantissa between(gap);
  for (const int i : {0, 1}) {
    const Mantissa saddle(saddles[i]);
    const double length =
        std::min(saddle.log2() + 1 - (z.log2() + between.log2()) / 2,
                 std::min(saddle.log2(), between.log2()) + std::log2(kFirstShare));
    const Double2 square = std::conj(z.direction() * between.direction()) * saddle.direction() *
                           saddle.direction() * (i == 0 ? 1.0 : -1.0);
    if (!fan_out(saddles[i], 2, square, length)) return {};
  }
  return descents;
}

std::optional<Bound> fall_along(const Landscape& landscape, const ComplexBall& from,
                                const ComplexBall& to) {
  const std::optional<Place> place = Place::of(landscape, from);
  const Mantissa step(to - from);
  return place ? place->fall_along(step.value, step.exponent, kWidestAngle) : std::nullopt;
}

}  // namespace unbessel::detail
