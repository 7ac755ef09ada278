#include "files/message.hpp"

#include <algorithm>
#include <system_error>

#include "files/c_locale.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

// The bytes of the printable character that starts `text`, or 0.
std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : (lead >= 0xe0 ? 3 : 2);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  char32_t code = lead & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3f);
  }
  const char32_t least = length == 2 ? 0xa0 : (length == 3 ? 0x800 : 0x10000);
  return code >= least && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length : 0;
}

}  // namespace

void rethrow_at(const std::string& place) {
  try {
    throw;
  } catch (const LimitExceeded& error) {
    throw LimitExceeded(place + ": " + error.what());
  } catch (const std::logic_error& error) {
    throw std::invalid_argument(place + ": " + error.what());
  }
}

void throw_system_error(int error, const std::string& message) {
  const CLocale plain;
  throw std::system_error(error, std::generic_category(), message);
}

void warn(const Control& control, const std::string& message) {
  if (control.warn) control.warn(message);
}

void throw_if_cancelled(const Control& control) {
  if (control.cancel != nullptr && *control.cancel) throw Cancelled();
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    result += length > 0 ? text.substr(0, length) : (text[0] == '\t' ? " " : "?");
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kMostShown = 60;
  return "'" + printable(text.substr(0, kMostShown)) + (text.size() > kMostShown ? "...'" : "'");
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || has("+-.,:/_=", c); };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  return "'" + replaced(printable(text), "'", "'\\''") + "'";
}

}  // namespace unbessel::files
