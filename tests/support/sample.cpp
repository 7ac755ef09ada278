#include "support/sample.hpp"

#include <cmath>

#include "api/access.hpp"
#include "catalog/catalog.hpp"

namespace unbessel::testing {
namespace {

mpq_class two_to(std::int64_t exponent) {
  return exponent < 0 ? mpq_class(mpq_class(1) >> -exponent) : mpq_class(mpq_class(1) << exponent);
}

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class value(numerator, denominator);
  value.canonicalize();
  return value;
}

double bits_in(const Precision& precision) {
  return static_cast<double>(precision.count) * (precision.decimal ? 3.32 : 1);
}

}  // namespace

std::string Point::text() const {
  if (imag == 0) return real.get_str() + (below_cut ? "-0i" : "");
  return real.get_str() + (imag > 0 ? "+" : "") + imag.get_str() + "i";
}

std::string Sample::command() const {
  std::string text = "unbessel eval ";
  text += std::string(name(function)) + " ";
  text += (catalog::row_of(function).has_order() ? order.text() + " " : "");
  text += (parameter != 0 ? parameter.get_str() + " " : "") + z.text();
  text += (precision.decimal ? " --digits " : " --bits ") + std::to_string(precision.count);
  (text += " --round ") += name(options.rounding);
  if (options.derivative != 0) text += " --derivative " + std::to_string(options.derivative);
  if (options.method != Method::automatic) (text += " --method ") += name(options.method);
  return text;
}

Complex Sample::evaluate() const {
  if (parameter == 0)
    return unbessel::evaluate(function, order.input(), z.input(), precision, options);
  Complex value;
  detail::Access::real_of(value) =
      evaluate_real_with_parameter(function, order.real, parameter, z.real, precision, options);
  detail::Access::imag_of(value) = rounded(0, precision);
  detail::Access::finish(value, true);
  return value;
}

Function function_with_zeros(Function zeros) {
  const std::string_view text = name(zeros);
  return zeros == Function::cross_zero ? zeros : function_named(text.substr(0, text.rfind('_')));
}

bool is_zero_function(Function function) { return catalog::row_of(function).has_index(); }

bool is_airy(Function function) { return name(function).starts_with("airy_"); }

long Sampler::integer(long low, long high) {
  return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
}

double Sampler::uniform(double low, double high) {
  return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
}

double Sampler::logarithmic(double low, double high) {
  return std::exp(uniform(std::log(low), std::log(high)));
}

mpq_class Sampler::number_near(double size) {
  const std::int64_t style = integer(0, 4);
  if (style == 0) return size;
  if (style == 1) return size * (1 + fraction(integer(1, 1 << 30), 3) * two_to(-integer(60, 300)));
  const long denominator =
      style == 2 ? 1L << integer(0, 8) : (style == 3 ? 1000 : integer(3, 5000));
  const double numerator = std::round(size * static_cast<double>(denominator));
  return numerator == 0 ? mpq_class(size) : fraction(mpz_class(numerator), denominator);
}

mpq_class Sampler::real_order(double largest) {
  const double size = chance(0.6) ? uniform(0, 6) : logarithmic(1, largest);
  const mpq_class whole = std::floor(size);
  const std::int64_t style = integer(0, 9);
  mpq_class order = style < 3 ? whole : (style < 5 ? mpq_class(whole + 0.5) : number_near(size));
  if (style == 5)
    order = whole + (chance(0.7) ? 0 : 0.5) +
            two_to(-integer(5, 200)) * (chance(0.5) ? 1 : -1) / integer(1, 3);
  return chance(0.3) ? mpq_class(-order) : order;
}

mpq_class Sampler::positive_argument(const Sample& sample, double largest) {
  const double order = std::abs(sample.order.real.get_d());
  const std::int64_t style = integer(0, 9);
  if (style == 0) {
    const Real zero = evaluate_real(chance(0.5) ? Function::j_zero : Function::y_zero,
                                    sample.order.real, integer(1, 30), bits(integer(10, 200)));
    mpq_class place;
    mpfr_get_q(place.get_mpq_t(), zero.mpfr());
    return place;
  }
  if (style == 1 && order > 1) return number_near(order + std::cbrt(order) * uniform(-0.9, 4));
  if (style == 2)
    return number_near(
        std::min((bits_in(sample.precision) + 16) / 2.9 * uniform(0.8, 1.6), largest));
  if (style == 3) return number_near(logarithmic(1e-30, 1));
  return number_near(logarithmic(0.05, largest));
}

Point Sampler::complex_argument(const Sample& sample, double largest) {
  const mpq_class size = positive_argument(sample, largest);
  const std::int64_t style = integer(0, 9);
  Point z = {size};
  if (style == 3) z.imag = size * two_to(-integer(10, 400));
  if (style == 4) z.imag = size;
  if (style > 4) z.imag = number_near(size.get_d() * logarithmic(0.02, 1));
  if (chance(0.5)) z.real = -z.real;
  if (chance(0.5)) z.imag = -z.imag;
  if (chance(0.5)) std::swap(z.real, z.imag);
  z.below_cut = z.imag == 0 && chance(0.5);
  return z;
}

Point Sampler::point_of_size(double size, double share_on_real_axis) {
  const double angle = uniform(-3.14, 3.14);
  const int sign = angle < 0 ? -1 : 1;
  if (chance(share_on_real_axis)) return {sign * number_near(size), 0, chance(0.5)};
  if (chance(0.25)) return {0, sign * number_near(size)};
  return {number_near(size * std::cos(angle)), number_near(size * std::sin(angle))};
}

Sample Sampler::blank(Function function, std::int64_t most_bits) {
  Sample sample{function};
  const double size =
      chance(0.3) ? logarithmic(1, 64) : logarithmic(20, static_cast<double>(most_bits) + 1);
  const auto count = static_cast<std::int64_t>(size);
  sample.precision = chance(0.7) ? bits(count) : digits(count * 3 / 10 + 1);
  sample.options.rounding = static_cast<Rounding>(integer(0, 4));
  return sample;
}

Sample Sampler::any(Function function, std::int64_t most_bits, double largest) {
  Sample sample = blank(function, most_bits);
  sample.order.real = real_order(largest / 4);
  if (is_zero_function(function)) {
    if (function >= Function::j_prime_zero) sample.order.real = abs(sample.order.real);
    sample.z.real = chance(0.5) ? integer(1, 3) : static_cast<long>(logarithmic(1, 1e15));
    return sample;
  }
  if (function == Function::log_i || function == Function::log_k) {
    sample.order.real = abs(sample.order.real);
    sample.z.real = positive_argument(sample, largest);
    return sample;
  }
  if (name(function).starts_with("sph_")) {
    sample.order.real = std::floor(sample.order.real.get_d());
  } else if (chance(0.2)) {
    if (chance(0.3)) sample.order.real = 0;
    sample.order.imag = number_near(logarithmic(1e-3, largest / 20)) * (chance(0.5) ? 1 : -1);
  }
  sample.z =
      chance(0.4) ? Point{positive_argument(sample, largest)} : complex_argument(sample, largest);
  if (function < Function::j_scaled && chance(0.1)) sample.options.derivative = integer(1, 7);
  return sample;
}

Sample Sampler::any(std::int64_t most_bits, double largest) {
  const auto last = static_cast<std::int64_t>(chance(0.3) ? Function::k : Function::y_prime_zero);
  return any(static_cast<Function>(integer(0, last)), most_bits, largest);
}

Sample Sampler::airy(std::int64_t most_bits) {
  const auto first = static_cast<std::int64_t>(Function::airy_ai);
  const auto first_zero = static_cast<std::int64_t>(Function::airy_ai_zero);
  Sample sample = blank(static_cast<Function>(integer(first, first_zero + 3)), most_bits);
  if (is_zero_function(sample.function)) {
    sample.z.real = mpz_class(logarithmic(1, chance(0.6) ? 200 : (chance(0.7) ? 1e12 : 1e60)));
    return sample;
  }
  const double border = std::cbrt(std::pow((bits_in(sample.precision) + 20) * 0.52, 2));
  const std::int64_t style = integer(0, 9);
  const double size = style < 3 ? border * uniform(0.8, 1.3)
                                : (style == 3 ? logarithmic(1e-30, 1e11) : logarithmic(0.05, 300));
  const std::int64_t place = integer(0, 9);
  sample.z = point_of_size(size, place < 5 ? 1 : 0);
  if (place == 0) {
    const auto zero =
        static_cast<Function>(first_zero + (static_cast<int>(sample.function) - first) % 4);
    mpfr_get_q(sample.z.real.get_mpq_t(),
               evaluate_real(zero, 0, integer(1, 60), bits(integer(10, 200))).mpfr());
  }
  if (place == 1 || (place == 0 && chance(0.3))) {
    sample.z = {sample.z.real, two_to(-integer(5, 400)) * (chance(0.5) ? 1 : -1)};
  }
  if (place == 5) {
    const int sign = chance(0.5) ? 1 : -1;
    sample.z = {size / 2 * sign, size / 2 * std::sqrt(3.0) * (chance(0.5) ? 1 : -1)};
  }
  if (catalog::row_of(sample.function).has_derivatives && chance(0.1))
    sample.options.derivative = integer(1, 7);
  return sample;
}

Sample Sampler::relative(std::int64_t most_bits, double largest) {
  using enum Function;
  constexpr std::pair<Function, Function> kFamilies[] = {
      {riccati_j, sph_h2_scaled}, {j_ratio, i_ratio_c}, {j_logderiv, riccati_h2_logderiv},
      {sph_j_zero, cross_zero},   {ber, kei_prime},     {struve_h, struve_m}};
  const auto [first, last] = kFamilies[integer(0, std::ssize(kFamilies) - 1)];
  return relative(static_cast<Function>(integer(static_cast<int>(first), static_cast<int>(last))),
                  most_bits, largest);
}

Sample Sampler::relative(Function function, std::int64_t most_bits, double largest) {
  const catalog::FunctionRow& row = catalog::row_of(function);
  Sample sample = blank(function, most_bits);
  mpq_class& order = sample.order.real;
  order = chance(0.05) ? fraction(integer(-12, 12), 3) : real_order(largest / 4);
  if (row.orders == catalog::Domain::whole) order = std::floor(order.get_d());
  if (!row.takes_negative_orders) order = abs(order);
  if (row.has_parameter()) {
    sample.parameter = 1 + number_near(chance(0.5) ? logarithmic(1e-9, 1e9) : logarithmic(0.1, 10));
    if (chance(0.3)) sample.parameter = 1 / sample.parameter;
  }
  if (row.has_index()) {
    sample.z.real = chance(0.5) ? integer(1, 3) : static_cast<long>(logarithmic(1, 1e15));
    return sample;
  }
  if (row.orders == catalog::Domain::complex && chance(0.2)) {
    if (chance(0.3)) order = 0;
    sample.order.imag = number_near(logarithmic(1e-3, largest / 20)) * (chance(0.5) ? 1 : -1);
  }
  const bool is_positive = row.arguments == catalog::Domain::real || chance(0.4);
  Point& z = sample.z;
  z = is_positive ? Point{positive_argument(sample, largest)} : complex_argument(sample, largest);
  // Short inputs make exact values and values beside short numbers.
  if (chance(0.08)) z = {fraction(integer(1, 40), 4), is_positive ? 0 : integer(-3, 3)};
  if (chance(0.02)) z = {two_to(-integer(100, 700)) * integer(1, 3)};
  // The only rational poles lie at -1 and +-i.
  if (z.real * z.real + z.imag * z.imag == 1 && z.real != 1) z.real -= 1;
  return sample;
}

Sample Sampler::at_large_complex_order(std::int64_t most_bits, double largest) {
  constexpr const char* kNames[] = {"j",  "y",        "i",        "k",         "h1",
                                    "h2", "y_scaled", "k_scaled", "h1_scaled", "y_prime"};
  Sample sample = blank(function_named(kNames[integer(0, std::ssize(kNames) - 1)]), most_bits);
  const double size = logarithmic(10, largest);
  sample.order = point_of_size(size, 0);
  sample.z = point_of_size(size * logarithmic(0.1, 10), 0.25);
  return sample;
}

Sample Sampler::in_plane(std::int64_t precision, double size) {
  const auto function = static_cast<Function>(integer(0, static_cast<int>(Function::h2)));
  // The numbers are doubles, so that the same seed gives the same directions at every size.
  const auto point = [this](double modulus) -> Point {
    const double angle = uniform(-3.14, 3.14);
    const std::int64_t style = integer(0, 5);
    const double side = angle < 0 ? -modulus : modulus;
    const double little = uniform(-3, 3);
    if (style == 0) return {side, 0};
    if (style == 1) return {0, side};
    if (style == 2) return {side, little};
    return {modulus * std::cos(angle), modulus * std::sin(angle)};
  };
  Sample sample = {function, point(size), {}, bits(precision)};
  const std::int64_t style = integer(0, 2);
  if (style < 2) {
    sample.z = point(style == 0 ? logarithmic(0.01, 1e15) : size * logarithmic(0.1, 10));
    return sample;
  }
  const int side = chance(0.5) ? 1 : -1;
  const auto& [real, imag, below_cut] = sample.order;
  const Point offset = point(std::cbrt(size) * logarithmic(0.01, 100));
  const bool is_modified = function == Function::i || function == Function::k;
  sample.z = {side * (is_modified ? -imag : real) + offset.real,
              side * (is_modified ? real : imag) + offset.imag};
  return sample;
}

}  // namespace unbessel::testing
