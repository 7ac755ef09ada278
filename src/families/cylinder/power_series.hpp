// The exact coefficients of the series at 0, where they are rational: J and I at integer orders,
// and the spherical j, y and i. Term k is a multiple of z^(exponent + 2k).
#pragma once

#include "families/cylinder/request.hpp"

namespace unbessel::detail {

struct PowerSeries {
  /// Absent if the coefficients are not rational, or the order is not small.
  static std::optional<PowerSeries> of(const Shape& shape, const Order& order);

  /// The first k from `from` on whose term survives d derivatives.
  int64_t next_term(int64_t from, int64_t d) const;
  /// The coefficient of such a term after d derivatives, and its sign alone.
  mpq_class coefficient(int64_t k, int64_t d) const;
  int coefficient_sign(int64_t k, int64_t d) const;

  int sign;
  int ratio_sign;
  int64_t exponent;
  bool spherical;
};

}  // namespace unbessel::detail
