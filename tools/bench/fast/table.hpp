// Timing the contenders of one row, and printing the rows as Markdown tables.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace unbessel::bench {

/// Too many for a branch predictor to learn, and few enough to stay in the cache.
inline constexpr std::size_t kPoints = 8192;

/// A cell of a table. `run` computes `kPoints` values; without it, the time is known already.
struct Timed {
  std::string name;
  std::function<void()> run;
  double error = 0;
  double nanoseconds = INFINITY;
};

/// Processor time, which leaves out the turns of other programs.
inline double seconds_used() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// The contenders take turns, and each keeps its best round: that is the least disturbed.
inline void time_all(std::vector<Timed>& contenders) {
  constexpr int kRounds = 7;
  constexpr double kLeastSeconds = 1e-3;
  for (int round = 0; round < kRounds; ++round) {
    for (Timed& contender : contenders) {
      if (!contender.run) continue;
      const double start = seconds_used();
      double spent = 0;
      double values = 0;
      // The batches double, so that reading the clock takes no noticeable share.
      for (int batch = 1; spent < kLeastSeconds; batch *= 2, spent = seconds_used() - start) {
        for (int k = 0; k < batch; ++k) contender.run();
        values += static_cast<double>(batch * kPoints);
      }
      contender.nanoseconds = std::min(contender.nanoseconds, spent * 1e9 / values);
    }
  }
}

/// The geometric mean and the extremes of a ratio of times.
class Ratios {
 public:
  void add(double ratio, const std::string& label) { all_.emplace_back(ratio, label); }

  void print(const char* what) const {
    if (all_.empty()) return;
    double sum = 0;
    for (const auto& [ratio, label] : all_) sum += std::log(ratio);
    const auto [least, most] = std::ranges::minmax(all_);
    std::printf("- %s, in %zu rows: geometric mean %.2f, from %.2f (%s) to %.2f (%s)\n", what,
                all_.size(), std::exp(sum / static_cast<double>(all_.size())), least.first,
                least.second.c_str(), most.first, most.second.c_str());
  }

 private:
  std::vector<std::pair<double, std::string>> all_;
};

/// Its heading is printed with its first row, and its summary when it ends.
class Table {
 public:
  Table(const char* title, std::vector<std::string> columns)
      : title_(title), columns_(std::move(columns)) {}
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  ~Table() {
    if (has_rows_) std::printf("\n");
    to_boost_.print("single over Boost narrow");
    to_best_.print("single over the best rival");
    lead_.print("best rival over array");
  }

  bool has_column(const std::string& name) const {
    return std::ranges::find(columns_, name) != columns_.end();
  }

  /// Ours are named "array" and "single". Any other is a rival.
  void add_row(const std::string& label, std::vector<Timed> contenders) {
    if (!std::exchange(has_rows_, true)) print_heading();
    time_all(contenders);
    const auto cell_of = [&](const std::string& name) {
      const auto found = std::ranges::find(contenders, name, &Timed::name);
      return found == contenders.end() ? nullptr : &*found;
    };
    std::printf("| %s |", label.c_str());
    double best_rival = INFINITY;
    for (const std::string& name : columns_) {
      if (const Timed* cell = cell_of(name)) {
        const double time = cell->nanoseconds;
        std::printf(" %.*f", time < 1 ? 2 : time < 10 ? 1 : 0, time);
        if (!std::isnan(cell->error)) std::printf(" (%.2g)", cell->error);
        if (name != "array" && name != "single") best_rival = std::min(best_rival, time);
      }
      std::printf(" |");
    }
    std::printf("\n");
    std::fflush(stdout);
    if (best_rival == INFINITY) return;
    lead_.add(best_rival / cell_of("array")->nanoseconds, label);
    const Timed* single = cell_of("single");
    if (single == nullptr) return;
    to_best_.add(single->nanoseconds / best_rival, label);
    if (const Timed* boost = cell_of("Boost narrow")) {
      to_boost_.add(single->nanoseconds / boost->nanoseconds, label);
    }
  }

 private:
  void print_heading() const {
    std::printf("\n### %s\n\n| function |", title_);
    for (const std::string& name : columns_) std::printf(" %s |", name.c_str());
    std::printf("\n|---|");
    for (std::size_t k = 0; k < columns_.size(); ++k) std::printf("---|");
    std::printf("\n");
  }

  const char* title_;
  std::vector<std::string> columns_;
  bool has_rows_ = false;
  Ratios to_boost_;
  Ratios to_best_;
  Ratios lead_;
};

}  // namespace unbessel::bench
