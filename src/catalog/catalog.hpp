// What can be known of each function without evaluating it. The core, the command, tables and the
// validator all read this. It is only a header, so that a shared core need export none of it.
#pragma once

#include <cstddef>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <string_view>

#include <unbessel/options.hpp>

namespace unbessel::catalog {

/// The inputs of a function, in the order in which a caller gives them. An index counts zeros.
enum class Signature { order_argument, order_index, order_parameter_index, argument, index };

/// The numbers that an input may be.
enum class Domain { complex, real, whole };

/// The real arguments at which a function of real order is real, wherever it has a value.
enum class RealOn {
  whole_axis,
  whole_axis_at_whole_orders,  ///< At other orders the negative axis is a branch cut.
  positive_axis,               ///< The negative axis is a branch cut.
  nothing
};

/// At a whole order n, f(-x) is (-1)^n f(x) for `like_order`, and -(-1)^n f(x) for `unlike_order`.
/// It is -f(x) for `odd`, at every order.
enum class Parity { none, like_order, unlike_order, odd };

/// Where a function oscillates, and so has infinitely many real zeros.
enum class Waves {
  none,
  bessel,  ///< It oscillates where |x| is beyond the turning point, with zeros more than 2 apart.
  airy,    ///< It oscillates at x < 0, with the phase (2/3) |x|^(3/2).
  poles,   ///< As for `bessel`, but it has a pole between each two zeros.
  kelvin   ///< It oscillates at x > 0, with a phase that tends to x / sqrt(2).
};

/// The size against which a value counts as small, and so as next to a zero.
enum class Amplitude {
  none,
  one,        ///< It is 1, which suits a logarithm or a ratio.
  cylinder,   ///< It is the leading term of DLMF 10.19.6, or of 10.19.7 for a slope.
  spherical,  ///< It is that term times sqrt(pi / (2x)).
  modulus,    ///< It is sqrt(f^2 + g^2), where g is the function's companion.
  riccati     ///< It is x times the spherical amplitude.
};

struct FunctionRow {
  Function id;
  std::string_view name;
  Signature signature;

  std::string_view meaning;
  /// For the manual: its definition in TeX, or the equation of a zero.
  std::string_view formula;
  /// The formula or section of the DLMF that gives it, or gives the functions that it is made of.
  std::string_view dlmf;
  /// Other libraries' names for it, in lower case and separated by spaces. One that has its order
  /// built in is followed by that order, as in `j0=0`.
  std::string_view aliases;
  Domain orders = Domain::complex;
  Domain arguments = Domain::complex;
  /// It takes further derivatives in the argument.
  bool has_derivatives = false;

  // Tables and the validator use the rest to choose columns and points, and to judge errors.
  bool takes_negative_orders = true;
  /// It changes sign with the order, so at order 0 it is 0, also on its cut.
  bool is_odd_in_order = false;
  /// It is built on cylinder functions of its own order plus this.
  double order_shift = 0;
  /// It is the first derivative of another function in the argument.
  bool is_slope = false;
  RealOn real_on = RealOn::whole_axis;
  /// At a half-integer order its cut disappears, and it is real on the whole axis.
  bool is_real_at_half_orders = false;
  Parity parity = Parity::none;
  Waves waves = Waves::none;
  Amplitude amplitude = Amplitude::none;
  /// The function of the same order whose waves are a quarter period from this one's.
  std::optional<Function> companion = {};
  /// The function that gives its real zeros, at the order with the same `cylinder_order`.
  std::optional<Function> zeros = {};

  constexpr bool has_order() const {
    return signature != Signature::argument && signature != Signature::index;
  }
  constexpr bool has_parameter() const { return signature == Signature::order_parameter_index; }
  /// Its last input is the index of a zero, and not an argument.
  constexpr bool has_index() const {
    return signature != Signature::order_argument && signature != Signature::argument;
  }
  /// Its value is complex even at real inputs with a positive argument.
  constexpr bool is_complex() const { return real_on == RealOn::nothing; }
  constexpr bool is_real_below_zero(bool at_whole_order, bool at_half_order = false) const {
    return real_on == RealOn::whole_axis ||
           (real_on == RealOn::whole_axis_at_whole_orders && at_whole_order) ||
           (is_real_at_half_orders && at_half_order);
  }
  /// The size of this is the turning point of `Waves::bessel`.
  template <class Number>
  constexpr Number cylinder_order(Number order) const {
    return order_shift == 0 ? order : order + order_shift;
  }
};

inline constexpr FunctionRow kFunctionRows[] = {
#define UNBESSEL_ROW(function, inputs, forms, family, ...) \
  {.id = Function::function, .name = #function, .signature = Signature::inputs, __VA_ARGS__},
#include "catalog/functions.inc"
#undef UNBESSEL_ROW
};

static_assert(
    [] {
      for (std::size_t i = 0; i < std::size(kFunctionRows); ++i) {
        if (static_cast<std::size_t>(kFunctionRows[i].id) != i) return false;
      }
      return true;
    }(),
    "the rows must be in the order of the enum Function");

constexpr bool is_function(Function function) {
  return static_cast<std::size_t>(function) < std::size(kFunctionRows);
}

/// Throws std::invalid_argument for a value that is no enumerator.
constexpr const FunctionRow& row_of(Function function) {
  if (!is_function(function)) throw std::invalid_argument("no such function");
  return kFunctionRows[static_cast<std::size_t>(function)];
}

}  // namespace unbessel::catalog
