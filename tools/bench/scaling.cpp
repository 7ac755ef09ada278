// How time and memory grow with the order and with the digits.
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "arithmetic/convert.hpp"
#include "commands.hpp"
#include "race.hpp"
#include "runtime/call.hpp"

namespace unbessel::bench {
namespace {

struct Usage {
  double seconds;
  double megabytes;
};

// Of a fresh process, which also computes its constants and prints the digits. x is first rounded
// to as many bits, so that 3.3 is a full-length argument.
Usage usage_of(Function function, const testing::Point& x, long count, Method method) {
  Options options;
  options.method = method;
  const pid_t child = fork();
  if (child == 0) {
    try {
      const Real argument = rounded(x.real, digits(count));
      const std::string text = evaluate_real(function, 0, argument, digits(count), options).str();
      _exit(text.starts_with(evaluate_real(function, 0, argument, digits(1000), Rounding::zero)
                                 .str()
                                 .substr(0, 990))
                ? 0
                : 1);
    } catch (const std::exception&) {
      _exit(1);
    }
  }
  int status = 1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
    throw std::runtime_error("a long call failed");
  const auto seconds = [](const timeval& time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

}  // namespace

void run_order(const Words& /*words*/) {
  set_cache_limit(0);
  fmt::print(
      "at 256 bits and x = order + d order^(1/3): time at order 1e4, at 1e12, and their ratio\n");
  for (const Function function : {Function::j, Function::y, Function::k}) {
    for (const double distance : {-3.0, 0.0, 3.0}) {
      const auto at = [&](double order) {
        return spread(function, {order}, {order + mpq_class(1, 10) + distance * std::cbrt(order)},
                      256, 2);
      };
      const Workload small = at(1e4);
      const Workload large = at(1e12);
      const auto libraries = std::array{ours(small), ours(large)};
      const std::vector<double> seconds =
          best_seconds({all_calls(*libraries[0], small), all_calls(*libraries[1], large)}, 0.1);
      fmt::print("{} d = {:2}: {}, {}, {:.2f}x\n", name(function), distance,
                 time_text(seconds[0] / 2), time_text(seconds[1] / 2), seconds[1] / seconds[0]);
    }
  }
}

void run_complex_order(const Words& /*words*/) {
  set_cache_limit(0);
  fmt::print("at 256 bits: our time, and Arb's over it\n");
  for (const auto& [order, z] : {std::pair("10000", "10000.1+100.1i"),
                                 {"10000.3", "3000.1+3000.1i"},
                                 {"10000.3+1000.3i", "5000.1"},
                                 {"0+10000.3i", "10000.1"},
                                 {"30000", "20000.1+10000.1i"},
                                 {"100000.3+1.3i", "1000.1+1000.1i"}}) {
    for (const Function function : {Function::j, Function::k}) {
      const Race result =
          race(spread(function, point_from(order), point_from(z), 256, 1), 0.05, 10);
      fmt::print("{} {:>15} {:>16} {:>9} {:6.1f}x\n", name(function), order, z,
                 time_text(result.ours), result.rivals[0] / result.ours);
      std::fflush(stdout);
    }
  }
}

void run_products(const Words& /*words*/) {
  const Options options;
  const detail::Call call(options);
  gmp_randclass random(gmp_randinit_default);
  fmt::print("GMP's time over ours: limbs, product, product with an eighth the limbs, quotient\n");
  for (const long limbs : {400, 700, 1000, 2000, 3000, 5200, 17000, 52000, 520000}) {
    const mpz_class x = random.get_z_bits(64 * limbs);
    const mpz_class y = random.get_z_bits(64 * limbs);
    const mpz_class eighth = y >> 56 * limbs;
    const mpz_class twice = x << 64 * limbs;
    const detail::Ball balls[] = {detail::to_ball(x), detail::to_ball(y), detail::to_ball(eighth)};
    mpz_class theirs;
    detail::Ball product;
    const std::vector<double> seconds = best_seconds(
        {[&] { theirs = x * y; }, [&] { product = balls[0] * balls[1]; },
         [&] { theirs = x * eighth; }, [&] { multiply(balls[0], balls[2], detail::kExact); },
         [&] { theirs = twice / y; }, [&] { divide(balls[0], balls[1], 64 * limbs); }},
        0.1);
    if (detail::to_rational(product) != x * y) throw std::logic_error("a product is wrong");
    fmt::print("{:>7} {:5.2f}x {:5.2f}x {:5.2f}x\n", limbs, seconds[0] / seconds[1],
               seconds[2] / seconds[3], seconds[4] / seconds[5]);
  }
}

void run_digits(const Words& words) {
  struct Row {
    Function function;
    const char* x;
    long most_digits;
    Method method = Method::automatic;
  };
  const Row rows[] = {{Function::j, "3.5", 10000000},
                      {Function::k, "10.25", 1000000},
                      {Function::j, "3.3", 1000000},
                      {Function::j, "3.3", 1000000, Method::fee}};
  for (const auto& [function, x, most_digits, method] : rows) {
    if (!words.empty() && words[0] != x) continue;
    Usage last = {};
    for (long count = 100000; count <= most_digits; count *= 10) {
      const Usage usage = usage_of(function, point_from(x), count, method);
      fmt::print("{} 0 {} by {}, {:>8} digits: {:>8}, {:4.0f} MB", name(function), x, name(method),
                 count, time_text(usage.seconds), usage.megabytes);
      fmt::print("{}\n", last.seconds == 0 ? ""
                                           : fmt::format("; {:.1f}x the time, {:.1f}x the memory",
                                                         usage.seconds / last.seconds,
                                                         usage.megabytes / last.megabytes));
      std::fflush(stdout);
      last = usage;
    }
  }
}

}  // namespace unbessel::bench
