// The functions of order 0 and 1 for every argument: the choice of region, and the special values.
#pragma once

#include <unbessel/detail/kernels/approximation.hpp>
#include <unbessel/detail/kernels/wide.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

template <Kind kKind, class V>
UNBESSEL_INLINE bool all_in_pieces(V x) {
  return !any(!(x >= kPiecesStart && x < kPiecesEnd<kKind>));
}

/// The plain function at a finite x > 0. Its power is that of I and K at large x, or zero.
template <Kind kKind, class V>
UNBESSEL_INLINE Wide<V> order01_unrounded(int order, V x) {
  const auto small = x < kPiecesStart;
  const auto large = x >= kPiecesEnd<kKind>;
  Wide<V> result{DoubleDouble<V>(0.0)};
  if (any(!small && !large)) result.factor = from_pieces<kKind>(order, x).normalized();
  if (any(large)) {
    const V far = greater(x, V(kPiecesEnd<kKind>));
    const DoubleDouble<V> value =
        is_modified(kKind) ? scaled_at_large(kKind, order, far) : from_phase(kKind, order, far);
    result.factor = select(large, value, result.factor);
    if (is_modified(kKind)) result.power.hi = select(large, kKind == Kind::i ? x : -x, V(0.0));
  }
  if (any(small)) {
    const Scaled<V> near = near_origin(kKind, order, lesser(x, V(kPiecesStart)));
    result.factor = select(small, near.value, result.factor);
    result.twos = select(small, near.twos, result.twos);
  }
  return result;
}

/// The limits at 0 and at infinity for an order >= 0, and NaN for any other x.
template <class V>
UNBESSEL_INLINE V limit_value(Kind kind, Form form, bool order_is_zero, V x) {
  double at_zero = order_is_zero ? 1 : 0;
  if (is_singular(kind)) at_zero = kind == Kind::y ? -kInfinity : kInfinity;
  const double at_infinity = kind == Kind::i && form != Form::scaled ? kInfinity : 0;
  return select(x == 0.0, V(at_zero), select(x == kInfinity, V(at_infinity), V(kNaN)));
}

/// The value at an x that is not negative for J and I, as a double that converts to the nearest T.
template <class T, Kind kKind, class V>
UNBESSEL_OUTLINE V order01_in_pairs(int order, Form form, V x) {
  const auto regular = x > 0.0 && x < kInfinity;
  if (!any(regular)) return limit_value(kKind, form, order == 0, x);
  const V safe = only(regular, x);
  Wide<V> wide = order01_unrounded<kKind>(order, safe);
  if (is_modified(kKind) && form == Form::scaled) {
    wide.power.hi = wide.power.hi + (kKind == Kind::i ? -safe : safe);
  }
  const V value = std::is_same_v<T, double> ? rounded(wide) : rounded_for<T>(in_binary(wide));
  return any(!regular) ? select(regular, value, limit_value(kKind, form, order == 0, x)) : value;
}

/// The value at any x, as a double that converts to the nearest T.
template <class T, Kind kKind, int kOrder, Form kForm, class V>
UNBESSEL_INLINE V order01(V x) {
  const V size = is_singular(kKind) ? x : magnitude(x);
  V result = 0.0;
  if constexpr (std::is_same_v<T, float>) {
    const auto covered = size > 0.0 && size < kInfinity;
    auto decided = covered;
    if (any(covered)) {
      const Approximation<V> quick = approximate<kKind, kOrder, kForm>(size);
      decided = covered && same_float(quick.value - quick.error, quick.value + quick.error);
      result = quick.value;
    }
    if (any(!decided)) {
      result = select(decided, result, order01_in_pairs<T, kKind>(kOrder, kForm, size));
    }
  } else if (all_in_pieces<kKind>(size)) {
    const DoubleDouble<V> value = from_pieces<kKind>(kOrder, size);
    result = kForm == Form::plain
                 ? value.hi + value.lo
                 : rounded(Wide<V>{value.normalized(),
                                   DoubleDouble<V>(kKind == Kind::i ? -size : size)});
  } else if (is_modified(kKind) && !any(!(size >= kModifiedEnd && size < kInfinity))) {
    const V power = kForm == Form::scaled ? V(0.0) : kKind == Kind::i ? size : -size;
    result = rounded(Wide<V>{scaled_at_large(kKind, kOrder, size), DoubleDouble<V>(power)});
  } else {
    result = order01_in_pairs<T, kKind>(kOrder, kForm, size);
  }
  return kOrder == 1 && !is_singular(kKind) ? times_sign(result, x) : result;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
