// Orders and arguments of any size and direction, where no rival can follow, and a search for calls
// that are far slower than their neighbours. The soak's kind `plane` judges such values.

#include <fmt/format.h>

#include "catalog/catalog.hpp"
#include "commands.hpp"
#include "points.hpp"
#include "race.hpp"

namespace unbessel::bench {
namespace {

using testing::Sample;

struct Timed {
  double seconds;  // infinite if the call was refused
  std::string text;
};

// The least of a few runs, of which a slow call gets only one.
double least_seconds(const std::function<void()>& work) {
  constexpr double kSlow = 0.05;
  double least = seconds_of(work);
  for (int i = 0; i < 2 && least < kSlow; ++i) least = std::min(least, seconds_of(work));
  return least;
}

Timed timed(const std::string& command, const std::function<void(const Options&)>& work) {
  Report report;
  Options options;
  options.report = &report;
  try {
    const double seconds = least_seconds([&] { work(options); });
    return {seconds, fmt::format("{}  ({}, {} retries)", command, report.methods, report.retries)};
  } catch (const LimitExceeded& error) {
    return {HUGE_VAL, fmt::format("{}  ({})", command, error.what())};
  }
}

Timed timed(Sample sample) {
  return timed(sample.command(), [&](const Options& options) {
    sample.options = options;
    sample.evaluate();
  });
}

void print_spread(std::vector<Timed> calls, std::size_t listed) {
  std::ranges::sort(calls, std::greater(), &Timed::seconds);
  const auto at = [&](std::size_t share) { return time_text(calls[calls.size() / share].seconds); };
  const auto refused = std::ranges::count(calls, HUGE_VAL, &Timed::seconds);
  fmt::print("{} calls, {} refused: median {}, slowest tenth from {}, slowest hundredth from {}\n",
             calls.size(), refused, at(2), at(10), at(100));
  for (std::size_t i = 0; i < std::min(listed + refused, calls.size()); ++i) {
    fmt::print("{:>9}  {}\n", time_text(calls[i].seconds), calls[i].text);
  }
  std::fflush(stdout);
}

// The same directions and the same distance from the turning point, in units of order^(1/3).
void print_growth_with_order(std::uint64_t seed) {
  constexpr int kPairs = 300;
  std::vector<double> ratios;
  double totals[2] = {};
  for (int i = 0; i < kPairs; ++i) {
    double seconds[2];
    for (const int which : {0, 1}) {
      testing::Sampler sampler(seed + i);
      seconds[which] = timed(sampler.in_plane(113, which == 0 ? 1e4 : 1e12)).seconds;
      totals[which] += seconds[which];
    }
    ratios.push_back(seconds[1] / seconds[0]);
  }
  fmt::print(
      "order 1e12 over order 1e4: {:.2f}x in all, median {:.2f}x, nine in ten below {:.2f}x\n",
      totals[1] / totals[0], quantile(ratios, 0.5), quantile(ratios, 0.9));
}

// A decimal number of any size from tiny to huge, a simple fraction, or one with a tiny excess.
std::string awkward_number(testing::Sampler& sampler) {
  const char* sign = sampler.chance(0.3) ? "-" : "";
  const auto whole = static_cast<std::int64_t>(sampler.logarithmic(1, 1e15));
  const auto tiny = static_cast<std::int64_t>(sampler.logarithmic(1, 1e5));
  const std::int64_t denominator = sampler.integer(2, 6);
  switch (sampler.integer(0, 5)) {
    case 0:
      return fmt::format("{}{}", sign, sampler.integer(0, 3));
    case 1:
      return fmt::format("{}{}", sign, whole);
    case 2:
      return fmt::format("{}{}/{}", sign, whole, denominator);
    case 3:
      return fmt::format("{}{}e-{}", sign, sampler.integer(1, 9), tiny);
    default:
      return fmt::format("{}{}.{}", sign, whole, sampler.integer(1, 999));
  }
}

// Half of them lie on an axis.
std::string awkward_point(testing::Sampler& sampler, bool is_real) {
  const std::int64_t form = is_real ? 0 : sampler.integer(0, 5);
  if (form <= 1) return awkward_number(sampler);
  const std::string real = form == 2 ? "0" : awkward_number(sampler);
  const std::string imag = awkward_number(sampler);
  return real + (imag[0] == '-' ? "" : "+") + imag + "i";
}

}  // namespace

void run_plane(const Words& words) {
  set_cache_limit(0);
  const int count = words.empty() ? 3000 : std::stoi(words[0]);
  const std::uint64_t seed = words.size() > 1 ? std::stoull(words[1]) : 1;
  testing::Sampler sampler(seed);
  std::vector<Timed> calls;
  calls.reserve(count);
  for (int i = 0; i < count; ++i) {
    calls.push_back(timed(sampler.in_plane(113, sampler.logarithmic(1, 1e15))));
  }
  print_spread(calls, 5);
  print_growth_with_order(seed);
  fmt::print("sph_j at 150000-1000i, 100,188 orders in 53 bits: {}\n", time_text(least_seconds([] {
               sequence(Function::sph_j, 0, 100188, exact_complex("150000-1000i"), bits(53));
             })));
  for (const long length : {1250, 2500, 5000, 10000}) {
    fmt::print("j 1e9 1e9 at {} digits: {}\n", length,
               time_text(seconds_of([&] { bessel_j(1e9, 1e9, digits(length)); })));
    std::fflush(stdout);
  }
}

void run_cliffs(const Words& words) {
  constexpr double kPatience = 0.5;  // seconds
  set_cache_limit(0);
  set_deadline(kPatience);
  const std::size_t count = words.empty() ? 5000 : std::stoul(words[0]);
  testing::Sampler sampler(words.size() > 1 ? std::stoull(words[1]) : 1);
  std::vector<Timed> calls;
  while (calls.size() < count) {
    const auto& row =
        catalog::kFunctionRows[sampler.integer(0, std::ssize(catalog::kFunctionRows) - 1)];
    if (row.has_parameter()) continue;
    const std::string order = row.has_order() ? awkward_point(sampler, row.has_index()) : "0";
    const std::string z =
        row.has_index() ? std::to_string(static_cast<std::int64_t>(sampler.logarithmic(1, 1e9)))
                        : awkward_point(sampler, false);
    try {
      calls.push_back(
          timed(fmt::format("{} {} {}", row.name, order, z), [&](const Options& options) {
            evaluate(row.id, exact_complex(order), exact_complex(z), digits(30), options);
          }));
    } catch (const std::domain_error&) {
      // The function is not defined there, so another call is drawn.
      continue;
    }
    // Likewise where its value is beyond the exponents of a Real.
    if (calls.back().text.find("exponent of the result") != std::string::npos) calls.pop_back();
  }
  print_spread(calls, 20);
}

}  // namespace unbessel::bench
