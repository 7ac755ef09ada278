#include "race.hpp"

#include <csignal>
#include <ctime>
#include <stdexcept>

#include <fmt/format.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/oracle.hpp"

namespace unbessel::bench {
namespace {

// To within a few units of the last place, relative to the modulus.
bool is_close(const Mpc& value, const Mpc& truth, long bits) {
  constexpr long kSlackBits = 3;
  Mpc gap(64);
  Mpc size(64);
  mpc_sub(gap, value, truth, MPC_RNDNN);
  mpc_abs(gap.real(), gap, MPFR_RNDN);
  mpc_abs(size.real(), truth, MPFR_RNDN);
  mpfr_mul_2si(size.real(), size.real(), kSlackBits - bits, MPFR_RNDN);
  return mpfr_lessequal_p(gap.real(), size.real()) != 0;
}

bool agrees(Library& rival, const std::vector<Mpc>& truths, long bits) {
  for (std::size_t i = 0; i < truths.size(); ++i) {
    rival.call(i);
    if (!is_close(rival.result(), truths[i], bits)) return false;
  }
  return true;
}

// The seconds of the rival's first call at the precision at which it agrees with the truths, or
// infinity. That call also fills its tables of constants, which the deadline allows for. Each
// precision is probed: a few more bits can make PARI change its method and take minutes.
double qualify(Library& rival, const std::vector<Mpc>& truths, long bits, double deadline,
               bool must_agree) {
  do {
    const double first = probe([&] { rival.call(0); }, deadline);
    if (first == HUGE_VAL || agrees(rival, truths, bits)) return first;
  } while (rival.try_harder());
  if (must_agree) throw std::runtime_error("Arb disagrees");
  return HUGE_VAL;
}

std::vector<Mpc> values_of(Library& library, const Workload& workload) {
  std::vector<Mpc> values;
  for (std::size_t i = 0; i < workload.calls.size(); ++i) {
    library.call(i);
    values.push_back(library.result());
  }
  return values;
}

}  // namespace

double seconds_of(const std::function<void()>& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  const double start = now();
  work();
  return now() - start;
}

std::vector<double> best_seconds(const std::vector<std::function<void()>>& works, double budget) {
  constexpr int kRounds = 9;
  std::vector<double> best(works.size());
  std::transform(works.begin(), works.end(), best.begin(), seconds_of);
  for (int round = 1; round <= kRounds; ++round) {
    for (std::size_t i = 0; i < works.size(); ++i) {
      if (best[i] * round > 8 * budget) continue;
      const int runs = 1 + static_cast<int>(budget / kRounds / best[i]);
      best[i] = std::min(best[i], seconds_of([&] {
                                    for (int run = 0; run < runs; ++run) works[i]();
                                  }) / runs);
    }
  }
  return best;
}

double probe(const std::function<void()>& work, double deadline) {
  int ends[2];
  if (pipe(ends) != 0) throw std::runtime_error("no pipe is to be had");
  const pid_t child = fork();
  if (child == 0) {
    const itimerval timer = {
        {}, {static_cast<long>(deadline), static_cast<suseconds_t>(std::fmod(deadline, 1) * 1e6)}};
    setitimer(ITIMER_PROF, &timer, nullptr);
    try {
      const double seconds = seconds_of(work);
      _exit(write(ends[1], &seconds, sizeof(seconds)) < 0 ? 1 : 0);
    } catch (const std::exception&) {
      _exit(1);
    }
  }
  close(ends[1]);
  double seconds = HUGE_VAL;
  if (child < 0 || read(ends[0], &seconds, sizeof(seconds)) < 0)
    throw std::runtime_error("no child process is to be had");
  close(ends[0]);
  waitpid(child, nullptr, 0);
  return seconds;
}

std::function<void()> all_calls(Library& library, const Workload& workload) {
  return [&library, count = workload.calls.size()] {
    for (std::size_t i = 0; i < count; ++i) library.call(i);
  };
}

std::vector<Mpc> checked_values(Library& library, const Workload& workload) {
  std::vector<Mpc> values = values_of(library, workload);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const testing::Sample sample = {workload.function, workload.calls[i].order.exactly(),
                                    workload.calls[i].z.exactly(), bits(workload.bits)};
    const Complex again = sample.evaluate();
    if (mpc_cmp(again.mpc(), values[i]) != 0 || judge(sample, again) != testing::Verdict::right) {
      throw std::runtime_error("a wrong value: " + sample.command().substr(0, 400));
    }
  }
  return values;
}

Race race(const Workload& workload, double budget, double patience) {
  const std::unique_ptr<Library> own = ours(workload);
  const std::unique_ptr<Library> rivals[] = {arb(workload), mpfr(workload), pari(workload)};
  const std::vector<Mpc> truths =
      patience == HUGE_VAL ? checked_values(*own, workload) : values_of(*own, workload);
  std::vector<std::function<void()>> works = {all_calls(*own, workload)};
  std::vector<std::size_t> entered;
  double deadline = std::min(600.0, patience + 0.02);
  for (std::size_t i = 0; i < std::size(rivals); ++i) {
    if (rivals[i] == nullptr) continue;
    const double first = qualify(*rivals[i], truths, workload.bits, deadline, i == 0);
    if (first == HUGE_VAL) continue;
    deadline = std::min(deadline, 3 * first + 0.3);
    works.push_back(all_calls(*rivals[i], workload));
    entered.push_back(i);
  }
  const std::vector<double> seconds = best_seconds(works, budget);
  const auto count = static_cast<double>(workload.calls.size());
  Race result = {seconds[0] / count};
  for (std::size_t i = 0; i < entered.size(); ++i)
    result.rivals[entered[i]] = seconds[i + 1] / count;
  return result;
}

void print_mean(const std::string& group, const std::vector<double>& ratios) {
  double log_sum = 0;
  for (const double ratio : ratios) log_sum += std::log(ratio);
  fmt::print("{:<15} geometric mean {:6.1f}x, least {:5.1f}x, {} cells\n", group,
             std::exp(log_sum / static_cast<double>(ratios.size())), std::ranges::min(ratios),
             ratios.size());
}

std::string time_text(double seconds) {
  if (seconds == HUGE_VAL) return "-";
  if (seconds >= 0.9995) return fmt::format("{:.3g} s", seconds);
  return seconds >= 0.9995e-3 ? fmt::format("{:.3g} ms", seconds * 1e3)
                              : fmt::format("{:.3g} us", seconds * 1e6);
}

}  // namespace unbessel::bench
