#include "reference.hpp"

#include <acb_hypgeom.h>

#include "large_order.hpp"
#include "ledger.hpp"

namespace unbessel::soak {
namespace {

// Arb's own functions take a time that grows with the order, so they serve up to 2^12.
constexpr double kLargeOrderExponent = 12;
// Phases and exponentials need as many more bits as their arguments have before the point.
constexpr double kFarExponent = 2000;
constexpr unsigned kMostDerivatives = 70;

std::optional<Acb> substitute(std::string_view kind, const Acb& order, const Acb& z, long bits) {
  const Value nu(order, bits);
  const Value point(z, bits);
  if (exponent_of(nu) > kLargeOrderExponent) return at_large_order(kind, nu, point).ball;
  if (kind != "i" && kind != "k") return std::nullopt;
  // Arb's general I and K may resort to numerical integration, whose time is hard to foresee.
  Value size;
  acb_abs(size.real(), z, 32);
  const bool is_small = arf_cmp_si(arb_midref(size.real()), bits / 3) < 0;
  Acb result;
  if (kind == "i") {
    (is_small ? acb_hypgeom_bessel_i_0f1 : acb_hypgeom_bessel_i_asymp)(result, order, z, 0, bits);
  } else if (is_small) {
    // The series of K cancels by about exp(2 Re z).
    const double real_part = std::max(arf_get_d(arb_midref(point.real()), ARF_RND_UP), 0.0);
    acb_hypgeom_bessel_k_0f1(result, order, z, 0, bits + std::lround(3 * real_part));
  } else {
    acb_hypgeom_bessel_k_asymp(result, order, z, 0, bits);
  }
  return result;
}

// Only the logarithms and the scaled I and K have a reference at a far order or argument.
Value far_reference(const Case& item, const Value& order, const Value& x) {
  const Function function = item.sample.function;
  if (item.sample.order.imag != 0 || item.sample.z.imag != 0 || item.sample.z.real < 0) {
    return unknown();
  }
  const bool is_k = function == Function::log_k || function == Function::k_scaled;
  const bool is_negative = item.sample.order.real < 0;
  if (is_negative && !is_k) return unknown();
  Value value = leading_scaled_logarithm(is_k, is_negative ? -order : order, x);
  if (function == Function::log_i || function == Function::log_k) {
    return is_k ? value - x : value + x;
  }
  const bool is_scaled = function == Function::i_scaled || function == Function::k_scaled;
  return is_scaled && exponent_of(value) < kFarExponent ? exp(value) : unknown();
}

bool is_short_binary(const mpq_class& number) {
  return mpz_popcount(number.get_den_mpz_t()) == 1 && number.get_den() < 1024 && abs(number) < 1024;
}

}  // namespace

long most_reference_bits(const Case& item) {
  const Sample& sample = item.sample;
  // Arb sums these by binary splitting, and needs no gamma function.
  const bool is_split = (sample.function == Function::j || sample.function == Function::i) &&
                        !item.is_scaled() && sample.order.imag == 0 && sample.z.imag == 0 &&
                        sample.order.real.get_den() == 1 && is_short_binary(sample.order.real) &&
                        is_short_binary(sample.z.real);
  return is_split ? 1'200'000 : 24'000;
}

long reference_guard(const Case& item) {
  double guard = 40 + 4.0 * std::min(item.sample.options.derivative, kMostDerivatives);
  double largest = 0;
  for (const Slot slot : kSlots) largest = std::max(largest, item.exponent(slot));
  if (largest <= kFarExponent) guard += largest;
  return std::lround(guard + std::log2(1 + item.widest_exponent()));
}

Value reference(const Case& item, long bits) {
  if (item.sample.options.derivative > kMostDerivatives) return unknown();
  const Stage stage("Arb");
  const Value order = item.order(bits);
  const Value z = item.argument(bits);
  if (std::max(exponent_of(order), exponent_of(z)) > kFarExponent) {
    return far_reference(item, order, z);
  }
  // At a tiny order Arb's Y and K cancel completely. The value at order 0 is close enough.
  const bool is_nearly_zero = exponent_of(order) < -1e6 &&
                              std::abs(exponent_of(z)) < kFarExponent &&
                              acb_is_zero(order.ball) == 0;
  const Value value(testing::arb_value(item.sample, is_nearly_zero ? Acb() : order.ball, z.ball,
                                       bits, substitute),
                    bits);
  return is_nearly_zero ? widened(value, ldexp(1, -500'000)) : value;
}

}  // namespace unbessel::soak
