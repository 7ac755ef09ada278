// What the subcommands that run long share: threads, progress, warnings, counts and shards.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include <unbessel/table.hpp>

#include "terminal.hpp"

namespace unbessel::cli {

struct JobArguments {
  unsigned threads = 0;
  bool progress = false;
};

/// Shows progress and the time left on standard error, if that is a terminal or it is asked for.
class Monitor {
 public:
  explicit Monitor(const JobArguments& arguments);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor() { clear(); }

  const table::Control& control() const { return control_; }
  /// Before anything else is printed.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;
  void show(double share);

  table::Control control_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_shown_;
  bool is_shown_ = false;
};

/// From I/N; the whole if `text` is empty.
table::Shard shard_from(const std::string& text);

table::Existing existing_from(bool resume, bool force);

}  // namespace unbessel::cli
