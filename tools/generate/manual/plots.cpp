// The plots of docs/functions.md. Their values are correctly rounded, so the files are the same on
// every machine.
#include <algorithm>
#include <cmath>
#include <vector>

#include <unbessel/unbessel.hpp>

#include "catalog/catalog.hpp"
#include "check/svg.hpp"
#include "manual.hpp"

namespace unbessel::manual {
namespace {

constexpr double kPanelWidth = 370;
constexpr double kPanelHeight = 250;
constexpr double kFrameWidth = 320;
constexpr double kFrameHeight = 180;
constexpr double kFrameTop = 30;
constexpr int kSteps = 160;
constexpr const char* kColours[] = {"#2f6db5", "#d9730d", "#2e8b57", "#9446a8"};

struct Axis {
  double low;
  double high;
  double tick;

  double share(double value) const { return (value - low) / (high - low); }
};

struct Curve {
  const char* label;
  Function function;
  double fixed = 0;  // the order, or the index of a zero
};

struct Panel {
  Axis x;
  Axis y;
  std::vector<Curve> curves;
  const char* variable = "x";
};

// A zero is drawn against its order, and one of the cross product against its ratio, at order 0.
double value_of(const Curve& curve, double x) {
  const catalog::FunctionRow& row = catalog::row_of(curve.function);
  const Precision precision = binary_format<double>();
  if (row.has_parameter())
    return evaluate_real_with_parameter(row.id, 0, x, curve.fixed, precision).to_double();
  if (row.has_index()) return evaluate_real(row.id, x, curve.fixed, precision).to_double();
  return evaluate_real(row.id, curve.fixed, x, precision).to_double();
}

// The curve ends at the frame, also on its way to a pole.
std::string steps_of(const Panel& panel, const Curve& curve, double left) {
  const auto point = [&](char verb, double step, double share) {
    return fmt::format("{}{:.1f} {:.1f}", verb, left + kFrameWidth * step / kSteps,
                       kFrameTop + kFrameHeight * (1 - share));
  };
  const auto is_inside = [](double share) { return 0 <= share && share <= 1; };
  std::string steps;
  double before = NAN;
  for (int step = 0; step <= kSteps; ++step) {
    const double x = (panel.x.low * (kSteps - step) + panel.x.high * step) / kSteps;
    const double share = panel.y.share(value_of(curve, x));
    if (is_inside(share) != is_inside(before) && std::isfinite(share + before)) {
      const double edge = std::clamp(is_inside(share) ? before : share, 0.0, 1.0);
      steps += point(is_inside(share) ? 'M' : 'L', step - (share - edge) / (share - before), edge);
    }
    if (is_inside(share)) steps += point(std::isfinite(before) ? 'L' : 'M', step, share);
    before = share;
  }
  return steps;
}

// Calls `draw(value, share of the axis, stroke)` at each multiple of the tick.
template <class Draw>
std::string ticks_of(const Axis& axis, const Draw& draw) {
  std::string drawn;
  for (int k = static_cast<int>(std::ceil(axis.low / axis.tick)); k * axis.tick <= axis.high; ++k) {
    drawn += draw(fmt::format("{}", k * axis.tick), axis.share(k * axis.tick),
                  svg::stroked(k == 0 ? "#777" : "#e2e2e2"));
  }
  return drawn;
}

std::string drawing_of(const Panel& panel, double left) {
  constexpr double kBottom = kFrameTop + kFrameHeight;
  std::string drawn = ticks_of(panel.x, [&](const auto& label, double share, const auto& stroke) {
    const double x = left + kFrameWidth * share;
    return svg::line(x, kFrameTop, 0, kFrameHeight, stroke) +
           svg::text(x, kBottom + 15, "middle", label);
  });
  drawn += ticks_of(panel.y, [&](const auto& label, double share, const auto& stroke) {
    const double y = kBottom - kFrameHeight * share;
    return svg::line(left, y, kFrameWidth, 0, stroke) + svg::text(left - 5, y + 4, "end", label);
  });
  drawn += svg::box(left, kFrameTop, kFrameWidth, kFrameHeight, svg::stroked("#777")) +
           svg::text(left + kFrameWidth / 2, kBottom + 32, "middle", panel.variable);
  const double key_width = kFrameWidth / static_cast<double>(panel.curves.size());
  for (std::size_t k = 0; k < panel.curves.size(); ++k) {
    drawn += svg::path(steps_of(panel, panel.curves[k], left), svg::stroked(kColours[k], 2)) +
             svg::key(left + key_width * static_cast<double>(k), 10, svg::filled(kColours[k]),
                      panel.curves[k].label);
  }
  return drawn;
}

std::string plot_of(const Panel& first, const Panel& second) {
  constexpr double kMargin = 38;
  return svg::document(2 * kPanelWidth, kPanelHeight,
                       drawing_of(first, kMargin) + drawing_of(second, kMargin + kPanelWidth));
}

}  // namespace

std::map<std::string, std::string> plots() {
  using enum Function;
  return {
      {"bessel.svg",
       plot_of({{0, 20, 5}, {-1, 1, 0.5}, {{"J₀", j, 0}, {"J₁", j, 1}, {"J₅", j, 5}}},
               {{0, 20, 5}, {-1, 1, 0.5}, {{"Y₀", y, 0}, {"Y₁", y, 1}, {"Y₅", y, 5}}})},
      {"modified.svg", plot_of({{0, 4, 1}, {0, 4, 1}, {{"I₀", i, 0}, {"I₁", i, 1}, {"I₂", i, 2}}},
                               {{0, 4, 1}, {0, 4, 1}, {{"K₀", k, 0}, {"K₁", k, 1}, {"K₂", k, 2}}})},
      {"spherical.svg",
       plot_of(
           {{0, 20, 5}, {-0.5, 1, 0.5}, {{"j₀", sph_j, 0}, {"j₁", sph_j, 1}, {"j₅", sph_j, 5}}},
           {{0, 20, 5}, {-1, 0.5, 0.5}, {{"y₀", sph_y, 0}, {"y₁", sph_y, 1}, {"y₅", sph_y, 5}}})},
      {"riccati.svg",
       plot_of({{0, 20, 5}, {-2, 2, 1}, {{"x j₁", riccati_j, 1}, {"x j₅", riccati_j, 5}}},
               {{0, 20, 5}, {-2, 2, 1}, {{"x y₁", riccati_y, 1}, {"x y₅", riccati_y, 5}}})},
      {"ratios.svg",
       plot_of({{0, 10, 2}, {-4, 4, 2}, {{"J₁ / J₀", j_ratio, 0}, {"J₁′ / J₁", j_logderiv, 1}}},
               {{0, 10, 2}, {0, 3, 1}, {{"I₁ / I₀", i_ratio, 0}, {"K₁ / K₀", k_ratio, 0}}})},
      {"zeros.svg",
       plot_of(
           {{0, 10, 2},
            {0, 25, 5},
            {{"zero 1 of J", j_zero, 1}, {"zero 2", j_zero, 2}, {"zero 3", j_zero, 3}},
            "order"},
           {{1.25, 5, 1},
            {0, 15, 5},
            {{"cross zero 1", cross_zero, 1}, {"zero 2", cross_zero, 2}, {"zero 3", cross_zero, 3}},
            "ratio, at order 0"})},
      {"airy.svg",
       plot_of({{-10, 4, 2}, {-1, 1.5, 0.5}, {{"Ai", airy_ai}, {"Bi", airy_bi}}},
               {{-10, 4, 2}, {-1.5, 1.5, 0.5}, {{"Ai′", airy_ai_prime}, {"Bi′", airy_bi_prime}}})},
      {"kelvin.svg", plot_of({{0, 8, 2}, {-30, 20, 10}, {{"ber₀", ber}, {"bei₀", bei}}},
                             {{0, 8, 2}, {-1, 1, 0.5}, {{"ker₀", ker}, {"kei₀", kei}}})},
      {"struve.svg",
       plot_of(
           {{0, 20, 5},
            {-0.5, 1.5, 0.5},
            {{"H₀", struve_h, 0}, {"H₁", struve_h, 1}, {"K₀", struve_k, 0}, {"K₁", struve_k, 1}}},
           {{0, 4, 1},
            {-1, 3, 1},
            {{"L₀", struve_l, 0},
             {"L₁", struve_l, 1},
             {"M₀", struve_m, 0},
             {"M₁", struve_m, 1}}})}};
}

}  // namespace unbessel::manual
