// With estimates and thresholds falsified, every call gives the same bits as before, or a refusal.
#include <optional>
#include <set>

#include "runtime/estimate.hpp"
#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

std::string bits_of(const Complex& value) {
  return value.real().hex() + " " + value.imag().hex() + " " + value.str() + " " +
         std::to_string(value.real().ternary()) + " " + std::to_string(value.imag().ternary());
}

class FalseEstimates : public ::testing::Test {
 protected:
  // `call()` returns text that holds every bit of its result.
  template <class Call>
  void compare(const std::string& what, const Precision& precision, int seeds, const Call& call) {
    std::optional<std::string> truth;
    {
      const ScopedLimits generous({.seconds = 2});
      try {
        truth = call();
      } catch (const LimitExceeded&) {
        // A falsified call may then be refused too, but it still must not break a precondition.
      }
    }
    // A false estimate may pick a method that takes minutes, which these limits turn into a
    // refusal. They are predictions, so the outcome does not depend on the machine's speed.
    const std::int64_t length = precision.count * (precision.decimal ? 4 : 1);
    const ScopedLimits tight({.bits = 4 * length + 2000,
                              .seconds = 1e-3 + 3e-6 * static_cast<double>(length),
                              .bytes = 1 << 28});
    for (int i = 0; i < seeds; ++i) {
      const detail::FalseEstimates lies(++seed_);
      try {
        const std::string value = call();
        ASSERT_EQ(value, truth.value_or(value)) << what << ", seed " << seed_;
        same_ += truth ? 1 : 0;
      } catch (const LimitExceeded&) {
        ++refused_;
      } catch (const std::exception& error) {
        FAIL() << what << ", seed " << seed_ << ": " << error.what();
      }
    }
  }
  void compare(const Sample& sample, int seeds) {
    compare(sample.command(), sample.precision, seeds, [&] { return bits_of(sample.evaluate()); });
  }

  CacheLimit cache_{1 << 20};
  std::uint64_t seed_ = 0;
  int same_ = 0;
  int refused_ = 0;
};

TEST_F(FalseEstimates, ChangeTheMethodAndThePrecision) {
  std::string methods;
  std::set<std::int64_t> precisions;
  compare("J", bits(100), 2000, [&] {
    Report report;
    std::string value = bessel_j(20, 30.5, bits(100), by(Method::automatic, &report)).hex();
    methods += report.methods;
    precisions.insert(report.working_bits);
    return value;
  });
  for (const char* method : {"series", "fee", "asymptotic", "miller", "stepping", "taylor"}) {
    EXPECT_NE(methods.find(method), std::string::npos) << method;
  }
  EXPECT_GT(precisions.size(), 30U);
}

TEST_F(FalseEstimates, LeaveEveryFunctionAsItIs) {
  Sampler sampler(41);
  for (int i = 0; i < 700 && !HasFailure(); ++i) {
    compare(i % 20 == 0 ? sampler.at_large_complex_order(200, 300) : sampler.any(400, 200), 3);
  }
  EXPECT_GT(same_, 3 * refused_);
}

TEST_F(FalseEstimates, LeaveTheFurtherFamiliesAsTheyAre) {
  Sampler sampler(45);
  for (int i = 0; i < 200 && !HasFailure(); ++i) compare(sampler.relative(200, 100), 2);
  EXPECT_GT(same_, 2 * refused_);
}

TEST_F(FalseEstimates, LeaveLongResultsAsTheyAre) {
  Sampler sampler(42);
  for (int i = 0; i < 40 && !HasFailure(); ++i) {
    Sample sample = sampler.any(static_cast<Function>(i % 6), 64, 40);
    sample.precision = bits(static_cast<std::int64_t>(sampler.logarithmic(600, 12000)));
    compare(sample, 3);
  }
  EXPECT_GT(same_, 30);
}

TEST_F(FalseEstimates, LeaveOrdersAtTheEdgesOfWordsAsTheyAre) {
  Sampler sampler(43);
  for (const int edge : {31, 32, 52, 53, 62, 63, 64, 65}) {
    for (const char* function : {"log_i", "log_k", "j", "y", "k", "j_zero"}) {
      for (const mpq_class& offset :
           {mpq_class(0), mpq_class(-1), mpq_class(1, 2), mpq_class(7, 3)}) {
        Sample sample = sampler.blank(function_named(function), 1000);
        sample.order.real = (mpq_class(1) << edge) + offset;
        sample.z.real =
            is_zero_function(sample.function) || sampler.chance(0.6) ? 2 : sample.order.real;
        compare(sample, 3);
      }
    }
  }
  EXPECT_GT(same_, 150);
}

TEST_F(FalseEstimates, LeaveSequencesAsTheyAre) {
  Sampler sampler(44);
  for (int i = 0; i < 60 && !HasFailure(); ++i) {
    const Sample sample = sampler.any(static_cast<Function>(i % 30), 200, 100);
    compare(sample.command() + " and the next orders", sample.precision, 3, [&] {
      std::string all;
      for (const Complex& value : sequence(sample.function, sample.order.input(), 12,
                                           sample.z.input(), sample.precision, sample.options)) {
        all += bits_of(value) + "\n";
      }
      return all;
    });
  }
  EXPECT_GT(same_, 2 * refused_);
}

}  // namespace
}  // namespace unbessel::testing
