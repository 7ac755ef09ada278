// The floating-point types: their values, their order, and their exact text.
#pragma once

#include <cfloat>
#include <string>
#include <string_view>

#include <unbessel/numbers.hpp>
#include <unbessel/table.hpp>

#include "reference/soft_float128.hpp"

namespace unbessel::reference {

using table::Type;

/// Holds every value of every Type.
#if LDBL_MANT_DIG == 113
using Wide = long double;
#elif defined(__SIZEOF_FLOAT128__)
using Wide = __float128;
#else
using Wide = SoftFloat128;
#endif
__extension__ using Ordinal = __int128;
__extension__ using WideBits = unsigned __int128;

inline constexpr int kWideBits = 113;
inline const Wide kInfinity = std::numeric_limits<double>::infinity();
inline const Wide kNan = std::numeric_limits<double>::quiet_NaN();

inline bool is_nan(Wide x) { return __builtin_bit_cast(SoftFloat128, x).is_nan(); }
inline bool is_finite(Wide x) { return __builtin_bit_cast(SoftFloat128, x).is_finite(); }
inline bool sign_bit(Wide x) { return __builtin_bit_cast(Ordinal, x) < 0; }
inline Wide magnitude(Wide x) { return sign_bit(x) ? -x : x; }

/// As the casts do, but for normal doubles without a call into the compiler's library.
inline double narrowed(Wide x) {
  const auto raw = __builtin_bit_cast(WideBits, x);
  const auto high = static_cast<std::uint64_t>(raw >> 64);
  const auto low = static_cast<std::uint64_t>(raw);
  const std::uint64_t field = (high << 1 >> 49) - (16383 - 1023);
  if (raw == 0) return 0;
  if (field - 1 >= 2046 || low << 4 != 0) return static_cast<double>(x);
  return __builtin_bit_cast(double,
                            (high >> 63 << 63) | field << 52 | (high << 16 >> 12) | low >> 60);
}
inline Wide widened(double x) {
  const auto raw = __builtin_bit_cast(std::uint64_t, x);
  if ((raw << 1 >> 53) - 1 >= 2046) return x;
  const WideBits size = (WideBits{raw << 1} << 59) + (WideBits{16383 - 1023} << 112);
  return __builtin_bit_cast(Wide, WideBits{raw >> 63} << 127 | size);
}

/// A real or complex number of some Type.
struct Value {
  Wide real = 0;
  Wide imag = 0;
  bool has_imag = false;
};

Precision format_of(Type type);
std::string_view name_of(Type type);
/// The name that means this type on every machine, as "long-double" does not.
inline std::string_view portable_name_of(Type type) {
  return type == Type::float80 ? "float80" : name_of(type);
}

/// Numbers the values of a type in order: -0 is -1, +0 is 0. Beyond the infinities lie the NaNs.
Ordinal ordinal_of(Wide x, Type type);
Wide value_at(Ordinal ordinal, Type type);

class Mpfr {
 public:
  explicit Mpfr(mpfr_prec_t bits = kWideBits) { mpfr_init2(value_, bits); }
  Mpfr(const Mpfr&) = delete;
  Mpfr& operator=(const Mpfr&) = delete;
  ~Mpfr() { mpfr_clear(value_); }

  operator mpfr_ptr() { return value_; }
  operator mpfr_srcptr() const { return value_; }
  mpfr_srcptr operator->() const { return value_; }
  mpfr_srcptr get() const { return value_; }

 private:
  mpfr_t value_;
};

/// Gives MPFR its widest exponents on this thread, and restores the caller's range and flags.
class FullRange {
 public:
  FullRange();
  FullRange(const FullRange&) = delete;
  FullRange& operator=(const FullRange&) = delete;
  ~FullRange();

 private:
  mpfr_exp_t least_ = mpfr_get_emin();
  mpfr_exp_t greatest_ = mpfr_get_emax();
  mpfr_flags_t flags_ = mpfr_flags_save();
};

/// Exact, if `out` has kWideBits bits.
void assign(mpfr_ptr out, Wide x);
/// For a result that was rounded to a Type.
Wide to_wide(mpfr_srcptr value);
inline Wide to_wide(const Real& x) { return to_wide(x.mpfr()); }

Wide round_to(Type type, RealInput x, Rounding rounding = Rounding::nearest);
Wide round_wide(Type type, Wide x, Rounding rounding = Rounding::nearest);
/// The value of the type that is nearest to real or complex text.
Value read_as(Type type, std::string_view text);

/// `whole` writes a whole number below 2^63 as an integer, and any other as `hex` does.
enum class Notation { hex, decimal, whole };
std::string text_of(Wide x, Notation notation = Notation::hex);
std::string text_of(const Value& x, Notation notation = Notation::hex);

}  // namespace unbessel::reference
