// Times the float and double functions beside their rivals, on one thread, and prints each one's
// nanoseconds for a value and its worst error as Markdown tables.
#include <cstdio>
#include <cstdlib>
#include <random>

#include <fnmatch.h>

#include "functions.hpp"
#include "rivals.hpp"
#include "table.hpp"

namespace unbessel::bench {
namespace {

constexpr std::size_t kCheckedPoints = 300;

struct Range {
  double from;
  double to;
};
using Ranges = std::vector<Range>;

Ranges usual_ranges() { return {{0, 8}, {8, 100}}; }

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

/// The true value at a point, and the size in whose ulp an error is measured. A size of 0 asks for
/// the plain difference.
struct Truth {
  long double value;
  long double scale;

  template <class T>
  double error_of(T got) const {
    return scale == 0 ? static_cast<double>(std::abs(got - value))
                      : testing::ulp_error(got, value, scale);
  }
};

Truth truth_at(Kind kind, Form form, double order, double x) {
  const long double value = testing::true_value(kind, form, order, x);
  return {value, testing::error_scale(kind, form, order, x, value)};
}

/// One function at one order, with ours first among its contenders.
template <class T>
struct Subject {
  std::string name;
  std::vector<Contender<T>> contenders;
  std::function<Truth(double)> truth;
  /// SciPy's values and its time, if it takes part.
  std::function<double(std::vector<double>&)> scipy = nullptr;
};

template <class T, class Many, class One>
std::vector<Contender<T>> ours_and(Many many, One one, std::vector<Contender<T>> others) {
  others.insert(others.begin(), {{"array", many}, looped<T>("single", one)});
  return others;
}

class Benchmark {
 public:
  explicit Benchmark(const char* filter) : filter_(filter) {}

  int rows() const { return rows_; }

  template <class T>
  void function(Table& table, Subject<T> subject, const Ranges& ranges = usual_ranges()) {
    std::vector<Contender<T>>& all = subject.contenders;
    std::erase_if(all, [&](const Contender<T>& each) { return !table.has_column(each.name); });
    for (const Range range : ranges) {
      const std::string label =
          label_of(std::is_same_v<T, float> ? "float " + subject.name : subject.name, range);
      if (label.empty()) continue;
      const std::vector<T> x = points_in<T>(range);
      std::vector<T> out(kPoints);
      std::vector<T> checked = zeros_in<T>(range, [&](T point) {
        all[1].run({&point, 1}, out);
        return out[0];
      });
      checked.insert(checked.end(), x.begin(), x.begin() + kCheckedPoints);
      std::vector<Truth> truths(checked.size());
      std::ranges::transform(checked, truths.begin(), subject.truth);
      const auto worst_error = [&](const auto* values) {
        double worst = 0;
        for (std::size_t k = 0; k < truths.size(); ++k)
          worst = std::max(worst, truths[k].error_of(values[k]));
        return worst;
      };

      std::vector<Timed> timed;
      for (const Contender<T>& contender : all) {
        contender.run(checked, out);
        timed.push_back({contender.name, [&] { contender.run(x, out); }, worst_error(out.data())});
      }
      if (subject.scipy) {
        std::vector<double> values(x.begin(), x.end());
        values.insert(values.end(), checked.begin(), checked.end());
        const double time = subject.scipy(values);
        timed.push_back({"SciPy", nullptr, worst_error(&values[kPoints]), time});
      }
      table.add_row(label, timed);
    }
  }

  template <class Order>
  void sequence(Table& table, const testing::WithOrder<Order>& f) {
    constexpr std::size_t kOrders = 64;
    constexpr std::size_t kCheckedArguments = 8;
    for (const Range range : usual_ranges()) {
      const std::string label = label_of(std::string(f.name) + "(0..63)", range);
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
      std::vector<Timed> timed = {{"array", over_arguments(std::bind_front(f.sequence, 0))},
                                  {"GSL", over_arguments(gsl_sequence(f.kind, f.form))}};
      for (Timed& contender : timed) {
        contender.run();
        for (std::size_t k = 0; k < kCheckedArguments * kOrders; ++k) {
          const Truth truth = truth_at(f.kind, f.form, k % kOrders, x[k / kOrders]);
          contender.error = std::max(contender.error, truth.error_of(out[k]));
        }
      }
      table.add_row(label, timed);
    }
  }

  /// The slowest arguments of a large order. The rivals' times grow with it, so they sit this out.
  void turning_point(Table& table, double order) {
    const Range range = {-12, 12};
    const std::string label = label_of("turning " + with_order("j", order), range);
    if (label.empty()) return;
    std::vector<double> x = points_in<double>(range);
    for (double& point : x) point = order + std::cbrt(order) * point;
    std::vector<double> out(kPoints);
    const auto single =
        looped<double>("single", [=](double at) { return fast::bessel_j(order, at); });
    table.add_row(label, {{"array", [&] { fast::bessel_j(order, x, out); }, NAN},
                          {"single", [&] { single.run(x, out); }, NAN}});
  }

 private:
  /// Empty for a row that the filter leaves out.
  std::string label_of(const std::string& name, Range range) {
    char label[80];
    std::snprintf(label, sizeof label, "%s [%g, %g]", name.c_str(), range.from, range.to);
    if (fnmatch(filter_, label, 0) != 0) return "";
    ++rows_;
    return label;
  }

  const char* filter_;
  int rows_ = 0;
};

std::vector<std::string> columns_with(std::vector<std::string> more) {
  more.insert(more.begin(), {"array", "single", "Boost narrow", "Boost", "GSL"});
  return more;
}

template <class T>
Subject<T> subject_of(const testing::FixedOrder<T>& f, bool absolute) {
  return {f.name, ours_and<T>(f.many, f.one, rivals<T>(f.kind, f.form, f.order)), [=](double x) {
            const long double value = testing::true_value(f.kind, f.form, f.order, x);
            return Truth{value, absolute ? 0 : value};
          }};
}

template <class Order>
Subject<double> subject_of(const testing::WithOrder<Order>& f, Order order) {
  return {with_order(f.name, order),
          ours_and<double>(std::bind_front(f.many, order), std::bind_front(f.one, order),
                           rivals<double>(f.kind, f.form, order)),
          std::bind_front(truth_at, f.kind, f.form, order)};
}

template <class T>
void run_fixed_orders(Benchmark& benchmark, const char* title) {
  Table table(title, columns_with({"glibc", "libstdc++"}));
  for (const auto& f : testing::kFixedOrder<T>) {
    Ranges ranges = usual_ranges();
    // Past the polynomial pieces of J and Y. I and K leave the range of a double there.
    if (f.kind == Kind::j && f.order == 0) ranges.push_back({128, 10000});
    benchmark.function(table, subject_of(f, false), ranges);
  }
}

template <class T>
void run_rough(Benchmark& benchmark, Table& table) {
  constexpr int kOrder = 5;
  Subject<T> subject = subject_of(testing::kRough<T>[0], true);
  benchmark.function(table, subject);
  subject = {with_order("rough_jn", kOrder),
             ours_and<T>([](auto x, auto out) { rough::jn(kOrder, x, out); },
                         [](T x) { return rough::jn(kOrder, x); },
                         rivals<T>(Kind::j, Form::plain, kOrder)),
             [](double x) {
               return Truth{testing::true_value(Kind::j, Form::plain, kOrder, x), 0};
             }};
  benchmark.function(table, subject);
}

void run_any_order(Benchmark& benchmark) {
  const char* python = std::getenv("UNBESSEL_BENCH_PYTHON");
  Table table("Any order", columns_with({"SciPy", "glibc", "libstdc++"}));
  for (const testing::AnyOrder& f : std::span(testing::kAnyOrder).first(4)) {
    for (const double order : {0.0, 2.0, 5.0, 20.0, 50.0, 0.3, 2.5, 7.7, 50.5, 500.0}) {
      Subject<double> subject = subject_of(f, order);
      if (python != nullptr)
        subject.scipy = std::bind_front(run_scipy, python, f.name, order, kPoints);
      benchmark.function(table, subject, order < 100 ? usual_ranges() : Ranges{{450, 550}});
    }
  }
}

void run_other_forms(Benchmark& benchmark) {
  Table table("The other functions", columns_with({}));
  for (const testing::AnyOrder& f : testing::with_real_order()) {
    if (f.form != Form::plain) benchmark.function(table, subject_of(f, 7.7));
  }
  for (const auto& f : testing::kSpherical) benchmark.function(table, subject_of(f, 5));
  for (const testing::Airy& f : testing::kAiry) {
    const auto truth = [&](double x) {
      const long double value = testing::true_airy(f.form, x);
      return Truth{value, testing::airy_error_scale(f.form, x, value)};
    };
    benchmark.function(
        table, Subject<double>{f.name, ours_and<double>(f.many, f.one, airy_rivals(f.form)), truth},
        f.form.scaled ? Ranges{{0, 30}} : Ranges{{-10, 10}, {-100, 100}});
  }
}

int run(const char* filter) {
  Benchmark benchmark(filter);
  std::printf(
      "Nanoseconds for a value (worst error in ulp; absolute for rough), on %s, beside %s.\n",
      fast::instruction_set().data(), rival_versions().c_str());
  run_any_order(benchmark);
  run_other_forms(benchmark);
  {
    Table table("Sequences", {"array", "GSL"});
    for (const testing::AnyOrder& f : testing::kAnyOrder) {
      if (f.sequence != nullptr) benchmark.sequence(table, f);
    }
    for (const auto& f : testing::kSpherical) benchmark.sequence(table, f);
  }
  {
    Table table("Turning points", {"array", "single"});
    for (const double order : {1e2, 1e3, 1e6, 1e15, 1e300}) benchmark.turning_point(table, order);
  }
  run_fixed_orders<double>(benchmark, "Orders 0 and 1 in double");
  run_fixed_orders<float>(benchmark, "Orders 0 and 1 in float");
  {
    Table table("Rough", columns_with({"glibc", "libstdc++"}));
    run_rough<double>(benchmark, table);
    run_rough<float>(benchmark, table);
  }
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
