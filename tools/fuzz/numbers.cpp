// The core's parser of numbers, and the tables' own spelling of what it accepts.
#include <unbessel/numbers.hpp>

#include "files/literal.hpp"
#include "reference/types.hpp"
#include "target.hpp"

void unbessel::fuzz::feed(std::string_view text) {
  const reference::FullRange range;
  const auto value_of = [](const ExactComplex& number) {
    return rounded(number.real, bits(200)).hex() + " " + rounded(number.imag, bits(200)).hex();
  };
  const std::string value = value_of(exact_complex(text));
  try {
    require(value_of(exact_complex(files::canonical(text))) == value,
            "the canonical text has the same value");
  } catch (const std::invalid_argument&) {
    require(false, "the canonical text is a number");
  }
}
