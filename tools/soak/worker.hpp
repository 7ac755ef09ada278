// Draws cases, runs them and judges them.
#pragma once

#include <chrono>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace unbessel::soak {

using Clock = std::chrono::steady_clock;

/// What the command line asked for.
struct Schedule {
  std::string program;
  std::uint64_t seed = 0;
  std::uint64_t first = 0;  ///< the number of the first draw
  long count = std::numeric_limits<long>::max();
  double seconds = std::numeric_limits<double>::infinity();
  std::vector<std::size_t> kinds;  ///< indices into kinds()
  bool is_verbose = false;
  Clock::time_point start = Clock::now();
};

/// Runs from the ledger's draw until the schedule's count or time is reached. A draw depends only
/// on the seed, its kind and its number, so that it can be repeated alone.
void work(const Schedule& schedule);

/// Counts a failure of the draw that is running, and prints the commands that repeat it.
void report_failure(const Schedule& schedule, const std::string& what, const std::string& command);

}  // namespace unbessel::soak
