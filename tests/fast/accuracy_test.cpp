// The promised errors, against Arb, on every instruction set of this processor.
#include <cfloat>
#include <climits>
#include <fstream>
#include <functional>
#include <numbers>
#include <sstream>

#include <unbessel/unbessel.hpp>

#include "sampling.hpp"

namespace unbessel::testing {
namespace {

template <class T>
void measure(WorstError& worst, const FixedOrder<T>& f, const std::vector<T>& x) {
  std::vector<long double> expected(x.size());
  for (std::size_t k = 0; k < x.size(); ++k) {
    const bool negated = x[k] < 0 && f.order == 1;
    expected[k] = true_value(f.kind, f.form, f.order, std::abs(x[k])) * (negated ? -1 : 1);
  }
  for_each_result(x, f.one, f.many, [&](std::size_t k, T got) {
    worst.add(ulp_error(got, expected[k], expected[k]), f.name, f.order, x[k]);
  });
}

/// The ranges are interleaved, so that neighbouring lanes take different paths.
template <class T>
std::vector<T> arguments(Random& random, int rounds, bool both_signs) {
  using Limits = std::numeric_limits<T>;
  std::vector<T> x = {Limits::denorm_min(), 3 * Limits::denorm_min(), Limits::min(), Limits::max()};
  for (int k = 0; k < rounds; ++k) {
    for (const double size :
         {random.spread(Limits::denorm_min(), Limits::max()), random.spread(0x1p-12, 4),
          random.uniform(0, 10), random.uniform(8, 140), random.spread(100, 1e10)}) {
      x.push_back(static_cast<T>(both_signs ? size * random.sign() : size));
    }
  }
  return x;
}

TEST(FixedOrder, DoubleIsWithinOneUlp) {
  Random random;
  for (const auto& f : kFixedOrder<double>) {
    std::vector<double> x = arguments<double>(random, samples(100), f.is_entire());
    // Both sides of each change of method, then overflow and gradual underflow.
    for (const double edge : {0x1p-5, 4.0, 8.0, 128.0, 0x1p28}) {
      x.insert(x.end(), {edge, std::nextafter(edge, 0)});
    }
    for (int k = 0; k < samples(40); ++k) x.push_back(random.uniform(700, k % 2 == 0 ? 715 : 750));
    x.insert(x.end(), {713, 713.98, 713.99, 0x1p-1024, 0x1.01p-1024, 0x1.4p-1025, 0x1.5p-1025});
    WorstError worst;
    measure(worst, f, x);
    worst.expect_at_most(1, std::string("double ") + f.name);
  }
}

TEST(FixedOrder, BothEndsOfEveryPiece) {
  Random random;
  WorstError worst;
  for (const auto& f : kFixedOrder<double>) {
    if (f.form == Form::scaled) continue;
    const double end = f.kind == Kind::j || f.kind == Kind::y ? 128 : 8;
    std::vector<double> x;
    for (double edge = 0x1p-5; edge <= end;
         edge += std::min(0.5, std::exp2(std::ilogb(edge) - 3))) {
      for (int k = 0; k < samples(2); ++k) {
        x.push_back(edge * (1 + random.spread(1e-15, 1e-4) * (k % 2 == 0 ? -1 : 1)));
      }
    }
    measure(worst, f, x);
  }
  worst.expect_at_most(1, "double, ends of pieces");
}

/// Newton's method on Arb's values, from McMahon's first term.
double nearest_to_zero(const FixedOrder<double>& f, double index) {
  double x = (index + f.order / 2.0 - (f.kind == Kind::j ? 0.25 : 0.75)) * std::numbers::pi;
  for (double last = 0; x != last;) {
    last = x;
    const long double value = true_value(f.kind, f.form, f.order, x);
    const long double slope = value * f.order / x - true_value(f.kind, f.form, f.order + 1, x);
    x = static_cast<double>(x - value / slope);
  }
  return x;
}

TEST(FixedOrder, NextToZeros) {
  Random random;
  for (int n = 0; n < 4; ++n) {
    const auto& f = kFixedOrder<double>[n];
    std::vector<double> x;
    for (int k = 1; k <= 45 + samples(20); ++k) {
      const double root = nearest_to_zero(f, k <= 45 ? k : std::floor(random.spread(45, 1e13)));
      x.insert(x.end(), {root, std::nextafter(root, 0), std::nextafter(root, INFINITY),
                         root + random.spread(1e-12, 0.3), root - random.spread(1e-5, 0.3)});
    }
    const std::vector<float> narrowed(x.begin(), x.end());
    // Very near odd multiples of pi/4, by continued fractions: each is a zero of two functions.
    x.insert(x.end(), {0x1.6ac5b262ca1ffp848, 0x1.504cac51f1eafp130, 0x1.e009c53148be1p990,
                       0x1.4c96c11134d36p576});
    WorstError doubles;
    measure(doubles, f, x);
    doubles.expect_at_most(1, std::string("double next to zeros ") + f.name);
    WorstError floats;
    measure(floats, kFixedOrder<float>[n], narrowed);
    floats.expect_at_most(0.5, std::string("float next to zeros ") + f.name);
  }
}

TEST(FixedOrder, FloatIsCorrectlyRounded) {
  Random random;
  for (const auto& f : kFixedOrder<float>) {
    std::vector<float> x = arguments<float>(random, samples(40), f.is_entire());
    for (float edge = 84; edge < 106; edge += 0.75F) x.push_back(edge);
    std::ranges::copy(hard_floats(f.name), std::back_inserter(x));
    WorstError worst;
    measure(worst, f, x);
    worst.expect_at_most(0.5, std::string("float ") + f.name);
  }
}

void check_orders(const char* what, int count, const std::function<double(Random&)>& draw) {
  Random random;
  for (const AnyOrder& f : with_real_order()) {
    WorstError worst;
    for (int k = 0; k < count; ++k) {
      const double order = draw(random);
      const double size = std::abs(order) + 1;
      measure(worst, f, order,
              {random.spread(DBL_TRUE_MIN, 1), random.spread(1e-3, 8), random.uniform(0, 8),
               random.uniform(0, 45), size * random.uniform(0, 1), size * random.spread(0.5, 3),
               std::abs(size + std::cbrt(size) * random.uniform(-13, 13)),
               size * size * random.spread(30, 1e6), random.spread(1e9, DBL_MAX)});
    }
    worst.expect_at_most(kAnyOrderBound, std::string(what) + " " + f.name);
  }
}

TEST(AnyOrder, Integers) {
  check_orders("integer", samples(10), [](Random& random) {
    return std::floor(random.spread(1, 130) - 1) * random.sign();
  });
}

TEST(AnyOrder, Reals) {
  check_orders("real", samples(20), [](Random& random) { return random.spread(0.01, 130); });
}

TEST(AnyOrder, NegativeReals) {
  check_orders("negative", samples(10), [](Random& random) { return -random.spread(0.01, 130); });
}

TEST(AnyOrder, NextToIntegersAndHalves) {
  check_orders("near n/2", samples(12), [](Random& random) {
    const double half = std::floor(random.spread(1, 80) - 1) / 2;
    return (half + random.spread(half == 0 ? 1e-320 : 1e-18, 1e-2) * random.sign()) * random.sign();
  });
}

TEST(AnyOrder, Large) {
  check_orders("large", samples(4),
               [](Random& random) { return random.spread(100, 1500) * random.sign(); });
}

/// The x on one side of the order at which Debye's exponent or phase is 32, by bisection.
double edge_of_turning(double order, double side) {
  double near = order;
  double far = side < 0 ? 0 : 4 * order;
  for (int step = 0; step < 40; ++step) {
    const double x = (near + far) / 2;
    const double t = std::sqrt(std::abs(x * x - order * order)) / order;
    (order * (side < 0 ? std::atanh(t) - t : t - std::atan(t)) < 32 ? near : far) = x;
  }
  return near;
}

TEST(AnyOrder, BothSidesOfEachChangeOfMethod) {
  WorstError worst;
  for (const double order : {0.5, 2.0, 4.6, 31.9, 32.0, 39.9, 40.0, 100.0, 100.4, 1023.9, 1024.3}) {
    std::vector<double> x;
    for (const double edge :
         {0x1p-400, 0x1p-12, 0x1p-5, 1.0, 2.0, 4.0, 8.0, 128.0, 0x1p27, 0x1p400, order,
          2 * std::sqrt(order), std::sqrt(2) * order, std::sqrt(1024 - order * order)}) {
      if (edge > 0) x.insert(x.end(), {edge * 0.9999, edge * 1.0001});
    }
    // The kernel only estimates the exponent, so its change of method is somewhere among these.
    for (int step = -4; step <= 4 && order >= 40; ++step) {
      for (const double side : {-1, 1}) {
        x.push_back(order + (edge_of_turning(order, side) - order) * (1 + step * 0.01));
      }
    }
    for (const AnyOrder& f : with_real_order()) {
      // Arb is slow at the last two orders, and the other forms share their change with the plain.
      if (f.form == Form::plain || (f.form > Form::logarithm && order < 200))
        measure(worst, f, order, x);
    }
  }
  worst.expect_at_most(kAnyOrderBound, "changes of method");
}

// Arb takes too long here. The arbitrary-precision library shares no code with these kernels.
long double from_core(Function function, double order, double x) {
  return unbessel::detail::to_long_double(
      evaluate_real(function, order, x, binary_format<long double>()));
}

/// An argument at which the function of a huge order is neither 0 nor infinite.
double within_range(const AnyOrder& f, double order, int round, Random& random) {
  // DLMF 10.41.7 has its zero here.
  constexpr double kBalance = 0.66274341934918158;
  if (f.kind <= Kind::y) {
    const double reach = round % 3 == 0 ? 13 : 70;
    if (round % 3 < 2) return order + std::cbrt(order) * random.uniform(-reach, reach);
    return order * (1 + random.spread(1e-4, round % 2 == 0 ? 3 : order));
  }
  if (f.form == Form::scaled) return order * order * random.spread(1e-3, 1e3);
  if (f.form == Form::logarithm && round % 2 == 0) return order * random.spread(1e-3, 3);
  if (f.form == Form::ratio || f.form == Form::ratio_complement)
    return order * random.spread(1e-3, 1e3);
  return order * kBalance + random.uniform(-300, 300);
}

void check_huge_orders(double from, double to, int count) {
  Random random;
  for (const AnyOrder& f : with_real_order()) {
    WorstError worst;
    for (int round = 0; round < count; ++round) {
      const double order =
          round % 4 == 0 ? std::floor(random.spread(from, to)) : random.spread(from, to);
      const double x = within_range(f, order, round, random);
      const long double expected = from_core(function_named(f.name), order, x);
      long double scale = f.form == Form::logarithm ? std::max(std::abs(expected), 1.0L) : expected;
      if (f.kind <= Kind::y && x > order) {
        const std::string partner = (f.kind == Kind::j ? "y" : "j") + std::string(f.name + 1);
        scale = std::hypot(expected, from_core(function_named(partner), order, x));
      }
      // The exponent or the phase is about the order, and a pair holds it to 104 bits.
      const double growth = std::max(1.0, order / 1e15);
      const auto check = [&](std::size_t, double got) {
        worst.add(ulp_error(got, expected, scale) / growth, f.name, order, x);
      };
      for_each_result(std::vector{x}, std::bind_front(f.one, order), std::bind_front(f.many, order),
                      check);
      if (f.sequence == nullptr) continue;
      // This order is the last that the recurrence reaches.
      std::vector<double> out(round % 2 == 0 ? 400 : 40);
      const std::size_t index = f.kind == Kind::j || f.kind == Kind::i ? 0 : out.size() - 1;
      f.sequence(order - index, x, out);
      if (order - index + index == order) check(0, out[index]);
    }
    worst.expect_at_most(
        kAnyOrderBound,
        "orders to 1e" + std::to_string(std::lround(std::log10(to))) + " " + f.name);
  }
}

TEST(AnyOrder, Huge) {
  check_huge_orders(1e3, 1e6, samples(24));
  check_huge_orders(1e6, 1e15, samples(24));
  check_huge_orders(1e15, 1e25, samples(24));
}

// The first term of DLMF 10.19.8; the next is smaller by order^(-4/3).
TEST(AnyOrder, TurningPointOfTheLargestOrders) {
  WorstError worst;
  for (const double order : {1e16, 1e33, 1e100, 1e230, 1e300, DBL_MAX}) {
    const long double j = std::cbrt(2 / (9.0L * order)) / std::tgamma(2 / 3.0L);
    on_every_instruction_set([&] {
      worst.add(ulp_error(fast::bessel_j(order, order), j, j), "j", order, order);
      worst.add(ulp_error(fast::bessel_y(order, order), -std::sqrt(3.0L) * j, 2 * j), "y", order,
                order);
    });
  }
  worst.expect_at_most(kAnyOrderBound, "at x = order");
}

bool is_a_double(const std::string& text) {
  MPFR_DECL_INIT(value, DBL_MANT_DIG);
  char* end = nullptr;
  return mpfr_strtofr(value, text.c_str(), &end, 0, MPFR_RNDN) == 0 && *end == 0 &&
         mpfr_cmp_d(value, mpfr_get_d(value, MPFR_RNDN)) == 0;
}

TEST(AnyOrder, ReportedCases) {
  WorstError worst;
  for (const char* table : {"reported", "papers", "hard"}) {
    std::ifstream file(std::string(UNBESSEL_SOURCE_DIR "/tests/data/") + table + ".tsv");
    for (std::string line; std::getline(file, line);) {
      std::string name, order, x, value;
      std::istringstream(line) >> name >> order >> x >> value;
      const AnyOrder* f = std::ranges::find(kAnyOrder, name, &AnyOrder::name);
      if (f == std::end(kAnyOrder) || !is_a_double(order) || !is_a_double(x) || value.back() == 'i')
        continue;
      const long double expected = std::strtold(value.c_str(), nullptr);
      on_every_instruction_set([&] {
        const double got = f->one(std::stod(order), std::stod(x));
        worst.add(ulp_error(got, expected, expected), f->name, std::stod(order), std::stod(x));
      });
    }
  }
  worst.expect_at_most(kAnyOrderBound, "reference cases");
}

template <class T>
void check_rough(const char* type) {
  Random random;
  WorstError low;
  WorstError high;
  std::vector<int> orders = {-2, -3, 45, 64, 99, 100, 101, -150, 333};
  for (int order = -1; order <= 30; ++order) orders.push_back(order);
  for (const int order : orders) {
    const int size = std::abs(order);
    std::vector<T> x = arguments<T>(random, samples(size < 2 ? 100 : 4), true);
    for (int k = 0; k < samples(15); ++k)
      x.push_back(static_cast<T>(random.uniform(0, 2.5 * size + 9)));
    x.insert(x.end(), {T(8), std::nextafter(T(8), T(9)), T(2 * size + 0.001)});
    std::vector<long double> expected(x.size());
    for (std::size_t k = 0; k < x.size(); ++k) {
      const bool negated = x[k] < 0 && size % 2 == 1;
      expected[k] = true_value(Kind::j, Form::plain, order, std::abs(x[k])) * (negated ? -1 : 1);
    }
    const auto check = [&](std::size_t k, T got) {
      (size < 2 ? low : high)
          .add(static_cast<double>(std::abs(got - expected[k])), "jn", order, x[k]);
      // The amplitude falls below the bound, which would then hide a lost phase.
      if (std::abs(x[k]) > 1e5) {
        EXPECT_LE(std::abs(got - expected[k]) * std::sqrt(std::abs(x[k])), rough_bound<T>(2))
            << x[k];
      }
    };
    for_each_result(
        x, [&](T value) { return rough::jn(order, value); },
        [&](auto in, auto out) { rough::jn(order, in, out); }, check);
    if (order == 0 || order == 1)
      for_each_result(x, kRough<T>[order].one, kRough<T>[order].many, check);
  }
  low.expect_at_most(rough_bound<T>(0), std::string("rough j0, j1 ") + type);
  high.expect_at_most(rough_bound<T>(2), std::string("rough jn ") + type);
}

template <class T>
void check_rough_at_large_orders(const char* type) {
  Random random;
  WorstError worst;
  for (int round = 0; round < samples(40); ++round) {
    const int order =
        round == 0
            ? INT_MIN
            : static_cast<int>(random.spread(101, round % 2 == 0 ? 200 : INT_MAX) * random.sign());
    const double size = std::abs(static_cast<double>(order));
    std::vector<T> x;
    for (const double each :
         {size + std::cbrt(size) * random.uniform(-13, 13),
          size + std::cbrt(size) * random.uniform(-13, 13), size * random.uniform(0, 1),
          size * random.uniform(1, 3), size * random.spread(1, 1e20)}) {
      x.push_back(static_cast<T>(each * random.sign()));
    }
    std::vector<long double> expected(x.size());
    for (std::size_t k = 0; k < x.size(); ++k) expected[k] = from_core(Function::j, order, x[k]);
    for_each_result(
        x, [&](T value) { return rough::jn(order, value); },
        [&](auto in, auto out) { rough::jn(order, in, out); },
        [&](std::size_t k, T got) {
          worst.add(static_cast<double>(std::abs(got - expected[k])), "jn", order, x[k]);
        });
  }
  worst.expect_at_most(rough_bound<T>(2), std::string("rough jn of large order ") + type);
}

TEST(Rough, LargeOrders) {
  check_rough_at_large_orders<float>("float");
  check_rough_at_large_orders<double>("double");
}

TEST(Rough, Float) { check_rough<float>("float"); }
TEST(Rough, Double) { check_rough<double>("double"); }

TEST(Sequence, AgreesWithArb) {
  Random random;
  for (const AnyOrder& f : kAnyOrder) {
    if (f.sequence != nullptr) check_sequences(f, random);
  }
  for (const auto& f : kSpherical) check_sequences(f, random);
}

}  // namespace
}  // namespace unbessel::testing
