// Makes docs/comparison.md and its picture, by running the validator on each library.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>

#include <fmt/format.h>

#include "check/svg.hpp"
#include "entrants.hpp"
#include "scipy.hpp"

namespace unbessel::compare {
namespace {

constexpr const char* kRange = "0.001:100";

struct Score {
  const Entrant* entrant;
  check::Result result;
};
using Scores = std::vector<std::vector<Score>>;  // by event

Scores run_events(const std::vector<Entrant>& all, std::uint64_t samples) {
  Scores scores;
  for (const Event& event : kEvents) {
    const check::Spec spec = {.function = event.function,
                              .orders = event.orders,
                              .range = kRange,
                              .type = event.type,
                              .samples = samples};
    std::vector<Score> row;
    for (const Entrant& entrant : all) {
      if (entrant.entries.empty()) {
        row.push_back({&entrant, check_scipy(spec)});
      } else if (const Entry entry = entrant.entries.at(scores.size())) {
        row.push_back({&entrant, check::callable<double>(entry, spec)});
      }
    }
    scores.push_back(std::move(row));
  }
  return scores;
}

std::string ulp_text(const check::Errors& errors) {
  if (errors.count == 0) return "";
  return errors.max_ulp < 1000 ? fmt::format("{:.3g}", errors.max_ulp)
                               : fmt::format("{:.1e}", errors.max_ulp);
}

std::string table_of(const Event& event, const std::vector<Score>& scores) {
  std::string text = fmt::format(
      "\n## {}\n\n`--function {} --orders {}`\n\n"
      "| library | ulp, away from zeros | ulp, next to zeros | absolute, next to zeros | correctly "
      "rounded | no number |\n"
      "|---|--:|--:|--:|--:|--:|\n",
      event.title, name(event.function), event.orders);
  for (const auto& [entrant, result] : scores) {
    const check::Errors& near = result.next_to_zeros;
    const double share =
        static_cast<double>(result.correctly_rounded) / static_cast<double>(result.count);
    text += fmt::format(
        "| {} | {} | {} | {} | {:.1f}% | {} |\n", entrant->name, ulp_text(result.elsewhere),
        ulp_text(near), near.count > 0 ? fmt::format("{:.1e}", near.max_absolute) : "",
        std::floor(1000 * share) / 10,
        result.wrong_nans.count + result.wrong_infinities.count + result.crashes.count);
  }
  return text;
}

std::string page_of(const std::vector<Entrant>& all, const Scores& scores, std::uint64_t samples) {
  std::string versions;
  for (const Entrant& entrant : all)
    versions += fmt::format("{}{} {}", versions.empty() ? "" : ", ", entrant.name, entrant.version);
  std::string page = fmt::format(R"(# How accurate are other libraries?

These are the largest errors that [the validator](validator.md) found at arguments in {}, in double
unless a title says float. It tried {} random points, the hard points and a local search, and judged
them by unbessel's correctly rounded values. So each figure is a lower bound of the true worst error.

![The largest error of each library](comparison.svg)

The libraries are {}.
Boost.Math has its default policy, which computes a double in long double and a float in double.
`unbessel::rough` promises only an absolute error. At a general order, `unbessel::fast` promises an error
relative to the amplitude of the function.

The percentage of correctly rounded results describes the points that were tried, which crowd where errors
are large. "No number" counts NaNs, infinities and exceptions where the value is finite, and the reverse.

`build/test/bin/unbessel-compare docs` makes this page and its picture. It checks SciPy's `j0`, `y1`,
`i0`, `k1`, `jv` and `kv` through [the Python package](python.md#checking-a-function), if that is built.
)",
                                 kRange, samples, versions);
  for (std::size_t k = 0; k < scores.size(); ++k) page += table_of(kEvents[k], scores[k]);
  return page;
}

// Two white slashes across a bar of the height 13.
std::string break_at(double x, double y) {
  return svg::line(x, y + 14, 5, -15, svg::stroked("white", 2)) +
         svg::line(x + 5, y + 14, 5, -15, svg::stroked("white", 2));
}

// A panel for each event, with a bar for each library on a logarithmic scale.
std::string picture_of(const Scores& scores) {
  constexpr double kPanelWidth = 470;
  constexpr double kPanelHeight = 189;
  constexpr double kPerDecade = 15;
  constexpr double kGreatestPower = 18;
  const auto length = [&](double ulp) {
    return kPerDecade * (std::clamp(std::log10(ulp), -1.0, kGreatestPower) + 1);
  };
  const std::string far = svg::filled("#2f6db5");
  const std::string near = svg::filled("#f0b274");
  const std::string bold =
      svg::attribute("font-weight", "bold") + svg::attribute("font-size", "14");
  std::string drawn = svg::text(10, 21, "start", "Largest error found, in ulp (logarithmic):") +
                      svg::key(270, 11, far, "away from zeros") +
                      svg::key(405, 11, near, "next to zeros") + svg::box(520, 11, 28, 12, far) +
                      break_at(528, 10.5) +
                      svg::text(553, 21, "start", "the bar is cut short at 1e18");
  for (std::size_t k = 0; k < scores.size(); ++k) {
    const std::size_t row = k / 2;
    const double left = 115 + kPanelWidth * static_cast<double>(k % 2);
    const double top = 62 + kPanelHeight * static_cast<double>(row);
    drawn += svg::text(left, top - 8, "start", kEvents[k].title, bold);
    for (int power = 0; power <= kGreatestPower; power += 3) {
      const double x = left + length(std::pow(10, power));
      drawn += svg::line(x, top, 0, 133, svg::stroked("#ddd")) +
               svg::text(x, top + 146, "middle", power == 0 ? "1" : fmt::format("1e{}", power),
                         svg::filled("#555"));
    }
    double y = top + 3;
    for (const auto& [entrant, result] : scores[k]) {
      const bool is_clipped = result.all.max_ulp > std::pow(10, kGreatestPower);
      drawn +=
          svg::text(left - 6, y + 11, "end", entrant->name) +
          svg::box(left, y, length(result.next_to_zeros.max_ulp), 13, near) +
          svg::box(left, y, length(result.elsewhere.max_ulp), 13, far) +
          svg::text(left + length(result.all.max_ulp) + 4, y + 11, "start", ulp_text(result.all));
      if (is_clipped) drawn += break_at(left + length(result.all.max_ulp) - 16, y);
      y += 19;
    }
  }
  const std::size_t rows = (scores.size() + 1) / 2;
  return svg::document(2 * kPanelWidth, 40 + kPanelHeight * static_cast<double>(rows), drawn);
}

void save(const std::string& path, const std::string& content) {
  if (!(std::ofstream(path) << content << std::flush))
    throw std::runtime_error("cannot write " + path);
}

}  // namespace
}  // namespace unbessel::compare

int main(int argc, char** argv) try {
  using namespace unbessel::compare;
  if (argc < 2 || argc > 3 || argv[1][0] == '-') {
    std::fputs("usage: unbessel-compare FOLDER [SAMPLES]\n", stderr);
    return 2;
  }
  const std::uint64_t samples = argc > 2 ? std::stoull(argv[2]) : unbessel::check::Spec().samples;
  std::vector<Entrant> all = entrants();
  // Our own two come last.
  if (const std::optional<Entrant> scipy = scipy_entrant()) all.insert(all.end() - 2, *scipy);
  const Scores scores = run_events(all, samples);
  save(std::string(argv[1]) + "/comparison.md", page_of(all, scores, samples));
  save(std::string(argv[1]) + "/comparison.svg", picture_of(scores));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
