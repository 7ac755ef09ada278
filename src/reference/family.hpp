// What tables and checks must know of a function without evaluating it.
#pragma once

#include <string_view>

#include <unbessel/options.hpp>

namespace unbessel::reference {

struct Family {
  explicit Family(Function function) {
    std::string_view text = name(function);
    is_spherical = text.starts_with("sph_");
    is_logarithm = text.starts_with("log_");
    if (is_spherical || is_logarithm) text.remove_prefix(4);
    letter = text[0];
    is_zero = text.ends_with("_zero");
    is_derivative = text.ends_with("_prime");
    is_in_order = text.ends_with("_dnu");
  }

  /// It has infinitely many real zeros.
  bool oscillates() const { return (letter == 'j' || letter == 'y') && !is_zero; }
  /// It has a value off the real axis at negative arguments.
  bool has_cut(bool at_whole_orders) const {
    const bool is_entire = (letter == 'j' || letter == 'i') && at_whole_orders && !is_in_order;
    return !is_entire && !is_spherical && !is_logarithm;
  }

  char letter;  ///< j, y, i, k or h
  bool is_spherical;
  bool is_logarithm;
  bool is_zero;        ///< its argument is the index of a zero
  bool is_derivative;  ///< in the argument
  bool is_in_order;    ///< the derivative in the order
};

}  // namespace unbessel::reference
