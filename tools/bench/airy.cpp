// The Airy functions and their zeros beside Arb's.
#include <cmath>
#include <map>

#include <acb_hypgeom.h>
#include <arb_hypgeom.h>
#include <fmt/format.h>

#include <unbessel/unbessel.h>

#include "commands.hpp"
#include "race.hpp"
#include "support/oracle.hpp"

namespace unbessel::bench {
namespace {

// In the order of Arb's outputs.
struct AiryEntry {
  Function value;
  Function zero;
  unbessel_real_unary_function* real;
  unbessel_complex_unary_function* complex;
  unbessel_real_unary_function* real_zero;
};
constexpr AiryEntry kAiryEntries[] = {
    {Function::airy_ai, Function::airy_ai_zero, unbessel_airy_ai, unbessel_airy_ai_mpc,
     unbessel_airy_ai_zero},
    {Function::airy_ai_prime, Function::airy_ai_prime_zero, unbessel_airy_ai_prime,
     unbessel_airy_ai_prime_mpc, unbessel_airy_ai_prime_zero},
    {Function::airy_bi, Function::airy_bi_zero, unbessel_airy_bi, unbessel_airy_bi_mpc,
     unbessel_airy_bi_zero},
    {Function::airy_bi_prime, Function::airy_bi_prime_zero, unbessel_airy_bi_prime,
     unbessel_airy_bi_prime_mpc, unbessel_airy_bi_prime_zero}};

// Arb is asked for the one function only. As in the other cells it starts a few bits above the
// target, and doubles its precision until its ball is tight.
void call_arb_airy(testing::Acb& out, int which, bool is_zero, const testing::Acb& z, long bits) {
  constexpr long kHeadStart = 10;
  arb_ptr reals[4] = {};
  acb_ptr complexes[4] = {};
  complexes[which] = out;
  reals[which] = acb_realref(complexes[which]);
  for (long working = bits + kHeadStart;; working *= 2) {
    if (is_zero) {
      const fmpz index = arf_get_si(arb_midref(z.real()), ARF_RND_NEAR);
      arb_hypgeom_airy_zero(reals[0], reals[1], reals[2], reals[3], &index, working);
    } else if (acb_is_real(z) != 0) {
      arb_hypgeom_airy(reals[0], reals[1], reals[2], reals[3], z.real(), working);
    } else {
      acb_hypgeom_airy(complexes[0], complexes[1], complexes[2], complexes[3], z, working);
    }
    if (acb_rel_accuracy_bits(out) >= bits) return;
  }
}

// Our seconds and Arb's for one call. The four functions take turns over points in [z, z + 1), or
// over consecutive indices.
std::vector<double> race_airy(const testing::Point& start, bool is_zero, long precision) {
  constexpr int kCalls = 16;
  std::vector<Mpc> points;
  std::vector<testing::Acb> balls;
  for (int i = 0; i < kCalls; ++i) {
    const mpq_class step = is_zero ? mpq_class(i) : mpq_class(mpq_class(i) / kCalls);
    points.emplace_back(testing::Point{start.real + step, start.imag}, precision);
    balls.emplace_back(mpc_srcptr{points.back()});
  }
  Mpc out(testing::Point{}, precision);
  const auto call_ours = [&](int i) {
    const AiryEntry& entry = kAiryEntries[i % 4];
    if (start.imag != 0) return entry.complex(out, points[i], MPC_RNDNN);
    return (is_zero ? entry.real_zero : entry.real)(out.real(), points[i].real(), MPFR_RNDN);
  };
  for (int i = 0; i < kCalls; ++i) {
    const AiryEntry& entry = kAiryEntries[i % 4];
    const testing::Sample sample = {
        is_zero ? entry.zero : entry.value, {}, points[i].exactly(), bits(precision)};
    const Complex again = sample.evaluate();
    call_ours(i);
    if (mpc_cmp(again.mpc(), out) != 0 || judge(sample, again) != testing::Verdict::right) {
      throw std::runtime_error("a wrong value: " + sample.command().substr(0, 400));
    }
  }
  testing::Acb theirs;
  std::vector<double> seconds =
      best_seconds({[&] {
                      for (int i = 0; i < kCalls; ++i) call_ours(i);
                    },
                    [&] {
                      for (int i = 0; i < kCalls; ++i)
                        call_arb_airy(theirs, i % 4, is_zero, balls[i], precision);
                    }},
                   0.03);
  for (double& each : seconds) each /= kCalls;
  return seconds;
}

}  // namespace

// The words are precisions, in place of the usual ones.
void run_airy(const Words& words) {
  const Words precisions = words.empty() ? Words{"53", "113", "256", "1024", "3322"} : words;
  // The first zeros are kept in a table, which would flatter the mean, so they are left out.
  const std::pair<const char*, Words> groups[] = {
      {"real", {"0.3", "-2.7", "6.1", "-14.3", "40.1", "-300.3", "10000.1"}},
      {"complex", {"1.1+2.3i", "-9.1+7.3i", "30.1+20.1i", "-400.1+100.1i"}},
      {"zeros", {"40", "1000", "1000000"}}};
  constexpr const char* kRow = "{:<30} {:>9} {:>9} {:>7}\n";
  fmt::print(kRow, "cell", "ours", "Arb", "ratio");
  std::map<std::string, std::vector<double>> ratios;
  for (const auto& [group, points] : groups) {
    const bool is_zero = group == std::string("zeros");
    for (const std::string& point : points) {
      for (const std::string& precision : precisions) {
        const auto seconds = race_airy(point_from(point), is_zero, std::stol(precision));
        ratios[group].push_back(seconds[1] / seconds[0]);
        if (!is_zero) ratios["all values"].push_back(ratios[group].back());
        fmt::print(kRow, fmt::format("{} {} {}", group, point, precision), time_text(seconds[0]),
                   time_text(seconds[1]), fmt::format("{:.1f}x", seconds[1] / seconds[0]));
      }
    }
  }
  for (const auto& [group, each] : ratios) print_mean(group, each);
}

}  // namespace unbessel::bench
