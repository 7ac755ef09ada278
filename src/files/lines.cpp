#include "files/lines.hpp"

#include <algorithm>
#include <utility>

#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

constexpr std::size_t kLongestLine = 64 << 20;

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
      {"\ufeff", ""},       {"\u200b", ""},  {"\u2212", "-"}, {"\u2013", "-"},   {"\u00a0", " "},
      {"\u202f", " "},      {"\u2009", " "}, {"\u3000", " "}, {"\u221e", "inf"}, {"\u03bd", "nu"},
      {"\u03bb", "lambda"}, {"\u2032", "'"}, {"\u2080", "0"}, {"\u2081", "1"},   {"\u2082", "2"},
      {"\u2083", "3"},      {"\u2084", "4"}, {"\u2085", "5"}, {"\u2086", "6"},   {"\u2087", "7"},
      {"\u2088", "8"},      {"\u2089", "9"}};
  for (const auto& [sign, ascii] : kKin) {
    if (has(line, sign)) line = replaced(line, sign, ascii);
  }
}

}  // namespace

bool Lines::refill() {
  constexpr std::size_t kPiece = 1 << 16;
  std::size_t got = 0;
  do {
    const std::size_t kept = raw_.size();
    raw_.resize(kept + kPiece);
    got = source_(raw_.data() + kept, kPiece);
    raw_.resize(kept + got);
  } while (got > 0 && raw_.size() < Decoder::kHeadBytes);
  if (raw_.empty()) return false;
  if (!decoder_) decoder_.emplace(raw_);
  if (raw_.size() < decoder_->unit()) {
    refuse("line {}: the file ends within a character", number_ + 1);
  }
  decoder_->decode(raw_, text_);
  position_ = 0;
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
