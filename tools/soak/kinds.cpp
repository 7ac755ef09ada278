#include "kinds.hpp"

#include "catalog/catalog.hpp"

namespace unbessel::soak {
namespace {

#ifdef UNBESSEL_SOAK_CHECKED
Draw draw_any(Sampler& sampler) {
  return one_of(sampler, {draw_ordinary, draw_edges, draw_precisions, draw_boundaries, draw_airy,
                          draw_plane, draw_relatives})(sampler);
}
#endif

constexpr Kind kKinds[] = {
    {"ordinary", draw_ordinary, 1},
    {"edges", draw_edges, 8.8},
    {"precisions", draw_precisions, 0.7},
    {"boundaries", draw_boundaries, 0.5},
    {"long", draw_long, 1e-6},
    {"airy", draw_airy, 0.7},
    {"plane", draw_plane, 0.2},
    {"relatives", draw_relatives, 0.7},
#ifdef UNBESSEL_SOAK_CHECKED
    {"falsified", draw_any, 2, true},
#endif
};

}  // namespace

std::span<const Kind> kinds() { return kKinds; }

bool is_spherical(Function function) {
  return catalog::row_of(function).orders == catalog::Domain::whole;
}
bool is_logarithm(Function function) { return name(function).starts_with("log_"); }
bool is_real_only(Function function) {
  return is_logarithm(function) || testing::is_zero_function(function);
}

Sample frugal_sample(Sampler& sampler, std::int64_t most_bits, double largest) {
  for (;;) {
    Sample sample = sampler.any(most_bits, largest);
    const bool is_complex = sample.order.imag != 0 || sample.z.imag != 0;
    if (name(sample.function).ends_with("_dnu") && sampler.chance(0.7)) continue;
    if (!is_complex || sampler.chance(0.4)) return sample;
  }
}

void vary_method(Sampler& sampler, Case& item) {
  if (item.route == Route::c_interface) return;
  if (sampler.chance(0.15)) {
    item.sample.options.method =
        static_cast<Method>(sampler.integer(1, static_cast<int>(Method::saddle)));
  } else if (item.is_ordinary() && item.bits() < 9000 && sampler.chance(0.02)) {
    item.repeats = static_cast<int>(sampler.logarithmic(8, 64));
  }
}

// Most calls are short; some are long, large, through a forced method, or part of a sequence.
Draw draw_ordinary(Sampler& sampler) {
  const bool is_heavy = sampler.chance(0.004);
  Case item = {sampler.chance(0.02) ? sampler.at_large_complex_order(300, 600)
                                    : sampler.any(is_heavy ? 4000 : 300, is_heavy ? 3000 : 200)};
  item.seconds = 2;
  if (!is_heavy) vary_method(sampler, item);
  if (item.sample.function < Function::log_i && sampler.chance(0.05)) {
    item.route = Route::sequence;
    item.before = sampler.integer(0, 40);
    item.after = sampler.integer(2, 39);
  }
  return {item};
}

// Where Arb cannot follow, a forced method is compared with the planner's choice.
Draw draw_plane(Sampler& sampler) {
  const Sample blank = sampler.blank(Function::j, 300);
  Case item = {sampler.in_plane(2, sampler.logarithmic(0.1, sampler.chance(0.5) ? 1000 : 1e15))};
  item.sample.precision = blank.precision;
  item.sample.options = blank.options;
  item.seconds = 0.5;
  if (sampler.chance(0.2)) {
    item.sample.function =
        static_cast<Function>(sampler.integer(0, static_cast<int>(Function::k_dnu)));
    if (is_real_only(item.sample.function)) return {};
    if (is_spherical(item.sample.function)) item.sample.order = {mpz_class(item.sample.order.real)};
  }
  if (sampler.chance(0.5))
    item.sample.options.method = one_of(sampler, {Method::saddle, Method::saddle, Method::debye});
  return {item};
}

Draw draw_airy(Sampler& sampler) {
  Case item = {sampler.airy(sampler.chance(0.005) ? 12000 : 400)};
  if (!item.is_zero() && sampler.chance(0.15)) return beside_boundary(sampler, item);
  if (sampler.chance(0.05)) {
    item.sample.z.real = word_edge(sampler) * (item.is_zero() ? 1 : -1);
  } else if (sampler.chance(0.15)) {
    item.sample.options.method = one_of(sampler, {Method::series, Method::fee, Method::asymptotic});
  }
  return {item};
}

Draw draw_relatives(Sampler& sampler) {
  const bool is_heavy = sampler.chance(0.002);
  Case item = {sampler.relative(is_heavy ? 3000 : 200, sampler.chance(0.15) ? 250 : 40)};
  Sample& sample = item.sample;
  item.seconds = 2;
  if (item.is_zero()) return {item};
  if (sampler.chance(0.15)) return beside_boundary(sampler, item);
  if (sample.function < Function::ber && sampler.chance(0.03)) {
    const double order = std::round(sampler.logarithmic(5000, 0x1p54));
    sample.order = {order};
    sample.z = {sampler.chance(0.5) ? order * sampler.logarithmic(0.1, 10)
                                    : sampler.uniform(1, 50)};
  } else if (sample.function < Function::ber && sampler.chance(0.08)) {
    item.route = Route::sequence;
    item.before = sampler.integer(0, 12);
    item.after = sampler.integer(2, 12);
  } else if (!is_heavy) {
    vary_method(sampler, item);
  }
  return {item};
}

}  // namespace unbessel::soak
