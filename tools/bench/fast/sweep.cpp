// Checks the float functions of order 0 and 1 on every input.
//
// Arb is too slow to ask 2^32 times. But each function is the real part of a smooth envelope times
// a carrier, exp(ix), exp(+-x) or 1. The envelope is interpolated from Arb's values, the carrier
// comes from the C library, and Arb itself is asked wherever that leaves the rounding in doubt.
#include <array>
#include <bit>
#include <complex>
#include <cstdio>
#include <cstring>
#include <numbers>
#include <tuple>
#include <vector>

#include <fnmatch.h>

#include "functions.hpp"

namespace unbessel::testing {
namespace {

using Function = FixedOrder<float>;
using Complex = std::complex<long double>;

constexpr int kLeastExponent = -149;
constexpr int kGreatestExponent = 127;
constexpr int kSpansPerBinade = 4;
constexpr int kBlocksPerSpan = 512;
/// The reference's error relative to the envelope. Each value from Arb is checked against it.
constexpr double kTolerance = 0x1p-47;
/// Inputs whose value is this near to a tie, relatively, are listed for the tests.
constexpr double kHard = 0x1p-53;

/// The polynomial through a function's values at the Chebyshev nodes, in Newton's form.
template <int kNodes>
struct Interpolant {
  std::array<double, kNodes> nodes;
  std::array<Complex, kNodes> differences;

  template <class Source>
  Interpolant(double from, double width, const Source& source) {
    static const auto shares = [] {
      std::array<double, kNodes> all{};
      for (int k = 0; k < kNodes; ++k)
        all[k] = (1 - std::cos(std::numbers::pi * (k + 0.5) / kNodes)) / 2;
      return all;
    }();
    for (int k = 0; k < kNodes; ++k) {
      nodes[k] = from + width * shares[k];
      differences[k] = source(nodes[k]);
    }
    for (int level = 1; level < kNodes; ++level) {
      for (int k = kNodes - 1; k >= level; --k) {
        differences[k] = (differences[k] - differences[k - 1]) /
                         static_cast<long double>(nodes[k] - nodes[k - level]);
      }
    }
  }

  Complex operator()(double x) const {
    Complex sum = 0;
    for (int k = kNodes - 1; k >= 0; --k)
      sum = sum * static_cast<long double>(x - nodes[k]) + differences[k];
    return sum;
  }
};

/// The envelope and the carrier of one function in one binade.
class Factors {
 public:
  Factors(const Function& f, int exponent)
      : f_(f),
        waves_(f.kind <= Kind::y && exponent >= 0),
        grows_(f.kind >= Kind::i && f.form == Form::plain) {}

  Complex envelope(double x) const {
    if (waves_) {
      const Complex hankel(true_value(Kind::j, Form::scaled, f_.order, x),
                           true_value(Kind::y, Form::scaled, f_.order, x));
      return f_.kind == Kind::j ? hankel : hankel * Complex(0, -1);
    }
    // Here x/2 is a float or a tie, and no reference of finite precision would tell the side. The
    // second term of the series does: it has the sign of the first only in the plain I1.
    if (f_.order == 1 && f_.is_entire() && x < 0x1p-100)
      return x / 2 * (1 + (grows_ ? 0x1p-30 : -0x1p-30));
    return true_value(f_.kind, grows_ ? Form::scaled : f_.form, f_.order, x);
  }

  Complex carrier(double x) const {
    constexpr double kBeyondFloats = 200;
    if (waves_) return {std::cos(x), std::sin(x)};
    return grows_ ? std::exp(std::min(x, kBeyondFloats) * (f_.kind == Kind::i ? 1 : -1)) : 1;
  }

 private:
  Function f_;
  bool waves_;
  bool grows_;
};

class Sweep {
 public:
  Sweep(const Function& f, bool rough) : f_(f), rough_(rough) {}

  void binade(int exponent) {
    const Factors factors(f_, exponent);
    const double start = std::ldexp(1, exponent);
    const double spacing = std::ldexp(1, std::max(exponent - 23, kLeastExponent));
    const double span_width = start / kSpansPerBinade;
    const double width = span_width / kBlocksPerSpan;
    const auto count = static_cast<std::size_t>(std::max(width / spacing, 1.0));
    for (auto* list : {&step_re_, &step_im_, &reference_}) list->resize(count);
    for (auto* list : {&x_, &out_, &mirrored_}) list->resize(count);
    for (std::size_t k = 0; k < count; ++k) {
      const std::complex<double> step(factors.carrier(k * spacing));
      step_re_[k] = step.real();
      step_im_[k] = step.imag();
    }
    for (int span = 0; span < kSpansPerBinade; ++span) {
      const double from = start + span * span_width;
      const Interpolant<14> envelope(from, span_width,
                                     [&](double x) { return factors.envelope(x); });
      for (int index = 0; index < kBlocksPerSpan; ++index) {
        const double first = from + index * width;
        if (std::fmod(first, spacing) != 0) continue;
        const Complex carrier = factors.carrier(first);
        fill_block(Interpolant<4>(first, width, envelope), carrier, first, spacing);
        check_block(kTolerance * static_cast<double>(std::abs(envelope(first) * carrier)));
      }
    }
  }

  void nans() {
    x_.resize(1 << 23);
    out_.resize(x_.size());
    for (const std::uint32_t infinity : {0x7f800000U, 0xff800000U}) {
      for (std::uint32_t k = 0; k < x_.size(); ++k)
        x_[k] = std::bit_cast<float>(infinity + std::max(k, 1U));
      f_.many(x_, out_);
      wrong_ += std::ranges::count_if(out_, [](float value) { return !std::isnan(value); });
      inputs_ += x_.size() - 1;
    }
  }

  bool report() const {
    std::printf("%s on %s: %llu inputs, %llu wrong, ", f_.name, fast::instruction_set().data(),
                inputs_, wrong_);
    if (rough_) {
      std::printf("largest error %.3g at %a\n", worst_, worst_x_);
    } else {
      std::printf("%llu decided by Arb\n", asked_);
    }
    std::fflush(stdout);
    return wrong_ == 0;
  }

 private:
  void fill_block(const Interpolant<4>& cubic, Complex carrier, double first, double spacing) {
    // In units of the spacing, so that the loop stays within the range of doubles.
    std::array<double, 4> re{};
    std::array<double, 4> im{};
    std::array<double, 4> nodes{};
    for (int k = 0; k < 4; ++k, carrier *= spacing) {
      re[k] = static_cast<double>((cubic.differences[k] * carrier).real());
      im[k] = static_cast<double>((cubic.differences[k] * carrier).imag());
      nodes[k] = (cubic.nodes[k] - first) / spacing;
    }
    const int count = static_cast<int>(x_.size());
    for (int k = 0; k < count; ++k) {
      const auto at = [&](const std::array<double, 4>& c) {
        return ((c[3] * (k - nodes[2]) + c[2]) * (k - nodes[1]) + c[1]) * (k - nodes[0]) + c[0];
      };
      x_[k] = static_cast<float>(first + k * spacing);
      reference_[k] = at(re) * step_re_[k] - at(im) * step_im_[k];
    }
  }

  void check_block(double tolerance) {
    const std::size_t count = x_.size();
    f_.many(x_, out_);
    for (std::size_t k = 0; k < count; ++k) mirrored_[k] = -x_[k];
    f_.many(mirrored_, mirrored_);
    const float parity = f_.order == 0 ? 1 : -1;
    const bool entire = f_.is_entire();
    int asymmetric = 0;
    for (std::size_t k = 0; k < count; ++k) {
      asymmetric += entire
                        ? std::bit_cast<int>(mirrored_[k]) != std::bit_cast<int>(parity * out_[k])
                        : !std::isnan(mirrored_[k]);
    }
    wrong_ += asymmetric;
    inputs_ += 2 * count;

    for (std::size_t k = 0; k < count; ++k) {
      if (rough_) {
        const double error = std::abs(out_[k] - reference_[k]);
        wrong_ += error <= rough_bound<float>(f_.order) ? 0 : 1;
        if (error > worst_) std::tie(worst_, worst_x_) = std::pair(error, x_[k]);
      } else if (static_cast<float>(reference_[k] - tolerance) != out_[k] ||
                 static_cast<float>(reference_[k] + tolerance) != out_[k]) {
        ask_arb(k, tolerance);
      }
    }
  }

  void ask_arb(std::size_t k, double tolerance) {
    const long double value = true_value(f_.kind, f_.form, f_.order, x_[k]);
    const auto near_tie = [&](long double share) {
      return static_cast<float>(value * (1 - share)) != static_cast<float>(value * (1 + share));
    };
    ++asked_;
    const char* fault = nullptr;
    if (std::abs(value - reference_[k]) > tolerance / 2) fault = "the reference is off";
    if (near_tie(0x1p-62L)) fault = "too near a tie to tell";
    if (static_cast<float>(value) != out_[k]) fault = "wrongly rounded";
    if (fault != nullptr && ++wrong_ < 20) std::printf("%s(%a): %s\n", f_.name, x_[k], fault);
    if (near_tie(kHard)) std::printf("hard\t%s\t%a\n", f_.name, x_[k]);
  }

  Function f_;
  bool rough_;
  std::vector<double> step_re_, step_im_, reference_;
  std::vector<float> x_, out_, mirrored_;
  unsigned long long inputs_ = 0, wrong_ = 0, asked_ = 0;
  double worst_ = 0, worst_x_ = 0;
};

int run(const char* names, int from, int to) {
  if (from < kLeastExponent || from > to || to > kGreatestExponent) {
    throw std::invalid_argument("the exponents must rise from -149 at least to 127 at most");
  }
  int matched = 0;
  bool right = true;
  const auto sweep_all = [&](std::span<const Function> functions, bool rough) {
    for (const Function& f : functions) {
      if (fnmatch(names, f.name, 0) != 0) continue;
      Sweep sweep(f, rough);
      for (int exponent = from; exponent <= to; ++exponent) sweep.binade(exponent);
      if (to == kGreatestExponent) sweep.nans();
      right = sweep.report() && right;
      ++matched;
    }
  };
  sweep_all(kFixedOrder<float>, false);
  sweep_all(kRough<float>, true);
  if (matched == 0) throw std::invalid_argument(std::string("no function matches ") + names);
  return right ? 0 : 1;
}

}  // namespace
}  // namespace unbessel::testing

int main(int argc, char** argv) try {
  using namespace unbessel::testing;
  if (argc == 4 || argc > 5 || (argc > 1 && argv[1][0] == '-')) {
    throw std::invalid_argument(
        "usage: unbessel-fast-sweep [GLOB-OF-FUNCTIONS [INSTRUCTION-SET|best [FIRST-EXPONENT "
        "LAST-EXPONENT]]]");
  }
  if (argc > 2 && std::strcmp(argv[2], "best") != 0) use_instruction_set_named(argv[2]);
  return run(argc > 1 ? argv[1] : "*", argc > 3 ? std::stoi(argv[3]) : kLeastExponent,
             argc > 3 ? std::stoi(argv[4]) : kGreatestExponent);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
