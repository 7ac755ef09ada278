// A function with its order, as users write the two. This is only a header, since the command uses
// it too.
#pragma once

#include <string>
#include <string_view>

#include <unbessel/numbers.hpp>

#include "catalog/names.hpp"

namespace unbessel::files {

/// Whether `text` is some spelling of the small whole number `order`, such as 1.0 or 0x1p+0 for 1.
inline bool spells_order(std::string_view text, std::string_view order) try {
  if (text == order) return true;
  const ExactComplex number = exact_complex(text);
  const auto equals = [](const Exact& part, double wanted) {
    const Real value = rounded(part, binary_format<double>());
    return value.ternary() == 0 && value.to_double() == wanted;
  };
  return equals(number.real, std::stoi(std::string(order))) && equals(number.imag, 0);
} catch (const std::invalid_argument&) {
  return false;
}

/// Refuses --order for a function that has none. As in the core, 0 may stand for no order.
inline void require_no_order(Function function, std::string_view order) {
  if (order.empty() || spells_order(order, "0")) return;
  throw std::invalid_argument(std::string(name(function)) + " has no order; leave out --order");
}

/// The order that a name has built in, or else that of --order. Refuses two that differ.
inline std::string order_for(const catalog::Spelling& spelling, const std::string& given) {
  if (spelling.order.empty()) return given;
  if (given.empty() || spells_order(given, spelling.order)) return std::string(spelling.order);
  throw std::invalid_argument(std::string(spelling.text) + " has the order " +
                              std::string(spelling.order) + " built in, but --order is '" + given +
                              "'");
}

/// The words of a call as `unbessel eval` takes them, such as "j 0 1" or "airy_ai 1".
inline std::string call_text(Function function, const std::string& order,
                             const std::string& argument) {
  return std::string(name(function)) + (catalog::row_of(function).has_order() ? " " + order : "") +
         " " + argument;
}

}  // namespace unbessel::files
