// Orders and arguments of any size and direction: against Arb, the older methods and identities.
#include <acb.h>

#include "support/truth.hpp"

namespace unbessel::testing::truth {
namespace {

bool is_long_run() { return std::getenv("UNBESSEL_LONG_TESTS") != nullptr; }

// The value as a ball that covers its rounding.
Acb ball_of(const Sample& sample) {
  const Complex value = sample.evaluate();
  Acb ball;
  arf_set_mpfr(arb_midref(acb_realref(acb_ptr{ball})), value.real().mpfr());
  arf_set_mpfr(arb_midref(acb_imagref(acb_ptr{ball})), value.imag().mpfr());
  for (const arb_ptr part : {acb_realref(acb_ptr{ball}), acb_imagref(acb_ptr{ball})}) {
    arf_get_mag(arb_radref(part), arb_midref(part));
    mag_mul_2exp_si(arb_radref(part), arb_radref(part), -sample.precision.count);
  }
  return ball;
}

// The text by a forced method, or nothing where it does not apply.
std::optional<std::string> text_by(Sample sample, Method method) {
  sample.options.method = method;
  try {
    return sample.evaluate().str();
  } catch (const std::invalid_argument& error) {
    EXPECT_NE(std::string(error.what()).find("does not apply"), std::string::npos) << error.what();
    return std::nullopt;
  }
}

class Plane : public ::testing::Test {
  void SetUp() override {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
  }
  CacheLimit off_{0};
};

TEST_F(Plane, SaddlesAgreeWithArb) {
  Sampler sampler(50);
  for (int i = 0; i < (is_long_run() ? 3000 : 150); ++i) {
    Sample sample = sampler.in_plane(sampler.integer(10, 150),
                                     sampler.logarithmic(0.01, is_long_run() ? 3000 : 300));
    if (std::hypot(sample.z.real.get_d(), sample.z.imag.get_d()) > 1e4) continue;
    sample.options.method = Method::saddle;
    EXPECT_TRUE(is_right(sample));
  }
}

TEST_F(Plane, AgreesWithTheOlderMethods) {
  Sampler sampler(51);
  int compared = 0;
  for (int i = 0; i < (is_long_run() ? 200 : 30); ++i) {
    const double size = sampler.logarithmic(300, is_long_run() ? 1e5 : 1000);
    const Sample sample = sampler.in_plane(64, size);
    const bool is_far = std::hypot(sample.z.real.get_d(), sample.z.imag.get_d()) > 10 * size;
    const auto older = text_by(sample, is_far ? Method::asymptotic : Method::fee);
    if (!older) continue;
    ++compared;
    EXPECT_EQ(text_by(sample, Method::saddle), older) << sample.command();
    EXPECT_EQ(sample.evaluate().str(), older) << sample.command();
  }
  EXPECT_GT(compared, 25);
}

TEST_F(Plane, DebyeAgreesWithTheSaddles) {
  Sampler sampler(52);
  int compared = 0;
  for (int i = 0; i < (is_long_run() ? 20000 : 200); ++i) {
    const Sample sample = sampler.in_plane(64, sampler.logarithmic(100, 1e15));
    const auto by_debye = text_by(sample, Method::debye);
    if (!by_debye) continue;
    ++compared;
    EXPECT_EQ(text_by(sample, Method::saddle), by_debye) << sample.command();
  }
  EXPECT_GT(compared, 100);
}

// DLMF 10.6.1, 10.29.1, 10.5.3 and 10.28.2.
TEST_F(Plane, KeepsTheRecurrenceAndTheWronskians) {
  Sampler sampler(53);
  int sharp = 0;
  for (int i = 0; i < (is_long_run() ? 10000 : 100); ++i) {
    const Sample sample = sampler.in_plane(100, sampler.logarithmic(10, 1e15));
    const auto at = [&](Function function, int step) {
      return ball_of(
          {function, {sample.order.real + step, sample.order.imag}, sample.z, sample.precision});
    };
    const Function function = sample.function;
    const bool is_modified = function == Function::i || function == Function::k;
    const Acb z(sample.z, kTrueBits);
    const Acb middle =
        Acb(sample.order, kTrueBits) * at(function, 0) / z * (function == Function::k ? -2 : 2);
    EXPECT_TRUE(acb_overlaps(at(function, -1) + at(function, 1) * (is_modified ? -1 : 1), middle))
        << sample.command();
    const Acb wronskian =
        is_modified
            ? at(Function::i, 0) * at(Function::k, 1) + at(Function::i, 1) * at(Function::k, 0)
            : at(Function::j, 1) * at(Function::h1, 0) - at(Function::j, 0) * at(Function::h1, 1);
    EXPECT_TRUE(acb_overlaps(wronskian * z, is_modified ? exact(1) : exact(0, 2) / pi()))
        << sample.command();
    // Where both functions are large, the products cancel and show nothing.
    sharp += acb_rel_accuracy_bits(wronskian) > 40 ? 1 : 0;
  }
  EXPECT_GT(sharp, 30);
}

TEST_F(Plane, DerivativesInTheOrderAgreeWithArb) {
  Sampler sampler(54);
  Report report;
  for (int i = 0; i < 60; ++i) {
    Sample sample = sampler.at_large_complex_order(64, 200);
    sample.function = static_cast<Function>(static_cast<int>(Function::j_dnu) + i % 4);
    sample.options.report = &report;
    EXPECT_TRUE(is_right(sample));
    EXPECT_LT(report.working_bits, 1000) << sample.command();
  }
}

// Tiny parts in the order, in the argument or in both, on every side of every axis.
TEST_F(Plane, ValuesBesideSimplerInputsAgreeWithArb) {
  constexpr const char* kNames[] = {
      "j",        "y",        "i",        "k",         "h1",    "h2",    "j_prime", "k_prime",
      "h1_prime", "y_scaled", "k_scaled", "h2_scaled", "j_dnu", "y_dnu", "i_dnu",   "k_dnu"};
  Sampler sampler(55);
  const auto point = [&](double largest) {
    const auto part = [&](int style) -> mpq_class {
      const int sign = sampler.chance(0.5) ? 1 : -1;
      if (style == 0) return 0;
      if (style == 1) return sign * two_to(-sampler.integer(320, 400)) / 3;
      return sign * (sampler.chance(0.3) ? mpq_class(sampler.integer(1, 3))
                                         : sampler.number_near(sampler.logarithmic(0.1, largest)));
    };
    Point result = {part(sampler.chance(0.3) ? 0 : 1),
                    part(largest < 10 && sampler.chance(0.3) ? 1 : 2)};
    if (sampler.chance(0.5)) std::swap(result.real, result.imag);
    return result;
  };
  for (int i = 0; i < (is_long_run() ? 4000 : 160); ++i) {
    EXPECT_TRUE(
        is_right({function_named(kNames[i % std::ssize(kNames)]), point(5), point(30), bits(24)}));
  }
}

TEST_F(Plane, LogarithmicDerivativesWithARecessivePartAgreeWithArb) {
  for (const Function function :
       {Function::j_logderiv, Function::y_logderiv, Function::i_logderiv, Function::k_logderiv,
        Function::h1_logderiv, Function::h2_logderiv}) {
    for (const Point& z : {Point{90}, Point{-90}, Point{0, 90}, Point{0, -90}}) {
      EXPECT_TRUE(is_right({function, {0, mpq_class(7, 3)}, z, bits(53)}));
    }
  }
}

// At a tiny argument these lie just off a short number, on the side that their anchors tell.
TEST_F(Plane, AnchorsOnTheAxesAndBesideAnOrderAgreeWithArb) {
  const mpq_class tiny = two_to(-600);
  int count = 0;
  for (const char* name :
       {"j", "i", "k", "h1", "h2", "h2_prime", "sph_h1", "sph_h2_prime", "sph_k"}) {
    const bool is_spherical = name[0] == 's';
    for (const Point& z :
         {Point{tiny}, Point{-tiny}, Point{-tiny, 0, true}, Point{0, tiny}, Point{0, -tiny}}) {
      for (const Point& order :
           {Point{0}, Point{-1}, Point{2}, Point{tiny}, Point{0, tiny * tiny * tiny}}) {
        if (is_spherical && (order.imag != 0 || order.real == tiny)) continue;
        EXPECT_TRUE(is_right(
            {function_named(name), order, z, bits(24), static_cast<Rounding>(1 + count++ % 2)}));
      }
    }
  }
}

// The count of terms and the working precision stand for the time, which a test does not measure.
TEST_F(Plane, HasNoCliffsAtThese) {
  const char* const calls[][3] = {{"h2", "-30000.25", "-1"},
                                  {"h2", "-9001/3", "i"},
                                  {"h2", "1e6i", "1"},
                                  {"h2", "1e9i", "1"},
                                  {"i_dnu", "-100000", "100000"},
                                  {"k", "200000000.3", "30000+30000i"},
                                  {"i_scaled", "1+1e-100000i", "1"},
                                  {"k", "i", "1+1e-10000i"},
                                  {"k", "1e-10000i", "1+i"},
                                  {"k_dnu", "1e-10000", "1"},
                                  {"k_dnu", "10000i", "100"},
                                  {"k_dnu", "2", "309.558-7e-26134i"},
                                  {"y_dnu", "2e-2321", "-2"},
                                  {"k_prime", "6e-8754+18533700954673i", "1e8"},
                                  {"y_prime", "3e-2188+3e-11799i", "3"},
                                  {"j_scaled", "4e-11865i", "1e10i"},
                                  {"i_logderiv", "303083094i", "61229978847.21"},
                                  {"k_logderiv", "i", "-591527/4"},
                                  {"j_logderiv", "8361/3i", "51221745260379i"},
                                  {"h2", "0", "9e-9471i"},
                                  {"h1", "2e-27360", "8e-33492"}};
  for (const auto& [function, order, z] : calls) {
    Report report;
    value_of(function, order, z, digits(30), by(Method::automatic, &report));
    EXPECT_LT(report.working_bits, 1000) << function << " " << order << " " << z;
    EXPECT_LT(report.terms, 30000) << function << " " << order << " " << z;
  }
}

// The first term of DLMF 10.8.1 is right to 30 bits. At two bits the first ball
// is too wide to show that the logarithmic part is negligible.
TEST_F(Plane, AHugeWholeOrderNeedsNoLeastPrecision) {
  const Sample sample = {
      Function::y, {4294967293}, {mpq_class(-4011, 1600), mpq_class(-1337, 1000)}, bits(2)};
  const Acb order(sample.order, kTrueBits);
  const Acb first = call<acb_gamma>(order) *
                    call<acb_pow>(exact(2) / Acb(sample.z, kTrueBits), order) / pi() * -1;
  EXPECT_TRUE(acb_overlaps(ball_of(sample), first));
}

TEST_F(Plane, ALongSequenceIsTheSingleValues) {
  const ExactComplex z = exact_complex("15000-100i");
  Report report;
  const auto values =
      sequence(Function::sph_j, 0, 16000, z, bits(53), by(Method::automatic, &report));
  for (const int order : {0, 1, 2047, 2048, 9999, 14990, 15999}) {
    EXPECT_EQ(values[order].str(),
              evaluate(Function::sph_j, order, z, bits(53), by(Method::saddle)).str());
  }
  EXPECT_LT(report.terms, 3 * 16000);
}

}  // namespace
}  // namespace unbessel::testing::truth
