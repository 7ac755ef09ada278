// A processor with AVX-512 IFMA takes other engines from ten limbs on. Here it takes both.
#include "arithmetic/ifma.hpp"
#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

TEST(Digits, GiveTheSameBitsAsLimbs) {
  if (!detail::ifma::is_present()) GTEST_SKIP() << "the processor has no AVX-512 IFMA";
  const CacheLimit off(0);
  Sampler sampler(67);
  for (long i = 0; i < (std::getenv("UNBESSEL_LONG_TESTS") != nullptr ? 200000 : 1200); ++i) {
    const auto function = static_cast<Function>(sampler.integer(0, 3));
    const double size = sampler.logarithmic(1, 200) * (sampler.chance(0.2) ? -1 : 1);
    const std::complex<double> order(sampler.chance(0.4) ? std::floor(2 * size - 2) / 2 : size - 1,
                                     sampler.chance(0.1) ? sampler.uniform(-20, 20) : 0);
    const std::complex<double> z = std::polar(sampler.logarithmic(1e-3, 3000),
                                              sampler.chance(0.3) ? sampler.uniform(-3, 3) : 0);
    const Precision precision =
        bits(static_cast<long>(sampler.logarithmic(450, i % 20 == 0 ? 12000 : 2500)));
    const Complex first = evaluate(function, order, z, precision);
    const detail::ifma::Absent without;
    const Complex second = evaluate(function, order, z, precision);
    ASSERT_EQ(mpc_cmp(first.mpc(), second.mpc()), 0)
        << name(function) << " " << order << " " << z << " " << i;
  }
}

}  // namespace
}  // namespace unbessel::testing::truth
