// The cells of cells.tsv beside Arb, MPFR and PARI.
#include <fstream>
#include <map>

#include <fmt/format.h>

#include "commands.hpp"
#include "race.hpp"

namespace unbessel::bench {
namespace {

// Powers of two keep short arguments short.
int calls_in(const std::string& group, long bits) {
  if (group == "clustered") return 2000;
  if (group == "large-order" || bits > 10000) return bits > 1000000 ? 1 : (bits > 100000 ? 2 : 4);
  return bits > 1000 ? 8 : 32;
}

}  // namespace

// Each word selects the cells whose group, or whole line, starts with it; "ours" leaves the rivals
// out.
void run_cells(const Words& words) {
  std::ifstream file(UNBESSEL_SOURCE_DIR "/tools/bench/cells.tsv");
  std::string group;
  if (!std::getline(file, group)) throw std::runtime_error("tools/bench/cells.tsv cannot be read");
  const bool alone = std::count(words.begin(), words.end(), "ours") != 0;
  const std::size_t cache = cache_limit();
  std::map<std::string, std::vector<double>> groups;
  constexpr const char* kRow = "{:<44} {:>9} {:>9} {:>9} {:>9} {:>7}\n";
  fmt::print(kRow, "cell", "ours", kRivals[0], kRivals[1], kRivals[2], "ratio");
  std::string function;
  std::string order;
  std::string argument;
  for (long precision = 0; file >> group >> function >> order >> argument >> precision;) {
    const std::string cell =
        fmt::format("{} {} {} {} {}", group, function, order, argument, precision);
    const auto selects = [&](const std::string& word) { return cell.starts_with(word); };
    if (words.size() > (alone ? 1U : 0U) && std::none_of(words.begin(), words.end(), selects))
      continue;
    set_cache_limit(group == "clustered" ? cache : 0);
    const Workload workload = spread(function_named(function), point_from(order),
                                     point_from(argument), precision, calls_in(group, precision));
    if (alone) {
      const double seconds = best_seconds({all_calls(*ours(workload), workload)},
                                          words.size() == 2 && words[1] == cell ? 3 : 0.03)[0];
      fmt::print("{:<44} {:>9}\n", cell,
                 time_text(seconds / static_cast<double>(workload.calls.size())));
      continue;
    }
    const Race result = race(workload, 0.05);
    fmt::print(kRow, cell, time_text(result.ours), time_text(result.rivals[0]),
               time_text(result.rivals[1]), time_text(result.rivals[2]),
               fmt::format("{:.1f}x", result.ratio()));
    std::fflush(stdout);
    groups[group].push_back(result.ratio());
  }
  for (const auto& [name, ratios] : groups) print_mean(name, ratios);
}

}  // namespace unbessel::bench
