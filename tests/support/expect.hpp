// Assertions that the tests of the core share.
#pragma once

#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace unbessel::testing {

inline ::testing::AssertionResult is_right(const Sample& sample, const Complex& result) {
  const Verdict verdict = judge(sample, result);
  if (verdict == Verdict::right) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure()
         << sample.command() << " gave " << result.str().substr(0, 200)
         << (verdict == Verdict::wrong ? "" : ", which Arb cannot decide");
}
inline ::testing::AssertionResult is_right(const Sample& sample) {
  return is_right(sample, sample.evaluate());
}

/// As `unbessel eval` prints it.
inline std::string value_of(const char* function, const std::string& order, const std::string& z,
                            Precision precision = digits(5), const Options& options = {}) {
  return evaluate(function_named(function), exact_complex(order), exact_complex(z), precision,
                  options)
      .str();
}

inline Options by(Method method, Report* report = nullptr) {
  Options options;
  options.method = method;
  options.report = report;
  return options;
}

inline Options derivative(unsigned order, Rounding rounding = Rounding::nearest) {
  Options options(rounding);
  options.derivative = order;
  return options;
}

inline mpq_class exactly(const Real& value) {
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), value.mpfr());
  return result;
}

/// An MPFR variable.
class Mpfr {
 public:
  explicit Mpfr(long bits, const char* text = "0") {
    mpfr_init2(value_, bits), mpfr_set_str(value_, text, 0, MPFR_RNDN);
  }
  Mpfr(const Mpfr&) = delete;
  Mpfr& operator=(const Mpfr&) = delete;
  ~Mpfr() { mpfr_clear(value_); }
  operator mpfr_ptr() { return value_; }
  mpfr_ptr operator->() { return value_; }

 private:
  mpfr_t value_;
};

/// Whether `work()` throws an Error whose message has these words in it.
template <class Error, class Work>
::testing::AssertionResult throws(std::string_view words, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    if (std::string_view(error.what()).find(words) != std::string_view::npos) {
      return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "the message is: " << error.what();
  }
  return ::testing::AssertionFailure() << "nothing was thrown";
}

#define EXPECT_ERROR(statement, Error, words) \
  EXPECT_TRUE(::unbessel::testing::throws<Error>(words, [&] { statement; }))

/// Sets the limits for one test, and restores them and the deadline afterwards.
class ScopedLimits {
 public:
  explicit ScopedLimits(const Limits& wanted) { set_limits(wanted); }
  ScopedLimits(const ScopedLimits&) = delete;
  ScopedLimits& operator=(const ScopedLimits&) = delete;
  ~ScopedLimits() { set_limits(limits_), set_deadline(deadline_); }

 private:
  Limits limits_ = limits();
  double deadline_ = deadline();
};

/// Sets the cache's limit for one test, with the cache empty before and after.
class CacheLimit {
 public:
  explicit CacheLimit(std::size_t bytes) { clear_cache(), set_cache_limit(bytes); }
  CacheLimit(const CacheLimit&) = delete;
  CacheLimit& operator=(const CacheLimit&) = delete;
  ~CacheLimit() { clear_cache(), set_cache_limit(old_); }

 private:
  std::size_t old_ = cache_limit();
};

}  // namespace unbessel::testing
