// Compares random calls of every function with Arb, for as long as asked.
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#include <unistd.h>

#include "support/oracle.hpp"

namespace {

namespace ub = unbessel;
using Clock = std::chrono::steady_clock;

constexpr unsigned kHangSeconds = 60;
// Far from its own region a forced method can rightly take minutes, so it gets a limit on time.
constexpr double kForcedSeconds = 2;
char running[4000];

void on_hang(int /*signal*/) {
  _exit(write(STDOUT_FILENO, running, std::strlen(running)) < 0 ? 2 : 1);
}

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

struct Tally {
  long right = 0;
  long wrong = 0;
  long undecided = 0;
  long too_slow = 0;  // forced, and past kForcedSeconds
  double slowest = 0;
  std::string slowest_call;
};

// Most calls are short; some are long, large, through a forced method, or part of a sequence.
void try_one(ub::testing::Sampler& sampler, Tally& tally) {
  const bool is_heavy = sampler.chance(0.004);
  ub::testing::Sample sample = sampler.chance(0.02)
                                   ? sampler.at_large_complex_order(300, 600)
                                   : sampler.any(is_heavy ? 4000 : 300, is_heavy ? 3000 : 200);
  const bool is_forced = !is_heavy && sampler.chance(0.15);
  if (is_forced) sample.options.method = static_cast<ub::Method>(sampler.integer(1, 9));
  ub::set_limits(is_forced ? ub::Limits{.seconds = kForcedSeconds} : ub::Limits{});
  const bool in_sequence = !ub::testing::is_zero_function(sample.function) &&
                           sample.function < ub::Function::log_i && sampler.chance(0.05);
  const long before = in_sequence ? sampler.integer(0, 40) : 0;
  const std::string call =
      sample.command() + (in_sequence ? " # in a sequence, after " + std::to_string(before) : "");
  std::snprintf(running, sizeof(running), "hangs: %s\n", call.c_str());
  alarm(kHangSeconds);
  const Clock::time_point start = Clock::now();
  ub::Complex result;
  try {
    const ub::testing::Point first = {sample.order.real - before, sample.order.imag};
    result = in_sequence
                 ? ub::sequence(sample.function, first.input(), before + sampler.integer(3, 40),
                                sample.z.input(), sample.precision, sample.options)[before]
                 : sample.evaluate();
  } catch (const std::exception& error) {
    if (is_forced && std::strstr(error.what(), "does not apply") != nullptr) return;
    if (is_forced && std::strstr(error.what(), "seconds; the limit is") != nullptr) {
      ++tally.too_slow;
      return;
    }
    std::printf("refused: %s: %s\n", call.c_str(), error.what());
    ++tally.wrong;
    return;
  }
  alarm(0);
  if (!is_forced && seconds_since(start) > tally.slowest) {
    tally.slowest = seconds_since(start);
    tally.slowest_call = call;
  }
  const ub::testing::Verdict verdict = judge(sample, result);
  if (verdict == ub::testing::Verdict::right) {
    ++tally.right;
    return;
  }
  const bool is_wrong = verdict == ub::testing::Verdict::wrong;
  ++(is_wrong ? tally.wrong : tally.undecided);
  std::printf("%s: %s\n", is_wrong ? "wrong" : "undecided by Arb", call.c_str());
}

}  // namespace

int main(int argc, char** argv) {
  const double seconds = argc > 1 ? std::strtod(argv[1], nullptr) : 0;
  if (!(seconds > 0) || argc > 3) {
    std::fputs("usage: unbessel-soak SECONDS [SEED]\n", stderr);
    return 2;
  }
  const unsigned long seed = argc > 2 ? std::strtoul(argv[2], nullptr, 10) : std::random_device()();
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  std::signal(SIGALRM, on_hang);
  std::printf("seed %lu\n", seed);
  ub::testing::Sampler sampler(seed);
  Tally tally;
  for (const Clock::time_point start = Clock::now(); seconds_since(start) < seconds;) {
    try_one(sampler, tally);
    alarm(0);
  }
  std::printf("%ld right, %ld wrong or refused, %ld undecided by Arb\n", tally.right, tally.wrong,
              tally.undecided);
  std::printf("%ld forced past their limit of %g s\nslowest, %.3f s: %s\n", tally.too_slow,
              kForcedSeconds, tally.slowest, tally.slowest_call.c_str());
  return tally.wrong == 0 ? 0 : 1;
}
