#include <thread>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

// Calls that cluster: on the line, around a zero, at a small argument, and in the plane.
std::vector<Sample> clustered_samples(int count) {
  const Sample centres[] = {{Function::j, {0}, {mpq_class(4005, 100)}},
                            {Function::y, {mpq_class(23, 10)}, {10}},
                            {Function::i, {-2.5}, {0.01}},
                            {Function::k, {0}, {300}},
                            {Function::h1, {1}, {7}},
                            {Function::k, {1, 2}, {3, 4}},
                            {Function::j_zero, {3}, {5}}};
  Sampler sampler(30);
  std::vector<Sample> samples;
  for (int i = 0; i < count; ++i) {
    Sample sample = centres[sampler.integer(0, std::ssize(centres) - 1)];
    sample.precision = bits(sampler.chance(0.8) ? 53 : 300);
    sample.options.rounding = static_cast<Rounding>(sampler.integer(0, 4));
    const double width = std::min(sample.z.real.get_d(), 1.0) / 20;
    sample.z.real += is_zero_function(sample.function)
                         ? sampler.integer(0, 5)
                         : sampler.number_near(sampler.uniform(0, width));
    samples.push_back(sample);
  }
  return samples;
}

std::vector<std::string> results_of(const std::vector<Sample>& samples) {
  std::vector<std::string> results;
  for (const Sample& sample : samples) {
    const Complex value = sample.evaluate();
    results.push_back(value.hex() + std::to_string(value.real().ternary()));
  }
  return results;
}

TEST(CacheThreads, BitsAreTheSameOffColdWarmAndEvicting) {
  const std::vector<Sample> samples = clustered_samples(1000);
  const CacheLimit off(0);
  const std::vector<std::string> expected = results_of(samples);
  EXPECT_EQ(cache_size(), 0);
  set_cache_limit(64 << 20);
  EXPECT_EQ(results_of(samples), expected);
  EXPECT_EQ(results_of(samples), expected);
  const std::size_t tight = cache_size() / 3;
  ASSERT_GT(tight, 5000);

  set_cache_limit(tight);
  std::vector<std::thread> threads;
  threads.reserve(8);
  for (int i = 0; i < 8; ++i) {
    threads.emplace_back([&, i] {
      EXPECT_EQ(results_of(samples), expected);
      EXPECT_LE(cache_size(), tight);
      if (i == 0) clear_cache();
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(Cache, BuildsOnlyWhereCallsCluster) {
  const CacheLimit limit(64 << 20);
  for (int i = 0; i < 500; ++i) bessel_j(0.25, 1.0 + i);
  EXPECT_EQ(cache_size(), 0);
  // Off the real line a cell pays only where the direct route does not apply, as at a complex
  // order.
  for (const Sample& centre :
       {Sample{Function::y, {1}, {10.01}}, Sample{Function::k, {0.3, 0.1}, {3.01, 4.01}}}) {
    Report report;
    Sample sample = centre;
    sample.options.report = &report;
    for (int i = 0; i < 100; ++i, sample.z.real += 1e-5) ASSERT_TRUE(is_right(sample));
    EXPECT_EQ(report.methods, "taylor");
  }
  EXPECT_GT(cache_size(), 0);
  clear_cache();
  EXPECT_EQ(cache_size(), 0);
}

TEST(Cache, AWarmCallNextToAZeroNeedsNoRetry) {
  const CacheLimit limit(64 << 20);
  const mpq_class zero = exactly(bessel_y_zero(2.5, 7, bits(600)));
  for (int i = -200; i < 200; ++i)
    bessel_y(2.5, mpq_class(zero + mpq_class(i) / 30000 + 1e-9), bits(256));
  Report report;
  const Sample sample = {
      Function::y, {2.5}, {zero + 1e-70}, bits(256), by(Method::automatic, &report)};
  EXPECT_TRUE(is_right(sample));
  EXPECT_EQ(report.methods, "taylor");
  EXPECT_EQ(report.retries, 0);
  // Nearer than the stored zero is known, and at a higher precision than the cell has.
  EXPECT_TRUE(is_right({Function::y, {2.5}, {zero}, bits(256)}));
  EXPECT_TRUE(is_right({Function::y, {2.5}, {zero}, bits(2000), by(Method::taylor)}));
}

TEST(Cache, TellsApartOrdersThatShareADouble) {
  const CacheLimit limit(64 << 20);
  for (int i = 0; i < 200; ++i) {
    const mpq_class order = mpq_class(1, 3) + (mpq_class(i % 2) >> 80);
    ASSERT_TRUE(is_right({Function::j, {order}, {5 + i * 1e-5}, bits(113)}));
  }
}

// A thread's objects end in reverse, so this one's destructor runs after the library's own.
TEST(CacheThreads, CallsAsAThreadEndsAreRight) {
  const Sample sample = {Function::y, {0.25}, {7}, bits(2000)};
  std::optional<Complex> early;
  std::optional<Complex> late;
  std::thread([&] {
    thread_local const std::shared_ptr<void> last(nullptr,
                                                  [&](void*) { late = sample.evaluate(); });
    early = sample.evaluate();
  }).join();
  // Not in the thread, where Arb would leak its tables.
  EXPECT_TRUE(is_right(sample, early.value()));
  EXPECT_TRUE(is_right(sample, late.value()));
}

}  // namespace
}  // namespace unbessel::testing
