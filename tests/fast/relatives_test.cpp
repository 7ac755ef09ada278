// The spherical and Airy functions against Arb. Their special values and negative arguments, and
// those of the derivatives and ratios, against the arbitrary-precision library.
#include <cfloat>
#include <climits>

#include <unbessel/unbessel.hpp>

#include "sampling.hpp"

namespace unbessel::testing {
namespace {

constexpr double kInfinity = INFINITY;

TEST(Spherical, AgreesWithArb) {
  Random random;
  for (const auto& f : kSpherical) {
    WorstError worst;
    for (int k = 0; k < samples(30); ++k) {
      const int size = k < 4 ? k / 2 : static_cast<int>(random.spread(1, 300));
      const double reach = size + 1;
      measure(worst, f, k % 4 == 1 ? -size - 1 : size,
              {random.spread(DBL_TRUE_MIN, 1), random.spread(1e-4, 8), random.uniform(0, 45),
               reach * random.spread(0.3, 3), reach * reach * random.spread(30, 1e6),
               random.uniform(690, 730), random.spread(1e9, DBL_MAX)});
    }
    worst.expect_at_most(kAnyOrderBound, f.name);
  }
}

TEST(Spherical, SequencesFollowTheSingleCallsAtTheEdges) {
  std::vector<double> out(9);
  for (const auto& f : kSpherical) {
    for (const int first : {INT_MIN, -4, 0, 30, INT_MAX - 8}) {
      for (const double x : {-kInfinity, -0.7, -0.0, 0.0, 1e-250, 0.7, kInfinity, double(NAN)}) {
        f.sequence(first, x, out);
        for (int k = 0; k < std::ssize(out); ++k) {
          const double single = f.one(first + k, x);
          EXPECT_TRUE(same(out[k], single) ||
                      (std::isnormal(single) && std::abs(out[k] / single - 1) < 1e-14))
              << f.name << " " << first << " + " << k << " at " << x << ": " << out[k] << ", "
              << single;
        }
      }
    }
  }
}

TEST(Airy, AgreesWithArb) {
  Random random;
  for (const Airy& f : kAiry) {
    std::vector<double> x = {0, DBL_TRUE_MIN, -DBL_TRUE_MIN, DBL_MAX, -1e10};
    for (const double edge : {-14.0, 14.0})
      x.insert(x.end(), {edge, std::nextafter(edge, 2 * edge)});
    for (int k = 0; k < samples(60); ++k) {
      // The longest Taylor steps are to the middle between two nodes. Near 105 the range ends.
      x.insert(x.end(), {random.uniform(-14, 14), (random.integer(-112, 111) + 0.5) / 8,
                         random.uniform(-40, 40), random.spread(1e-40, 1) * random.sign(),
                         random.uniform(100, 110), random.spread(14, 1e18) * random.sign(),
                         random.spread(1e10, DBL_MAX)});
    }
    std::vector<long double> expected(x.size());
    std::vector<long double> scale(x.size());
    for (std::size_t k = 0; k < x.size(); ++k) {
      expected[k] = true_airy(f.form, x[k]);
      scale[k] = airy_error_scale(f.form, x[k], expected[k]);
    }
    WorstError worst;
    for_each_result(x, f.one, f.many, [&](std::size_t k, double got) {
      if (std::isnan(expected[k]) && std::isnan(got)) return;
      worst.add(ulp_error(got, expected[k], scale[k]), f.name, 0, x[k]);
    });
    worst.expect_at_most(kAnyOrderBound, f.name);
  }
}

// DLMF 9.8.20 and 9.8.21. The phase is lost here, but the modulus is not.
TEST(Airy, KeepsItsModulusAtTheMostNegativeArguments) {
  for (const double x : {-1e30, -1e200, -DBL_MAX}) {
    const double root = std::sqrt(-x);
    EXPECT_NEAR(std::pow(std::hypot(fast::airy_ai(x), fast::airy_bi(x)), 2) * root, M_1_PI, 1e-15);
    EXPECT_NEAR(std::pow(std::hypot(fast::airy_ai_prime(x), fast::airy_bi_prime(x)), 2) / root,
                M_1_PI, 1e-15);
  }
}

/// NaN where the value is not real.
template <class T = double>
T from_core(const char* name, double order, double x) {
  try {
    return static_cast<T>(unbessel::detail::to_long_double(
        evaluate_real(function_named(name), order, x, binary_format<T>())));
  } catch (const std::domain_error&) {
    return NAN;
  }
}

/// Where s is huge, the first terms of DLMF 10.41.3 to 10.41.6 have every bit. Elsewhere the
/// arbitrary-precision library answers.
long double true_ratio(const AnyOrder& f, double order, double x) {
  const long double v = order;
  const long double s = std::hypot(v, x);
  if (s < 0x1p70) return from_core<long double>(f.name, order, x);
  const long double small = x / (s + std::abs(v));
  const long double ratio = (f.kind == Kind::i) == (v >= 0) ? small : 1 / small;
  if (f.form == Form::ratio) return ratio;
  return x / (2 * s * s) + v * (1 + std::abs(v) / (s + x)) / (v >= 0 ? s + v : x);
}

// Their exponents cancel, so the ratios keep their bound at every order.
TEST(Ratios, AgreeWithTheCoreOverTheWholeRange) {
  Random random;
  for (const AnyOrder& f : kRelatives) {
    if (f.form != Form::ratio && f.form != Form::ratio_complement) continue;
    WorstError worst;
    for (int k = 0; k < samples(40); ++k) {
      const double size = random.spread(k % 2 == 0 ? 1e-300 : 1, k % 4 < 2 ? DBL_MAX : 1e20);
      const double order = k % 3 != 0 ? size : f.kind == Kind::k ? -size : -std::ceil(size);
      const std::vector<double> x = {random.spread(DBL_TRUE_MIN, DBL_MAX),
                                     random.spread(1e300, DBL_MAX),
                                     std::min(size * random.spread(1e-3, 1e3), DBL_MAX)};
      std::vector<long double> expected(x.size());
      std::ranges::transform(x, expected.begin(), std::bind_front(true_ratio, f, order));
      for_each_result(x, std::bind_front(f.one, order), std::bind_front(f.many, order),
                      [&](std::size_t j, double got) {
                        worst.add(ulp_error(got, expected[j], expected[j]), f.name, order, x[j]);
                      });
    }
    worst.expect_at_most(kAnyOrderBound, std::string("whole range ") + f.name);
  }
}

// At an odd order the function has one zero, near -0.66 n.
TEST(Spherical, KAtNegativeArguments) {
  Random random;
  WorstError worst;
  for (int k = 0; k < samples(60); ++k) {
    const int n = static_cast<int>(random.spread(1, 200) * random.sign());
    const double x = k % 4 == 0 ? random.spread(1e-300, 800) : std::abs(n) * random.uniform(0.5, 1);
    const auto expected = from_core<long double>("sph_k", n, -x);
    const long double scale = std::max(std::abs(expected), from_core<long double>("sph_k", n, x));
    on_every_instruction_set(
        [&] { worst.add(ulp_error(fast::sph_bessel_k(n, -x), expected, scale), "sph_k", n, -x); });
  }
  worst.expect_at_most(kAnyOrderBound, "sph_k at negative x");
}

/// Zeros, infinities and NaNs must match exactly, and other numbers within a few ulp. One ordinary
/// argument stands among the special ones, so that the lanes of a vector part ways.
template <class One, class Many>
void expect_as_in_core(const char* name, double order, One one, Many many) {
  const std::vector<double> x = {0.0,  -0.0, 2.0,  kInfinity, -kInfinity, NAN,
                                 -0.3, -1,   -7.7, -45,       -800};
  std::vector<double> expected(x.size());
  for (std::size_t k = 0; k < x.size(); ++k) expected[k] = from_core(name, order, x[k]);
  for_each_result(x, one, many, [&](std::size_t k, double got) {
    EXPECT_TRUE(same(got, expected[k]) ||
                (std::isnormal(expected[k]) && std::abs(got / expected[k] - 1) < 1e-14))
        << name << " " << order << " " << x[k] << ": " << got << ", not " << expected[k];
  });
}

TEST(SpecialValues, DerivativesAndRatiosAreThoseOfTheCore) {
  for (const AnyOrder& f : kRelatives) {
    for (const double size : {0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 60.5, 101.0,
                              kInfinity, double(NAN)}) {
      for (const double order : {size, 0 - size}) {
        expect_as_in_core(f.name, order, std::bind_front(f.one, order),
                          std::bind_front(f.many, order));
      }
    }
  }
}

TEST(SpecialValues, SphericalAreThoseOfTheCore) {
  for (const auto& f : kSpherical) {
    for (const int n : {0, 1, 2, 3, 60, -1, -2, -3, -4, -61, INT_MAX, INT_MIN}) {
      expect_as_in_core(f.name, n, std::bind_front(f.one, n), std::bind_front(f.many, n));
    }
  }
}

TEST(SpecialValues, AiryAreThoseOfTheCore) {
  for (const Airy& f : kAiry) expect_as_in_core(f.name, 0, f.one, f.many);
}

}  // namespace
}  // namespace unbessel::testing
