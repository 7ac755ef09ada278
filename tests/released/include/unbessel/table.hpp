// Reference tables: write, verify and merge them. The manual is docs/tables.md.
//
// Bad input throws std::invalid_argument, a size past a limit LimitExceeded, a file that cannot be
// read or written std::system_error, and Control::cancel Cancelled.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <unbessel/options.hpp>

namespace unbessel::table {

/// `float80` is the long double of x86.
enum class Type { half, bfloat16, float32, float64, float80, float128 };
enum class Format { csv, jsonl, cpp, boost, markdown };

/// By their names in the command, such as "double", "long-double" and "jsonl".
UNBESSEL_EXPORT Type type_named(std::string_view text);
UNBESSEL_EXPORT Format format_named(std::string_view text);

/// Part `index` of `count`, from 1.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

/// How a job runs, which never changes its result. The callbacks are called one at a time, from
/// any of the job's threads.
struct Control {
  unsigned threads = 0;  ///< 0: one for each core
  const std::atomic<bool>* cancel = nullptr;
  std::function<void(double share)> progress = {};
  std::function<void(const std::string& message)> warn = {};
};

/// What a table holds. `orders` and `args` are as in the command: "0:10", "1,2.5", "log:1:1e6:7".
struct Spec {
  std::vector<Function> functions = {};
  std::string orders = {};  ///< 0 if empty
  std::string args = {};
  std::string points = {};   ///< a file of points, in place of `args`
  std::string columns = {};  ///< of that file, where its header does not tell them
  bool hard = false;         ///< the hard points between the least and the greatest of `args`
  std::uint64_t seed = 1;
  std::optional<Type> type = {};
  std::int64_t digits = 0;  ///< 0: rounded to `type`, or 30 digits without one
  Rounding rounding = Rounding::nearest;
  Format format = Format::csv;
  bool decimal = false;   ///< numbers of `type` as exact decimals, not as hexadecimal floats
  std::string name = {};  ///< of the array, in the formats `cpp` and `boost`
  Shard shard = {};
  std::uint64_t max_rows = 1'000'000'000;  ///< of one shard
};

/// What to do where the file, or an unfinished part of it, exists. `resume_replacing` goes on with
/// an unfinished table that is to replace a whole one.
enum class Existing { refuse, resume, replace, resume_replacing };

UNBESSEL_EXPORT void write(const Spec& spec, std::ostream& out, const Control& control = {});

/// Writes `path` and `path`.manifest.json. Until the table is whole it is `path`.partial.
UNBESSEL_EXPORT void write(const Spec& spec, const std::string& path,
                           Existing existing = Existing::refuse, const Control& control = {});

/// Joins all shards of a table, given in any order, into the bytes of a plain run.
UNBESSEL_EXPORT void merge(const std::vector<std::string>& shards, std::ostream& out,
                           const Control& control = {});
UNBESSEL_EXPORT void merge(const std::vector<std::string>& shards, const std::string& path,
                           Existing existing = Existing::refuse, const Control& control = {});

struct WrongRow {
  std::uint64_t line = 0;
  Function function = Function::j;
  std::string order;
  std::string argument;
  std::string column;  ///< "value" or "residual"
  std::string found;
  std::string expected;
};

struct VerifySpec {
  std::uint64_t sample = 0;  ///< rows to recompute; 0: all
  std::uint64_t seed = 1;
  /// Called for each wrong row, in the file's order.
  std::function<void(const WrongRow&)> on_wrong = {};

  // What a manifest would tell, for a table that has none.
  std::optional<Function> function = {};
  std::string order = {};
  std::string columns = {};
  std::optional<Type> type = {};
  std::int64_t digits = 0;  ///< 0: rounded to `type`, or as many as each value shows
  Rounding rounding = Rounding::nearest;
};

struct Verification {
  std::uint64_t rows = 0;
  std::uint64_t recomputed = 0;
  std::uint64_t by_two_methods = 0;
  std::uint64_t wrong = 0;
  /// Of the decimal values recomputed.
  std::int64_t fewest_digits = 0;
  std::int64_t most_digits = 0;
  bool has_manifest = false;
  /// How the file differs from what its manifest says.
  std::vector<std::string> damage;

  bool passed() const { return wrong == 0 && damage.empty(); }
};

UNBESSEL_EXPORT Verification verify(const std::string& path, const VerifySpec& spec = {},
                                    const Control& control = {});

}  // namespace unbessel::table
