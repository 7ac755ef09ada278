// Text in UTF-8, UTF-16 or UTF-32, turned into UTF-8. The command uses this too, and a shared
// library hides its private names, so all of it is in this header.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace unbessel::files {

class Decoder {
 public:
  /// This many bytes at the start of a text tell its encoding.
  static constexpr std::size_t kHeadBytes = 4;

  /// Whether the text starts with the byte-order mark of UTF-16 or UTF-32.
  static bool has_wide_mark(std::string_view head) {
    using namespace std::string_view_literals;
    return head.starts_with("\xff\xfe") || head.starts_with("\xfe\xff") ||
           head.starts_with("\0\0\xfe\xff"sv);
  }

  /// Takes the encoding from the byte-order mark, or else from the zero bytes of an ASCII
  /// character. An empty `head` gives UTF-8.
  explicit Decoder(std::string_view head) {
    using namespace std::string_view_literals;
    const auto is_zero = [&](std::size_t i) { return i < head.size() && head[i] == 0; };
    is_big_endian_ = head.starts_with("\xfe\xff") || is_zero(0);
    const bool is_wide = is_big_endian_ || head.starts_with("\xff\xfe") || is_zero(1);
    const bool is_widest = is_big_endian_ ? head.starts_with("\0\0"sv) : is_zero(2) && is_zero(3);
    unit_ = is_wide ? (is_widest ? 4 : 2) : 1;
  }

  /// The bytes in one code unit.
  std::size_t unit() const { return unit_; }

  /// Replaces `text` by the whole code units of `raw`, as UTF-8, and leaves the rest in `raw`.
  void decode(std::string& raw, std::string& text) const {
    text.clear();
    if (unit_ == 1) return text.swap(raw);
    std::size_t at = 0;
    for (; at + unit_ <= raw.size(); at += unit_) {
      char32_t code = 0;
      for (std::size_t i = 0; i < unit_; ++i) {
        const std::size_t place = is_big_endian_ ? i : unit_ - 1 - i;
        code = code << 8 | static_cast<unsigned char>(raw[at + place]);
      }
      // No number or column name has a character that takes a surrogate pair.
      append_utf8(text, code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? U'\ufffd' : code);
    }
    raw.erase(0, at);
  }

 private:
  static void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
      text += static_cast<char>(code);
      return;
    }
    const int more = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
    text += static_cast<char>((0xff80 >> more) | (code >> (6 * more)));
    for (int k = more - 1; k >= 0; --k)
      text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3f));
  }

  std::size_t unit_;
  bool is_big_endian_;
};

}  // namespace unbessel::files
