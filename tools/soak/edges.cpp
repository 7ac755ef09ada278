// Cases in which some number crosses the edge of a machine word or of a double's significand.
#include <numbers>

#include "kinds.hpp"

namespace unbessel::soak {
namespace {

int any_sign(Sampler& sampler) { return sampler.chance(0.5) ? 1 : -1; }

bool takes_negative_order(Function function) {
  return function != Function::log_i && function < Function::j_prime_zero;
}

std::int64_t edge_up_to(Sampler& sampler, double most) {
  for (;;) {
    const mpz_class edge = word_edge(sampler);
    if (edge <= most) return edge.get_si();
  }
}

mpq_class any_fraction(Sampler& sampler) {
  const std::int64_t style = sampler.integer(0, 9);
  if (style < 4) return 0;
  if (style < 7) return 0.5;
  if (style == 7) return mpq_class(any_sign(sampler)) >> sampler.integer(2, 130);
  return sampler.number_near(sampler.uniform(0.01, 1));
}

// Turns a positive argument onto another axis or into the plane, where the function allows that.
void turn_argument(Sampler& sampler, Sample& sample) {
  if (is_real_only(sample.function) || sampler.chance(0.65)) return;
  Point& z = sample.z;
  if (sampler.chance(0.5)) {
    z.imag = sampler.chance(0.5) ? sampler.number_near(sampler.logarithmic(0.01, 50))
                                 : mpq_class(z.real * sampler.integer(1, 16) / 8);
  }
  z.real *= any_sign(sampler);
  z.imag *= any_sign(sampler);
  if (sampler.chance(0.5)) std::swap(z.real, z.imag);
  z.below_cut = z.imag == 0 && sampler.chance(0.5);
}

void at_order(Sampler& sampler, Case& item) {
  Sample& sample = item.sample;
  put_order_on_edge(sampler, sample);
  // Beside the turning point a call takes milliseconds, so few cases go there or to the first
  // zeros.
  if (item.is_zero()) {
    if (sample.z.real < 1000 && sampler.chance(0.985))
      sample.z.real = sampler.integer(1000, 1 << 30);
    return;
  }
  const mpq_class order = abs(sample.order.real) + abs(sample.order.imag);
  const double size = order.get_d();
  const std::int64_t style = sampler.integer(0, 39);
  sample.z = {sampler.number_near(sampler.logarithmic(1e-3, 100))};
  if (style == 0 && sampler.chance(0.25)) {
    sample.z.real = order + std::round(std::cbrt(size) * sampler.uniform(-6, 6));
  }
  if (style > 0 && style <= 6) sample.z.real = word_edge(sampler) + any_fraction(sampler);
  if (style > 6 && style <= 14) sample.z.real = size * sampler.logarithmic(0.05, 20);
  if (style > 14 && style <= 18) sample.z.real = std::sqrt(size) * sampler.logarithmic(0.1, 30);
  if (style > 18 && style <= 22) sample.z.real = size * size * sampler.logarithmic(0.01, 100);
  turn_argument(sampler, sample);
}

void at_argument(Sampler& sampler, Case& item) {
  item.sample.z = {word_edge(sampler)};
  if (item.is_zero()) {
    if (sampler.chance(0.3)) put_order_on_edge(sampler, item.sample);
    return;
  }
  item.sample.z.real += any_fraction(sampler);
  if (sampler.chance(0.15)) item.sample.z.real = 1 / item.sample.z.real;
  turn_argument(sampler, item.sample);
}

void at_input_exponent(Sampler& sampler, Case& item) {
  const Function function = item.sample.function;
  Slot slot = sampler.chance(0.7) ? kArgumentReal : kOrderReal;
  if (!is_real_only(function) && sampler.chance(0.2)) {
    slot = is_spherical(function) || sampler.chance(0.6) ? kArgumentImag : kOrderImag;
    item.sample.z.below_cut = false;
  }
  const bool is_whole =
      (slot == kArgumentReal && item.is_zero()) || (slot == kOrderReal && is_spherical(function));
  const bool is_decimal = sampler.chance(0.4);
  // Few go past the limit of 2^52, since those are refused at once.
  std::int64_t exponent = edge_up_to(sampler, sampler.chance(0.9) ? 0x1p52 : 0x1.01p62);
  if (is_decimal && sampler.chance(0.5)) {
    exponent = std::llround(static_cast<double>(exponent) * std::log10(2));
  }
  item.scales[slot] = {is_whole || sampler.chance(0.35) ? exponent : -exponent, is_decimal};
  const int sign = item.number(slot) < 0 ? -1 : 1;
  item.number(slot) = sign * (sampler.chance(0.4) ? 1 : sampler.integer(2, 999));
}

// Solves for the argument from the leading term of I or K at infinity, or of the series at 0.
void at_result_exponent(Sampler& sampler, Case& item) {
  constexpr long kBits = 128;
  Sample& sample = item.sample;
  sample = sampler.blank(Function::j, 200);
  const mpz_class edge = word_edge(sampler);
  const bool is_decimal = sample.precision.decimal && sampler.chance(0.7);
  const Value logarithm =
      Value(Acb(Point{edge + mpq_class(sampler.uniform(-2, 2))}, kBits), kBits) *
      log(Value(is_decimal ? 10 : 2, kBits));
  if (sampler.chance(0.5)) {
    const bool is_k = sampler.chance(0.5);
    sample.function = is_k ? Function::k : Function::i;
    sample.order.real = sampler.real_order(20);
    const Value rest =
        ldexp(log(is_k ? pi(kBits) / (logarithm * 2) : pi(kBits) * logarithm * 2), -1);
    sample.z.real = to_fraction((logarithm + rest).real());
  } else {
    sample.function = static_cast<Function>(sampler.integer(0, 3));
    const double size = edge.get_d();
    sample.order.real = std::floor(sampler.logarithmic(std::max(size * 0x1p-51, 2.0), size / 100)) +
                        any_fraction(sampler);
    const Value order = item.order(kBits);
    const bool is_second = sample.function == Function::y || sample.function == Function::k;
    const Value log_gamma = apply(acb_lgamma, is_second ? order : order + 1);
    const Value x = exp((log_gamma - logarithm) / order) * 2;
    const auto exponent = static_cast<long>(exponent_of(x)) - 80;
    sample.z.real = mpz_class(to_fraction(ldexp(x, -exponent).real()));
    item.scales[kArgumentReal].exponent = exponent;
  }
  if (!is_decimal && edge <= long{kWidestExponent / 2} && sampler.chance(0.3)) {
    sample.precision = binary_format(item.bits(), -edge.get_si(), edge.get_si());
  }
}

void at_derivative(Sampler& sampler, Case& item) {
  constexpr unsigned kOrders[] = {15, 16,  17,  31,      32,      33,       63,       64,
                                  65, 255, 256, 100'000, 100'001, 1U << 31, ~0U >> 1, ~0U};
  item.sample = sampler.any(static_cast<Function>(sampler.integer(0, 23)), 120, 40);
  if (sampler.chance(0.3)) at_order(sampler, item);
  item.sample.options.derivative = one_of(sampler, kOrders);
}

// The C interface takes only binary inputs. Cutting the fraction keeps whole numbers whole.
void send_through_c(Sampler& sampler, Case& item) {
  if (item.widest_exponent() > 0x1p61) return;
  for (const Slot slot : kSlots) {
    if (item.scales[slot].decimal) return;
  }
  for (const Slot slot : kSlots) {
    mpq_class& number = item.number(slot);
    if (mpz_popcount(number.get_den_mpz_t()) == 1) continue;
    const auto places = static_cast<long>(mpz_sizeinbase(number.get_den_mpz_t(), 2)) + 40;
    number = mpq_class(mpz_class(number << places)) >> places;
  }
  item.route = Route::c_interface;
  // The range must hold the inputs too.
  std::int64_t range = item.has_format() ? item.sample.precision.max_exponent : (1 << 30) - 1;
  if (static_cast<double>(range) < item.widest_exponent() + 8 || sampler.chance(0.4)) {
    range = kWidestExponent;
  }
  item.sample.precision = binary_format(item.bits(), -range, range);
}

void choose_route(Sampler& sampler, Case& item) {
  Sample& sample = item.sample;
  const double share = sampler.uniform(0, 1);
  if (share < 0.2) return send_through_c(sampler, item);
  if (share < 0.45 && !item.has_format()) {
    const std::int64_t range = edge_up_to(sampler, 0x1.fp61);
    const Precision formats[] = {
        binary_format<float>(), binary_format<double>(), binary_format(113, -16381, 16384),
        binary_format(item.bits(), -std::min(range, kWidestExponent / 2), range)};
    sample.precision = one_of(sampler, formats);
  }
  const Slot counted = item.is_zero() ? kArgumentReal : kOrderReal;
  const bool has_sequence = item.is_zero() || sample.function < Function::log_i;
  if (has_sequence && item.scales[counted].exponent == 0 && sampler.chance(0.12)) {
    item.route = Route::sequence;
    item.before = item.is_zero() && sample.z.real < 8 ? 0 : sampler.integer(0, 6);
    item.after = sampler.integer(2, 6);
  }
}

}  // namespace

mpz_class word_edge(Sampler& sampler) {
  constexpr int kPowers[] = {31, 31, 32, 32, 52, 53, 53, 56, 60, 61, 62, 63, 63, 64, 64};
  mpz_class edge = mpz_class(1) << one_of(sampler, kPowers);
  // Formulas double the order, so half an edge is one too.
  if (sampler.chance(0.25)) edge = edge * sampler.integer(1, 8) / 2;
  if (sampler.chance(0.3)) return edge;
  return edge + (sampler.chance(0.8) ? sampler.integer(-3, 3) : sampler.integer(-300, 300));
}

void put_order_on_edge(Sampler& sampler, Sample& sample) {
  Point& order = sample.order;
  order = {word_edge(sampler)};
  if (!is_spherical(sample.function)) order.real += any_fraction(sampler);
  if (takes_negative_order(sample.function) && sampler.chance(0.25)) order.real = -order.real;
  if (is_spherical(sample.function) || is_real_only(sample.function) || sampler.chance(0.88))
    return;
  order.imag = sampler.chance(0.7) ? sampler.number_near(sampler.logarithmic(1e-3, 30))
                                   : mpq_class(word_edge(sampler));
  order.imag *= any_sign(sampler);
  if (sampler.chance(0.25)) std::swap(order.real, order.imag);
}

Draw draw_edges(Sampler& sampler) {
  Case item = {frugal_sample(sampler, sampler.chance(0.02) ? 700 : 130, 40)};
  const double share = sampler.uniform(0, 1);
  if (share < 0.45) {
    at_order(sampler, item);
  } else if (share < 0.68) {
    at_argument(sampler, item);
  } else if (share < 0.83) {
    at_input_exponent(sampler, item);
  } else if (share < 0.99) {
    at_result_exponent(sampler, item);
  } else {
    at_derivative(sampler, item);
  }
  choose_route(sampler, item);
  vary_method(sampler, item);
  item.seconds = sampler.chance(0.002) ? 0.05 : 0.0005;
  return {item};
}

}  // namespace unbessel::soak
