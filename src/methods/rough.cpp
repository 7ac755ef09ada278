#include "methods/rough.hpp"

#include <numbers>

namespace unbessel::detail {
namespace {

double clamped(const Ball& near) {
  if (near.size() == 0) return 0;
  const double size = std::clamp(std::abs(near.to_double()), 1 / Rough::kLargest, Rough::kLargest);
  return near.negative() ? -size : size;
}

double modulus(std::complex<double> a) {
  return a.imag() == 0 ? std::abs(a.real()) : std::sqrt(std::norm(a));
}

// Up to this order, the error of rough_log moves an estimate by less than a bit.
constexpr double kRoughOrder = 64;

double log_for(double order, double x) { return order < kRoughOrder ? rough_log(x) : std::log(x); }

// For gap = sqrt(order^2 + z^2) - order.
double real_excess(double order, double gap) {
  if (order < 1e-30) return gap;
  return gap - order * (order < kRoughOrder ? rough_log(1 + gap / (2 * order))
                                            : std::log1p(gap / (2 * order)));
}

}  // namespace

Rough::Rough(const Problem& problem)
    : order(std::clamp(problem.order.estimate().real(), -kLargest, kLargest),
            std::clamp(problem.order.estimate().imag(), -kLargest, kLargest)),
      z(clamped(problem.z.real.near()), clamped(problem.z.imag.near())),
      order_size(modulus(order)),
      size(modulus(z)),
      modified(problem.modified),
      is_real(problem.is_real()) {
  if (problem.order.sign() < 0) order = -order;
}

double Rough::leading() const {
  if (order_size < 1e-30) return 0;
  const double real = order.real() * (1 + log_for(order_size, size / (2 * order_size)));
  return order.imag() == 0 ? real : real - order.imag() * (std::arg(z) - std::arg(order));
}

double Rough::excess_of_i() const {
  const double root = std::sqrt(order_size * order_size + size * size);
  return real_excess(order_size, size * (size / (root + order_size)));
}

double Rough::excess_of_j() const {
  if (order_size < 1e-30) return 0;
  if (size >= order_size) return -order_size * (1 + log_for(order_size, size / (2 * order_size)));
  const double root = std::sqrt(order_size * order_size - size * size);
  return real_excess(order_size, -size * (size / (root + order_size)));
}

// Debye's root is near the order where z is small, and near z where z is large. If the two are more
// than a right angle apart, there is a sector between where I has the growth of the one root and K
// that of the other.
Rough::Growth Rough::excess() const {
  const auto both = [](double value) { return Growth{value, value}; };
  if (is_real) return both(modified ? excess_of_i() : excess_of_j());
  if (order_size < 1e-30) return both(z.real());
  std::complex<double> root = std::sqrt(order * order + z * z);
  if ((root * std::conj(order + z)).real() < 0) root = -root;
  const double excess =
      size < 0.01 * order_size
          ? (z * z / (4.0 * order)).real()
          : (root - order - order * (std::log(root + order) - std::log(2.0 * order))).real();
  if ((order * std::conj(z)).real() >= 0) return both(excess);
  const double other = std::numbers::pi * std::abs(order.imag()) - 2 * leading() - excess;
  if ((root * std::conj(z)).real() >= 0) return {std::max(excess, other), excess};
  return {excess, std::min(excess, other)};
}

Rough::Growth Rough::growth() const {
  const double common = leading();
  const auto [first, second] = excess();
  return {common + first, common + second};
}

// DLMF 10.27.2, whose terms cancel in the sector where the two growths differ.
double Rough::when_negated(Growth growth) const {
  const auto [first, second] = growth;
  const double sine = std::numbers::pi * std::abs(order.imag());
  return first > second ? std::max(second, -sine - second) : std::max(first, sine - second);
}

double slope_at_phase(double share) {
  const double root = std::cbrt(3 * share);
  if (share < 1e-6) return root * (1 + root * root * (1.0 / 5 + root * root * 3 / 175));
  double slope = share + std::min(root, 1.6);
  for (double step = slope; std::abs(step) > 1e-9 * slope; slope -= step) {
    step = (slope - std::atan(slope) - share) * (1 + 1 / (slope * slope));
  }
  return slope;
}

}  // namespace unbessel::detail
