// The library leaves its caller's process as it was, and works in whatever state that is in.
#include <algorithm>
#include <atomic>
#include <cfenv>
#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <future>
#include <thread>

#include <pthread.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <unbessel/unbessel.h>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

// Runs `work` in a child, which must end by itself with the status 0.
::testing::AssertionResult succeeds_in_child(const std::function<bool()>& work) {
  constexpr unsigned kSecondsToHang = 60;
  const pid_t child = fork();
  if (child == 0) {
    alarm(kSecondsToHang);
    _exit(work() ? 0 : 1);
  }
  int status = 0;
  waitpid(child, &status, 0);
  if (status == 0) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure()
         << (WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "the child found a fault");
}

std::vector<Sample> assorted_calls() {
  Sampler sampler(51);
  std::vector<Sample> samples = {{Function::y, {20000}, {30000}}};
  for (int i = 0; i < 400; ++i) samples.push_back(sampler.any(300, 200));
  return samples;
}

TEST(Process, NoFlagOfTheProcessorIsRaised) {
  for (const Sample& sample : assorted_calls()) {
    std::feclearexcept(FE_ALL_EXCEPT);
    sample.evaluate();
    ASSERT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0) << sample.command();
  }
  std::feraiseexcept(FE_DIVBYZERO);
  bessel_j(0, 1, bits(53));
  EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), FE_DIVBYZERO);
}

#if defined(__GLIBC__)
TEST(Process, TrapsNeverFireAndStayOn) {
  const std::vector<Sample> samples = assorted_calls();
  std::vector<std::string> values;
  values.reserve(samples.size());
  for (const Sample& sample : samples) values.push_back(sample.evaluate().hex());
  EXPECT_TRUE(succeeds_in_child([&] {
    std::feclearexcept(FE_ALL_EXCEPT);
    if (feenableexcept(FE_ALL_EXCEPT) == -1) return true;  // this processor has no traps
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (samples[i].evaluate().hex() != values[i]) return false;
    }
    exact("1e-400");
    bessel_j(0, 0x1p-16000L, digits(5)).str();
    return fegetexcept() == FE_ALL_EXCEPT;
  }));
}
#endif

// The other thread holds the lock of the cache for much of its time.
TEST(Process, AChildForkedDuringACallCanCall) {
  const CacheLimit limit(1 << 20);
  const std::string zero = bessel_j_zero(3, 4, bits(100)).hex();
  std::atomic<bool> is_done = false;
  std::thread other([&] {
    while (!is_done) {
      set_cache_limit(1 << 20);
      cache_size();
    }
  });
  for (int i = 0; i < 40 && !HasFailure(); ++i) {
    EXPECT_TRUE(succeeds_in_child([&] {
      clear_cache();
      return bessel_j_zero(3, 4, bits(100)).hex() == zero;
    }));
  }
  is_done = true;
  other.join();
}

// The bytes of stack that `work` touches, with the thread's own variables.
std::size_t stack_taken_by(std::function<void()> work) {
  constexpr std::size_t kRoom = 1 << 23;
  constexpr char kPaint = 0x5a;
  auto* const stack = static_cast<char*>(
      mmap(nullptr, kRoom, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  std::fill_n(stack, kRoom, kPaint);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, kRoom);
  pthread_t thread;
  const auto start = [](void* job) -> void* {
    (*static_cast<std::function<void()>*>(job))();
    return nullptr;
  };
  EXPECT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  const std::size_t taken =
      stack + kRoom - std::find_if(stack, stack + kRoom, [](char c) { return c != kPaint; });
  munmap(stack, kRoom);
  return taken;
}

// These are the figures of docs/cpp.md.
TEST(Process, TheStackStaysWithinWhatIsStated) {
  if (!UNBESSEL_IS_RELEASE) GTEST_SKIP() << "the frames of this build are larger";
  const auto calls = [](int count, std::int64_t least_bits, std::int64_t most_bits) {
    return [=] {
      Sampler sampler(52);
      for (int i = 0; i < count; ++i) {
        Sample sample =
            sampler.any(static_cast<Function>(i % 40), 64, most_bits > 2000 ? 20 : 3000);
        sample.precision = bits(sampler.integer(least_bits, most_bits));
        sample.evaluate();
      }
    };
  };
  // What an idle thread takes is mostly the variables of the other libraries in this program.
  const std::size_t idle = stack_taken_by([] {});
  EXPECT_LT(stack_taken_by(calls(1500, 1, 1000)) - idle, 96U << 10);
  EXPECT_LT(stack_taken_by(calls(80, 1000, 10000)) - idle, 128U << 10);
  const auto long_calls = [] {
    bessel_y(exact("1/3"), exact("1.1", "2"), bits(100000));
    bessel_j(0, Input(rounded(exact("1/3"), bits(200000)), 1), bits(200000), by(Method::fee));
  };
  EXPECT_LT(stack_taken_by(long_calls) - idle, 384U << 10);
}

TEST(Process, MessagesIgnoreTheLocale) {
  const auto folder =
      std::filesystem::temp_directory_path() / ("unbessel-locale-" + std::to_string(getpid()));
  std::filesystem::create_directory(folder);
  // A locale that defines only its decimal comma; localedef warns of all that it lacks.
  const std::string command =
      R"(printf 'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n' | localedef -c -f ANSI_X3.4-1968 )" +
      (folder / "comma").string() + " >/dev/null 2>&1";
  const int status = std::system(command.c_str());
  const bool has_locale = std::filesystem::exists(folder / "comma" / "LC_NUMERIC");
  EXPECT_TRUE(!has_locale || succeeds_in_child([&] {
    setenv("LOCPATH", folder.c_str(), 1);
    if (std::setlocale(LC_NUMERIC, "comma") == nullptr || *std::localeconv()->decimal_point != ',')
      return false;
    set_limits({.seconds = 1.5e-9});
    try {
      bessel_j(0, 1, bits(5000));
    } catch (const LimitExceeded& error) {
      set_limits({});
      return std::string_view(error.what()).ends_with("the limit is 1.5e-09") &&
             value_of("j", "0", "0.5") == "9.3847e-01";
    }
    return false;
  }));
  std::filesystem::remove_all(folder);
  if (!has_locale) GTEST_SKIP() << "localedef could not make a locale, with the status " << status;
}

std::atomic<long> live_blocks = 0;

// Another thread that is still alive has warm cells of an order that is no binary fraction.
TEST(Process, NoBlockOfGmpsOutlivesTheCache) {
  EXPECT_TRUE(succeeds_in_child([] {
    clear_cache();
    mp_set_memory_functions(
        [](std::size_t size) { return ++live_blocks, std::malloc(size); },
        [](void* block, std::size_t, std::size_t size) { return std::realloc(block, size); },
        [](void* block, std::size_t) { --live_blocks, std::free(block); });
    const auto work = [] {
      for (int i = 0; i < 300; ++i) bessel_j(exact("1/3"), 20 + i * 1e-5, bits(100));
      bessel_j_zero(exact("sqrt(2)"), 3, bits(100));
      bessel_y(exact("0.1"), exact("1/7"), bits(7000));
    };
    std::promise<void> has_worked;
    std::promise<void> may_end;
    std::thread other([&] {
      work();
      mpfr_mp_memory_cleanup();  // MPFR asks this of every thread
      has_worked.set_value();
      may_end.get_future().wait();
    });
    has_worked.get_future().wait();
    work();
    const bool was_in_use = live_blocks > 0 && cache_size() > 0;
    unbessel_clear_cache();
    const bool is_free = live_blocks == 0;
    may_end.set_value();
    other.join();
    return was_in_use && is_free;
  }));
}

}  // namespace
}  // namespace unbessel::testing
