// Quarter turns and conjugation, by which a family moves a call into the sector that it computes.
#pragma once

#include "families/family.hpp"

namespace unbessel::detail {

/// z i^quarters.
inline ExactPoint rotate(const ExactPoint& z, int64_t quarters) {
  const ExactPoint turned = (quarters & 1) != 0 ? ExactPoint{-z.imag, z.real} : z;
  return (quarters & 2) != 0 ? ExactPoint{-turned.real, -turned.imag} : turned;
}

inline ExactPoint conj(const ExactPoint& z) { return {z.real, -z.imag}; }

/// Whether |Im z| > |Re z|. Next to a diagonal it may say either.
inline bool is_steep(const ExactPoint& z) {
  return z.real.near().size_bound() < z.imag.near().size_bound();
}

/// The value that is asked for is i^quarters times the one that is computed, and then conjugated if
/// `conjugated` is set.
struct Symmetry {
  int64_t quarters = 0;
  bool conjugated = false;

  ComplexBall operator()(ComplexBall value) const {
    value = rotate(std::move(value), quarters);
    if (conjugated) value.imag.negate();
    return value;
  }

  /// The anchor of a part that is asked for. `find(imaginary)` gives one of the computed value.
  template <class Find>
  std::optional<Anchor> anchor(bool imaginary_part, const Find& find) const {
    // The part is the real part of i^turns times the computed value.
    const int64_t turns = (quarters + (imaginary_part ? (conjugated ? 1 : 3) : 0)) & 3;
    std::optional<Anchor> found = find((turns & 1) != 0);
    if (found && (turns == 1 || turns == 2)) {
      found->number.value = -found->number.value;
      found->side = -found->side;
      if (found->rest) found->rest->negate();
    }
    return found;
  }
};

inline const Ball& part_of(const ComplexBall& value, bool imaginary) {
  return imaginary ? value.imag : value.real;
}

/// The sign of the real part of the order less `whole`.
inline int compare(const Order& order, int64_t whole) { return order.plus(-whole).sign(); }

inline bool is_positive(const ExactPoint& z) { return z.imag.is_zero() && z.real.sign() > 0; }

/// The sign of Gamma(1 + order), for a real order that is no negative integer.
inline int sign_of_factorial(const Order& order) {
  if (compare(order, -1) > 0) return 1;
  const bool floor_is_odd = order.is_odd() != (order.fraction().sign() < 0);
  return floor_is_odd ? 1 : -1;
}

/// A real limit. Its zero imaginary part takes the sign of Im z, as that of any real value does.
inline Limit real_limit(Exact value, const ExactPoint& z, int pi_power = 0) {
  return {{std::move(value), Exact::zero(z.imag.sign_bit())}, pi_power};
}

}  // namespace unbessel::detail
