// Calls with rational inputs, and seeded random ones that crowd where mistakes are likely.
#pragma once

#include <cstdint>
#include <random>
#include <string>

#include <gmpxx.h>

#include <unbessel/unbessel.hpp>

namespace unbessel::testing {

struct Point {
  mpq_class real = 0;
  mpq_class imag = 0;
  bool below_cut = false;  ///< the imaginary part is -0

  std::string text() const;
  Input input() const { return below_cut ? Input(real, -0.0) : Input(real, imag); }
};

struct Sample {
  Function function = Function::j;
  Point order = {};
  Point z = {};
  Precision precision = bits(53);
  Options options = {};
  mpq_class parameter = 0;  ///< of a function that has one

  /// The command that repeats it.
  std::string command() const;
  Complex evaluate() const;
};

bool is_zero_function(Function function);
bool is_airy(Function function);
/// The function that vanishes at these zeros. In the oracle `cross_zero` names the cross product.
Function function_with_zeros(Function zeros);

class Sampler {
 public:
  explicit Sampler(std::uint64_t seed) : engine_(seed) {}

  /// The same numbers with every standard library.
  long integer(long low, long high);
  double uniform(double low, double high);
  double logarithmic(double low, double high);
  bool chance(double share) { return uniform(0, 1) < share; }

  /// Near `size`: short or long, binary, decimal or a fraction.
  mpq_class number_near(double size);
  /// Integers, half-integers, their near neighbours and others, of both signs.
  mpq_class real_order(double largest);
  /// Crowded on the zeros, the turning point, and where Hankel's expansions begin to serve.
  mpq_class positive_argument(const Sample& sample, double largest);
  /// In all quadrants, on both sides of the cut, and on and beside the axes.
  Point complex_argument(const Sample& sample, double largest);
  /// In any direction. A quarter of those off the real axis lie on the imaginary one.
  Point point_of_size(double size, double share_on_real_axis);

  /// With a random precision up to `most_bits`, binary or decimal, and a random rounding.
  Sample blank(Function function, std::int64_t most_bits);
  /// Any call that is defined, for this cylinder function or for a random one.
  Sample any(Function function, std::int64_t most_bits, double largest);
  Sample any(std::int64_t most_bits, double largest);
  /// Any Airy function or zero, crowded on the axes, the Stokes lines, the zeros and the border
  /// between the two methods.
  Sample airy(std::int64_t most_bits);
  /// Any call of a function that is built on the cylinder functions, or of a Struve function. Each
  /// of their families is as likely as the others.
  Sample relative(std::int64_t most_bits, double largest);
  Sample relative(Function function, std::int64_t most_bits, double largest);
  /// An order of size 10 to `largest`, and an argument of a tenth to ten times that.
  Sample at_large_complex_order(std::int64_t most_bits, double largest);

  /// J, Y, I, K, H1 or H2 at an order of this size in any direction. The argument has any size up
  /// to 1e15, or about the order's, or is next to a turning point.
  Sample in_plane(std::int64_t precision, double size);

 private:
  std::mt19937_64 engine_;
};

}  // namespace unbessel::testing
