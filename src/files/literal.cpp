#include "files/literal.hpp"

#include <algorithm>
#include <charconv>

#include <unbessel/numbers.hpp>

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

constexpr long kMostRationalExponent = 100'000;

bool is_hexadecimal(std::string_view text) { return has(text, "0x") || has(text, "0X"); }

// From text such as -1.25e+03.
mpq_class from_scientific(std::string text) {
  const std::int64_t place = written_form(text).value().last_place;
  text.erase(text.find('e'));
  std::erase(text, '.');
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(place));
  const mpq_class whole{mpz_class(text, 10)};
  return place < 0 ? mpq_class(whole / power) : mpq_class(whole * power);
}

// digits * 10^place
std::string decimal_text(std::string digits, std::int64_t place) {
  for (; digits.back() == '0'; ++place) digits.pop_back();
  const std::int64_t point = std::ssize(digits) + place;
  if (point < -5 || point > 21) {
    if (digits.size() > 1) digits.insert(1, 1, '.');
    return fmt::format("{}e{}", digits, point - 1);
  }
  if (place >= 0) return digits.append(place, '0');
  return point > 0 ? digits.insert(point, 1, '.') : "0." + std::string(-point, '0') + digits;
}

std::string canonical_part(const std::string& text) {
  if (text.empty()) return text;
  const std::optional<mpq_class> value = rational_of(text);
  if (value && *value == 0) return text[0] == '-' ? "-0" : "0";
  if (value && !is_hexadecimal(text)) return text_of(*value);
  const std::string plain = replaced(lowered(text), "infinity", "inf");
  return plain[0] == '+' ? plain.substr(1) : plain;
}

}  // namespace

Parts parts_of(std::string_view text) {
  std::string plain(text);
  std::erase_if(plain, is_blank);
  if (plain.starts_with('(') && plain.ends_with(')')) plain = plain.substr(1, plain.size() - 2);
  if (plain.empty() || !has("ijIJ", plain.back())) return {plain, ""};
  plain.pop_back();
  if (plain.ends_with('*')) plain.pop_back();
  std::size_t start = 0;
  int depth = 0;
  bool in_hex = false;
  for (std::size_t i = 0; i < plain.size() && start == 0; ++i) {
    const char c = plain[i];
    depth += c == '(' ? 1 : (c == ')' ? -1 : 0);
    in_hex = c != '/' && (in_hex || (c | 32) == 'x');
    const bool is_sign = i > 0 && depth == 0 && (c == '+' || c == '-');
    if (is_sign && (plain[i - 1] | 32) != (in_hex ? 'p' : 'e')) start = i;
  }
  std::string imag = plain.substr(start);
  if (imag.starts_with('+')) imag.erase(0, 1);
  if (imag.empty() || imag == "-") imag += '1';
  return {start == 0 ? "0" : plain.substr(0, start), imag};
}

std::string complex_text(std::string real, std::string_view imag) {
  if (imag.empty()) return real;
  if (imag[0] != '-' && imag[0] != '+') real += '+';
  return (real += imag) += 'i';
}

std::optional<mpq_class> rational_of(std::string_view text) {
  long whole = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (error == std::errc() && stop == text.data() + text.size()) return mpq_class(whole);

  const Exact number(text);
  const Real binary = rounded(number, bits(4 * std::ssize(text) + 8));
  if (mpfr_zero_p(binary.mpfr())) return mpq_class(0);
  if (!mpfr_regular_p(binary.mpfr()) ||
      std::abs(mpfr_get_exp(binary.mpfr())) > kMostRationalExponent) {
    return std::nullopt;
  }
  if (binary.ternary() == 0) {
    mpq_class value;
    mpfr_get_q(value.get_mpq_t(), binary.mpfr());
    return value;
  }
  const Real decimal = rounded(number, digits(std::ssize(text)));
  if (decimal.ternary() == 0) return from_scientific(decimal.str());
  const std::vector<std::string_view> halves = split(text, '/');
  if (halves.size() != 2) return std::nullopt;
  const std::optional<mpq_class> above = rational_of(halves[0]);
  const std::optional<mpq_class> below = rational_of(halves[1]);
  if (!above || !below) return std::nullopt;
  return mpq_class(*above / *below);
}

std::string text_of(const mpq_class& value) {
  if (value == 0) return "0";
  const auto twos = static_cast<std::int64_t>(mpz_scan1(value.get_den_mpz_t(), 0));
  mpz_class rest = value.get_den() >> twos;
  const auto fives = static_cast<std::int64_t>(
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t()));
  if (rest != 1) return value.get_str();
  const std::int64_t places = std::max(twos, fives);
  mpz_ui_pow_ui(rest.get_mpz_t(), 5, places - fives);
  rest = (rest * abs(value.get_num())) << (places - twos);
  return (value < 0 ? "-" : "") + decimal_text(rest.get_str(), -places);
}

std::string hex_of(Binary128 raw) {
  constexpr int kFractionBits = 112;
  constexpr int kBias = 16383;
  constexpr int kSpecialField = 0x7fff;
  constexpr Binary128 kOne = Binary128{1} << kFractionBits;
  const std::string sign = raw >> 127 != 0 ? "-" : "";
  const int field = static_cast<int>(raw >> kFractionBits) & kSpecialField;
  Binary128 significand = raw % kOne;
  if (field == kSpecialField) return significand != 0 ? "nan" : sign + "inf";
  if (field == 0 && significand == 0) return sign + "0x0p+0";
  int exponent = std::max(field, 1) - kBias;
  // A subnormal number is shifted up to its leading 1.
  for (; field == 0 && significand < kOne; --exponent) significand <<= 1;
  std::string digits;
  for (Binary128 rest = significand % kOne; rest != 0; rest = (rest << 4) % kOne) {
    digits += "0123456789abcdef"[static_cast<int>(rest >> (kFractionBits - 4))];
  }
  return fmt::format("{}0x1{}{}p{:+}", sign, digits.empty() ? "" : ".", digits, exponent);
}

std::string canonical(std::string_view text) {
  exact_complex(text);
  const Parts parts = parts_of(text);
  return complex_text(canonical_part(parts.real), canonical_part(parts.imag));
}

mpz_class count_of(std::string_view text) {
  const std::optional<mpq_class> count = rational_of(text);
  if (!count || count->get_den() != 1 || *count < 1) {
    refuse("{} is no whole number from 1 up", excerpt(text));
  }
  return count->get_num();
}

std::optional<Written> written_form(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  Written form;
  const auto take_digits = [&] {
    const auto count = static_cast<std::int64_t>(leading_digits(text));
    std::int64_t zeros = 0;
    while (form.digits == 0 && zeros < count && text[zeros] == '0') ++zeros;
    form.digits += count - zeros;
    text.remove_prefix(count);
    return count;
  };
  const std::int64_t whole = take_digits();
  form.has_point = text.starts_with('.');
  if (form.has_point) {
    text.remove_prefix(1);
    form.last_place = -take_digits();
  }
  if (whole == 0 && form.last_place == 0) return std::nullopt;
  if (text.empty()) return form;
  if ((text[0] | 32) != 'e') return std::nullopt;
  text.remove_prefix(text.size() > 1 && text[1] == '+' ? 2 : 1);
  std::int64_t exponent = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), exponent);
  constexpr std::int64_t kMostExponent = std::int64_t{1} << 62;
  if (error != std::errc() || stop != text.data() + text.size() || exponent < -kMostExponent ||
      exponent > kMostExponent) {
    return std::nullopt;
  }
  form.last_place += exponent;
  form.has_exponent = true;
  return form;
}

}  // namespace unbessel::files
