// One call of the library, with the route it takes and the limits it runs under.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "value.hpp"

namespace unbessel::soak {

using testing::Point;
using testing::Sample;
using testing::Sampler;

/// The largest exponent that MPFR has.
constexpr std::int64_t kWidestExponent = (std::int64_t{1} << 62) - 1;

/// A power of 2 or 10 that is too long to write out. It multiplies a whole number.
struct Scale {
  std::int64_t exponent = 0;
  bool decimal = false;
};

/// The four real numbers that go into a call.
enum Slot { kOrderReal, kOrderImag, kArgumentReal, kArgumentImag };
constexpr Slot kSlots[] = {kOrderReal, kOrderImag, kArgumentReal, kArgumentImag};

/// The C interface takes binary inputs only, and its formats have no gradual underflow.
enum class Route { single, sequence, c_interface };

struct Case {
  Sample sample;
  std::array<Scale, 4> scales = {};
  Route route = Route::single;
  /// In a sequence of orders or of zeros, the members before and after the one that is judged.
  long before = 0;
  long after = 0;
  /// The call is made this many more times, so that the cache takes it over.
  int repeats = 0;
  /// The value lies about this many bits past the precision from a rounding boundary.
  long closeness = 0;
  /// The limit on predicted time outside the ordinary region. Where it is infinite, only a short
  /// deadline stops the call.
  double seconds = 0.002;

  mpq_class& number(Slot slot);
  const mpq_class& number(Slot slot) const;
  std::string text(Slot slot) const;
  /// About log2 of an input's size; 0 for 0.
  double exponent(Slot slot) const;
  /// The largest absolute value of the four exponents.
  double widest_exponent() const;
  bool is_scaled() const;
  bool has_format() const { return sample.precision.max_exponent != 0; }
  bool is_forced() const { return sample.options.method != Method::automatic; }
  bool is_zero() const { return testing::is_zero_function(sample.function); }
  /// The bits of the binary result.
  long bits() const;

  Value order(long precision) const;
  Value argument(long precision) const;

  /// The same call by the plain route and the planner's method, rounded to `count` bits.
  Case plain(long count) const;
  /// Whether the documented limits leave no room for a refusal on time or memory.
  bool is_ordinary() const;
  double seconds_allowed() const;
  /// The command that repeats it. What the command cannot express follows in a comment.
  std::string command() const;
};

}  // namespace unbessel::soak
