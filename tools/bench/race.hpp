// Timing, with every timed value checked.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "workload.hpp"

namespace unbessel::bench {

/// Processor seconds of this thread for one run.
double seconds_of(const std::function<void()>& work);

/// The least seconds for one run of each, over rounds in which they take turns for about `budget`
/// seconds each. Taking turns spreads the machine's noise evenly.
std::vector<double> best_seconds(const std::vector<std::function<void()>>& works, double budget);

/// Runs the work in a child process, and tells its seconds; infinity if it does not end in time.
double probe(const std::function<void()>& work, double deadline);

/// All calls of a workload.
std::function<void()> all_calls(Library& library, const Workload& workload);

/// Throws unless Arb finds them correctly rounded.
std::vector<Mpc> checked_values(Library& library, const Workload& workload);

constexpr std::array<const char*, 3> kRivals = {"Arb", "MPFR", "PARI"};

/// Seconds for one call. A rival's is infinite if it lacks the function, is wrong, or takes three
/// times as long as an earlier one.
struct Race {
  double ours = 0;
  std::array<double, 3> rivals = {HUGE_VAL, HUGE_VAL, HUGE_VAL};

  std::size_t fastest() const {
    return std::min_element(rivals.begin(), rivals.end()) - rivals.begin();
  }
  double ratio() const { return rivals[fastest()] / ours; }
};

/// With a finite `patience`, a rival gets that many seconds for a call, and 20 ms for its tables;
/// our values are then checked only in that a rival counts if it agrees with them, and Arb must.
Race race(const Workload& workload, double budget, double patience = HUGE_VAL);

/// Prints the geometric mean and the least of a group's ratios.
void print_mean(const std::string& group, const std::vector<double>& ratios);

/// With three digits and a unit; "-" for infinity.
std::string time_text(double seconds);

}  // namespace unbessel::bench
