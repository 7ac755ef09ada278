// Real and Complex in the formats of std::format and fmt. The rules are in docs/cpp.md.
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "api/access.hpp"
#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// The magnitude 0.digits times 10^point. The one that it stands for is greater if `excess` is
// positive and less if that is negative, by less than a unit in the last place.
struct Numeral {
  std::string digits;
  int64_t point = 1;
  int excess = 0;

  bool operator==(const Numeral&) const = default;
};

// From a finite result.
Numeral numeral_of(const Real& value) {
  const std::string text = value.str();
  const std::size_t mark = text.find('e');
  Numeral numeral = {text.substr(0, mark), std::stoll(text.substr(mark + 1)) + 1,
                     text[0] == '-' ? value.ternary() : -value.ternary()};
  std::erase_if(numeral.digits, [](char c) { return c == '-' || c == '.'; });
  return numeral;
}

// To nearest. The midpoints are numerals of the same length, so `excess` decides every case.
Numeral shortened(Numeral numeral, int64_t count) {
  if (count < 0) return {};
  std::string& digits = numeral.digits;
  const char next = digits[count];
  const bool has_more = digits.find_first_not_of('0', count + 1) != std::string::npos;
  const bool is_odd = count > 0 && (digits[count - 1] - '0') % 2 == 1;
  digits.resize(count);
  if (next > '5' ||
      (next == '5' && (has_more || numeral.excess > 0 || (numeral.excess == 0 && is_odd)))) {
    digits.erase(digits.find_last_not_of('9') + 1);
    if (digits.empty()) return {"1", numeral.point + 1};
    ++digits.back();
  }
  digits.erase(digits.find_last_not_of('0') + 1);
  return digits.empty() ? Numeral() : Numeral{digits, numeral.point};
}

// What a format asks for: so many significant digits, or so many places after the point.
struct Wanted {
  bool is_fixed;
  int64_t count;

  int64_t digits_at(int64_t point) const { return is_fixed ? point + count : count; }
};

[[noreturn]] void refuse_digits(const Real& value, const char* cause) {
  throw std::invalid_argument(
      "the result " + value.str().substr(0, 60) + cause +
      "; ask for the digits to be printed with digits(n), or print static_cast<double>(result)");
}

// Rounds x, or a magnitude just beside it if `excess` is not 0.
Numeral nearest_numeral(mpfr_srcptr x, int excess, const Wanted& wanted) {
  const int64_t count = wanted.digits_at(numeral_of(rounded(x, digits(1), Rounding::zero)).point);
  Numeral cut = numeral_of(rounded(x, digits(std::max<int64_t>(count, 0) + 1), Rounding::zero));
  if (cut.excess == 0) cut.excess = excess;
  return shortened(std::move(cut), count);
}

// The true value lies strictly between the result and a number on the side that the ternary value
// tells.
Numeral from_binary(const Real& value, const Wanted& wanted) {
  mpfr_srcptr x = value.mpfr();
  const mpfr_prec_t precision = mpfr_get_prec(x);
  const int64_t count = wanted.digits_at(numeral_of(rounded(x, digits(1), Rounding::zero)).point);
  // With the digits of str() or more, the text is of the binary number, and reads back as it.
  if (value.ternary() == 0 || count >= static_cast<int64_t>(mpfr_get_str_ndigits(10, precision)))
    return nearest_numeral(x, 0, wanted);
  const int excess = mpfr_signbit(x) ? value.ternary() : -value.ternary();
  const int error_exponent = Access::error_exponent(value);
  if (error_exponent < precision) {
    const WideRange range;
    // The sum is formed at the exponent 0, where its last bit cannot leave MPFR's range.
    std::vector<mp_limb_t> limbs(precision / GMP_NUMB_BITS + 2);
    mpfr_t end;
    mpfr_custom_init_set(end, MPFR_ZERO_KIND, 0, precision + 3, limbs.data());
    mpfr_set(end, x, MPFR_RNDN);
    MPFR_DECL_INIT(error, MPFR_PREC_MIN);
    mpfr_set_si_2exp(error, value.ternary() > 0 ? -1 : 1, error_exponent - precision, MPFR_RNDN);
    mpfr_set_exp(end, 0);
    mpfr_add(end, end, error, MPFR_RNDN);
    mpfr_mul_2si(end, end, mpfr_get_exp(x), MPFR_RNDN);
    Numeral numeral = nearest_numeral(x, excess, wanted);
    if (mpfr_regular_p(end) && numeral == nearest_numeral(end, -excess, wanted)) return numeral;
  }
  refuse_digits(value, " has too few bits to round the true value to this format");
}

// It has no zeros at its end.
Numeral printed_numeral(const Real& value, const Wanted& wanted) {
  if (mpfr_zero_p(value.mpfr())) return {};
  if (!Access::is_decimal(value)) return from_binary(value, wanted);
  Numeral numeral = numeral_of(value);
  const int64_t count = wanted.digits_at(numeral.point);
  if (count < std::ssize(numeral.digits)) return shortened(std::move(numeral), count);
  if (count > std::ssize(numeral.digits) && numeral.excess != 0)
    refuse_digits(value, " has fewer digits than this format");
  numeral.digits.erase(numeral.digits.find_last_not_of('0') + 1);
  return numeral;
}

// The digits from the place `from` up to `to`, where the first digit has the place 0.
std::string digits_between(const Numeral& numeral, int64_t from, int64_t to) {
  require_bits(static_cast<double>(to - from));
  std::string text(to - from, '0');
  for (int64_t k = std::max<int64_t>(from, 0);
       k < std::min<int64_t>(to, std::ssize(numeral.digits)); ++k)
    text[k - from] = numeral.digits[k];
  return text;
}

std::string magnitude_text(const Real& value, const FormatSpec& spec) {
  constexpr int kUsualPrecision = 6;
  constexpr int kLeastPlainExponent = -4;
  const char type = static_cast<char>(spec.type == 0 ? 'g' : spec.type | 32);
  if (type == 'a' || !mpfr_number_p(value.mpfr()) || (spec.type == 0 && spec.precision < 0)) {
    const std::string text = type == 'a' ? value.hex() : value.str();
    return text.substr(text[0] == '-' ? 1 : 0);
  }
  const int64_t precision = spec.precision < 0 ? kUsualPrecision : spec.precision;
  const int64_t count =
      type == 'e' ? precision + 1 : std::max<int64_t>(precision, type == 'g' ? 1 : 0);
  const Numeral numeral = printed_numeral(value, {type == 'f', count});
  const int64_t exponent = numeral.point - 1;
  const bool is_plain =
      type == 'f' || (type == 'g' && exponent >= kLeastPlainExponent && exponent < count);
  const int64_t point = is_plain ? numeral.point : 1;
  int64_t end = type == 'f' ? point + count : count;
  if (type == 'g' && !spec.keeps_zeros) end = std::max<int64_t>(std::ssize(numeral.digits), point);
  std::string text = point > 0 ? digits_between(numeral, 0, point) : "0";
  if (end > point || spec.keeps_zeros) (text += '.') += digits_between(numeral, point, end);
  if (is_plain) return text;
  return text + (exponent < 0 ? "e-" : "e+") + (std::abs(exponent) < 10 ? "0" : "") +
         std::to_string(std::abs(exponent));
}

std::string signed_text(const Real& value, const FormatSpec& spec, char sign) {
  std::string text = magnitude_text(value, spec);
  if (spec.type >= 'A' && spec.type <= 'Z') {
    for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c;
  }
  if (mpfr_signbit(value.mpfr()) && !mpfr_nan_p(value.mpfr())) return '-' + text;
  return sign == '-' ? text : sign + text;
}

std::string padded(std::string text, const FormatSpec& spec, bool is_finite) {
  const std::size_t missing = std::max<int64_t>(spec.width - std::ssize(text), 0);
  if (spec.pads_with_zeros && spec.align == 0 && is_finite)
    return text.insert(text.find_first_not_of("+- ") + ((spec.type | 32) == 'a' ? 2 : 0), missing,
                       '0');
  const std::size_t before = spec.align == '<' ? 0 : (spec.align == '^' ? missing / 2 : missing);
  std::string whole;
  for (std::size_t k = 0; k < before; ++k) whole += spec.fill;
  whole += text;
  for (std::size_t k = before; k < missing; ++k) whole += spec.fill;
  return whole;
}

}  // namespace
}  // namespace unbessel::detail

namespace unbessel {

std::string Real::formatted(const detail::FormatSpec& spec) const {
  return detail::padded(detail::signed_text(*this, spec, spec.sign), spec,
                        mpfr_number_p(&value_) != 0);
}

std::string Complex::formatted(const detail::FormatSpec& spec) const {
  std::string text = detail::signed_text(real_, spec, spec.sign);
  if (!is_real_) (text += detail::signed_text(imag_, spec, '+')) += 'i';
  return detail::padded(std::move(text), spec, mpfr_number_p(real_.mpfr()) != 0);
}

}  // namespace unbessel
