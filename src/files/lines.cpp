#include "files/lines.hpp"

#include <algorithm>
#include <utility>

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

constexpr std::size_t kLongestLine = 64 << 20;

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int more = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
  text += static_cast<char>((0xff80 >> more) | (code >> (6 * more)));
  for (int k = more - 1; k >= 0; --k) text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3f));
}

// The first byte that is a control character or not ASCII. Eight are looked at together.
const char* past_printable(const char* start, const char* end) {
  constexpr std::uint64_t kEach = 0x0101010101010101;
  for (std::uint64_t word = 0; end - start >= 8; start += 8) {
    std::memcpy(&word, start, 8);
    if (((word | (word - ' ' * kEach)) & 0x80 * kEach) != 0) break;
  }
  while (start != end && static_cast<signed char>(*start) >= ' ') ++start;
  return start;
}

void simplify(std::string& line) {
  constexpr std::pair<std::string_view, std::string_view> kKin[] = {
      {"\ufeff", ""},  {"\u200b", ""},  {"\u2212", "-"}, {"\u2013", "-"},   {"\u00a0", " "},
      {"\u202f", " "}, {"\u2009", " "}, {"\u3000", " "}, {"\u221e", "inf"}, {"\u03bd", "nu"}};
  for (const auto& [sign, ascii] : kKin) line = replaced(line, sign, ascii);
}

}  // namespace

void Lines::detect_encoding() {
  using namespace std::string_view_literals;
  const std::string_view head = std::string_view(raw_).substr(0, 4);
  if (head == "PK\x03\x04" || head == "\xd0\xcf\x11\xe0") {
    refuse("this is a workbook or an archive, not text; save it as CSV");
  }
  if (head.starts_with("\x1f\x8b")) refuse("this is compressed; pipe it in, as with zcat FILE");
  const auto is_zero = [&](std::size_t i) { return i < head.size() && head[i] == 0; };
  is_big_endian_ = head.starts_with("\xfe\xff") || is_zero(0);
  const bool is_wide = is_big_endian_ || head.starts_with("\xff\xfe") || is_zero(1);
  const bool is_widest = is_big_endian_ ? head.starts_with("\0\0"sv) : is_zero(2) && is_zero(3);
  unit_ = is_wide ? (is_widest ? 4 : 2) : 1;
}

void Lines::decode() {
  text_.clear();
  position_ = 0;
  if (unit_ == 1) return text_.swap(raw_);
  std::size_t at = 0;
  for (; at + unit_ <= raw_.size(); at += unit_) {
    char32_t code = 0;
    for (std::size_t i = 0; i < unit_; ++i) {
      code =
          code << 8 | static_cast<unsigned char>(raw_[at + (is_big_endian_ ? i : unit_ - 1 - i)]);
    }
    // No number or column name has a character that takes a surrogate pair.
    append_utf8(text_, code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? U'\ufffd' : code);
  }
  raw_.erase(0, at);
}

bool Lines::refill() {
  constexpr std::size_t kPiece = 1 << 16;
  std::size_t got = 0;
  do {
    const std::size_t kept = raw_.size();
    raw_.resize(kept + kPiece);
    got = source_(raw_.data() + kept, kPiece);
    raw_.resize(kept + got);
    bytes_read_ += got;
  } while (got > 0 && raw_.size() < 4);
  if (raw_.empty()) return false;
  if (unit_ == 0) detect_encoding();
  if (raw_.size() < unit_) refuse("line {}: the file ends within a character", number_ + 1);
  decode();
  return true;
}

bool Lines::next(std::string& line) {
  line.clear();
  bool is_ascii = true;
  for (bool has_ended = false; !has_ended;) {
    if (position_ == text_.size() && !refill()) {
      if (line.empty()) return false;
      break;
    }
    if (std::exchange(after_return_, false) && text_[position_] == '\n') ++position_;
    const char* const start = text_.data() + position_;
    const char* const end = text_.data() + text_.size();
    const char* stop = past_printable(start, end);
    for (; stop != end && *stop != '\n' && *stop != '\r' && *stop != 0;
         stop = past_printable(stop + 1, end)) {
      is_ascii = is_ascii && (*stop & 0x80) == 0;
    }
    line.append(start, stop);
    has_ended = stop != end;
    if (has_ended && *stop == 0) refuse("line {}: a zero byte; this is not text", number_ + 1);
    if (line.size() > kLongestLine) {
      refuse<LimitExceeded>("line {} is past the limit of 64 MiB", number_ + 1);
    }
    after_return_ = has_ended && *stop == '\r';
    position_ = stop - text_.data() + (has_ended ? 1 : 0);
  }
  ++number_;
  if (line.ends_with('\x1a')) line.pop_back();  // the end of a file under DOS
  if (!is_ascii) simplify(line);
  return true;
}

}  // namespace unbessel::files
