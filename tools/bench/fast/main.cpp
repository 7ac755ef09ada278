// Times the float and double functions beside their rivals, on one thread, and prints each one's
// nanoseconds for a value and its worst error as a Markdown table.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <random>

#include <fnmatch.h>

#include "functions.hpp"
#include "rivals.hpp"

namespace unbessel::bench {
namespace {

/// Too many for a branch predictor to learn, and few enough to stay in the cache.
constexpr std::size_t kPoints = 8192;
constexpr std::size_t kCheckedPoints = 500;
constexpr int kRounds = 7;
constexpr double kLeastSeconds = 1e-3;

struct Range {
  double from;
  double to;
};
constexpr Range kRanges[] = {{0, 8}, {8, 100}};
/// Past the polynomial pieces of J and Y. I and K leave the range of a double there.
constexpr Range kFarRange = {128, 10000};

/// A cell of the table. `run` fills `out` with `kPoints` values.
struct Timed {
  std::string name;
  std::function<void()> run;
  double error = 0;
  double nanoseconds = INFINITY;
};

/// The contenders take turns, and each keeps its best round: that is the least disturbed.
void time_all(std::vector<Timed>& contenders) {
  using Clock = std::chrono::steady_clock;
  for (int round = 0; round < kRounds; ++round) {
    for (Timed& contender : contenders) {
      const Clock::time_point start = Clock::now();
      std::chrono::duration<double> spent{};
      double values = 0;
      for (; spent.count() < kLeastSeconds; spent = Clock::now() - start) {
        contender.run();
        values += kPoints;
      }
      contender.nanoseconds = std::min(contender.nanoseconds, spent.count() * 1e9 / values);
    }
  }
}

/// The first contender is our array form.
void print_row(const std::string& label, std::vector<Timed> contenders) {
  time_all(contenders);
  const auto time_of = [&](const std::string& name) {
    const auto found = std::ranges::find(contenders, name, &Timed::name);
    return found == contenders.end() ? nullptr : &*found;
  };
  std::printf("| %s |", label.c_str());
  double best_rival = INFINITY;
  for (const std::string name :
       {"array", "single", "glibc", "Boost", "Boost narrow", "GSL", "libstdc++"}) {
    if (const Timed* cell = time_of(name)) {
      const double time = cell->nanoseconds;
      std::printf(" %.*f", time < 1 ? 2 : time < 100 ? 1 : 0, time);
      if (!std::isnan(cell->error)) std::printf(" (%.2g)", cell->error);
      if (name != "array" && name != "single") best_rival = std::min(best_rival, cell->nanoseconds);
    }
    std::printf(" |");
  }
  const double ours = contenders.front().nanoseconds;
  if (const Timed* glibc = time_of("glibc")) std::printf(" %.1f", glibc->nanoseconds / ours);
  std::printf(" |");
  if (best_rival < INFINITY) std::printf(" %.1f", best_rival / ours);
  std::printf(" |\n");
  std::fflush(stdout);
}

template <class T>
std::vector<T> points_in(Range range) {
  std::mt19937_64 bits(1);
  std::vector<T> x(kPoints);
  for (T& point : x) {
    point = static_cast<T>(std::uniform_real_distribution(range.from, range.to)(bits));
  }
  return x;
}

/// The numbers at which `function` changes its sign.
template <class T>
std::vector<T> zeros_in(Range range, const std::function<T(T)>& function) {
  std::vector<T> zeros;
  for (int step = 1; range.from + step / 2.0 < range.to && step < 200; ++step) {
    T low = static_cast<T>(range.from + step / 2.0);
    T high = low + T(0.5);
    if ((function(low) < 0) == (function(high) < 0)) continue;
    for (T middle; middle = (low + high) / 2, low < middle && middle < high;) {
      ((function(middle) < 0) == (function(low) < 0) ? low : high) = middle;
    }
    zeros.insert(zeros.end(), {low, high});
  }
  return zeros;
}

std::string with_order(const char* name, double order) {
  char text[40];
  std::snprintf(text, sizeof text, "%s(%g)", name, order);
  return text;
}

/// Ulp of the value, ulp of testing::error_scale, or the plain difference.
enum class Measure { relative, scaled, absolute };

class Benchmark {
 public:
  explicit Benchmark(const char* filter) : filter_(filter) {}

  int rows() const { return rows_; }

  template <class T, class One>
  void function(const std::string& name, Kind kind, Form form, double order, Measure measure,
                const Contender<T>& array, One one) {
    std::vector<Range> ranges(std::begin(kRanges), std::end(kRanges));
    if (kind <= Kind::y && measure == Measure::relative) ranges.push_back(kFarRange);
    for (const Range range : ranges) {
      const std::string label =
          label_of(std::is_same_v<T, float> ? "float" : "double", name, range);
      if (label.empty()) continue;
      const std::vector<T> x = points_in<T>(range);
      std::vector<T> out(kPoints);
      std::vector<T> checked = zeros_in<T>(range, one);
      checked.insert(checked.end(), x.begin(), x.begin() + kCheckedPoints);

      std::vector<Contender<T>> all = {array, looped<T>("single", one)};
      for (Contender<T>& rival : rivals<T>(kind, form, order)) all.push_back(std::move(rival));
      std::vector<Timed> timed;
      timed.reserve(all.size());
      for (const Contender<T>& contender : all) {
        timed.push_back({contender.name, [&] { contender.run(x, out); }});
      }
      for (const T& point : checked) {
        const long double value = testing::true_value(kind, form, order, point);
        const long double scale = measure == Measure::scaled
                                      ? testing::error_scale(kind, form, order, point, value)
                                      : value;
        for (std::size_t k = 0; k < all.size(); ++k) {
          all[k].run({&point, 1}, out);
          const double error = measure == Measure::absolute
                                   ? std::abs(out[0] - value)
                                   : testing::ulp_error(out[0], value, scale);
          timed[k].error = std::max(timed[k].error, error);
        }
      }
      print_row(label, timed);
    }
  }

  void sequence(const testing::AnyOrder& f) {
    constexpr std::size_t kOrders = 64;
    constexpr std::size_t kCheckedArguments = 8;
    for (const Range range : kRanges) {
      const std::string label = label_of("sequence", std::string(f.name) + "(0..63)", range);
      if (label.empty()) continue;
      const std::vector<double> x = points_in<double>(range);
      std::vector<double> out(kPoints);
      const auto over_arguments = [&](auto fill) {
        return [&, fill] {
          for (std::size_t k = 0; k < kPoints / kOrders; ++k) {
            fill(x[k], std::span(out).subspan(k * kOrders, kOrders));
          }
        };
      };
      std::vector<Timed> timed = {
          {"array", over_arguments(std::bind_front(f.sequence, 0))},
          {"GSL", over_arguments(std::bind_front(gsl_sequence, f.kind, f.form))}};
      for (Timed& contender : timed) {
        contender.run();
        for (std::size_t k = 0; k < kCheckedArguments * kOrders; ++k) {
          const double order = k % kOrders;
          const long double value = testing::true_value(f.kind, f.form, order, x[k / kOrders]);
          const long double scale =
              testing::error_scale(f.kind, f.form, order, x[k / kOrders], value);
          contender.error = std::max(contender.error, testing::ulp_error(out[k], value, scale));
        }
      }
      print_row(label, timed);
    }
  }

  /// The slowest arguments of a large order. The rivals' times grow with it, so they sit this out.
  void turning_point(double order) {
    const Range range = {-12, 12};
    const std::string label = label_of("turning", with_order("j", order), range);
    if (label.empty()) return;
    std::vector<double> x = points_in<double>(range);
    for (double& point : x) point = order + std::cbrt(order) * point;
    std::vector<double> out(kPoints);
    print_row(label, {{"array", [&] { fast::bessel_j(order, x, out); }, NAN}});
  }

 private:
  /// Empty for a row that the filter leaves out.
  std::string label_of(const char* group, const std::string& name, Range range) {
    char label[80];
    std::snprintf(label, sizeof label, "%s %s [%g, %g]", group, name.c_str(), range.from, range.to);
    if (fnmatch(filter_, label, 0) != 0) return "";
    ++rows_;
    return label;
  }

  const char* filter_;
  int rows_ = 0;
};

template <class T>
void run_typed(Benchmark& benchmark) {
  for (const auto& f : testing::kFixedOrder<T>) {
    benchmark.function<T>(f.name, f.kind, f.form, f.order, Measure::relative, {"array", f.many},
                          f.one);
  }
  for (const auto& f : testing::kRough<T>) {
    benchmark.function<T>(f.name, f.kind, f.form, f.order, Measure::absolute, {"array", f.many},
                          f.one);
  }
  for (const int order : {5, 20}) {
    benchmark.function<T>(with_order("rough_jn", order), Kind::j, Form::plain, order,
                          Measure::absolute,
                          {"array", [=](auto x, auto out) { rough::jn(order, x, out); }},
                          [=](T x) { return rough::jn(order, x); });
  }
}

int run(const char* filter) {
  Benchmark benchmark(filter);
  std::printf(
      "Nanoseconds for a value (worst error in ulp; absolute for rough), on %s.\n\n"
      "| function | array | single | glibc | Boost | Boost narrow | GSL | libstdc++ "
      "| glibc / array | best rival / array |\n|---|---|---|---|---|---|---|---|---|---|\n",
      fast::instruction_set().data());
  run_typed<double>(benchmark);
  run_typed<float>(benchmark);
  for (const testing::AnyOrder& f : testing::kAnyOrder) {
    for (const double order : {2.0, 5.0, 50.0, 0.3, 7.7, 50.3}) {
      benchmark.function<double>(with_order(f.name, order), f.kind, f.form, order, Measure::scaled,
                                 {"array", std::bind_front(f.many, order)},
                                 std::bind_front(f.one, order));
    }
    if (f.sequence != nullptr) benchmark.sequence(f);
  }
  for (const double order : {1e2, 1e3, 1e6, 1e15, 1e300}) benchmark.turning_point(order);
  if (benchmark.rows() > 0) return 0;
  std::fprintf(stderr, "no row matches %s\n", filter);
  return 2;
}

}  // namespace
}  // namespace unbessel::bench

int main(int argc, char** argv) try {
  if (argc > 3 || (argc > 1 && argv[1][0] == '-')) {
    std::fputs("usage: unbessel-fast-bench [GLOB-OF-ROWS [INSTRUCTION-SET]]\n", stderr);
    return 2;
  }
  if (argc > 2) unbessel::testing::use_instruction_set_named(argv[2]);
  return unbessel::bench::run(argc > 1 ? argv[1] : "*");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
