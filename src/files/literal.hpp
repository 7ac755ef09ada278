// Exact numbers as text, and as fractions where ranges need arithmetic on them.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <gmpxx.h>

namespace unbessel::files {

/// The texts of a number's parts. `imag` is empty for a real number.
struct Parts {
  std::string real;
  std::string imag;
};

/// Does not check that the parts are numbers.
Parts parts_of(std::string_view text);
std::string complex_text(std::string real, std::string_view imag);

/// Empty for what is no fraction, or lies beyond 2^(+-100000). Throws for what is no real number.
std::optional<mpq_class> rational_of(std::string_view text);

/// A short cut for text that is one plain float or double. It fails for all other text, and always
/// where the standard library cannot read these types, so the caller needs a general way too.
template <class T>
bool read_plain_number([[maybe_unused]] std::string_view text, [[maybe_unused]] T& number) {
#if defined(__cpp_lib_to_chars)
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && stop == end;
#else
  return false;
#endif
}

/// A decimal, with an exponent only if it is extreme, or else a fraction.
std::string text_of(const mpq_class& value);

/// The bits of a number in IEEE 754's format binary128.
__extension__ using Binary128 = unsigned __int128;

/// The shortest hexadecimal float with a leading 1, or else "nan", "inf" or "-inf".
std::string hex_of(Binary128 raw);

/// One spelling for each decimal and fraction; other numbers only lose their spaces.
std::string canonical(std::string_view text);

/// A whole number from 1 up, which may be written as 1e6.
mpz_class count_of(std::string_view text);

/// How a real number is written in decimal.
struct Written {
  std::int64_t digits = 0;      ///< significant ones, trailing zeros included
  std::int64_t last_place = 0;  ///< the power of ten of the last digit
  bool has_point = false;
  bool has_exponent = false;
};

/// Empty for anything but a plain decimal.
std::optional<Written> written_form(std::string_view text);

}  // namespace unbessel::files
