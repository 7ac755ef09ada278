// The cache, and the two expansions about zeros.
#include <chrono>
#include <thread>

#include <fmt/format.h>

#include "commands.hpp"
#include "race.hpp"

namespace unbessel::bench {
namespace {

constexpr std::size_t kCacheBytes = std::size_t{64} << 20;

mpq_class zero_of_j0(int index) {
  mpq_class place;
  mpfr_get_q(place.get_mpq_t(), bessel_j_zero(0, index, bits(2000)).mpfr());
  return place;
}

// Random orders and arguments, each called once with the cache on.
void scattered(long precision) {
  testing::Sampler sampler(precision);
  Workload workload = {Function::j, precision};
  for (int i = 0; i < 20000; ++i) {
    workload.calls.push_back({{{sampler.integer(0, 40)}, precision},
                              {{sampler.logarithmic(1, 100000) / mpq_class(3)}, precision}});
  }
  const auto library = ours(workload);
  constexpr std::size_t kSlice = 250;
  double totals[2] = {};
  for (std::size_t start = 0; start < workload.calls.size(); start += kSlice) {
    const auto slice = [&] {
      for (std::size_t i = start; i < start + kSlice; ++i) library->call(i);
    };
    set_cache_limit(0);
    slice();
    for (const std::size_t turn : {start / kSlice % 2, 1 - start / kSlice % 2}) {
      set_cache_limit(turn * kCacheBytes);
      totals[turn] += seconds_of(slice);
    }
  }
  fmt::print("scattered calls at {} bits: {:.3f}x the time with the cache off\n", precision,
             totals[1] / totals[0]);
}

void next_to_a_zero() {
  constexpr long kBits = 256;
  set_cache_limit(kCacheBytes);
  const Workload ordinary = spread(Function::j, {0}, point_from("40.1"), kBits, 2000);
  Workload near = {Function::j, kBits};
  for (int i = 0; i < 200; ++i)
    near.calls.push_back({{{0}, kBits}, {{zero_of_j0(13) + 1e-70 * (1 + i / 200.0)}, kBits}});
  const auto libraries = std::array{ours(ordinary), ours(near)};
  checked_values(*libraries[1], near);
  const std::vector<double> seconds =
      best_seconds({all_calls(*libraries[0], ordinary), all_calls(*libraries[1], near)}, 0.2);
  fmt::print("warm at 256 bits: {} ordinary, {} at 1e-70 from a zero\n",
             time_text(seconds[0] / 2000), time_text(seconds[1] / 200));

  const auto wall_seconds = [&](int threads) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::thread> workers;
    workers.reserve(threads);
    for (int i = 0; i < threads; ++i) {
      workers.emplace_back([&] {
        const auto library = ours(ordinary);
        for (int run = 0; run < 100; ++run) all_calls(*library, ordinary)();
      });
    }
    for (std::thread& worker : workers) worker.join();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  double best[2] = {HUGE_VAL, HUGE_VAL};
  for (int i = 0; i < 8; ++i) best[i % 2] = std::min(best[i % 2], wall_seconds(1 + i % 2));
  fmt::print("two threads make {:.2f}x the warm calls of one\n", 2 * best[0] / best[1]);
}

}  // namespace

void run_cache(const Words& /*words*/) {
  scattered(53);
  scattered(256);
  next_to_a_zero();
}

// With the zeros at hand for both.
void run_hermite(const Words& /*words*/) {
  set_cache_limit(kCacheBytes);
  fmt::print(
      "time of hermite over that of taylor for J0, at these shares of the way to the next zero\n");
  fmt::print("{:>5} {:>5} {:>6} {:>6} {:>6} {:>6}\n", "zero", "bits", 0.001, 0.1, 0.3, 0.5);
  for (const int index : {3, 10, 99}) {
    for (const long precision : {53, 256, 1024, 3322}) {
      fmt::print("{:>5} {:>5}", index, precision);
      for (const double share : {0.001, 0.1, 0.3, 0.5}) {
        const Workload point =
            spread(Function::j, {0},
                   {zero_of_j0(index) * (1 - share) + zero_of_j0(index + 1) * share}, precision, 1);
        const auto libraries =
            std::array{ours(point, Method::hermite), ours(point, Method::taylor)};
        for (const auto& library : libraries) checked_values(*library, point);
        const std::vector<double> seconds =
            best_seconds({all_calls(*libraries[0], point), all_calls(*libraries[1], point)}, 0.02);
        fmt::print(" {:>6.1f}", seconds[0] / seconds[1]);
      }
      fmt::print("\n");
    }
  }
}

}  // namespace unbessel::bench
