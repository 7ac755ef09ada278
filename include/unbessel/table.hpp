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

// This marks a struct that has more members than in release 0.1.0. Its symbols then differ, so that
// a program which was compiled against that release still gets the layout that it knows.
#define UNBESSEL_GROWN __attribute__((abi_tag("v2")))

namespace unbessel::table {

/// `float80` is the long double of x86.
enum class Type { half, bfloat16, float32, float64, float80, float128 };
enum class Format { csv, jsonl, cpp, boost, markdown, tsv, json, npy };

/// By their names in the command, such as "double", "long-double" and "jsonl". A type may also have
/// an alias, such as "float64", and any letter case.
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

/// How a file that is read was written. What is left empty is worked out from the file.
struct Dialect {
  /// A space stands for any run of blanks, and a line feed for a file of one column.
  std::optional<char> delimiter = {};
  /// A point or a comma. The other of the two may then separate thousands.
  std::optional<char> decimal_mark = {};
  std::optional<bool> has_header = {};
};

/// What a table holds. `orders` and `args` are as in the command: "0:10", "1,2.5", "log:1:1e6:7".
struct UNBESSEL_GROWN Spec {
  std::vector<Function> functions = {};
  std::string orders = {};  ///< of the functions that have one; 0 if empty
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
  Dialect dialect = {};                    ///< of the file of points
  /// Places after the point, in place of `digits`.
  std::optional<std::int64_t> decimals = {};
  /// A row for each argument, and a column for each function and order.
  bool wide = false;
  std::string ratio = {};  ///< of `cross_zero`; it is exact, and not rounded to `type`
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
  std::string order;  ///< empty if the function has none
  std::string argument;
  std::string column;  ///< "value" or "residual"
  std::string found;
  std::string expected;
};

struct UNBESSEL_GROWN VerifySpec {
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
  Dialect dialect = {};
  /// Each value has so many places after the point, though zeros at its end may be left out.
  std::optional<std::int64_t> decimals = {};
  std::string ratio = {};  ///< of `cross_zero`
};

struct UNBESSEL_GROWN Verification {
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
  /// Set if all values were judged at so many places after the point.
  std::optional<std::int64_t> decimals;
  /// A line has several values, and each of them counts as a row.
  bool is_wide = false;

  bool passed() const { return wrong == 0 && damage.empty(); }
};

UNBESSEL_EXPORT Verification verify(const std::string& path, const VerifySpec& spec = {},
                                    const Control& control = {});

}  // namespace unbessel::table
