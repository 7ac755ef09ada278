// The numbers that go into a call and come out of it.
#pragma once

#include <compare>
#include <complex>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

#include <mpc.h>

#include <unbessel/options.hpp>

namespace unbessel {

namespace detail {
class Exact;
struct Access;
struct FormatSpec;
template <class Error>
class Formatter;
}  // namespace detail

class RealInput;

/// An exact real number: a decimal, a fraction, a binary float, an algebraic number, an infinity
/// or NaN. Copies are cheap.
class UNBESSEL_EXPORT Exact {
 public:
  /// Throws std::invalid_argument for text that is no real number.
  explicit Exact(std::string_view text);

 private:
  friend detail::Access;
  explicit Exact(std::shared_ptr<const detail::Exact> value) : value_(std::move(value)) {}
  std::shared_ptr<const detail::Exact> value_;
};

struct ExactComplex {
  Exact real;
  Exact imag;
  /// False for text without an imaginary part; `imag` is then +0.
  bool has_imag = true;
};

/// `12`, `-2.5`, `1e-310`, `1/3`, `0x1.8p-3`, `inf`, `nan`, `sqrt(2)`, `root(x^3-x-1, 1.3)`.
inline Exact exact(std::string_view text) { return Exact(text); }
inline ExactComplex exact(std::string_view real, std::string_view imag) {
  return {Exact(real), Exact(imag)};
}
/// Real or complex text: `2.5`, `1.5+2i`, `-1-0i`, `3j`.
UNBESSEL_EXPORT ExactComplex exact_complex(std::string_view text);

/// A correctly rounded real result. It owns an MPFR value.
class UNBESSEL_EXPORT Real {
 public:
  Real() noexcept;  ///< NaN
  Real(const Real& other);
  Real(Real&& other) noexcept;
  Real& operator=(const Real& other);
  Real& operator=(Real&& other) noexcept;
  ~Real();

  /// For `digits(n)`, the true value rounded in the same direction to ceil(n log2(10)) + 1 bits.
  /// Its exponent may lie outside MPFR's current range.
  mpfr_srcptr mpfr() const { return &value_; }
  /// The sign of (printed result - true value).
  int ternary() const { return ternary_; }
  /// As printf's %e: the digits asked for, or for `bits(n)` enough to read the value back.
  std::string str() const;
  /// `mpfr()` exactly, as printf's %a.
  std::string hex() const;
  /// `mpfr()` rounded again, to nearest; exact after `binary_format<double>()`.
  double to_double() const;
  /// The same for any floating-point type.
  template <std::floating_point T>
  explicit operator T() const {
    return static_cast<T>(to_format(binary_format<T>()));
  }
  /// `mpfr()` rounded towards zero. Throws std::range_error if T cannot hold that.
  template <std::integral T>
  requires(sizeof(T) <= sizeof(long) && !std::is_same_v<T, bool>) explicit operator T() const {
    return static_cast<T>(to_integer(std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
  }
  /// `mpfr()` against any real input, exactly, as the operators do. NaN is unordered, and -0 equals
  /// +0.
  std::partial_ordering compare(RealInput other) const;

 private:
  template <class Error>
  friend class detail::Formatter;
  // This throws std::invalid_argument if the result does not settle the digits that are asked for.
  std::string formatted(const detail::FormatSpec& spec) const;
  long double to_format(const Precision& format) const;
  unsigned long to_integer(long least, unsigned long greatest) const;
  friend detail::Access;
  void resize(mpfr_prec_t precision);

  static constexpr int kInlineLimbs = 6;
  __mpfr_struct value_;
  mp_limb_t inline_limbs_[kInlineLimbs];
  int ternary_ = 0;
  // The true value is within 2^this units in the last place of `value_`.
  int error_exponent_ = 0;
  std::string decimal_;
};

/// A complex result, each part correctly rounded by itself.
class UNBESSEL_EXPORT Complex {
 public:
  Complex() = default;
  Complex(const Complex& other) : Complex(other.real_, other.imag_, other.is_real_) {}
  Complex(Complex&& other) noexcept
      : Complex(std::move(other.real_), std::move(other.imag_), other.is_real_) {}
  Complex& operator=(Complex other) noexcept;
  ~Complex() = default;

  const Real& real() const { return real_; }
  const Real& imag() const { return imag_; }
  /// Both parts as one MPC value, valid while this object lives unchanged.
  mpc_srcptr mpc() const { return &view_; }
  /// The imaginary part is exactly zero.
  bool is_real() const { return is_real_; }
  /// `RE+IMi`, or `RE` alone where `is_real()`.
  std::string str() const;
  std::string hex() const;
  /// Each part as a Real is converted.
  template <std::floating_point T>
  explicit operator std::complex<T>() const {
    return {static_cast<T>(real_), static_cast<T>(imag_)};
  }

 private:
  friend detail::Access;
  template <class Error>
  friend class detail::Formatter;
  std::string formatted(const detail::FormatSpec& spec) const;
  Complex(Real real, Real imag, bool is_real) noexcept;

  Real real_;
  Real imag_;
  __mpc_struct view_{{*real_.mpfr()}, {*imag_.mpfr()}};
  bool is_real_ = false;
};

UNBESSEL_EXPORT std::ostream& operator<<(std::ostream& out, const Real& value);
UNBESSEL_EXPORT std::ostream& operator<<(std::ostream& out, const Complex& value);

/// A parameter that takes any exact real number. Like std::string_view it owns nothing.
class RealInput {
 public:
  template <std::integral T>
  requires(sizeof(T) <= sizeof(long)) RealInput(T value) {
    if constexpr (std::is_signed_v<T>) {
      tag_ = Tag::signed_integer;
      signed_ = value;
    } else {
      tag_ = Tag::unsigned_integer;
      unsigned_ = value;
    }
  }
  RealInput(double value) : tag_(Tag::binary64), double_(value) {}
  RealInput(long double value) : tag_(Tag::extended), pointer_(nullptr), extended_(value) {}
  RealInput(mpz_srcptr value) : tag_(Tag::mpz), pointer_(value) {}
  RealInput(mpq_srcptr value) : tag_(Tag::mpq), pointer_(value) {}
  RealInput(mpf_srcptr value) : tag_(Tag::mpf), pointer_(value) {}
  RealInput(mpfr_srcptr value) : tag_(Tag::mpfr), pointer_(value) {}
  RealInput(const Real& value) : RealInput(value.mpfr()) {}
  RealInput(const Exact& value) : tag_(Tag::exact), pointer_(&value) {}
  /// The classes of <gmpxx.h>.
  template <class T>
  requires requires(const T& value) { value.get_mpz_t(); }
  RealInput(const T& value) : RealInput(value.get_mpz_t()) {}
  template <class T>
  requires requires(const T& value) { value.get_mpq_t(); }
  RealInput(const T& value) : RealInput(value.get_mpq_t()) {}
  template <class T>
  requires requires(const T& value) { value.get_mpf_t(); }
  RealInput(const T& value) : RealInput(value.get_mpf_t()) {}

 private:
  friend detail::Access;
  enum class Tag {
    signed_integer,
    unsigned_integer,
    binary64,
    extended,
    mpz,
    mpq,
    mpf,
    mpfr,
    exact
  };
  Tag tag_;
  union {
    long signed_;
    unsigned long unsigned_;
    double double_;
    const void* pointer_;
  };
  // Outside the union, where it would draw a note on GCC's ABI from every user's compiler.
  long double extended_ = 0;
};

/// A parameter that takes any exact real or complex number. It owns nothing.
class Input {
 public:
  template <class T>
  requires std::convertible_to<const T&, RealInput> Input(const T& value)
      : real_(value), imag_(0), has_imag_(false) {}
  Input(RealInput real, RealInput imag) : real_(real), imag_(imag) {}
  template <std::floating_point T>
  Input(const std::complex<T>& value) : Input(value.real(), value.imag()) {}
  Input(mpc_srcptr value) : Input(mpc_realref(value), mpc_imagref(value)) {}
  Input(const Complex& value) : Input(value.real(), value.imag()) {}
  Input(const ExactComplex& value)
      : real_(value.real), imag_(value.imag), has_imag_(value.has_imag) {}

 private:
  friend detail::Access;
  RealInput real_;
  RealInput imag_;
  bool has_imag_ = true;
};

/// An exact input rounded once, as a compiler reads a literal.
UNBESSEL_EXPORT Real rounded(RealInput value, Precision precision,
                             Rounding rounding = Rounding::nearest);

template <std::same_as<Real> Result, class T>
requires std::is_convertible_v<const T&, RealInput> std::partial_ordering operator<=>(
    const Result& value, const T& other) {
  return value.compare(other);
}
template <std::same_as<Real> Result, class T>
requires std::is_convertible_v<const T&, RealInput>
bool operator==(const Result& value, const T& other) { return std::is_eq(value.compare(other)); }

}  // namespace unbessel

#include <unbessel/detail/formatter.hpp>
