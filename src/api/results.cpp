// Real and Complex: their storage and their text.
#include <cmath>
#include <ostream>
#include <stdexcept>

#include <unbessel/unbessel.hpp>

#include "api/access.hpp"
#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel {
namespace {

std::size_t limb_count(mpfr_prec_t precision) {
  return static_cast<std::size_t>(precision + 63) / 64;
}

// A Real keeps its limbs itself, through MPFR's custom interface, and never calls mpfr_clear.
void set_nan_on(mpfr_ptr value, mpfr_prec_t precision, mp_limb_t* limbs) {
  mpfr_custom_init(limbs, precision);
  mpfr_custom_init_set(value, MPFR_NAN_KIND, 0, precision, limbs);
}
mp_limb_t* limbs_of(mpfr_srcptr value) {
  return static_cast<mp_limb_t*>(mpfr_custom_get_significand(value));
}

std::string joined(std::string real, const std::string& imag) {
  if (imag.front() != '-') real += '+';
  return (real += imag) += 'i';
}

}  // namespace

Real::Real() noexcept { set_nan_on(&value_, 53, inline_limbs_); }

Real::Real(const Real& other) : Real() { *this = other; }

Real::Real(Real&& other) noexcept : Real() { *this = std::move(other); }

Real& Real::operator=(const Real& other) {
  if (this == &other) return *this;
  decimal_ = other.decimal_;
  resize(mpfr_get_prec(&other.value_));
  mp_limb_t* limbs = limbs_of(&value_);
  value_ = other.value_;
  mpfr_custom_move(&value_, limbs);
  if (mpfr_regular_p(&value_))
    std::copy_n(limbs_of(&other.value_), limb_count(mpfr_get_prec(&value_)), limbs);
  ternary_ = other.ternary_;
  error_exponent_ = other.error_exponent_;
  return *this;
}

Real& Real::operator=(Real&& other) noexcept {
  if (this == &other) return *this;
  resize(MPFR_PREC_MIN);
  value_ = other.value_;
  if (limbs_of(&value_) == other.inline_limbs_) {
    std::memcpy(inline_limbs_, other.inline_limbs_, sizeof(inline_limbs_));
    mpfr_custom_move(&value_, inline_limbs_);
  }
  set_nan_on(&other.value_, 53, other.inline_limbs_);
  ternary_ = other.ternary_;
  error_exponent_ = other.error_exponent_;
  decimal_ = std::move(other.decimal_);
  return *this;
}

Real::~Real() { resize(MPFR_PREC_MIN); }

void Real::resize(mpfr_prec_t precision) {
  mp_limb_t* limbs = inline_limbs_;
  if (limb_count(precision) > kInlineLimbs) {
    limbs =
        static_cast<mp_limb_t*>(detail::pool_allocate(limb_count(precision) * sizeof(mp_limb_t)));
  }
  if (limbs_of(&value_) != inline_limbs_) {
    detail::pool_release(limbs_of(&value_), limb_count(mpfr_get_prec(&value_)) * sizeof(mp_limb_t));
  }
  set_nan_on(&value_, precision, limbs);
}

std::string Real::str() const {
  if (decimal_.empty()) {
    const auto count = static_cast<std::int64_t>(mpfr_get_str_ndigits(10, mpfr_get_prec(&value_)));
    return rounded(*this, digits(count)).str();
  }
  if (!mpfr_zero_p(&value_)) return decimal_;
  const std::size_t mark = decimal_.find(detail::kZeroMark);
  const std::size_t count = std::stoul(decimal_.substr(mark + 1));
  std::string text = decimal_.substr(0, mark);
  text += count > 1 ? "0." : "0";
  return text.append(count - 1, '0') += "e+00";
}

std::string Real::hex() const {
  const std::string sign = mpfr_signbit(&value_) ? "-" : "";
  if (mpfr_nan_p(&value_)) return "nan";
  if (!mpfr_regular_p(&value_)) return sign + (mpfr_inf_p(&value_) ? "inf" : "0x0p+0");
  // The leading 1 gets a hexadecimal digit of its own.
  mpz_t view;
  const auto size = static_cast<mp_size_t>(limb_count(mpfr_get_prec(&value_)));
  std::string digits =
      mpz_class(mpz_class(mpz_roinit_n(view, limbs_of(&value_), size)) << 1).get_str(16);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.size() > 1) digits.insert(1, 1, '.');
  const long exponent = mpfr_get_exp(&value_) - 1;
  return sign + "0x" + digits + (exponent < 0 ? "p" : "p+") + std::to_string(exponent);
}

double Real::to_double() const {
  const detail::WideRange range;
  return mpfr_get_d(&value_, MPFR_RNDN);
}

std::partial_ordering Real::compare(RealInput other) const {
  // No number of the value's precision lies between `other` and this.
  const Real below = rounded(other, bits(mpfr_get_prec(&value_)), Rounding::down);
  if (mpfr_nan_p(&value_) || mpfr_nan_p(below.mpfr())) return std::partial_ordering::unordered;
  const int sign = mpfr_cmp(&value_, below.mpfr());
  return (sign != 0 ? sign : below.ternary()) <=> 0;
}

long double Real::to_format(const Precision& format) const {
  return detail::to_long_double(rounded(*this, format));
}

unsigned long Real::to_integer(long least, unsigned long greatest) const {
  const detail::WideRange range;
  if (mpfr_fits_ulong_p(&value_, MPFR_RNDZ) != 0) {
    if (const unsigned long whole = mpfr_get_ui(&value_, MPFR_RNDZ); whole <= greatest)
      return whole;
  } else if (mpfr_fits_slong_p(&value_, MPFR_RNDZ) != 0) {
    if (const long whole = mpfr_get_si(&value_, MPFR_RNDZ); whole >= least)
      return static_cast<unsigned long>(whole);
  }
  throw std::range_error(rounded(*this, digits(6)).str() + " does not fit the integer type");
}

Complex::Complex(Real real, Real imag, bool is_real) noexcept
    : real_(std::move(real)), imag_(std::move(imag)), is_real_(is_real) {}

Complex& Complex::operator=(Complex other) noexcept {
  real_ = std::move(other.real_);
  imag_ = std::move(other.imag_);
  detail::Access::finish(*this, other.is_real_);
  return *this;
}

std::string Complex::str() const {
  return is_real_ ? real_.str() : joined(real_.str(), imag_.str());
}

std::string Complex::hex() const {
  return is_real_ ? real_.hex() : joined(real_.hex(), imag_.hex());
}

std::ostream& operator<<(std::ostream& out, const Real& value) { return out << value.str(); }

std::ostream& operator<<(std::ostream& out, const Complex& value) { return out << value.str(); }

namespace detail {

long double to_long_double(const Real& value) {
  mpfr_srcptr x = value.mpfr();
  if (mpfr_regular_p(x) && mpfr_get_prec(x) <= 53 && std::abs(mpfr_get_exp(x)) < 900) {
    const double size =
        static_cast<double>(limbs_of(x)[0] >> 11) * power_of_two(mpfr_get_exp(x) - 53);
    return mpfr_signbit(x) ? -size : size;
  }
  const WideRange range;
  return mpfr_get_ld(x, MPFR_RNDN);
}

int64_t bits_of(const Precision& precision) {
  if (precision.count < 1) {
    throw std::invalid_argument(std::string("the precision must be at least 1 ") +
                                (precision.decimal ? "digit" : "bit"));
  }
  const auto count = static_cast<double>(precision.count);
  const double bits = precision.decimal ? std::ceil(count * 3.321928094887362) + 1 : count;
  require_bits(bits);
  return to_word(bits);
}

Target Access::target_in(Real& result, const Precision& precision, Rounding rounding) {
  constexpr int64_t kWidest = (int64_t{1} << 62) - 1;
  if (rounding < Rounding::nearest || rounding > Rounding::away)
    throw std::invalid_argument("no such rounding");
  result.resize(bits_of(precision));
  if (precision.min_exponent == 0 && precision.max_exponent == 0) {
    return {&result.value_,  rounding, Overflow::refuse,
            -kWidest,        kWidest,  precision.decimal ? precision.count : 0,
            &result.decimal_};
  }
  if (precision.decimal || precision.min_exponent > precision.max_exponent ||
      precision.min_exponent < -kWidest / 2 || precision.max_exponent > kWidest) {
    throw std::invalid_argument("the exponents are not those of a binary format");
  }
  return {&result.value_, rounding, Overflow::as_ieee, precision.min_exponent,
          precision.max_exponent};
}

}  // namespace detail
}  // namespace unbessel
