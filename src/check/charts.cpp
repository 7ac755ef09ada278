#include "check/charts.hpp"

#include <functional>
#include <map>
#include <set>

#include "check/svg.hpp"
#include "reference/hard_plane.hpp"

namespace unbessel::check {
namespace {

// Shapes are drawn at this width, and stretched to that of the page. Text keeps its size.
constexpr double kWidth = 850;
constexpr double kHeight = 300;
constexpr double kMapHeight = 440;
// The least width of a chart in pixels on a wide screen, and on a narrow one.
constexpr double kRoomyPixels = 690;
constexpr double kNarrowPixels = 240;
// Errors beyond these, as powers of ten, are drawn on the edge.
constexpr double kLeastPower = -2;
constexpr double kGreatestPower = 20;

struct Shade {
  double up_to;
  const char* colour;
  const char* text;
};
constexpr Shade kShades[] = {{0.5, "#a8d5b5", "≤ 0.5 ulp"},
                             {1, "#f3e27a", "≤ 1"},
                             {4, "#fdc65a", "≤ 4"},
                             {32, "#fb9f4b", "≤ 32"},
                             {1e3, "#ec5f3a", "≤ 1000"},
                             {1e6, "#bd2647", "≤ 1e6"},
                             {1e12, "#8c2385", "≤ 1e12"},
                             {DBL_MAX, "#4b2a99", "more"},
                             {INFINITY, "#0aa5c2", "wrong NaN or infinity, or crash"}};

const Shade& shade_of(double ulp) {
  return *std::ranges::find_if(kShades, [&](const Shade& shade) { return ulp <= shade.up_to; });
}

class Chart {
 public:
  explicit Chart(double height) : height_(height) {}

  void draw(const std::string& shape) { shapes_ += shape; }
  // The text stands at a share of the width, and so many pixels to the right of that.
  void write(double share, double right, double y, const char* anchor, const std::string& words,
             bool needs_room = false) {
    texts_ +=
        fmt::format("<text x=\"{:.2f}%\" dx=\"{}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n",
                    100 * share, right, y, anchor, needs_room ? svg::styled("roomy") : "", words);
  }
  void label(double y, const std::string& words) { write(0, -6, y + 4, "end", words); }
  void level(double y, const char* style) { draw(svg::line(0, y, kWidth, 0, svg::styled(style))); }
  void key(const std::string& attributes, const std::string& words) {
    keys_ += fmt::format(R"(<span><svg width="12" height="12">{}</svg>{}</span>)",
                         svg::box(0, 0, 12, 12, attributes), words);
  }
  void tick(double share, const std::string& words, bool needs_room) {
    draw(svg::line(kWidth * share, height_, 0, 5, svg::styled("frame")));
    write(share, 0, height_ + 19, "middle", words, needs_room);
  }

  std::string html(const std::string& summary, const std::string& across,
                   const std::string& up) const {
    return fmt::format(
        R"(<figure><div class="keys">{0}</div><svg height="{1}" role="img" aria-label="{2}">)"
        R"(<svg viewBox="0 0 {3} {1}" preserveAspectRatio="none">{4}{5}</svg>{6}{7}</svg>)"
        "<figcaption>{8}</figcaption></figure>\n",
        keys_, height_, summary, kWidth, shapes_,
        svg::box(0, 0, kWidth, height_, svg::styled("frame")), texts_,
        svg::upright_text(-53, height_ / 2, up), across);
  }
  std::string html(const std::string& across, const std::string& up) const {
    return html(fmt::format("{} against {}", up, across), across, up);
  }

 private:
  double height_;
  std::string shapes_;
  std::string texts_;
  std::string keys_;
};

// Dots of one colour. One for each two pixels keeps the page small.
class DotLayer {
 public:
  void add(double x, double y) {
    const std::pair place(std::lround(x / 2), std::lround(y / 2));
    if (drawn_.insert(place).second)
      path_ += fmt::format("M{} {}h.01", 2 * place.first, 2 * place.second);
  }
  bool empty() const { return path_.empty(); }
  std::string shape(const std::string& attributes, std::size_t dots_in_chart) const {
    return svg::path(path_,
                     attributes + svg::attribute("stroke-width", dots_in_chart < 500 ? "7" : "3"));
  }

 private:
  std::set<std::pair<long, long>> drawn_;
  std::string path_;
};

std::string power_of_ten(int power) {
  return power >= -2 && power <= 3 ? fmt::format("{:g}", std::pow(10.0, power))
                                   : fmt::format("1e{}", power);
}

// Linear where the points lie evenly; else logarithmic on each side of 0, with squeezed ends.
class ArgumentAxis {
 public:
  explicit ArgumentAxis(const std::vector<Dot>& dots, double Dot::*part = &Dot::argument)
      : low_(dots[0].*part), high_(low_) {
    for (const Dot& dot : dots) {
      low_ = std::min(low_, dot.*part);
      high_ = std::max(high_, dot.*part);
    }
    const double size = std::max(-low_, high_);
    const auto large = std::ranges::count_if(
        dots, [&](const Dot& dot) { return std::abs(dot.*part) >= size / 32; });
    is_linear_ = size < 1e300 && 5 * static_cast<std::size_t>(large) >= dots.size();
  }

  std::string title(const std::string& name = "argument") const {
    return is_linear_ ? name : name + " (logarithmic, the far ends squeezed)";
  }
  bool holds(double x) const { return x >= low_ && x <= high_; }
  double low() const { return low_; }

  // From 0 to 1.
  double share(double x) const {
    const double length = along(high_) - along(low_);
    return length > 0 ? (along(x) - along(low_)) / length : 0.5;
  }

  void add_ticks(Chart& chart) const {
    const auto room = [](const std::string& text) {
      return 16 + 7.0 * static_cast<double>(text.size());
    };
    const std::vector<Tick> narrow =
        ticks([&](const std::string& text) { return room(text) / kNarrowPixels; }, {});
    for (const Tick& tick :
         ticks([&](const std::string& text) { return room(text) / kRoomyPixels; }, narrow))
      chart.tick(tick.first, tick.second, std::ranges::find(narrow, tick) == narrow.end());
  }

  // Adds to `taken` those that are at least a share `room(text)` of the axis from all others.
  using Tick = std::pair<double, std::string>;
  std::vector<Tick> ticks(const std::function<double(const std::string&)>& room,
                          std::vector<Tick> taken) const {
    std::vector<std::pair<double, std::string>> marks;
    if (is_linear_ && high_ - low_ > 1e-300) {
      const double rough = (high_ - low_) / 8;
      const double decade = std::pow(10, std::floor(std::log10(rough)));
      const double step = decade * (rough > 5 * decade ? 10 : (rough > 2 * decade ? 5 : 2));
      if (holds(0)) marks.emplace_back(0, "0");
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
    for (const auto& [value, text] : marks) {
      const Tick tick(share(value), text);
      const auto is_near = [&](const Tick& other) {
        return std::abs(other.first - tick.first) < room(tick.second);
      };
      if (holds(value) && std::ranges::none_of(taken, is_near)) taken.push_back(tick);
    }
    return taken;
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

// The cut and the curves on which a function changes its behaviour.
void draw_guides(Chart& chart, const ArgumentAxis& real, const ArgumentAxis& imag,
                 Function function, std::optional<double> order) {
  const auto y_of = [&](double y) { return kMapHeight * (1 - imag.share(y)); };
  const catalog::FunctionRow& row = catalog::row_of(function);
  if (real.low() < 0 && imag.holds(0) &&
      !row.is_real_below_zero(order && *order == std::floor(*order),
                              order && *order - std::floor(*order) == 0.5)) {
    chart.draw(svg::line(0, y_of(0), kWidth * std::min(real.share(0), 1.0), 0, svg::styled("cut")));
    chart.key(svg::styled("cut"), "the negative axis, where the cut lies");
  }
  std::string path;
  for (const reference::Curve& curve : reference::stokes_curves(function, order.value_or(0))) {
    bool is_joined = false;
    for (const std::complex<double> z : curve) {
      const bool is_inside = real.holds(z.real()) && imag.holds(z.imag());
      if (is_inside)
        path += fmt::format("{}{:.1f} {:.1f}", is_joined ? 'L' : 'M', kWidth * real.share(z.real()),
                            y_of(z.imag()));
      is_joined = is_inside;
    }
  }
  if (path.empty()) return;
  chart.draw(svg::path(path, svg::styled("half")));
  chart.key(svg::styled("half"), "Stokes and anti-Stokes lines, from the turning points");
}

}  // namespace

std::string scatter_chart(const std::vector<Dot>& dots, const std::optional<double>& max_ulp) {
  const ArgumentAxis axis(dots);
  double top = max_ulp ? power_of(*max_ulp) : 0;
  for (const Dot& dot : dots) top = std::max(top, power_of(dot.ulp));
  top = std::floor(top) + 1;
  const auto height_of = [&](double power) {
    return kHeight * (top - power) / (top - kLeastPower);
  };
  Chart chart(kHeight);
  axis.add_ticks(chart);
  for (int power = kLeastPower; power <= top; power += top > 8 ? 2 : 1) {
    chart.level(height_of(power), "grid");
    chart.label(
        height_of(power),
        (power == kLeastPower ? "≤" : (power == kGreatestPower ? "≥" : "")) + power_of_ten(power));
  }
  for (const bool is_near_zero : {true, false}) {
    DotLayer marks;
    for (const Dot& dot : dots) {
      if (dot.is_near_zero == is_near_zero)
        marks.add(kWidth * axis.share(dot.argument), height_of(power_of(dot.ulp)));
    }
    if (marks.empty()) continue;
    const char* const style = is_near_zero ? "near" : "far";
    chart.draw(marks.shape(svg::styled(fmt::format("dots {}", style)), dots.size()));
    chart.key(svg::styled(style), is_near_zero ? "next to a zero" : "away from zeros");
  }
  chart.level(height_of(power_of(0.5)), "half");
  chart.write(1, 4, height_of(power_of(0.5)) + 4, "start", "0.5");
  if (max_ulp) {
    chart.level(height_of(power_of(*max_ulp)), "limit");
    chart.key(svg::styled("limit"), fmt::format("limit: {} ulp", *max_ulp));
  }
  return chart.html(axis.title(), "error in ulp");
}

std::string heat_map(const std::vector<Dot>& dots) {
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
  Chart chart(kHeight);
  chart.draw(R"(<g shape-rendering="crispEdges">)");
  for (std::size_t k = 0; k < worst.size(); ++k) {
    if (worst[k] < 0) continue;
    const std::size_t row = k / columns;
    chart.draw(svg::box(width * (k % columns), kHeight - height * (row + 1), width + 0.2,
                        height + 0.2, svg::filled(shade_of(worst[k]).colour)));
  }
  chart.draw("</g>");
  axis.add_ticks(chart);
  double last_y = INFINITY;
  for (const auto& [order, place] : ranks) {
    const std::size_t row = place * rows / ranks.size();
    const double y = kHeight - height * (row + 0.5);
    if (last_y - y > 22) chart.label(last_y = y, fmt::format("{:.4g}", order));
  }
  for (const Shade& shade : kShades) {
    if (std::isfinite(shade.up_to)) chart.key(svg::filled(shade.colour), shade.text);
  }
  return chart.html(axis.title(), "order");
}

std::string plane_map(const std::vector<Dot>& dots, std::optional<Function> function,
                      std::optional<double> order) {
  const ArgumentAxis real(dots);
  const ArgumentAxis imag(dots, &Dot::order);
  Chart chart(kMapHeight);
  real.add_ticks(chart);
  for (const auto& [share, text] :
       imag.ticks([](const std::string&) { return 24 / kMapHeight; }, {})) {
    chart.level(kMapHeight * (1 - share), "grid");
    chart.label(kMapHeight * (1 - share), text);
  }
  if (real.holds(0))
    chart.draw(svg::line(kWidth * real.share(0), 0, 0, kMapHeight, svg::styled("grid")));
  // The worst are drawn last, so that nothing covers them.
  std::map<const Shade*, DotLayer> layers;
  for (const Dot& dot : dots) {
    // The two sides of the real axis are told apart by the sign of zero.
    const double side = dot.order != 0 ? 0 : (std::signbit(dot.order) ? 2 : -2);
    layers[&shade_of(dot.ulp)].add(kWidth * real.share(dot.argument),
                                   kMapHeight * (1 - imag.share(dot.order)) + side);
  }
  for (const auto& [shade, marks] : layers) {
    chart.draw(
        marks.shape(svg::styled("dots") + svg::attribute("stroke", shade->colour), dots.size()));
    chart.key(svg::filled(shade->colour), shade->text);
  }
  if (function) draw_guides(chart, real, imag, *function, order);
  return chart.html("errors on a map of the complex plane", real.title("real part"),
                    imag.title("imaginary part"));
}

std::string histogram_chart(const Tally& tally) {
  constexpr double kBarHeight = 22;
  // The first bins stand alone; the later ones are joined, more and more at a time.
  constexpr std::size_t kEnds[] = {1, 2, 3, 4, 5, 6, 8, 10, 12, 22, 32, 42, 52, Tally::kBins};
  constexpr const char* kNames[] = {"0.5", "1",   "2",   "4",   "8",   "16",  "64",
                                    "256", "2¹⁰", "2²⁰", "2³⁰", "2⁴⁰", "2⁵⁰", "∞"};
  std::vector<std::uint64_t> counts(std::size(kEnds));
  for (std::size_t bin = 0, bar = 0; bin < Tally::kBins; ++bin) {
    if (bin == kEnds[bar]) ++bar;
    counts[bar] += tally.histogram[bin];
  }
  while (counts.size() > 4 && counts.back() == 0) counts.pop_back();
  // This leaves room for the count beside the longest bar.
  const double top = 1.4 * std::log10(static_cast<double>(*std::ranges::max_element(counts))) + 0.5;
  Chart chart(kBarHeight * static_cast<double>(counts.size()));
  for (std::size_t bar = 0; bar < counts.size(); ++bar) {
    const double middle = kBarHeight * (bar + 0.5);
    chart.label(middle, fmt::format("≤ {}", kNames[bar]));
    if (counts[bar] == 0) continue;
    const double share = (std::log10(static_cast<double>(counts[bar])) + 0.3) / (top + 0.3);
    chart.draw(svg::box(0, middle - kBarHeight / 2 + 3, kWidth * share, kBarHeight - 6,
                        svg::styled("far")));
    chart.write(share, 5, middle + 4, "start",
                counts[bar] < 10'000'000 ? std::to_string(counts[bar])
                                         : fmt::format("{:.2g}", static_cast<double>(counts[bar])));
  }
  return chart.html("results (logarithmic) against error in ulp",
                    "results above the bound of the bar before (logarithmic)", "error in ulp");
}

}  // namespace unbessel::check
