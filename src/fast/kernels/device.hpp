// The device side of the scalar functions. Their host side is in the library.
#pragma once

#include <unbessel/fast.hpp>

#include <unbessel/detail/kernels/forms.hpp>
#include <unbessel/detail/kernels/rough.hpp>

namespace unbessel::fast::detail {

#define UNBESSEL_TYPED(T, name, kind, order, form)                  \
  UNBESSEL_INLINE T name##_on_device(T x) noexcept {                \
    return T(order01<T, Kind::kind, order, Form::form>(double(x))); \
  }
#define UNBESSEL_FIXED_ORDER(...) \
  UNBESSEL_TYPED(float, __VA_ARGS__) UNBESSEL_TYPED(double, __VA_ARGS__)
#define UNBESSEL_ANY_ORDER(name, kind, form)                                 \
  UNBESSEL_INLINE double name##_on_device(double order, double x) noexcept { \
    return in_any_form<Kind::kind, Form::form>(order, x);                    \
  }
#define UNBESSEL_SPHERICAL(name, kind, form)                          \
  UNBESSEL_INLINE double name##_on_device(int n, double x) noexcept { \
    return spherical(Kind::kind, n + 0.5, x);                         \
  }
#define UNBESSEL_AIRY(name, ...) \
  UNBESSEL_INLINE double name##_on_device(double x) noexcept { return airy({__VA_ARGS__}, x); }
UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_FIXED_ORDER)
UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_ANY_ORDER)
UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_SPHERICAL)
UNBESSEL_AIRY_FUNCTIONS(UNBESSEL_AIRY)
#undef UNBESSEL_SPHERICAL
#undef UNBESSEL_AIRY
#undef UNBESSEL_TYPED
#undef UNBESSEL_FIXED_ORDER
#undef UNBESSEL_ANY_ORDER

}  // namespace unbessel::fast::detail

namespace unbessel::rough::detail {

#define UNBESSEL_TYPED(T)                                                              \
  UNBESSEL_INLINE T j0_on_device(T x) noexcept { return fast::detail::rough01<0>(x); } \
  UNBESSEL_INLINE T j1_on_device(T x) noexcept { return fast::detail::rough01<1>(x); } \
  UNBESSEL_INLINE T jn_on_device(int order, T x) noexcept {                            \
    return fast::detail::rough_jn(order, x);                                           \
  }
UNBESSEL_TYPED(float)
UNBESSEL_TYPED(double)
#undef UNBESSEL_TYPED

}  // namespace unbessel::rough::detail
