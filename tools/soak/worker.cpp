#include "worker.hpp"

#include <cstdio>
#include <ctime>
#include <utility>

#include "kinds.hpp"
#include "verdict.hpp"

#ifdef UNBESSEL_SOAK_CHECKED
#include "runtime/estimate.hpp"
#endif

namespace unbessel::soak {
namespace {

// The finaliser of SplitMix64, which makes neighbouring numbers into unrelated ones.
std::uint64_t scrambled(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

std::size_t kind_for(const Schedule& schedule, std::uint64_t key) {
  double total = 0;
  for (const std::size_t kind : schedule.kinds) total += kinds()[kind].weight;
  double rest = total * static_cast<double>(key >> 11) * 0x1p-53;
  for (const std::size_t kind : schedule.kinds) {
    rest -= kinds()[kind].weight;
    if (rest < 0) return kind;
  }
  return schedule.kinds.back();
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

Column without_value(const Outcome& outcome) {
  if (outcome.status == Outcome::Status::inapplicable) return Column::inapplicable;
  ledger().count_refusal(outcome.message);
  return Column::refused;
}

Column run_plainly(const Case& item, Sampler& sampler) {
  const Outcome outcome = call(item);
  if (outcome.status == Outcome::Status::refused) judge_refusal(item, outcome.message);
  if (!outcome.has_value()) return without_value(outcome);
  for (int k = 0; k < item.repeats; ++k) {
    const Outcome again = call(item);
    if (again.status == Outcome::Status::refused) judge_refusal(item, again.message);
    if (again.has_value() && again.parts != outcome.parts) {
      throw Failure("another value once the cache is warm");
    }
  }
  return judge_value(item, outcome, sampler);
}

#ifdef UNBESSEL_SOAK_CHECKED
// False estimates can choose a method that would take hours, so the deadline is short.
Column run_falsified(const Case& item, Sampler& sampler) {
  const Clock::time_point start = Clock::now();
  const Outcome plain = call(item);
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const Outcome falsified = [&] {
    const detail::FalseEstimates guard(sampler.integer(1, std::int64_t{1} << 62));
    return call(item, 0.005 + 3 * seconds);
  }();
  if (!falsified.has_value()) return without_value(falsified);
  // A false estimate may let a call through that a true one refuses.
  if (!plain.has_value()) return judge_value(item, falsified, sampler);
  if (plain.parts != falsified.parts) throw Failure("another value under false estimates");
  return Column::by_itself;
}
#endif

Column run_case([[maybe_unused]] const Kind& kind, const Case& item, Sampler& sampler) {
#ifdef UNBESSEL_SOAK_CHECKED
  if (kind.is_falsified) return run_falsified(item, sampler);
#endif
  return run_plainly(item, sampler);
}

void run_draw(const Schedule& schedule, const Kind& kind, Tally& tally, Sampler& sampler) {
  Draw draw;
  try {
    while (draw.empty()) draw = kind.draw(sampler);
  } catch (const std::exception& error) {
    report_failure(schedule, error.what(), ledger().command.data());
  }
  for (const Case& item : draw) {
    try {
      const double start = schedule.is_verbose ? processor_seconds() : 0;
      const Column column = run_case(kind, item, sampler);
      if (schedule.is_verbose) {
        std::printf("%.3f ms, %s: %s\n", 1e3 * (processor_seconds() - start),
                    kColumnNames.at(static_cast<std::size_t>(column)), item.command().c_str());
      }
      ++tally[column];
      if (column < Column::unchecked) tally.most_bits = std::max(tally.most_bits, item.bits());
    } catch (const std::exception& error) {
      report_failure(schedule, error.what(), item.command());
    }
  }
}

}  // namespace

void work(const Schedule& schedule) {
  widen_mpfr_range();
  Ledger& book = ledger();
  for (double now = processor_seconds(); book.cases() < schedule.count; ++book.draw) {
    if (std::chrono::duration<double>(Clock::now() - schedule.start).count() >= schedule.seconds)
      break;
    const std::uint64_t key = scrambled(scrambled(schedule.seed + 1) + book.draw);
    book.kind = kind_for(schedule, key);
    Sampler sampler(key + book.kind);
    Tally& tally = book.tallies.at(book.kind);
    run_draw(schedule, kinds()[book.kind], tally, sampler);
    const double before = std::exchange(now, processor_seconds());
    tally.seconds += now - before;
    if (now - before > tally.slowest) {
      tally.slowest = now - before;
      tally.slowest_draw = book.draw;
    }
  }
  book.is_finished = true;
}

void report_failure(const Schedule& schedule, const std::string& what, const std::string& command) {
  Ledger& book = ledger();
  ++book.tallies.at(book.kind)[Column::failed];
  std::printf("FAILED: %s\n  %s\n  %s --seed %s --kinds %s --first %s --count 1\n", what.c_str(),
              command.c_str(), schedule.program.c_str(), std::to_string(schedule.seed).c_str(),
              kinds()[book.kind].name, std::to_string(book.draw).c_str());
}

}  // namespace unbessel::soak
