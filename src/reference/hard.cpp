#include "reference/hard.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include <unbessel/unbessel.hpp>

#include "catalog/catalog.hpp"
#include "reference/portable_math.hpp"

namespace unbessel::reference {
namespace {

using catalog::Waves;

constexpr int kFirstZeros = 64;  // all of these are taken
constexpr int kFarZeros = 32;    // and these, spaced logarithmically, of the rest
constexpr int kProbes = 48;      // for the edges of underflow and overflow

// The size of the argument at which an Airy function has the phase or exponent zeta (DLMF 9.6.1).
double airy_size_at(double zeta) { return portable::pow(1.5 * zeta, 2.0 / 3); }

// Works on one half of the real axis or on another ray, by the ordinals of the arguments' sizes.
class Finder {
 public:
  Finder(Function function, Wide order, Type type, Wide low, Wide high, bool is_negative,
         const std::atomic<bool>* cancel)
      : row_(catalog::row_of(function)),
        is_negative_(is_negative),
        type_(type),
        format_(format_of(type)),
        nu_(row_.cylinder_order(static_cast<double>(order))),
        first_(ordinal_of(low, type)),
        last_(std::min(ordinal_of(high, type), ordinal_of(kInfinity, type) - 1)) {
    assign(order_, order);
    if (row_.zeros) {
      const double shift = row_.order_shift - catalog::row_of(*row_.zeros).order_shift;
      assign(order_of_zeros_, shift == 0 ? order : order + shift);
    }
    options_.cancel = cancel;
  }

  std::vector<Ordinal> find(std::optional<std::complex<double>> direction = {}) {
    if (first_ > last_) return {};
    direction_ = direction;
    add_landmarks();
    if (row_.waves == Waves::airy) add_airy_landmarks();
    add_edges();
    if (!direction_ && oscillates() && std::isfinite(nu_) && !add_zeros()) add_sign_changes();
    return std::move(points_);
  }

 private:
  bool oscillates() const {
    return row_.waves != Waves::none && is_negative_ == (row_.waves == Waves::airy);
  }
  Ordinal place_of(double x) const { return ordinal_of(round_to(type_, x), type_); }
  double size_at(Ordinal place) const {
    return static_cast<double>(std::min<Wide>(value_at(place, type_), DBL_MAX));
  }

  void add(Ordinal centre, std::initializer_list<Ordinal> distances = {1}) {
    const auto keep = [&](Ordinal place) {
      if (place >= first_ && place <= last_) points_.push_back(place);
    };
    keep(centre);
    for (const Ordinal distance : distances) {
      keep(centre - distance);
      keep(centre + distance);
    }
  }
  void add_zero(Ordinal centre) { add(centre, {1, 2, 16, Ordinal{1} << (format_.count / 2)}); }

  // Libraries change their method at powers of two, and at simple functions of the order.
  void add_landmarks() {
    for (const Ordinal place : {first_, last_, Ordinal{1} << (format_.count - 1)}) add(place);
    for (int power = 0; power < 1024; power += 1 + power / 8 + power / 32 * 8) {
      add(place_of(std::ldexp(1, power)));
      if (power % 2 == 1) add(place_of(std::ldexp(1, -power)));
    }
    const double order = std::abs(nu_);
    if (!(order > 0 && std::isfinite(order))) return;
    add(place_of(order), {1, 2});
    for (const double widths :
         {-8.0, -4.0, -2.0, -1.0, -0.5, -0.125, 0.125, 0.5, 1.0, 2.0, 4.0, 8.0}) {
      add(place_of(order + widths * portable::cbrt(order)), {});
    }
    for (const double x : {order / 2, 2 * order, order * order / 2, 2 * std::sqrt(order + 1)}) {
      add(place_of(x), {});
    }
  }

  // Libraries take Airy functions from the Maclaurin series, from Bessel functions of zeta, or from
  // the asymptotic series, and so change their method at simple values of x and of zeta.
  void add_airy_landmarks() {
    const auto bits = static_cast<double>(format_.count);
    for (int x = 3; x <= 12; ++x) add(place_of(x));
    for (int power = 0; power <= 6; ++power) add(place_of(airy_size_at(std::ldexp(1, power))));
    // Here the least term of the asymptotic series, about exp(-2 zeta), falls below the last place.
    add(place_of(airy_size_at(bits * std::numbers::ln2 / 2)), {1, 2});
    // Below these x, x^2 and x^3 vanish beside 1. Above the last, a rounded zeta has no fraction.
    for (const double power : {-bits, -bits / 2, -bits / 3}) add(place_of(portable::exp2(power)));
    add(place_of(airy_size_at(portable::exp2(bits))));
    // Here x^(3/2) and x^3 leave the range of the type, although the function may not.
    for (const std::int64_t exponent : {format_.min_exponent - 1, format_.max_exponent}) {
      for (const long thirds : {1, 2}) {
        mpfr_set_ui_2exp(argument_, 1, thirds * exponent, MPFR_RNDN);
        mpfr_cbrt(argument_, argument_, MPFR_RNDN);
        add(ordinal_of(round_to(type_, argument_.get()), type_));
      }
    }
  }

  // The rounded value, or NaN where there is none to be had.
  Wide probe(Ordinal place) {
    const Wide x = value_at(is_negative_ ? -1 - place : place, type_);
    assign(argument_, direction_ ? x * direction_->real() : x);
    if (direction_) assign(imag_, x * direction_->imag());
    try {
      const Input z = direction_ ? Input(argument_.get(), imag_.get()) : Input(argument_.get());
      const Complex value = evaluate(row_.id, order_.get(), z, format_, options_);
      const Wide real = to_wide(value.real());
      const Wide imag = to_wide(value.imag());
      return magnitude(imag) > magnitude(real) ? imag : real;
    } catch (const LimitExceeded&) {
      return kNan;
    } catch (const std::domain_error&) {
      return kNan;
    }
  }

  // The last place at which `holds` is as at `from`, given that it differs at `to`.
  Ordinal bisect(Ordinal from, Ordinal to, const std::function<bool(Wide)>& holds) {
    const bool at_start = holds(probe(from));
    while (to - from > 1) {
      const Ordinal middle = from + (to - from) / 2;
      (holds(probe(middle)) == at_start ? from : to) = middle;
    }
    return from;
  }

  void add_edges() {
    std::vector<Ordinal> places = {last_};
    const Ordinal start = std::min(std::max<Ordinal>(first_, 1), last_);
    for (int k = 0; k < kProbes; ++k) places.push_back(start + (last_ - start) / kProbes * k);
    // I and K of a large order are of moderate size only about here.
    for (const double x : {1.0, 0.6627 * std::abs(nu_), std::abs(nu_)}) {
      places.push_back(std::clamp(place_of(x), start, last_));
    }
    std::sort(places.begin(), places.end());
    const Wide least_normal = value_at(Ordinal{1} << (format_.count - 1), type_);
    const std::function<bool(Wide)> tests[] = {
        [](Wide value) { return value == 0; },
        [&](Wide value) { return magnitude(value) < least_normal; },
        [](Wide value) { return magnitude(value) == kInfinity; }};
    Wide before = kNan;
    for (std::size_t k = 0; k < places.size(); ++k) {
      const Wide value = probe(places[k]);
      if (!is_nan(before) && !is_nan(value)) {
        for (const auto& test : tests) {
          if (test(before) != test(value)) add(bisect(places[k - 1], places[k], test), {1, 2});
        }
        // Below the order a function has one zero at most, and the logarithms have no other.
        const bool has_waves = row_.is_complex() || oscillates();
        if (!direction_ && sign_bit(before) != sign_bit(value) &&
            (!has_waves || size_at(places[k]) <= std::abs(nu_))) {
          add_zero(bisect(places[k - 1], places[k], sign_bit));
        }
      }
      before = value;
    }
  }

  // About how many zeros lie below x, from the phase in DLMF 9.7.9 or 10.19.6.
  double zeros_below(double x) const {
    if (row_.waves == Waves::airy) return x * std::sqrt(x) / (1.5 * std::numbers::pi);
    const double order = std::abs(nu_);
    if (x <= order) return 0;
    const double ratio = order / x;
    return (x * std::sqrt(1 - ratio * ratio) - order * portable::acos(ratio)) / std::numbers::pi;
  }

  // False if the core has no zeros of this function.
  bool add_zeros() {
    if (!row_.zeros) return false;
    const catalog::FunctionRow& zeros = catalog::row_of(*row_.zeros);
    if (nu_ < 0 && !zeros.takes_negative_orders) return false;
    // Once the phase passes 2^precision, every number of the type is next to a zero.
    const double phase = std::ldexp(1, static_cast<int>(format_.count));
    const double top =
        std::min(size_at(last_), row_.waves == Waves::airy ? airy_size_at(phase) : phase);
    const double first = std::max(std::floor(zeros_below(size_at(first_))) - 1, 1.0);
    const double last = std::floor(zeros_below(top)) + 2;
    const auto add_index = [&](double index) {
      const Real place = evaluate_real(zeros.id, order_of_zeros_.get(), index, format_, options_);
      add_zero(ordinal_of(magnitude(to_wide(place)), type_));
    };
    try {
      for (int k = 0; k < kFirstZeros && first + k <= last; ++k) add_index(first + k);
      const double next = first + kFirstZeros;
      for (int k = 1; k <= kFarZeros && next < last; ++k) {
        add_index(std::floor(next * portable::pow((last - 2) / next, 1.0 * k / kFarZeros)));
      }
    } catch (const LimitExceeded&) {
      return false;
    }
    return true;
  }

  void add_sign_changes() {
    const double start = std::max({size_at(first_), std::abs(nu_), 0.0625});
    Ordinal from = std::min(place_of(start), last_);
    // Zeros are more than 2 apart, and about pi/2 from the poles of a quotient.
    for (int k = 1; k <= 2 * kFirstZeros && from < last_; ++k) {
      const Ordinal to = std::min(place_of(start + 1.5 * k), last_);
      if (sign_bit(probe(from)) != sign_bit(probe(to))) add_zero(bisect(from, to, sign_bit));
      from = to;
    }
  }

  const catalog::FunctionRow& row_;
  bool is_negative_;
  Type type_;
  Precision format_;
  double nu_;  // the order of the cylinder function
  Ordinal first_;
  Ordinal last_;
  Mpfr order_;
  Mpfr order_of_zeros_;
  Mpfr argument_;
  Mpfr imag_;
  std::optional<std::complex<double>> direction_;
  Options options_;
  std::vector<Ordinal> points_;
};

}  // namespace

std::vector<Wide> hard_points(Function function, Wide order, Type type, Wide low, Wide high,
                              const std::atomic<bool>* cancel) {
  const auto between = [&](Wide from, Wide to, bool is_negative) {
    return Finder(function, order, type, from > 0 ? from : 0, to, is_negative, cancel).find();
  };
  std::vector<Ordinal> places;
  if (high >= 0) places = between(low, magnitude(high), false);
  if (low < 0) {
    // Only an Airy function differs in kind on the two sides. Any other has the same points on
    // both.
    const bool differs = catalog::row_of(function).waves == Waves::airy;
    for (const Ordinal place : between(-high, -low, differs)) places.push_back(-1 - place);
  }
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::vector<Wide> points;
  points.reserve(places.size());
  for (const Ordinal place : places) points.push_back(value_at(place, type));
  return points;
}

std::vector<Wide> hard_moduli(Function function, Wide order, Type type,
                              std::complex<double> direction, Wide low, Wide high,
                              const std::atomic<bool>* cancel) {
  std::vector<Wide> moduli;
  for (const Ordinal place :
       Finder(function, order, type, low, high, false, cancel).find(direction))
    moduli.push_back(value_at(place, type));
  return moduli;
}

}  // namespace unbessel::reference
