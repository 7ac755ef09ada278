#include "table/decimals.hpp"

#include <algorithm>
#include <limits>

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::table {
namespace {

// A finite result is 0.digits times 10^point.
struct Truncated {
  explicit Truncated(const Real& value) : text(value.str()), is_exact(value.ternary() == 0) {
    const std::optional<files::Written> form = files::written_form(text);
    if (!form) return;
    digits = text.substr(0, text.find('e'));
    std::erase_if(digits, [](char c) { return !files::is_digit(c); });
    point = form->last_place + std::ssize(digits);
  }

  std::string text;
  bool is_exact;
  std::string digits;
  std::int64_t point = 0;
};

void increment(std::string& digits) {
  auto digit = digits.rbegin();
  for (; digit != digits.rend() && *digit == '9'; ++digit) *digit = '0';
  digit == digits.rend() ? void(digits.insert(0, 1, '1')) : void(++*digit);
}

// The value has at least one digit beyond the last place.
std::string fixed_text(const Truncated& value, std::int64_t places, Rounding rounding) {
  if (value.digits.empty()) return value.text;
  const bool is_negative = value.text[0] == '-';
  const std::int64_t kept = value.point + places;
  std::string digits = value.digits.substr(0, std::max<std::int64_t>(kept, 0));
  const char next = kept < 0 ? '0' : value.digits[kept];
  const bool has_more =
      !value.is_exact ||
      value.digits.find_first_not_of('0', std::max<std::int64_t>(kept + 1, 0)) != std::string::npos;
  const bool is_odd = !digits.empty() && (digits.back() - '0') % 2 == 1;
  const bool is_outward =
      rounding == Rounding::away || rounding == (is_negative ? Rounding::down : Rounding::up);
  if (rounding == Rounding::nearest ? next > '5' || (next == '5' && (has_more || is_odd))
                                    : is_outward && (next != '0' || has_more)) {
    increment(digits);
  }
  digits.insert(0, std::max<std::int64_t>(places + 1 - std::ssize(digits), 0), '0');
  if (places > 0) digits.insert(digits.size() - places, 1, '.');
  return is_negative ? '-' + digits : digits;
}

}  // namespace

void require_valid_decimals(std::int64_t places, std::int64_t significant_digits) {
  if (significant_digits != 0) files::refuse("--decimals and --digits do not go together");
  if (places < 0) files::refuse("--decimals is a whole number from 0 up, not {}", places);
  // The core refuses a precision that is past its limits.
  rounded(std::numeric_limits<double>::infinity(), digits(std::max<std::int64_t>(places, 1)));
}

Precision precision_for_decimals(std::int64_t places) { return digits(places + 4); }

std::optional<files::Parts> with_decimals(const Complex& first, std::int64_t places,
                                          Rounding rounding, std::int64_t most_whole,
                                          const std::function<Complex(Precision)>& again) {
  const Truncated real(first.real());
  const Truncated imag(first.imag());
  const std::int64_t whole = std::max(real.point, imag.point);
  if (whole > most_whole) return std::nullopt;
  const std::int64_t known = std::max(std::ssize(real.digits), std::ssize(imag.digits));
  if (known > 0 && known <= whole + places)
    return with_decimals(again(digits(whole + places + 1)), places, rounding, most_whole, again);
  return {{fixed_text(real, places, rounding), fixed_text(imag, places, rounding)}};
}

}  // namespace unbessel::table
