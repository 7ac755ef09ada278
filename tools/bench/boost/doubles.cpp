// Correctly rounded doubles beside the inexact ones of Boost.Math without promotion, and complex
// ones beside SciPy's, which are those of AMOS. The cache is off.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <vector>

#include <boost/math/special_functions/bessel.hpp>

#include <unbessel/unbessel.hpp>

namespace {

constexpr int kPoints = 500;
constexpr int kRounds = 7;
using Unpromoted = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

struct Cell {
  double order;
  double from;
  double to;

  double point(int index) const {
    return from + (to - from) * (index * 191 % kPoints + 0.37) / kPoints;
  }
};

// Processor seconds for one call.
template <class Work>
double seconds_of(const Cell& cell, const Work& work) {
  timespec times[2] = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &times[0]);
  for (int i = 0; i < kPoints; ++i) {
    [[maybe_unused]] const volatile double kept = std::real(work(cell.point(i)));
  }
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &times[1]);
  return (static_cast<double>(times[1].tv_sec - times[0].tv_sec) +
          1e-9 * static_cast<double>(times[1].tv_nsec - times[0].tv_nsec)) /
         kPoints;
}

// For each element of an array of the same points. NaN without SciPy.
double scipy_seconds(char letter, const Cell& cell) {
  const std::string count = std::to_string(kPoints);
  const std::string script =
      "import numpy, scipy.special, time, timeit; z = (" + std::to_string(cell.from) + " + " +
      std::to_string(cell.to - cell.from) + " * (numpy.arange(" + count + ") * 191 % " + count +
      " + 0.37) / " + count + ") * (1 + 1j / 3); print(min(timeit.repeat(lambda: scipy.special." +
      letter + "v(" + std::to_string(cell.order) +
      ", z), timer=time.process_time, number=1, repeat=" + std::to_string(kRounds) + ")) / " +
      count + ")";
  std::FILE* pipe = popen(("python3 -c '" + script + "' 2>/dev/null").c_str(), "r");
  if (pipe == nullptr) return NAN;
  char line[64] = "";
  const bool has_line = std::fgets(line, sizeof(line), pipe) != nullptr;
  return pclose(pipe) == 0 && has_line ? std::strtod(line, nullptr) : NAN;
}

class Table {
 public:
  template <class Ours, class Theirs>
  void add(char letter, const Ours& ours, const Theirs& theirs) {
    for (const double order : {0.0, 1.0, 7.0, 3.7, 40.5}) {
      for (const Cell& cell : {Cell{order, 0.1, 8}, Cell{order, 8, 100}}) {
        double best[3] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
        for (int round = 0; round < kRounds; ++round) {
          const double times[] = {seconds_of(cell, [&](double x) { return ours(order, x); }),
                                  seconds_of(cell, [&](double x) { return theirs(order, x); }),
                                  seconds_of(cell, [&](double x) {
                                    return ours(order, std::complex<double>(x, x / 3));
                                  })};
          for (int i = 0; i < 3; ++i) best[i] = std::min(best[i], times[i]);
        }
        const double scipy = scipy_seconds(letter, cell);
        std::printf(
            "%c %4g on [%g, %g]: %5.0f ns, Boost.Math %4.0f ns; complex %5.0f ns, SciPy %4.0f ns\n",
            letter, order, cell.from, cell.to, 1e9 * best[0], 1e9 * best[1], 1e9 * best[2],
            1e9 * scipy);
        log_sums_[0] += std::log(best[0] / best[1]);
        log_sums_[1] += std::log(best[2] / scipy);
        ++count_;
      }
    }
  }

  void print_means() const {
    std::printf("Geometric means of our time over theirs: %.1fx Boost.Math, %.1fx SciPy\n",
                std::exp(log_sums_[0] / count_), std::exp(log_sums_[1] / count_));
  }

 private:
  double log_sums_[2] = {};
  int count_ = 0;
};

}  // namespace

int main() try {
  namespace math = boost::math;
  unbessel::set_cache_limit(0);
  Table table;
  table.add('j', unbessel::bessel_j,
            [](double v, double x) { return math::cyl_bessel_j(v, x, Unpromoted()); });
  table.add('y', unbessel::bessel_y,
            [](double v, double x) { return math::cyl_neumann(v, x, Unpromoted()); });
  table.add('i', unbessel::bessel_i,
            [](double v, double x) { return math::cyl_bessel_i(v, x, Unpromoted()); });
  table.add('k', unbessel::bessel_k,
            [](double v, double x) { return math::cyl_bessel_k(v, x, Unpromoted()); });
  table.print_means();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
