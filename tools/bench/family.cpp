// Ratios, Riccati-Bessel, Kelvin and Struve functions and their zeros, beside Arb and mpmath.
#include <cstdio>
#include <map>

#include <acb_hypgeom.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unbessel/unbessel.h>

#include "commands.hpp"
#include "race.hpp"
#include "support/oracle.hpp"

namespace unbessel::bench {
namespace {

using testing::Acb;
using ArbFormula = void (*)(acb_ptr out, acb_srcptr order, acb_srcptr z, long bits);

void add_halves(acb_ptr out, acb_srcptr order, long halves, long bits) {
  acb_set_d(out, 0.5 * static_cast<double>(halves));
  acb_add(out, out, order, bits);
}

template <ArbFormula kValue>
void arb_ratio(acb_ptr out, acb_srcptr order, acb_srcptr z, long bits) {
  Acb above;
  add_halves(above, order, 2, bits);
  kValue(out, above, z, bits);
  kValue(above, order, z, bits);
  acb_div(out, out, above, bits);
}

void arb_riccati_logderiv(acb_ptr out, acb_srcptr n, acb_srcptr z, long bits) {
  Acb other;
  add_halves(other, n, -1, bits);
  arb_ratio<acb_hypgeom_bessel_j>(out, other, z, bits);
  acb_inv(out, out, bits);
  acb_div(other, n, z, bits);
  acb_sub(out, out, other, bits);
}

// sqrt(pi z / 2), or sqrt(pi / (2z)) for a spherical function, times the function at n + 1/2.
template <ArbFormula kValue, bool kIsSpherical = false>
void arb_riccati(acb_ptr out, acb_srcptr n, acb_srcptr z, long bits) {
  Acb other;
  add_halves(other, n, 1, bits);
  kValue(out, other, z, bits);
  acb_const_pi(other, bits);
  (kIsSpherical ? acb_div : acb_mul)(other, other, z, bits);
  acb_mul_2exp_si(other, other, -1);
  acb_sqrt(other, other, bits);
  acb_mul(out, out, other, bits);
}

template <bool kIsFirstKind>
void arb_kelvin(acb_ptr out, acb_srcptr order, acb_srcptr x, long bits) {
  Acb turn;
  acb_set_d(turn, 0.25);
  acb_exp_pi_i(turn, turn, bits);
  acb_mul(turn, turn, x, bits);
  (kIsFirstKind ? acb_hypgeom_bessel_i : acb_hypgeom_bessel_k)(out, order, turn, bits);
  acb_mul_2exp_si(turn, order, -1);
  if (!kIsFirstKind) acb_neg(turn, turn);
  acb_exp_pi_i(turn, turn, bits);
  acb_mul(out, out, turn, bits);
  if (!kIsFirstKind) arb_swap(acb_realref(out), acb_imagref(out));
  arb_zero(acb_imagref(out));
}

template <bool kIsModified>
void arb_struve(acb_ptr out, acb_srcptr order, acb_srcptr z, long bits) {
  acb_ptr lower = _acb_vec_init(2);
  acb_set_d(lower, 1.5);
  add_halves(lower + 1, order, 3, bits);
  Acb half;
  Acb other;
  acb_mul_2exp_si(half, z, -1);
  acb_sqr(other, half, bits);
  if (!kIsModified) acb_neg(other, other);
  acb_hypgeom_pfq(out, Acb(1), 1, lower, 2, other, 1, bits);
  _acb_vec_clear(lower, 2);
  add_halves(other, order, 2, bits);
  acb_pow(other, half, other, bits);
  acb_mul(out, out, other, bits);
}

int cross_zero_at_two(mpfr_ptr out, mpfr_srcptr order, mpfr_srcptr index, mpfr_rnd_t rounding) {
  MPFR_DECL_INIT(ratio, 2);
  mpfr_set_ui(ratio, 2, MPFR_RNDN);
  return unbessel_cross_zero(out, order, ratio, index, rounding);
}

struct FamilyRow {
  const char* group;
  Function function;
  unbessel_real_function* real;
  unbessel_complex_function* complex;
  ArbFormula arb;  ///< null for zeros, which Arb lacks
  std::vector<std::pair<const char*, const char*>> points;
  /// For a ratio, the function itself.
  unbessel_real_function* real_value = nullptr;
  unbessel_complex_function* complex_value = nullptr;
};

std::vector<FamilyRow> family_rows() {
  using enum Function;
  // clang-format off
  return {
      {"ratios", i_ratio, unbessel_i_ratio, nullptr, arb_ratio<acb_hypgeom_bessel_i>,
       {{"0", "2.3"}, {"2.3", "40.1"}, {"1000", "600.1"}}, unbessel_i},
      {"ratios", k_ratio, unbessel_k_ratio, nullptr, arb_ratio<acb_hypgeom_bessel_k>,
       {{"1", "2.3"}, {"2.3", "1658.7"}}, unbessel_k},
      {"ratios", j_ratio, unbessel_j_ratio, unbessel_j_ratio_mpc, arb_ratio<acb_hypgeom_bessel_j>,
       {{"1", "10.3"}, {"2.3", "9.1+7.3i"}}, unbessel_j, unbessel_j_mpc},
      {"ratios", riccati_j_logderiv, nullptr, unbessel_riccati_j_logderiv_mpc, arb_riccati_logderiv,
       {{"30", "45.1+3.1i"}}, nullptr, unbessel_riccati_j_mpc},
      {"spherical", riccati_j, unbessel_riccati_j, unbessel_riccati_j_mpc, arb_riccati<acb_hypgeom_bessel_j>,
       {{"2", "3.3"}, {"10", "12.1+1.1i"}, {"100", "130.1"}}},
      {"spherical", riccati_y, unbessel_riccati_y, nullptr, arb_riccati<acb_hypgeom_bessel_y>,
       {{"5", "20.1"}}},
      {"spherical", sph_i_scaled, unbessel_sph_i_scaled, nullptr, arb_riccati<acb_hypgeom_bessel_i_scaled, true>,
       {{"3", "1.3"}, {"20", "500.1"}}},
      {"kelvin", ber, unbessel_ber, nullptr, arb_kelvin<true>, {{"0", "1.3"}, {"2.3", "10.1"}, {"1", "300.1"}}},
      {"kelvin", kei, unbessel_kei, nullptr, arb_kelvin<false>, {{"0", "1.3"}, {"2.3", "10.1"}, {"1", "300.1"}}},
      {"struve", struve_h, unbessel_struve_h, unbessel_struve_h_mpc, arb_struve<false>,
       {{"0", "1.3"}, {"1", "25.1"}, {"2.3", "10.1"}, {"0", "1000.1"}, {"1", "9.1+7.3i"}}},
      {"struve", struve_l, unbessel_struve_l, unbessel_struve_l_mpc, arb_struve<true>,
       {{"1", "5.1"}, {"2.3+1.1i", "30.1+8.1i"}}},
      {"zeros", sph_j_zero, unbessel_sph_j_zero, nullptr, nullptr, {{"10", "100"}}},
      {"zeros", sph_j_prime_zero, unbessel_sph_j_prime_zero, nullptr, nullptr, {{"1", "3"}}},
      {"zeros", cross_zero, cross_zero_at_two, nullptr, nullptr, {{"0", "1"}}}};
  // clang-format on
}

constexpr long kFamilyBits[] = {53, 113, 256, 1024, 3322};

// For each of kFamilyBits; infinite without mpmath or gmpy2.
std::vector<double> mpmath_row(Function function, const testing::Point& order,
                               const testing::Point& z) {
  const std::string command =
      fmt::format("python3 '{}/tools/bench/family_mpmath.py' {} {} {} {} {} {} 2>/dev/null",
                  UNBESSEL_SOURCE_DIR, name(function), order.real.get_str(), order.imag.get_str(),
                  z.real.get_str(), z.imag.get_str(), fmt::join(kFamilyBits, " "));
  std::vector<double> seconds;
  if (std::FILE* pipe = popen(command.c_str(), "r")) {
    for (char line[64]; std::fgets(line, sizeof(line), pipe) != nullptr;)
      seconds.push_back(std::strtod(line, nullptr));
    pclose(pipe);
  }
  seconds.resize(std::size(kFamilyBits), HUGE_VAL);
  return seconds;
}

// The seconds of one call: ours, Arb's, and ours for the function of which this is a ratio. The
// points are spread over [z, z + 1), or are consecutive indices. Arb judges the first.
std::vector<double> race_family(const FamilyRow& row, const testing::Point& order_point,
                                const testing::Point& start, long precision) {
  constexpr int kCalls = 8;
  const bool is_zero = row.arb == nullptr;
  const Mpc order(order_point, precision);
  const Acb order_ball(mpc_srcptr{order});
  Mpc out(testing::Point{}, precision);
  std::vector<Mpc> points;
  std::vector<Acb> balls;
  const auto call = [&](const Mpc& z, auto* real, auto* complex) {
    if (start.imag != 0) return complex(out, order, z, MPC_RNDNN);
    return real(out.real(), order.real(), z.real(), MPFR_RNDN);
  };
  for (int i = 0; i < kCalls; ++i) {
    const mpq_class step = mpq_class(i) / (is_zero ? 1 : kCalls);
    const Mpc& z = points.emplace_back(testing::Point{start.real + step, start.imag}, precision);
    balls.emplace_back(mpc_srcptr{z});
    const testing::Sample sample = {row.function, order.exactly(),
                                    z.exactly(),  bits(precision),
                                    {},           row.function == Function::cross_zero ? 2 : 0};
    const Complex again = sample.evaluate();
    call(z, row.real, row.complex);
    if (mpc_cmp(again.mpc(), out) != 0 ||
        (i == 0 && judge(sample, again) != testing::Verdict::right))
      throw std::runtime_error("a wrong value: " + sample.command().substr(0, 400));
  }
  Acb theirs;
  // As in the other cells, Arb starts a few bits above the target and doubles its precision.
  const auto call_arb = [&](const Acb& z) {
    for (long working = precision + 10;; working *= 2) {
      row.arb(theirs, order_ball, z, working);
      if (acb_rel_accuracy_bits(theirs) >= precision) return;
    }
  };
  std::vector<std::function<void()>> works = {[&] {
    for (const Mpc& z : points) call(z, row.real, row.complex);
  }};
  // Where Arb takes longer than this for all points, it is credited with that time.
  constexpr double kPatience = 0.25;
  const std::function<void()> by_arb = [&] { std::ranges::for_each(balls, call_arb); };
  const bool has_arb = !is_zero && std::isfinite(probe(by_arb, kPatience));
  works.push_back(has_arb ? by_arb : works[0]);
  if (row.real_value != nullptr || row.complex_value != nullptr) {
    works.emplace_back([&] {
      for (const Mpc& z : points) call(z, row.real_value, row.complex_value);
    });
  }
  std::vector<double> seconds = best_seconds(works, 0.015);
  if (!has_arb) seconds[1] = is_zero ? HUGE_VAL : kPatience;
  for (double& each : seconds) each /= kCalls;
  seconds.resize(3, HUGE_VAL);
  return seconds;
}

void run_mie_sequence() {
  constexpr std::size_t kOrders = 100000;
  const std::complex<double> z(150000, -1000);
  std::vector<Complex> values;
  const double seconds = seconds_of([&] {
    values = sequence(Function::riccati_j_logderiv, 0, kOrders, z, binary_format<double>());
  });
  // Arb takes too long at the high orders, where single values stand in for it.
  for (const int n : {1, 10, 54321, 99999}) {
    const testing::Sample sample = {Function::riccati_j_logderiv, {n}, {z.real(), z.imag()}};
    const bool is_right = n > 10 ? mpc_cmp(sample.evaluate().mpc(), values[n].mpc()) == 0
                                 : judge(sample, values[n]) == testing::Verdict::right;
    if (!is_right) throw std::runtime_error("a wrong value: " + sample.command());
  }
  fmt::print("riccati_j_logderiv, {} orders at 150000-1000i in double: {}\n", kOrders,
             time_text(seconds));
}

}  // namespace

// The words are the groups to run; `mie` is the long sequence. The cache is off, since the calls
// repeat.
void run_family(const Words& words) {
  const auto is_wanted = [&](const char* group) {
    return words.empty() || std::ranges::find(words, group) != words.end();
  };
  set_cache_limit(0);
  constexpr const char* kRow = "{:<42} {:>9} {:>9} {:>9} {:>7} {:>7}\n";
  fmt::print(kRow, "cell", "ours", "Arb", "mpmath", "ratio", "values");
  std::map<std::string, std::vector<double>> ratios;
  std::vector<double> costs;
  for (const FamilyRow& row : family_rows()) {
    if (!is_wanted(row.group)) continue;
    for (const auto& [order, z] : row.points) {
      const std::vector<double> mpmath = mpmath_row(row.function, point_from(order), point_from(z));
      std::fflush(stdout);
      for (std::size_t k = 0; k < std::size(kFamilyBits); ++k) {
        const auto seconds = race_family(row, point_from(order), point_from(z), kFamilyBits[k]);
        const double ratio = std::min(seconds[1], mpmath[k]) / seconds[0];
        const double cost = seconds[0] / seconds[2];
        if (std::isfinite(ratio)) ratios[row.group].push_back(ratio);
        if (cost > 0) costs.push_back(cost);
        fmt::print(kRow, fmt::format("{} {} {} {}", name(row.function), order, z, kFamilyBits[k]),
                   time_text(seconds[0]), time_text(seconds[1]), time_text(mpmath[k]),
                   fmt::format("{:.1f}x", ratio), cost > 0 ? fmt::format("{:.2f}", cost) : "");
      }
    }
  }
  for (const auto& [group, each] : ratios) print_mean(group, each);
  if (!costs.empty()) {
    print_mean("a ratio, in values", costs);
    fmt::print("a ratio takes at most {:.2f} values\n", std::ranges::max(costs));
  }
  if (is_wanted("mie")) run_mie_sequence();
}

}  // namespace unbessel::bench
