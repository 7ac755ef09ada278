// The counts of a run, and what it is doing now. They lie in memory that the supervisor shares with
// the worker, and so they outlive a worker that crashes.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

namespace unbessel::soak {

/// How a case ended.
enum class Column { by_arb, partly_by_arb, by_itself, unchecked, refused, inapplicable, failed };
constexpr std::array kColumnNames = {"by Arb",  "partly",    "by itself", "unchecked",
                                     "refused", "no method", "failed"};

using Text = std::array<char, 2000>;

/// Copies as much as fits.
void store(Text& to, std::string_view text);

struct Tally {
  std::array<long, kColumnNames.size()> counts = {};
  double seconds = 0;  ///< of processor time
  long most_bits = 0;
  double slowest = 0;
  std::uint64_t slowest_draw = 0;

  long& operator[](Column column) { return counts.at(static_cast<std::size_t>(column)); }
  long cases() const;
};

struct Ledger {
  std::array<Tally, 16> tallies = {};  ///< one for each kind, with room to spare

  struct Refusals {
    Text message = {};
    long count = 0;
  };
  std::array<Refusals, 32> refusals = {};

  std::uint64_t draw = 0;  ///< the number of the draw that is running
  std::size_t kind = 0;
  const char* stage = "the soak";
  Text command = {};
  std::atomic<std::uint64_t> steps = 0;  ///< grows for as long as the worker does not hang
  bool is_finished = false;

  long cases() const;
  long failures() const;
  /// Messages that differ only in their figures count as one.
  void count_refusal(const std::string& message);
  void print() const;
};

/// The first call must come before the worker is forked.
Ledger& ledger();

/// Names the code that is running, for the report of a crash or a hang.
class Stage {
 public:
  explicit Stage(const char* name);
  Stage(const char* name, const std::string& command);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();
};

}  // namespace unbessel::soak
