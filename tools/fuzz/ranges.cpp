// The lists and ranges of --orders and --args.
#include <unbessel/numbers.hpp>

#include "reference/axis.hpp"
#include "reference/types.hpp"
#include "target.hpp"

void unbessel::fuzz::feed(std::string_view text) {
  const reference::FullRange range;
  const reference::Axis axis(text, 1);
  require(axis.size() > 0, "an axis has points");
  try {
    for (const std::uint64_t k : {std::uint64_t{0}, axis.size() / 2, axis.size() - 1}) {
      require(!exact_complex(axis.at(k)).has_imag || axis.traits().has_complex,
              "the traits hold for all points");
    }
  } catch (const std::invalid_argument&) {
    require(false, "each point is a number");
  }
}
