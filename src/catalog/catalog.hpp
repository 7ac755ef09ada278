// What can be known of each function without evaluating it. The core, the command, tables and the
// validator all read this. It is only a header, so that a shared core need export none of it.
#pragma once

#include <cstddef>
#include <iterator>
#include <stdexcept>
#include <string_view>

#include <unbessel/options.hpp>

namespace unbessel::catalog {

/// The inputs of a function, in the order in which a caller gives them. An index counts zeros.
enum class Signature { order_argument, order_index, order_parameter_index, argument, index };

/// The numbers that an input may be.
enum class Domain { complex, real, whole };

struct FunctionRow {
  Function id;
  std::string_view name;
  Signature signature;

  std::string_view meaning;
  /// Other libraries' names for it, in lower case and separated by spaces. One that has its order
  /// built in is followed by that order, as in `j0=0`.
  std::string_view aliases;
  Domain orders = Domain::complex;
  Domain arguments = Domain::complex;
  /// It takes further derivatives in the argument.
  bool has_derivatives = false;

  constexpr bool has_order() const {
    return signature != Signature::argument && signature != Signature::index;
  }
  constexpr bool has_parameter() const { return signature == Signature::order_parameter_index; }
  /// Its last input is the index of a zero, and not an argument.
  constexpr bool has_index() const {
    return signature != Signature::order_argument && signature != Signature::argument;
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
