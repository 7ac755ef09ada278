// The kernel of each function that has an order and a real argument.
#pragma once

#include <unbessel/detail/kernels/derivative.hpp>
#include <unbessel/detail/kernels/order_derivative.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

/// The order of a spherical function is given as n + 1/2.
template <Kind kKind, Form kForm, class V>
UNBESSEL_INLINE V in_any_form(double order, V x) {
  if constexpr (kForm == Form::derivative) {
    return derivative(kKind, order, x);
  } else if constexpr (kForm == Form::spherical) {
    return spherical(kKind, order, x);
  } else if constexpr (kForm == Form::order_derivative) {
    return k_dnu(order, x);
  } else if constexpr (kForm == Form::ratio && kKind == Kind::k) {
    return k_ratio(order, x);
  } else if constexpr (kForm == Form::ratio || kForm == Form::ratio_complement) {
    return i_ratio(kForm == Form::ratio_complement, order, x);
  } else {
    return any_order(kKind, kForm, order, x);
  }
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
