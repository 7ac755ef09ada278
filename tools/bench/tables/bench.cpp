// The speed of tables and of the validator, beside plain loops over rivals in the same run.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <random>
#include <thread>

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <unbessel/check.hpp>

#include "workload.hpp"

namespace unbessel::bench {
namespace {

constexpr int kDigits = 50;
constexpr long kBitsOfDigits = 168;
constexpr int kOrders = 100;
constexpr int kArguments = 10'000;
// A rival gets one argument in so many, evenly spread, and its time is scaled up.
constexpr int kRivalStride = 200;

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double least_of(int tries, const std::function<void()>& work) {
  double least = INFINITY;
  for (int k = 0; k < tries; ++k) least = std::min(least, seconds_of(work));
  return least;
}

std::string scratch_file() {
  return std::filesystem::temp_directory_path() / fmt::format("unbessel-bench-{}.csv", getpid());
}

struct Cost {
  double seconds;
  double megabytes;
};

// Of the command with these arguments. What it prints is dropped.
Cost command_cost(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "unbessel");
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  rusage usage = {};
  int status = 1;
  const double seconds = seconds_of([&] {
    const pid_t child = fork();
    if (child == 0) {
      if (std::freopen("/dev/null", "w", stdout) != nullptr) execv(UNBESSEL_COMMAND, words.data());
      _exit(1);
    }
    wait4(child, &status, 0, &usage);
  });
  if (status != 0) throw std::runtime_error("unbessel " + arguments[1] + " failed");
  return {seconds, static_cast<double>(usage.ru_maxrss) / 1024};
}

// A table in a scratch file.
class Table {
 public:
  Table(const char* arguments, unsigned threads)
      : cost_(command_cost({"table", "j", "--orders", "0:99", "--args", arguments, "--digits",
                            std::to_string(kDigits), "--threads", std::to_string(threads),
                            "--output", path_})) {}
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table() {
    std::remove(path_.c_str());
    std::remove((path_ + ".manifest.json").c_str());
  }

  /// Of making it, with its manifest and the sync of its file.
  Cost cost() const { return cost_; }
  Cost cost_to_verify() const { return command_cost({"verify", path_, "--threads", "1"}); }

 private:
  std::string path_ = scratch_file();
  Cost cost_;
};

double rival_seconds(Library& rival, const Workload& workload) {
  const std::string path = scratch_file();
  std::FILE* const file = std::fopen(path.c_str(), "w");
  if (file == nullptr) throw std::runtime_error("cannot write " + path);
  const double seconds = least_of(2, [&] {
    for (std::size_t k = 0; k < workload.calls.size(); ++k) {
      rival.call(k);
      char value[kDigits + 32];
      mpfr_snprintf(value, sizeof(value), "%.*Re", kDigits - 1, rival.result().real());
      std::fprintf(file, "j,%zu,%zu,%s\n", k % kOrders, k / kOrders, value);
    }
  });
  std::fclose(file);
  std::filesystem::remove(path);
  return seconds * kRivalStride;
}

void bench_table() {
  Cost best[2] = {{INFINITY, 0}, {INFINITY, 0}};
  for (int round = 0; round < 5; ++round) {
    for (const unsigned threads : {1, 2}) {
      const Cost cost = Table("0.01:100:0.01", threads).cost();
      if (cost.seconds < best[threads - 1].seconds) best[threads - 1] = cost;
    }
  }
  const Cost longer = Table("0.001:100:0.001", 2).cost();
  // As for a rival, one argument in 50 stands for all.
  const double verifying = 50 * Table("0.26:100:0.5", 1).cost_to_verify().seconds;
  Workload workload = {Function::j, kBitsOfDigits};
  for (int k = kRivalStride / 2 + 1; k <= kArguments; k += kRivalStride) {
    for (int order = 0; order < kOrders; ++order) {
      workload.calls.push_back({{{order}, kBitsOfDigits}, {{mpq_class(k) / 100}, kBitsOfDigits}});
    }
  }
  fmt::print("J at the orders 0:99 and the arguments 0.01:100:0.01, {} digits, to a file\n",
             kDigits);
  double fastest = INFINITY;
  for (const auto& [label, make] : {std::pair("MPFR", &mpfr), {"Arb", arb}, {"PARI", pari}}) {
    const double seconds = rival_seconds(*make(workload), workload);
    fastest = std::min(fastest, seconds);
    fmt::print("  loop over {:<5}{:8.2f} s (scaled from 1 argument in {})\n", label, seconds,
               kRivalStride);
  }
  fmt::print("  one thread     {:8.2f} s, {:.0f} MB: {:.1f}x the fastest loop\n", best[0].seconds,
             best[0].megabytes, fastest / best[0].seconds);
  fmt::print("  two threads    {:8.2f} s, {:.0f} MB: {:.2f}x one\n", best[1].seconds,
             best[1].megabytes, best[0].seconds / best[1].seconds);
  fmt::print("  10x the rows   {:8.2f} s, {:.0f} MB, on two threads\n", longer.seconds,
             longer.megabytes);
  fmt::print(
      "  verify         {:8.2f} s on one thread (scaled from 1 argument in 50): {:.0f}x the "
      "making\n",
      verifying, verifying / best[0].seconds);
}

// What one would write by hand: the reference at 20 more bits, and the error in ulp.
double mpfr_loop(const std::vector<double>& arguments) {
  Mpc reference(73);
  mpfr_ptr value = reference.real();
  double worst = 0;
  for (const double x : arguments) {
    mpfr_set_d(value, x, MPFR_RNDN);
    mpfr_j0(value, value, MPFR_RNDN);
    const long exponent = mpfr_get_exp(value);
    mpfr_sub_d(value, value, ::j0(x), MPFR_RNDN);
    worst = std::max(
        worst, std::ldexp(std::abs(mpfr_get_d(value, MPFR_RNDN)), static_cast<int>(53 - exponent)));
  }
  return worst;
}

void bench_check() {
  std::mt19937_64 engine(1);
  std::vector<double> arguments(200'000);
  for (double& x : arguments) x = std::uniform_real_distribution(0.0, 100.0)(engine);
  const std::string path = scratch_file();
  std::FILE* const file = std::fopen(path.c_str(), "w");
  if (file == nullptr) throw std::runtime_error("cannot write " + path);
  for (const double x : arguments) fmt::print(file, "0,{},{}\n", x, ::j0(x));
  std::fclose(file);

  struct Entrant {
    const char* label;
    std::function<std::pair<std::uint64_t, double>()> run;  // the points, and the worst ulp
    double rate = 0;
    double worst = 0;
  };
  const auto outcome = [](const check::Result& result) {
    return std::pair(result.count, result.all.max_ulp);
  };
  const std::vector<double> few(arguments.begin(), arguments.begin() + 20'000);
  Entrant entrants[] = {
      {"loop over MPFR, uniform points", [&] { return std::pair(few.size(), mpfr_loop(few)); }},
      {"check FILE, uniform points",
       [&] { return outcome(check::file(path, {Function::j}, {.threads = 1})); }},
      {"check --library, the hunt", [&] {
         return outcome(check::library(
             {"libm.so.6", "j0"}, {.function = Function::j, .range = "0:100"}, {.threads = 1}));
       }}};
  // Taking turns spreads the machine's noise evenly.
  for (int round = 0; round < 15; ++round) {
    for (Entrant& entrant : entrants) {
      clear_cache();
      std::uint64_t count = 0;
      // A thread has caches of its own.
      const double seconds = seconds_of(
          [&] { std::thread([&] { std::tie(count, entrant.worst) = entrant.run(); }).join(); });
      entrant.rate = std::max(entrant.rate, static_cast<double>(count) / seconds);
    }
  }
  std::filesystem::remove(path);
  fmt::print(
      "glibc's j0 in double on [0, 100], points a second on one thread, from an empty cache\n");
  for (const Entrant& entrant : entrants) {
    fmt::print("  {:<31}{:10.0f} {:5.1f}x worst {:.3g} ulp\n", entrant.label, entrant.rate,
               entrant.rate / entrants[0].rate, entrant.worst);
  }
}

void bench_sweep() {
  check::Result result;
  const double seconds = seconds_of([&] {
    result =
        check::library({"libm.so.6", "j0f"},
                       {.function = Function::j, .type = check::Type::float32, .exhaustive = true},
                       {.threads = 2});
  });
  fmt::print("{}\n{:.0f} s on two threads\n", result.text(), seconds);
}

}  // namespace
}  // namespace unbessel::bench

int main(int argc, char** argv) try {
  using namespace unbessel::bench;
  for (const auto& [name, run] :
       {std::pair("table", &bench_table), {"check", bench_check}, {"sweep", bench_sweep}}) {
    if (argc != 2 || std::string_view(argv[1]) != name) continue;
    run();
    return 0;
  }
  std::fputs("usage: unbessel-bench-tables table|check|sweep\n", stderr);
  return 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
