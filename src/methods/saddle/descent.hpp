// Paths from the saddles down to the valleys, where the integrand vanishes. Doubles choose each
// segment, and a check then proves that the integrand falls along it. So a poor choice can cost
// time, but no digit. docs/bounds/integrals.md has the proof.
#pragma once

#include <optional>

#include "methods/saddle/landscape.hpp"

namespace unbessel::detail {

/// The valleys lie at Im t = 2 pi turns - ph z on the right, where u is large, and at
/// Im t = 2 pi turns + ph z on the left.
struct Valley {
  bool is_right;
  int64_t turns;
};

/// A polygon through exact points. From its last node it goes on along the ray to 0 or to infinity.
struct Descent {
  /// The first is next to a saddle, with its phase in [0, 2 pi). No segment is longer than a third
  /// of the distance of its start from 0.
  Vector<ComplexBall> nodes;
  Valley valley;
  /// From the second node on, log |g| falls at least at this rate for each unit of length in t.
  Bound least_fall;
};

/// Two paths from each saddle, or three from one point where the saddles merge. Each `variant`
/// gives other paths. Empty if one could not be proved to descend, or did not reach a valley.
Vector<Descent> trace_descents(const Landscape& landscape, int variant);
constexpr int kDescentVariants = 4;

/// A lower bound of the rate at which log |g| falls along the segment, if it can be proved to fall.
std::optional<Bound> fall_along(const Landscape& landscape, const ComplexBall& from,
                                const ComplexBall& to);

}  // namespace unbessel::detail
