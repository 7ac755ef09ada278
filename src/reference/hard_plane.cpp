#include "reference/hard_plane.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <tuple>

#include "catalog/catalog.hpp"
#include "reference/hard.hpp"
#include "reference/portable_math.hpp"

namespace unbessel::reference {
namespace {

using Direction = std::complex<double>;

constexpr double kSinOfSixtyDegrees = std::numbers::sqrt3 / 2;
constexpr double kHalfRootOfTwo = std::numbers::sqrt2 / 2;
// The Stokes and anti-Stokes lines of the Airy functions in the upper half-plane (DLMF 9.7).
constexpr Direction kAiryRays[] = {{0.5, kSinOfSixtyDegrees}, {-0.5, kSinOfSixtyDegrees}};
constexpr Direction kDiagonals[] = {{kHalfRootOfTwo, kHalfRootOfTwo},
                                    {-kHalfRootOfTwo, kHalfRootOfTwo}};

bool is_airy(Function function) { return catalog::row_of(function).waves == catalog::Waves::airy; }

// The size and the direction of a turning point. Those of I and K lie on the imaginary axis.
Direction turning_point(Function function, double order) {
  const catalog::FunctionRow& row = catalog::row_of(function);
  const double size = std::abs(row.cylinder_order(order));
  return row.waves == catalog::Waves::bessel || row.is_complex() ? Direction(size, 0)
                                                                 : Direction(0, size);
}

class PlaneFinder {
 public:
  PlaneFinder(Function function, Wide order, Type type, const Value& low, const Value& high,
              const std::atomic<bool>* cancel)
      : function_(function),
        order_(order),
        type_(type),
        low_(low),
        high_(high),
        cancel_(cancel),
        nudge_(std::ldexp(1, -static_cast<int>(format_of(type).count / 2))) {}

  std::vector<Value> find() {
    for (const Wide x : {low_.real, high_.real}) {
      for (const Wide y : {low_.imag, high_.imag}) add(x, y);
    }
    add_real_axis();
    for (const double sign : {1.0, -1.0}) {
      add_imaginary_axis(sign);
      for (const Direction ray : kDiagonals) add_ray({ray.real(), sign * ray.imag()}, false);
      if (!is_airy(function_)) continue;
      for (const Direction ray : kAiryRays) add_ray({ray.real(), sign * ray.imag()}, true);
    }
    if (!is_airy(function_)) add_turning_points();
    std::vector<Value> points;
    points.reserve(places_.size());
    for (const auto& [x, y] : places_)
      points.push_back({value_at(x, type_), value_at(y, type_), true});
    return points;
  }

 private:
  bool lies_between(Wide x, Wide low, Wide high) const {
    return ordinal_of(x, type_) >= ordinal_of(low, type_) &&
           ordinal_of(x, type_) <= ordinal_of(high, type_);
  }
  bool reaches_zero(Wide low, Wide high) const { return low <= 0 && high >= 0; }

  void add(Wide real, Wide imag) {
    const Wide x = round_wide(type_, real);
    const Wide y = round_wide(type_, imag);
    if (is_finite(x) && is_finite(y) && lies_between(x, low_.real, high_.real) &&
        lies_between(y, low_.imag, high_.imag))
      places_.emplace(ordinal_of(x, type_), ordinal_of(y, type_));
  }

  // The point, and those that are turned a little to each side of it.
  void add_both_sides(Wide x, Wide y) {
    for (const double turn : {0.0, nudge_, -nudge_}) add(x - turn * y, y + turn * x);
  }

  // The sign of zero picks the side of a cut. Just off an axis, one part of the value is tiny.
  void add_axis(const std::vector<Wide>& places, bool is_imaginary) {
    constexpr std::size_t kNudgedOneIn = 4;
    for (std::size_t k = 0; k < places.size(); ++k) {
      const Wide off = magnitude(places[k]) * nudge_;
      for (const Wide side : {Wide{0}, -Wide{0}, off, -off}) {
        if (side != 0 && k % kNudgedOneIn != 0) continue;
        is_imaginary ? add(side, places[k]) : add(places[k], side);
      }
    }
  }

  void add_real_axis() {
    if (!reaches_zero(low_.imag, high_.imag)) return;
    add_axis(hard_points(function_, order_, type_, low_.real, high_.real, cancel_), false);
  }

  void add_imaginary_axis(double sign) {
    const Wide from = std::max<Wide>(sign > 0 ? low_.imag : -high_.imag, 0);
    const Wide to = sign > 0 ? high_.imag : -low_.imag;
    if (!reaches_zero(low_.real, high_.real) || to <= 0) return;
    std::vector<Wide> places =
        hard_moduli(function_, order_, type_, {0, sign}, magnitude(from), to, cancel_);
    // There the parts of I and K are multiples of J and Y (DLMF 10.27), and have their zeros.
    const catalog::FunctionRow& row = catalog::row_of(function_);
    if (row.has_order() && row.waves == catalog::Waves::none && !row.is_complex()) {
      for (const Function wave : {row.is_slope ? Function::j_prime : Function::j,
                                  row.is_slope ? Function::y_prime : Function::y}) {
        const std::vector<Wide> more =
            hard_points(wave, row.cylinder_order(order_), type_, magnitude(from), to, cancel_);
        places.insert(places.end(), more.begin(), more.end());
      }
    }
    for (Wide& place : places) place *= sign;
    add_axis(places, true);
  }

  void add_ray(Direction ray, bool is_stokes_line) {
    Wide from = 0;
    Wide to = kInfinity;
    for (const auto& [slope, low, high] :
         {std::tuple(ray.real(), low_.real, high_.real), {ray.imag(), low_.imag, high_.imag}}) {
      from = std::max(from, (slope > 0 ? low : high) / slope);
      to = std::min(to, (slope > 0 ? high : low) / slope);
    }
    if (!(from < to)) return;
    for (const Wide size : hard_moduli(function_, order_, type_, ray, round_wide(type_, from),
                                       round_wide(type_, to), cancel_)) {
      is_stokes_line ? add_both_sides(size * ray.real(), size * ray.imag())
                     : add(size * ray.real(), size * ray.imag());
    }
  }

  // Around a turning point the function changes within a multiple of the order's cube root.
  void add_turning_points() {
    constexpr int kDirections = 12;
    const auto order = static_cast<double>(order_);
    const Direction turning = turning_point(function_, order);
    if (!(std::abs(turning) > 0 && std::isfinite(std::abs(turning)))) return;
    for (const Direction centre : {turning, -turning}) {
      for (const double widths : {nudge_, 0.125, 1.0, 4.0}) {
        for (int k = 0; k < kDirections; ++k) {
          const Direction z =
              centre + portable::polar(widths * portable::cbrt(std::abs(turning)),
                                       (k + 0.5) * 2 * std::numbers::pi / kDirections);
          add(z.real(), z.imag());
        }
      }
    }
    for (const Curve& curve : stokes_curves(function_, order)) {
      for (const Direction z : curve) {
        for (const double scale : {1 - 0x1p-7, 1.0, 1 + 0x1p-7})
          add(scale * z.real(), scale * z.imag());
      }
    }
  }

  Function function_;
  Wide order_;
  Type type_;
  Value low_;
  Value high_;
  const std::atomic<bool>* cancel_;
  double nudge_;
  std::set<std::pair<Ordinal, Ordinal>> places_;
};

// A quarter of the eye-shaped curve from 1 to 0.66i on which |J| and |Y| of a large order are
// alike, at the argument over the order (DLMF 10.20(ii)).
Curve quarter_of_eye() {
  constexpr int kSteps = 16;
  constexpr double kLastTau = 1.1996786402577338;  // This solves t = coth t.
  Curve curve = {1};
  for (int k = 1; k <= kSteps; ++k) {
    const double t = kLastTau * k / kSteps;
    curve.emplace_back(k == kSteps ? 0 : std::sqrt(t / portable::tanh(t) - t * t),
                       std::sqrt(t * t - t * portable::tanh(t)));
  }
  return curve;
}

}  // namespace

std::vector<Curve> stokes_curves(Function function, double order) {
  std::vector<Curve> curves;
  const Direction turning = turning_point(function, order);
  for (const double sign : {1.0, -1.0}) {
    if (is_airy(function)) {
      for (const Direction ray : kAiryRays) {
        Curve& curve = curves.emplace_back(1, 0);
        for (int step = -80; step <= 320; ++step)
          curve.push_back(portable::exp2(step / 8.0) * Direction(ray.real(), sign * ray.imag()));
      }
    } else if (std::abs(turning) >= 1 && std::isfinite(std::abs(turning))) {
      for (const double half : {1.0, -1.0}) {
        for (Direction& z : curves.emplace_back(quarter_of_eye()))
          z = turning * Direction(half * z.real(), sign * z.imag());
      }
    }
  }
  return curves;
}

std::vector<Value> hard_points_of_plane(Function function, Wide order, Type type, const Value& low,
                                        const Value& high, const std::atomic<bool>* cancel) {
  return PlaneFinder(function, order, type, low, high, cancel).find();
}

}  // namespace unbessel::reference
