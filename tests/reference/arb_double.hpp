// Arb's value of a function without an order, for the tests of tables and of the validator.
#pragma once

#include "support/oracle.hpp"

namespace unbessel::testing {

/// The real part at x, or the zero whose index is x, rounded to the nearest double.
inline double arb_double(Function function, double x) {
  // FLINT keeps constants for each thread, and the validator's threads would leak them.
  struct Cleanup {
    ~Cleanup() { flint_cleanup(); }
  };
  thread_local const Cleanup cleanup;
  return arf_get_d(arb_midref(tight_arb_value({function, {}, {x}}, 100).real()), ARF_RND_NEAR);
}

}  // namespace unbessel::testing
