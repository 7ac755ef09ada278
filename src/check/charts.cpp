#include "check/charts.hpp"

#include <map>

#include "check/svg.hpp"

namespace unbessel::check {
namespace {

constexpr double kLeft = 72;
constexpr double kTop = 34;
constexpr double kWidth = 850;
constexpr double kHeight = 300;
constexpr double kKeyTop = 10;
constexpr double kBottom = kTop + kHeight;
// Errors beyond these, as powers of ten, are drawn on the edge.
constexpr double kLeastPower = -2;
constexpr double kGreatestPower = 20;

std::string level(double y, const char* style, const std::string& text) {
  return svg::line(kLeft, y, kWidth, 0, svg::styled(style)) +
         svg::text(kLeft - 8, y + 4, "end", text);
}

std::string framed(const std::string& content, const char* across, const char* up) {
  return svg::picture(960, kBottom + 48,
                      svg::attribute("role", "img") +
                          svg::attribute("aria-label", fmt::format("{} against {}", up, across)),
                      content + svg::box(kLeft, kTop, kWidth, kHeight, svg::styled("frame")) +
                          svg::text(kLeft + kWidth / 2, kBottom + 40, "middle", across) +
                          svg::upright_text(14, kTop + kHeight / 2, up));
}

std::string power_of_ten(int power) {
  return power >= -2 && power <= 3 ? fmt::format("{:g}", std::pow(10.0, power))
                                   : fmt::format("1e{}", power);
}

// Linear where the points lie evenly; else logarithmic on each side of 0, with squeezed ends.
class ArgumentAxis {
 public:
  explicit ArgumentAxis(const std::vector<Dot>& dots) : low_(dots[0].argument), high_(low_) {
    for (const Dot& dot : dots) {
      low_ = std::min(low_, dot.argument);
      high_ = std::max(high_, dot.argument);
    }
    const double size = std::max(-low_, high_);
    const auto large = std::count_if(dots.begin(), dots.end(), [&](const Dot& dot) {
      return std::abs(dot.argument) >= size / 32;
    });
    is_linear_ = size < 1e300 && 5 * static_cast<std::size_t>(large) >= dots.size();
  }

  const char* title() const {
    return is_linear_ ? "argument" : "argument (logarithmic, the far ends squeezed)";
  }

  // From 0 to 1.
  double share(double x) const {
    const double length = along(high_) - along(low_);
    return length > 0 ? (along(x) - along(low_)) / length : 0.5;
  }

  std::string ticks() const {
    std::vector<std::pair<double, std::string>> marks;
    if (is_linear_ && high_ - low_ > 1e-300) {
      const double rough = (high_ - low_) / 8;
      const double decade = std::pow(10, std::floor(std::log10(rough)));
      const double step = decade * (rough > 5 * decade ? 10 : (rough > 2 * decade ? 5 : 2));
      for (int k = 0; k <= 8; ++k) {
        const double x = (std::ceil(low_ / step) + k) * step;
        marks.emplace_back(x, fmt::format("{:.12g}", x + 0.0));
      }
    } else if (is_linear_) {
      marks.emplace_back(low_, fmt::format("{:g}", low_));
    } else {
      for (const int power : {0, 2, -2, 4, 300, -300, 1, -1, 3, 30, -30, 100, -100, 10, -10}) {
        marks.emplace_back(std::pow(10.0, power), power_of_ten(power));
        marks.emplace_back(-std::pow(10.0, power), "-" + power_of_ten(power));
      }
      marks.emplace(marks.begin(), 0, "0");
    }
    std::string drawn;
    std::vector<double> taken;
    for (const auto& [value, text] : marks) {
      const double x = kLeft + kWidth * share(value);
      const double room = 16 + 7.0 * static_cast<double>(text.size());
      if (value < low_ || value > high_ ||
          std::any_of(taken.begin(), taken.end(),
                      [&](double other) { return std::abs(other - x) < room; })) {
        continue;
      }
      taken.push_back(x);
      drawn += svg::line(x, kBottom, 0, 5, svg::styled("frame")) +
               svg::text(x, kBottom + 19, "middle", text);
    }
    return drawn;
  }

 private:
  double along(double x) const {
    return is_linear_ ? x : std::copysign(std::log2(squeezed(std::abs(x)) / squeezed(0)), x);
  }

  double low_;
  double high_;
  bool is_linear_;
};

double power_of(double ulp) { return std::clamp(std::log10(ulp), kLeastPower, kGreatestPower); }

}  // namespace

std::string scatter_chart(const std::vector<Dot>& dots, const std::optional<double>& max_ulp) {
  const ArgumentAxis axis(dots);
  double top = max_ulp ? power_of(*max_ulp) : 0;
  for (const Dot& dot : dots) top = std::max(top, power_of(dot.ulp));
  top = std::floor(top) + 1;
  const auto height_of = [&](double power) {
    return kBottom - kHeight * (power - kLeastPower) / (top - kLeastPower);
  };
  std::string drawn = axis.ticks();
  for (int power = kLeastPower; power <= top; power += top > 8 ? 2 : 1) {
    drawn += level(height_of(power), "grid",
                   (power == kLeastPower ? "≤ " : (power == kGreatestPower ? "≥ " : "")) +
                       power_of_ten(power));
  }
  for (const bool is_near_zero : {true, false}) {
    // One mark for each two pixels keeps the page small.
    std::vector<bool> is_drawn(1 << 18);
    std::string path;
    for (const Dot& dot : dots) {
      const long x = std::lround((kLeft + kWidth * axis.share(dot.argument)) / 2);
      const long y = std::lround(height_of(power_of(dot.ulp)) / 2);
      if (dot.is_near_zero != is_near_zero || is_drawn[x * 512 + y]) continue;
      is_drawn[x * 512 + y] = true;
      path += fmt::format("M{} {}h0", 2 * x, 2 * y);
    }
    if (path.empty()) continue;
    const char* const style = is_near_zero ? "near" : "far";
    drawn += svg::path(path, svg::styled(fmt::format("dots {}", style)) +
                                 svg::attribute("stroke-width", dots.size() < 500 ? "6" : "3"));
    drawn += svg::key(kLeft + (is_near_zero ? 150 : 0), kKeyTop, svg::styled(style),
                      is_near_zero ? "next to a zero" : "away from zeros");
  }
  drawn += level(height_of(power_of(0.5)), "half", "");
  drawn += svg::text(kLeft + kWidth + 4, height_of(power_of(0.5)) + 4, "start", "0.5");
  if (max_ulp) {
    drawn += level(height_of(power_of(*max_ulp)), "limit", "") +
             svg::key(kLeft + 300, kKeyTop, svg::styled("limit-key"),
                      fmt::format("limit: {} ulp", *max_ulp));
  }
  return framed(drawn, axis.title(), "error in ulp");
}

std::string heat_map(const std::vector<Dot>& dots) {
  struct Shade {
    double up_to;
    const char* colour;
    const char* text;
  };
  constexpr Shade kShades[] = {{0.5, "#cfe8d5", "≤ 0.5 ulp"}, {1, "#fdf3b3", "≤ 1"},
                               {4, "#fdd276", "≤ 4"},         {32, "#fb9f4b", "≤ 32"},
                               {1e3, "#ec5f3a", "≤ 1000"},    {1e6, "#bd2647", "≤ 1e6"},
                               {1e12, "#741a6e", "≤ 1e12"},   {INFINITY, "#2d1160", "more"}};
  const ArgumentAxis axis(dots);
  std::map<double, std::size_t> ranks;
  for (const Dot& dot : dots) ranks[dot.order] = 0;
  std::size_t rank = 0;
  for (auto& entry : ranks) entry.second = rank++;
  const std::size_t rows = std::min<std::size_t>(ranks.size(), 60);
  const std::size_t columns = std::clamp<std::size_t>(dots.size() / rows / 4, 8, 120);
  std::vector<double> worst(rows * columns, -1);
  for (const Dot& dot : dots) {
    const auto column =
        std::min(static_cast<std::size_t>(axis.share(dot.argument) * columns), columns - 1);
    double& cell = worst[ranks[dot.order] * rows / ranks.size() * columns + column];
    cell = std::max(cell, dot.ulp);
  }
  const double width = kWidth / columns;
  const double height = kHeight / rows;
  std::string drawn = R"(<g shape-rendering="crispEdges">)";
  for (std::size_t k = 0; k < worst.size(); ++k) {
    if (worst[k] < 0) continue;
    const std::size_t row = k / columns;
    const Shade& shade = *std::find_if(kShades, std::end(kShades),
                                       [&](const Shade& one) { return worst[k] <= one.up_to; });
    drawn += svg::box(kLeft + width * (k % columns), kBottom - height * (row + 1), width + 0.2,
                      height + 0.2, svg::filled(shade.colour));
  }
  drawn += "</g>" + axis.ticks();
  double last_y = INFINITY;
  for (const auto& [order, place] : ranks) {
    const std::size_t row = place * rows / ranks.size();
    const double y = kBottom - height * (row + 0.5);
    if (last_y - y > 22)
      drawn += svg::text(kLeft - 8, (last_y = y) + 4, "end", fmt::format("{:.4g}", order));
  }
  for (std::size_t k = 0; k < std::size(kShades); ++k)
    drawn += svg::key(kLeft + 100.0 * k, kKeyTop, svg::filled(kShades[k].colour), kShades[k].text);
  return framed(drawn, axis.title(), "order");
}

std::string histogram_chart(const Tally& tally) {
  // The first bins stand alone; the later ones are joined, more and more at a time.
  constexpr std::size_t kEnds[] = {1, 2, 3, 4, 5, 6, 8, 10, 12, 22, 32, 42, 52, Tally::kBins};
  constexpr const char* kNames[] = {"0.5", "1",   "2",   "4",   "8",   "16",  "64",
                                    "256", "2¹⁰", "2²⁰", "2³⁰", "2⁴⁰", "2⁵⁰", "∞"};
  std::vector<std::uint64_t> counts(std::size(kEnds));
  for (std::size_t bin = 0, bar = 0; bin < Tally::kBins; ++bin) {
    if (bin == kEnds[bar]) ++bar;
    counts[bar] += tally.histogram[bin];
  }
  const double top =
      std::floor(std::log10(static_cast<double>(*std::max_element(counts.begin(), counts.end())))) +
      1.5;
  const auto height_of = [&](double power) { return kHeight * (power + 0.3) / (top + 0.3); };
  std::string drawn;
  for (int power = 0; power <= top; ++power)
    drawn += level(kBottom - height_of(power), "grid", power_of_ten(power));
  const double width = kWidth / counts.size();
  for (std::size_t bar = 0; bar < counts.size(); ++bar) {
    const double middle = kLeft + width * (bar + 0.5);
    drawn += svg::text(middle, kBottom + 19, "middle", fmt::format("≤ {}", kNames[bar]));
    if (counts[bar] == 0) continue;
    const double height = height_of(std::log10(static_cast<double>(counts[bar])));
    drawn +=
        svg::box(middle - width / 2 + 5, kBottom - height, width - 10, height, svg::styled("far"));
    drawn += svg::text(middle, kBottom - height - 5, "middle",
                       counts[bar] < 10'000'000
                           ? std::to_string(counts[bar])
                           : fmt::format("{:.2g}", static_cast<double>(counts[bar])));
  }
  return framed(drawn, "error in ulp, above that of the bar before", "results (logarithmic)");
}

}  // namespace unbessel::check
