// The heading of a column of values, such as J0, Y_1/2(x), nu=2 or Re H1(0,z).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "catalog/catalog.hpp"

namespace unbessel::files {

/// What a heading leaves open is empty.
struct Heading {
  enum Part { kWhole, kReal, kImag };

  const catalog::FunctionRow* row = nullptr;
  std::string order = {};
  std::string argument = {};
  Part part = kWhole;
};

/// Empty unless the text names a function, an order or an argument. A bare number does not.
std::optional<Heading> heading_of(std::string_view text);

/// The heading that a wide table gives to this function and order, such as j_0, airy_ai or
/// h1_0_imag.
std::string heading_for(Function function, std::string_view order, Heading::Part part);

}  // namespace unbessel::files
