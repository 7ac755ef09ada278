#include "points.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace unbessel::bench {
namespace {

mpq_class full_length(double size) { return size * (1 + mpq_class(1, 997)); }

}  // namespace

Workload random_point(testing::Sampler& sampler) {
  const auto precision = static_cast<long>(sampler.logarithmic(24, 8000));
  const auto function = static_cast<Function>(sampler.integer(0, 3));
  testing::Point order = {std::floor(sampler.logarithmic(1, 3000) - 1)};
  if (sampler.chance(0.5))
    order.real += sampler.chance(0.2) ? 0.5 : full_length(sampler.uniform(0, 1));
  if (sampler.chance(0.1)) order.real = -order.real;
  const double size = sampler.logarithmic(0.01, 10000);
  testing::Point z = {sampler.chance(0.15) ? std::ceil(size * 8) / 8 : full_length(size)};
  if (sampler.chance(0.2)) {
    const double angle = sampler.uniform(-3.1, 3.1);
    z = {full_length(size * std::cos(angle)), full_length(size * std::sin(angle))};
    if (sampler.chance(0.3)) order.imag = full_length(sampler.logarithmic(0.1, 30));
  }
  return {function, precision, {{{order, precision}, {z, precision}}}};
}

Workload random_point_in_plane(testing::Sampler& sampler) {
  const auto precision = static_cast<long>(sampler.logarithmic(53, 512));
  const auto function = static_cast<Function>(sampler.integer(0, 3));
  const auto of_size = [&](double size) -> testing::Point {
    const testing::Point point = sampler.point_of_size(size, 0.25);
    return {full_length(point.real.get_d()), full_length(point.imag.get_d())};
  };
  const double size = sampler.logarithmic(30, 2000);
  const testing::Point order = of_size(size);
  const testing::Point z = of_size(size * sampler.logarithmic(0.1, 30));
  return {function, precision, {{{order, precision}, {z, precision}}}};
}

std::string describe(const Workload& point) {
  const auto text = [](const Mpc& number) {
    const double imag = mpfr_get_d(number.imag(), MPFR_RNDN);
    return fmt::format("{:.6g}{}", mpfr_get_d(number.real(), MPFR_RNDN),
                       imag == 0 ? "" : fmt::format("{:+.4g}i", imag));
  };
  return fmt::format("{} {} {} at {} bits", name(point.function), text(point.calls[0].order),
                     text(point.calls[0].z), point.bits);
}

double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

}  // namespace unbessel::bench
