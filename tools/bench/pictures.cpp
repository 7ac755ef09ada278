// Two SVG pictures: which method runs where, and time against precision.
#include <fstream>
#include <map>

#include <fmt/format.h>

#include "check/svg.hpp"
#include "commands.hpp"
#include "race.hpp"

namespace unbessel::bench {
namespace {

constexpr int kSide = 240;
constexpr int kPanel = 300;
// Okabe and Ito's colours, which stay apart for readers who are colour-blind.
constexpr std::array kColours = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                 "#56b4e9", "#d55e00", "#f0e442"};

// Three square panels with logarithmic axes, and a legend below.
class Picture {
 public:
  // `x` and `y` are the first and the last power of ten on each axis.
  void open_panel(const std::string& title, const char* x_name, std::array<int, 2> x,
                  const char* y_name, std::array<int, 2> y) {
    left_ += kPanel;
    add(svg::text(left_ + kSide / 2.0, 20, "middle", title));
    add(svg::text(left_ + kSide / 2.0, kSide + 64, "middle", x_name));
    if (left_ < kPanel) add(svg::upright_text(14, 150, y_name));
    for (int k = x[0]; k <= x[1]; ++k)
      add(svg::text(across(k - x[0], x[1] - x[0]), kSide + 46, "middle", fmt::format("1e{}", k)));
    for (int k = y[0]; k <= y[1]; ++k)
      add(svg::text(left_ - 4, up(k - y[0], y[1] - y[0]) + 4, "end", fmt::format("1e{}", k)));
    add(svg::box(left_, 30, kSide, kSide, svg::stroked("#888")));
  }
  double across(double part, double whole) const { return left_ + kSide * part / whole; }
  static double up(double part, double whole) { return 30 + kSide * (1 - part / whole); }
  const char* colour_of(const std::string& name) {
    return kColours[legend_.try_emplace(name, legend_.size()).first->second % kColours.size()];
  }
  void add(const std::string& element) { body_ += element; }

  void write(const std::string& path) {
    for (const auto& [name, index] : legend_)
      add(svg::key(60 + 130.0 * static_cast<double>(index), 320, svg::filled(colour_of(name)),
                   name));
    std::ofstream file(path);
    file << svg::document(930, 345, body_);
    if (!file.flush()) throw std::runtime_error(path + " cannot be written");
  }

 private:
  std::string body_;
  std::map<std::string, std::size_t> legend_;
  int left_ = 60 - kPanel;
};

void draw_methods(const std::string& path) {
  constexpr int kCells = 48;
  Picture picture;
  for (const long precision : {53, 256, 2048}) {
    picture.open_panel(fmt::format("J at {} bits", precision), "argument", {0, 6}, "order", {0, 6});
    for (int row = 0; row < kCells; ++row) {
      std::vector<std::string> methods;
      for (int column = 0; column < kCells; ++column) {
        Report report;
        Options options;
        options.report = &report;
        const auto place = [](int cell) { return std::pow(10, 6 * (cell + 0.5) / kCells); };
        bessel_j(std::round(place(row)), mpq_class(place(column) + mpq_class(1, 7)),
                 bits(precision), options);
        methods.push_back(report.methods.substr(0, report.methods.find(',')));
      }
      for (int from = 0, to = 0; from < kCells; from = to) {
        while (to < kCells && methods[to] == methods[from]) ++to;
        constexpr double kCellSide = double{kSide} / kCells;
        picture.add(svg::box(picture.across(from, kCells), Picture::up(row + 1, kCells),
                             (to - from) * kCellSide, kCellSide,
                             svg::filled(picture.colour_of(methods[from]))));
      }
    }
  }
  picture.write(path);
}

void draw_times(const std::string& path) {
  Picture picture;
  const char* const panels[][3] = {{"j", "0", "40.1"}, {"y", "1", "10.1"}, {"k", "2.3", "10.1"}};
  for (const auto& [function, order, x] : panels) {
    picture.open_panel(fmt::format("{} {} {}", function, order, x), "bits", {1, 4}, "seconds",
                       {-6, 0});
    std::array<std::string, 4> lines;
    for (const long precision : {24, 53, 113, 256, 512, 1024, 2048, 3322, 6000, 10000}) {
      const Race result = race(
          spread(function_named(function), point_from(order), point_from(x), precision, 4), 0.02);
      for (std::size_t i = 0; i < lines.size(); ++i) {
        const double seconds = i == 0 ? result.ours : result.rivals[i - 1];
        if (seconds == HUGE_VAL) continue;
        lines[i] += fmt::format("{:.1f},{:.1f} ", picture.across(std::log10(precision) - 1, 3),
                                Picture::up(std::log10(seconds) + 6, 6));
      }
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (lines[i].empty()) continue;
      picture.add(
          svg::path("M" + lines[i],
                    svg::stroked(picture.colour_of(i == 0 ? "unbessel" : kRivals[i - 1]), 2)));
    }
  }
  picture.write(path);
}

}  // namespace

void run_pictures(const Words& words) {
  if (words.size() != 1) throw std::invalid_argument("name the folder to write to");
  set_cache_limit(0);
  draw_methods(words[0] + "/methods.svg");
  draw_times(words[0] + "/times.svg");
}

}  // namespace unbessel::bench
