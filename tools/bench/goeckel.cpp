// Goeckel's experiment: J of the orders 0 to 200 on two rectangles, in double and at 34 digits.
#include <fmt/format.h>

#include "commands.hpp"
#include "race.hpp"
#include "support/oracle.hpp"

namespace unbessel::bench {

// Each point gives all orders as one sequence, and Arb judges every value.
void run_goeckel(const Words& words) {
  const int points = words.empty() ? 100 : std::stoi(words[0]);
  testing::Sampler sampler(1);
  long wrong = 0;
  for (const auto& [low, high] : {std::pair(0, 10), std::pair(10, 300)}) {
    for (const Precision precision : {bits(53), digits(34)}) {
      testing::Sample sample = {.precision = precision};
      if (words.size() > 1) sample.options.method = method_named(words[1]);
      long right = 0;
      double seconds = 0;
      for (int i = 0; i < points; ++i) {
        sample.z = {sampler.uniform(0, 300), sampler.uniform(low, high)};
        std::vector<Complex> values;
        seconds += seconds_of([&] {
          values = sequence(Function::j, 0, 201, sample.z.input(), precision, sample.options);
        });
        for (sample.order = {}; sample.order.real <= 200; ++sample.order.real) {
          ++(judge(sample, values[sample.order.real.get_num().get_ui()]) == testing::Verdict::right
                 ? right
                 : wrong);
        }
      }
      fmt::print("[0,300] x [{}i,{}i], {} {}: {} of {} correctly rounded, {} each\n", low, high,
                 precision.count, precision.decimal ? "digits" : "bits", right, 201 * points,
                 time_text(seconds / (201 * points)));
    }
  }
  if (wrong != 0) throw std::runtime_error("some values are not correctly rounded");
}

}  // namespace unbessel::bench
