// Many values in one call: consecutive orders, and consecutive zeros.
#include <cstdio>

#include <fmt/format.h>

#include "commands.hpp"
#include "race.hpp"
#include "support/oracle.hpp"

namespace unbessel::bench {
namespace {

// Seconds for each of the first `count` zeros, taken at every 50th; infinite without mpmath.
double mpmath_seconds(int count, long precision) {
  const std::string script = fmt::format(
      "import mpmath, time; mpmath.mp.prec = {}; start = time.process_time(); "
      "zeros = [mpmath.besseljzero(0, k) for k in range(25, {}, 50)]; "
      "print((time.process_time() - start) / len(zeros))",
      precision, count);
  std::FILE* pipe = popen(
      ("python3 -c '" + script + "' 2>/dev/null || /usr/bin/python3 -c '" + script + "'").c_str(),
      "r");
  if (pipe == nullptr) return HUGE_VAL;
  char line[64] = "inf";
  const bool has_line = std::fgets(line, sizeof(line), pipe) != nullptr;
  return pclose(pipe) == 0 && has_line ? std::strtod(line, nullptr) : HUGE_VAL;
}

}  // namespace

void run_sequence(const Words& /*words*/) {
  constexpr long kBits = 256;
  constexpr int kOrders = 1000;
  set_cache_limit(0);
  const char* const rows[][3] = {{"j", "0", "100.1"},
                                 {"y", "0.3", "700.1"},
                                 {"i", "0", "10.1"},
                                 {"k", "0.3", "10.1"},
                                 {"j", "0", "30.1+20.1i"}};
  for (const auto& [function, order, z] : rows) {
    // The rivals' time is taken at every 20th order.
    Workload singles = {function_named(function), kBits};
    const Call first = {{point_from(order), kBits - 10}, {point_from(z), kBits}};
    for (int k = 10; k < kOrders; k += 20)
      singles.calls.push_back({{{first.order.exactly().real + k}, kBits + 4}, first.z});
    std::vector<Complex> values;
    const auto all = [&] {
      values = sequence(singles.function, mpc_srcptr{first.order}, kOrders, mpc_srcptr{first.z},
                        bits(kBits));
    };
    const Race single = race(singles, 0.2);
    const double seconds = best_seconds({all}, 0.2)[0];
    for (int k = 0; k < kOrders; ++k) {
      if (testing::judge(
              {singles.function, {first.order.exactly().real + k}, first.z.exactly(), bits(kBits)},
              values[k]) != testing::Verdict::right) {
        throw std::runtime_error("a wrong value in a sequence");
      }
    }
    const double rival = single.rivals[single.fastest()] * kOrders;
    fmt::print("{} {} {}: {}, {} {}, {:.0f}x\n", function, order, z, time_text(seconds),
               kRivals[single.fastest()], time_text(rival), rival / seconds);
  }
}

void run_zeros(const Words& /*words*/) {
  constexpr long kBits = 256;
  constexpr int kCount = 10000;
  set_cache_limit(0);
  std::vector<Real> all;
  std::vector<double> theirs;
  const std::vector<double> seconds =
      best_seconds({[&] { all = zeros(Function::j_zero, 0, 1, kCount, bits(kBits)); },
                    [&] { theirs = pari_zeros(kCount, kBits); }},
                   1);
  for (int k = 0; k < kCount; ++k) {
    const testing::Sample sample = {Function::j_zero, {0}, {k + 1}, bits(kBits)};
    const Complex again = sample.evaluate();
    const bool is_right = mpfr_equal_p(again.real().mpfr(), all[k].mpfr()) != 0 &&
                          judge(sample, again) == testing::Verdict::right;
    if (!is_right || std::abs(all[k].to_double() - theirs[k]) > 1e-9)
      throw std::runtime_error("a wrong zero");
  }
  const double ours = seconds[0] / kCount;
  const double mpmath = mpmath_seconds(kCount, kBits);
  fmt::print("for each zero: ours {}; PARI {}, {:.1f}x; mpmath {}, {:.0f}x\n", time_text(ours),
             time_text(seconds[1] / kCount), seconds[1] / seconds[0], time_text(mpmath),
             mpmath / ours);
}

}  // namespace unbessel::bench
