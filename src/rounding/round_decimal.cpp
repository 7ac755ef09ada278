#include <charconv>

#include "arithmetic/digits.hpp"
#include "elementary/lazy.hpp"
#include "rounding/rounding.hpp"

namespace unbessel::detail {
namespace {

// floor(log10 2^exponent), or one less.
int64_t decimal_exponent_below(int64_t exponent) {
  __extension__ using Signed = __int128;
  constexpr uint64_t kLog10Of2 = 0x4d104d427de7fbcc;  // times 2^64, rounded down
  return static_cast<int64_t>((Signed{exponent} * (Signed{kLog10Of2} + (exponent < 0 ? 1 : 0))) >>
                              64);
}

Ball times_power_of_ten(const Ball& value, int64_t tens, int64_t bits) {
  constexpr int64_t kTabled = 1024;
  const auto size = static_cast<uint64_t>(std::abs(tens));
  if (tens >= 0 && tens < kTabled) {
    static LazyTable<Ball, kTabled> table;
    return multiply(value, table.at(size, 0, [size](int64_t) { return pow(Ball(10), size); }),
                    bits);
  }
  const Ball power = pow(Ball(10, bits + std::bit_width(size) + 2), size);
  return tens < 0 ? divide(value, power, bits) : multiply(value, power, bits);
}

// Adds one to the last digit. True if all were nines.
bool increment(char* digits, int64_t count) {
  while (count > 0 && digits[count - 1] == '9') digits[--count] = '0';
  if (count == 0) return true;
  ++digits[count - 1];
  return false;
}

}  // namespace

bool round_decimal(const Ball& value, const Anchor* anchor, Target& target) {
  const int64_t count = target.digits;
  const bool negative = value.negative();
  // The binary result has been written, and may have been rounded up to a power of two.
  const int64_t tens = count - 1 - decimal_exponent_below(mpfr_get_exp(target.out) - 2);
  const int64_t bits =
      std::max(target.bits() + 32, value.is_exact() ? value.precision() : value.accuracy() + 8);
  // Its whole part has all the digits, and up to two more.
  Ball scaled = times_power_of_ten(value, tens, bits);
  std::optional<Remainder> rest = remainder_after(scaled, scaled.exponent());
  if (!rest && anchor != nullptr) {
    if (auto exact = stand_in(scaled, *anchor, tens, scaled.exponent() + 1)) {
      scaled = std::move(*exact);
      rest = remainder_after(scaled, scaled.exponent());
    }
  }
  if (!rest) return false;

  std::string& text = *target.text;
  text.resize(scaled.exponent() / 3 + 52);
  // The digits go one place to the right of where the first one will stand.
  char* const first = text.data() + (negative ? 1 : 0);
  char* const digits = first + 1;
  const int64_t written = write_whole_digits(digits, scaled);
  int64_t exponent = written - 1 - tens;
  if (written > count) {
    const char next = digits[count];
    const bool has_more =
        rest->half || rest->sticky ||
        std::any_of(digits + count + 1, digits + written, [](char digit) { return digit != '0'; });
    rest = {(digits[count - 1] & 1) != 0, next >= '5', has_more || (next != '0' && next != '5')};
  }
  const bool inexact = rest->half || rest->sticky;
  const bool away = target.rounding == Rounding::nearest
                        ? rest->half && (rest->sticky || rest->odd)
                        : inexact && rounds_away(target.rounding, negative);
  if (away && increment(digits, count)) {
    digits[0] = '1';
    ++exponent;
  }
  target.ternary = inexact ? (away == negative ? -1 : 1) : 0;

  if (negative) text[0] = '-';
  first[0] = std::exchange(digits[0], '.');
  char* end = count > 1 ? digits + count : digits;
  *end++ = 'e';
  *end++ = exponent < 0 ? '-' : '+';
  if (std::abs(exponent) < 10) *end++ = '0';
  end = std::to_chars(end, text.data() + text.size(), std::abs(exponent)).ptr;
  text.resize(end - text.data());
  return true;
}

}  // namespace unbessel::detail
