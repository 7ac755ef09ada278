// How far one result is from the true value. The definitions are in docs/validator.md.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalog/catalog.hpp"
#include "reference/ratio.hpp"
#include "reference/types.hpp"

#include <unbessel/check.hpp>

namespace unbessel::check {

using reference::Ordinal;
using reference::Value;
using reference::Wide;

struct Trial {
  Function function = Function::j;
  Value order = {};  ///< 0 if the function has none
  Value argument = {};
  Value got = {};
  std::uint64_t line = 0;
  std::size_t row = 0;  ///< of a report of several checks
};

enum Fault { kWrongNan, kWrongInfinity, kWrongSign, kCrash, kBeyondLimits, kNoFault };

/// The errors stop at the greatest double.
struct Measure {
  double ulp = 0;
  double relative = -1;  ///< negative where the true value is below the normal range
  double absolute = 0;
  bool is_finite = false;  ///< the result is finite and should be; else there are no errors
  bool is_correct = false;
  bool is_near_zero = false;
  Fault fault = kNoFault;
  /// Each part of a complex result against its own size. They are negative for a real result.
  double real_ulp = -1;
  double imag_ulp = -1;
};

/// About the size of the swings of one function at one order, where a formula gives it. For
/// `Amplitude::modulus` the Judge asks the core instead.
class Envelope {
 public:
  /// A value below this share of the envelope is next to a zero.
  static constexpr double kNearZero = 0.125;

  Envelope(Function function, double order)
      : row_(&catalog::row_of(function)),
        order_(std::abs(row_->cylinder_order(order))),
        least_root_(std::cbrt(order_ * order_)) {}

  /// Whether x lies where the function has zeros to speak of.
  bool is_among_zeros(double x) const {
    if (row_->waves == catalog::Waves::bessel || row_->waves == catalog::Waves::poles)
      return std::abs(x) > std::max(order_, 0.5);
    if (row_->waves == catalog::Waves::airy) return x < 0;
    return row_->amplitude != catalog::Amplitude::none && x > 0.25;
  }

  /// 0 where the function has no zeros to speak of.
  double at(double x) const {
    if (!is_among_zeros(x)) return 0;
    if (row_->amplitude == catalog::Amplitude::one) return 1;
    const bool is_spherical = row_->amplitude == catalog::Amplitude::spherical;
    const bool is_riccati = row_->amplitude == catalog::Amplitude::riccati;
    if (!is_spherical && !is_riccati && row_->amplitude != catalog::Amplitude::cylinder) return 0;
    x = std::abs(x);
    // DLMF 10.19.6 and 10.19.7, held finite at the turning point.
    const double root =
        order_ < x * 0x1p-10 ? x : std::max(std::sqrt((x - order_) * (x + order_)), least_root_);
    double size = std::sqrt(2 / std::numbers::pi / root);
    if (row_->is_slope) size *= root / x;
    if (is_riccati) return size * std::sqrt(std::numbers::pi / 2 * x);
    return is_spherical ? size * std::sqrt(std::numbers::pi / 2 / x) : size;
  }

 private:
  const catalog::FunctionRow* row_;
  double order_;
  double least_root_;
};

/// For one thread.
class Judge {
 public:
  /// `ratio` is that of the check, and is empty unless its function has one.
  Judge(Type type, const std::string& ratio, const std::atomic<bool>* cancel = nullptr);

  Measure measure(const Trial& trial);
  /// The errors of the real part (0) or the imaginary part (1) of a complex result, by itself.
  Measure measure_part(const Trial& trial, int part);
  /// The correctly rounded value; NaN if it is not real and the result is.
  Value expected(const Trial& trial);

 private:
  std::optional<Measure> measure_quickly(const Trial& trial);
  double zero_border(Function function, double order, double x);
  void find_truth(const Trial& trial);
  Measure errors_against(mpfr_srcptr error, mpfr_srcptr truth) const;
  void measure_errors(const Trial& trial, Measure& measure);
  bool is_small_beside(Function companion, const Trial& trial);
  bool is_near_zero(const Trial& trial);
  Value rounded_truth(const Trial& trial) const;

  reference::FullRange range_;
  Type type_;
  reference::Ratio ratio_;
  Precision format_;
  Options options_;
  reference::Mpfr inputs_[4];
  reference::Mpfr truth_[2];
  reference::Mpfr errors_[2];
  std::optional<Envelope> envelope_;
  Function envelope_function_ = Function::j;
  double envelope_order_ = 0;
};

}  // namespace unbessel::check
