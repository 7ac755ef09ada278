// The operations of kernels/scalar.hpp for the widest Highway vector of the compiler's target.
#pragma once

#include <hwy/highway.h>

#include <unbessel/detail/kernels/scalar.hpp>

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

namespace hn = hwy::HWY_NAMESPACE;
// Highway lets DemoteTo saturate, as its emulation does. Processors overflow to infinity.
static_assert(HWY_TARGET != HWY_EMU128 && HWY_TARGET != HWY_SCALAR, "these need real vectors");
static_assert(kHasFma == HWY_NATIVE_FMA, "scalars and vectors must round alike");

template <class T>
struct Mask {
  hn::Mask<hn::ScalableTag<T>> raw;

  friend UNBESSEL_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }
  friend UNBESSEL_INLINE Mask operator&&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
  friend UNBESSEL_INLINE Mask operator||(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
  friend UNBESSEL_INLINE bool any(Mask a) { return !hn::AllFalse(hn::ScalableTag<T>(), a.raw); }
};

template <class T>
struct Vector {
  using Tag = hn::ScalableTag<T>;
  static constexpr int kLanes = HWY_LANES(T);

  hn::Vec<Tag> raw;

  Vector() = default;
  UNBESSEL_INLINE Vector(hn::Vec<Tag> lanes) : raw(lanes) {}
  UNBESSEL_INLINE Vector(T value) : raw(hn::Set(Tag(), value)) {}

  /// Floats are widened on the way in and rounded on the way out.
  template <class Stored>
  static UNBESSEL_INLINE Vector load(const Stored* from) {
    if constexpr (sizeof(Stored) == sizeof(T)) {
      return hn::LoadU(Tag(), from);
    } else {
      return hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<Stored, Tag>(), from));
    }
  }
  template <class Stored>
  UNBESSEL_INLINE void store(Stored* to) const {
    if constexpr (sizeof(Stored) == sizeof(T)) {
      hn::StoreU(raw, Tag(), to);
    } else {
      const hn::Rebind<Stored, Tag> narrow;
      hn::StoreU(hn::DemoteTo(narrow, raw), narrow, to);
    }
  }

  friend UNBESSEL_INLINE Vector operator-(Vector a) { return hn::Neg(a.raw); }
  friend UNBESSEL_INLINE Vector operator+(Vector a, Vector b) { return hn::Add(a.raw, b.raw); }
  friend UNBESSEL_INLINE Vector operator-(Vector a, Vector b) { return hn::Sub(a.raw, b.raw); }
  friend UNBESSEL_INLINE Vector operator*(Vector a, Vector b) { return hn::Mul(a.raw, b.raw); }
  friend UNBESSEL_INLINE Vector operator/(Vector a, Vector b) { return hn::Div(a.raw, b.raw); }
  friend UNBESSEL_INLINE Mask<T> operator==(Vector a, Vector b) { return {hn::Eq(a.raw, b.raw)}; }
  friend UNBESSEL_INLINE Mask<T> operator<(Vector a, Vector b) { return {hn::Lt(a.raw, b.raw)}; }
  friend UNBESSEL_INLINE Mask<T> operator<=(Vector a, Vector b) { return {hn::Le(a.raw, b.raw)}; }
  friend UNBESSEL_INLINE Mask<T> operator>(Vector a, Vector b) { return b < a; }
  friend UNBESSEL_INLINE Mask<T> operator>=(Vector a, Vector b) { return b <= a; }

  friend UNBESSEL_INLINE Vector mul_add(Vector a, Vector b, Vector c) {
    return hn::MulAdd(a.raw, b.raw, c.raw);
  }
  friend UNBESSEL_INLINE Vector magnitude(Vector x) { return hn::Abs(x.raw); }
  friend UNBESSEL_INLINE Vector square_root(Vector x) { return hn::Sqrt(x.raw); }
  friend UNBESSEL_INLINE Vector nearest(Vector x) { return hn::Round(x.raw); }
  friend UNBESSEL_INLINE Vector round_down(Vector x) { return hn::Floor(x.raw); }
  friend UNBESSEL_INLINE Vector lesser(Vector a, Vector b) { return hn::Min(a.raw, b.raw); }
  friend UNBESSEL_INLINE Vector greater(Vector a, Vector b) { return hn::Max(a.raw, b.raw); }
  friend UNBESSEL_INLINE T largest_lane(Vector x) {
    return hn::GetLane(hn::MaxOfLanes(Tag(), x.raw));
  }
  friend UNBESSEL_INLINE Vector times_sign(Vector x, Vector sign) {
    return hn::Xor(x.raw, hn::And(sign.raw, hn::SignBit(Tag())));
  }
  friend UNBESSEL_INLINE Vector select(Mask<T> mask, Vector yes, Vector no) {
    return hn::IfThenElse(mask.raw, yes.raw, no.raw);
  }
};

template <class T>
struct LaneOf<Vector<T>> {
  using type = T;
};

template <class T, class Function>
UNBESSEL_INLINE Vector<T> each_lane(Mask<T> mask, Vector<T> x, Function function) {
  T lanes[Vector<T>::kLanes];
  T wanted[Vector<T>::kLanes];
  x.store(lanes);
  select(mask, Vector<T>(T(1)), Vector<T>(T(0))).store(wanted);
  for (int k = 0; k < Vector<T>::kLanes; ++k) {
    if (wanted[k] != 0) lanes[k] = function(lanes[k]);
  }
  return Vector<T>::load(lanes);
}

/// The lanes inside `mask` must be positive.
template <class T>
UNBESSEL_INLINE Vector<T> only(Mask<T> mask, Vector<T> x) {
  if (!any(!mask)) return x;
  return select(mask, x, Vector<T>(largest_lane(select(mask, x, Vector<T>(T(0))))));
}

template <class T>
UNBESSEL_INLINE Vector<T> negated_if_odd(Vector<T> x, Vector<T> integer) {
  const typename Vector<T>::Tag tag;
  const Vector<T> shifted = integer + T(sizeof(T) == sizeof(double) ? kIntegerShift : 0x1.8p23);
  const auto bits = hn::BitCast(hn::RebindToUnsigned<decltype(tag)>(), shifted.raw);
  return hn::Xor(x.raw, hn::BitCast(tag, hn::ShiftLeft<8 * sizeof(T) - 1>(bits)));
}

using Doubles = Vector<double>;

template <class T, class Function>
UNBESSEL_INLINE Vector<T> in_doubles(Vector<T> x, Function function) {
  T lanes[Vector<T>::kLanes];
  x.store(lanes);
  for (int k = 0; k < Vector<T>::kLanes; k += Doubles::kLanes)
    function(Doubles::load(lanes + k)).store(lanes + k);
  return Vector<T>::load(lanes);
}

struct Words {
  using Tag = hn::ScalableTag<std::uint64_t>;
  hn::Vec<Tag> raw;

  UNBESSEL_INLINE Words(hn::Vec<Tag> lanes) : raw(lanes) {}
  UNBESSEL_INLINE Words(std::uint64_t value) : raw(hn::Set(Tag(), value)) {}
  friend UNBESSEL_INLINE Words operator+(Words a, Words b) { return hn::Add(a.raw, b.raw); }
  friend UNBESSEL_INLINE Words operator-(Words a, Words b) { return hn::Sub(a.raw, b.raw); }
  friend UNBESSEL_INLINE Words operator|(Words a, Words b) { return hn::Or(a.raw, b.raw); }
};

UNBESSEL_INLINE Words bits_of(Doubles x) { return hn::BitCast(Words::Tag(), x.raw); }
UNBESSEL_INLINE Doubles from_bits(Words bits) { return hn::BitCast(Doubles::Tag(), bits.raw); }
UNBESSEL_INLINE Words integer_bits(Doubles integer) { return bits_of(integer + kIntegerShift); }

template <int kExtra>
UNBESSEL_INLINE Words leading_bits(Doubles x) {
  return hn::ShiftRight<kFractionBits - kExtra>(bits_of(x).raw);
}

UNBESSEL_INLINE Doubles biased_exponent(Doubles x) {
  return from_bits(leading_bits<0>(x) | bits_of(kIntegerShift)) - kIntegerShift;
}

UNBESSEL_INLINE Doubles significand_of(Doubles x) {
  return from_bits(Words(hn::And(bits_of(x).raw, Words(kFractionMask).raw)) | bits_of(1.0));
}

UNBESSEL_INLINE Doubles power_of_two(Doubles k) {
  return from_bits(hn::ShiftLeft<kFractionBits>(bits_of(k + (kIntegerShift + kExponentBias)).raw));
}

UNBESSEL_INLINE Mask<double> same_float(Doubles a, Doubles b) {
  const auto as_float = [](Doubles x) -> Doubles {
    return hn::PromoteTo(Doubles::Tag(), hn::DemoteTo(hn::Rebind<float, Doubles::Tag>(), x.raw));
  };
  return as_float(a) == as_float(b);
}

UNBESSEL_INLINE Doubles make_odd(Doubles x, Mask<double> inward) {
  return from_bits(bits_of(select(inward, from_bits(bits_of(x) - 1), x)) | 1);
}

/// One row of a table for each lane. Loading a few columns of each row and transposing them is
/// several times quicker than a gather for each column; the compiler shares the work.
struct Rows {
  static constexpr int kLanes = Doubles::kLanes;
  alignas(sizeof(Doubles)) std::uint64_t addresses[kLanes];

  /// kWidth columns of the rows `first`, `first` + kStep, ..., end to end.
  template <int kWidth, int kStep, class Tag = Doubles::Tag>
  UNBESSEL_INLINE hn::Vec<Tag> side_by_side(int first, int column) const {
    constexpr int kCount = hn::MaxLanes(Tag()) / kWidth;
    if constexpr (kCount == 1) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): the addresses are computed in a vector
      const auto* row = reinterpret_cast<const double*>(addresses[first]);
      return hn::Load(Tag(), row + column / kWidth * kWidth);
    } else {
      return hn::Combine(
          Tag(), side_by_side<kWidth, kStep, hn::Half<Tag>>(first + kStep * kCount / 2, column),
          side_by_side<kWidth, kStep, hn::Half<Tag>>(first, column));
    }
  }
};

template <int kColumns>
struct RowsOf : Rows {
  UNBESSEL_INLINE Doubles operator[](int column) const {
    const Doubles::Tag tag;
    if constexpr (kLanes == 8 && kColumns >= 4) {
      const auto pick = [&](int bit, auto low, auto high) __attribute__((always_inline)) {
        return (column & bit) == 0 ? hn::ConcatEven(tag, high, low) : hn::ConcatOdd(tag, high, low);
      };
      return pick(
          2,
          pick(1, side_by_side<kLanes / 2, 1>(0, column), side_by_side<kLanes / 2, 1>(2, column)),
          pick(1, side_by_side<kLanes / 2, 1>(4, column), side_by_side<kLanes / 2, 1>(6, column)));
    } else {
      const auto even = side_by_side<2, 2>(0, column);
      const auto odd = side_by_side<2, 2>(1, column);
      return column % 2 == 0 ? hn::InterleaveLower(tag, even, odd)
                             : hn::InterleaveUpper(tag, even, odd);
    }
  }
};

template <Beyond kBeyond = Beyond::last_row, int kRows, int kColumns>
UNBESSEL_INLINE RowsOf<kColumns> fetch(const double (&table)[kRows][kColumns], Words index) {
  static_assert(kColumns > 1 && (kColumns & (kColumns - 1)) == 0, "rows are found by a shift");
  const hn::Repartition<std::uint32_t, Words::Tag> halves;
  const auto low = hn::BitCast(halves, index.raw);
  const auto last = hn::BitCast(halves, Words(kRows - 1).raw);
  const auto row = kBeyond == Beyond::next_period ? hn::And(low, last) : hn::Min(low, last);
  const Words offset =
      hn::ShiftLeft<__builtin_ctz(sizeof table[0])>(hn::BitCast(Words::Tag(), row));
  RowsOf<kColumns> result;
  hn::StoreU((offset + reinterpret_cast<std::uintptr_t>(table)).raw, Words::Tag(),
             result.addresses);
  // Through memory: extracting each lane would take the port that the interleaving needs.
  asm("" : "+m"(result.addresses));
  return result;
}

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
