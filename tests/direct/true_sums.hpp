// The sums of the direct route, from Arb.
#pragma once

#include "support/truth.hpp"

namespace unbessel::testing::truth {

inline Acb true_series(const mpq_class& order, const mpq_class& q) {
  return call<acb_hypgeom_0f1>(exact(order + 1), exact(q), 0);
}

/// K sqrt(2x / pi) exp(x), at x = 1 / w.
inline Acb true_hankel(const mpq_class& order, const mpq_class& w) {
  return tight_arb_value({Function::k_scaled, {order}, {1 / w}}, 300) *
         call<acb_sqrt>(exact(2 / w) / pi());
}

}  // namespace unbessel::testing::truth
