// The pictures of the HTML report, as SVG that takes its colours from the page.
#pragma once

#include <string>

#include "check/tally.hpp"

namespace unbessel::check {

/// Each needs at least one finite result.
std::string scatter_chart(const std::vector<Dot>& dots, const std::optional<double>& max_ulp);
std::string heat_map(const std::vector<Dot>& dots);
/// Draws the dots of Tally::plane. The lines where errors are likely need one function and one
/// order.
std::string plane_map(const std::vector<Dot>& dots, std::optional<Function> function,
                      std::optional<double> order);
std::string histogram_chart(const Tally& tally);

}  // namespace unbessel::check
