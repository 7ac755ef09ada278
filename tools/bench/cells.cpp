// The cells of cells.tsv beside Arb, MPFR and PARI.
#include <fstream>
#include <map>

#include <flint/flint.h>
#include <fmt/format.h>

#include "commands.hpp"
#include "points.hpp"
#include "race.hpp"

namespace unbessel::bench {
namespace {

// Powers of two keep short arguments short.
int calls_in(const std::string& group, long bits) {
  if (group == "clustered") return 2000;
  if (group == "large-order" || bits > 10000) return bits > 1000000 ? 1 : (bits > 100000 ? 2 : 4);
  return bits > 1000 ? 8 : 32;
}

void print_rival() { fmt::print("Arb is that of FLINT {}.\n", FLINT_VERSION); }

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
  print_rival();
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

// Whole, half-integer and fractional orders to 60. The sizes of the arguments, from 0.01 to 1,000,
// and the precisions, from 53 to 3,322 bits, are uniform in their logarithms. A quarter are
// complex.
void run_fresh(const Words& words) {
  set_cache_limit(0);
  print_rival();
  testing::Sampler sampler(words.size() > 1 ? std::stoull(words[1]) : 1);
  std::vector<std::pair<double, std::string>> cells;
  std::vector<double> ratios;
  for (int i = 0; i < (words.empty() ? 200 : std::stoi(words[0])); ++i) {
    const auto function = static_cast<Function>(sampler.integer(0, 3));
    const mpq_class fractions[] = {0, {1, 2}, mpq_class(sampler.integer(1, 996)) / 997};
    const mpq_class order = static_cast<long>(sampler.logarithmic(1, 61)) - 1 + fractions[i % 3];
    // The division makes each part as long as the precision.
    const auto part = [](double value) { return mpq_class(mpq_class(value) * 1000 / 997); };
    const std::complex<double> z = std::polar(
        sampler.logarithmic(0.01, 1000), sampler.chance(0.25) ? sampler.uniform(-3.1, 3.1) : 0);
    const auto precision = static_cast<long>(sampler.logarithmic(53, 3323));
    Workload workload = {function, precision};
    for (int k = 0; k < 4; ++k) {
      workload.calls.push_back(
          {{{order}, precision}, {{part(z.real() * (1 + k / 64.0)), part(z.imag())}, precision}});
    }
    ratios.push_back(race(workload, 0.01).ratio());
    cells.emplace_back(ratios.back(), describe(workload));
  }
  std::ranges::sort(cells);
  for (std::size_t i = 0; i < cells.size() / 10; ++i)
    fmt::print("{:5.1f}x  {}\n", cells[i].first, cells[i].second);
  fmt::print("{} cells: median {:.1f}x, lower tenth {:.1f}x, least {:.2f}x\n", ratios.size(),
             quantile(ratios, 0.5), quantile(ratios, 0.1), cells.at(0).first);
}

}  // namespace unbessel::bench
