// What the two methods that start from zeros of J and Y share.
#pragma once

#include "zeros/zeros.hpp"

namespace unbessel::detail {

/// A zero, with its distance to x known to `bits` bits however near the two are.
struct Neighbour {
  Neighbour(const Cylinder& cylinder, const Ball& index, const Exact& x, int64_t bits);

  Zero zero;
  Ball distance;
};

}  // namespace unbessel::detail
