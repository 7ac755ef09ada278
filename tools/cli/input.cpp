#include "input.hpp"

#include <algorithm>
#include <cerrno>
#include <iostream>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <unbessel/options.hpp>

namespace unbessel::cli {
namespace {

// The line, its words, their digits and GMP's conversion of them are all in memory at once. GMP
// ends the process if an allocation fails, so this leaves room for them with a margin.
constexpr std::size_t kBytesPerCharacter = 16;
// A line of this length is taken however low the limit on memory is.
constexpr std::size_t kAlwaysTaken = 1 << 20;

std::size_t longest_line() {
  std::size_t bytes = limits().bytes;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit cap = {}; getrlimit(resource, &cap) == 0) {
      bytes = std::min<rlim_t>(bytes, cap.rlim_cur);
    }
  }
  return std::max(bytes / kBytesPerCharacter, kAlwaysTaken);
}

}  // namespace

InputLines::InputLines() : longest_(longest_line()) { std::ios::sync_with_stdio(false); }

bool InputLines::read_more() {
  if (has_ended_) return false;
  std::cout.flush();
  char piece[1 << 16];
  const ssize_t got = read(STDIN_FILENO, piece, sizeof(piece));
  // The only signals that are caught are those that end the command.
  if (got < 0 && errno == EINTR) throw Cancelled();
  if (got < 0) throw std::runtime_error("standard input cannot be read");
  raw_.append(piece, got);
  has_ended_ = got == 0;
  return !has_ended_;
}

bool InputLines::refill() {
  if (!decoder_) {
    if (!read_more()) return false;
    // A short first line must be answered at once, so only the start of a mark waits for more.
    const bool may_be_mark = raw_[0] == '\xff' || raw_[0] == '\xfe' || raw_[0] == 0;
    while (may_be_mark && raw_.size() < files::Decoder::kHeadBytes && read_more()) {
    }
    decoder_.emplace(files::Decoder::has_wide_mark(raw_) ? std::string_view(raw_) : "");
  }
  while (raw_.size() < decoder_->unit()) {
    if (read_more()) continue;
    if (raw_.empty()) return false;
    throw std::invalid_argument(
        fmt::format("the input ends within a character of UTF-{}", 8 * decoder_->unit()));
  }
  decoder_->decode(raw_, text_);
  position_ = 0;
  return true;
}

void InputLines::keep(std::string_view piece) {
  if (in_comment_) return;
  const std::size_t comment = piece.find('#');
  in_comment_ = comment != std::string_view::npos;
  piece = piece.substr(0, comment);
  length_ += piece.size();
  if (length_ <= longest_) {
    line_ += piece;
  } else {
    std::string().swap(line_);
  }
}

bool InputLines::advance() {
  line_.clear();
  length_ = 0;
  in_comment_ = false;
  while (position_ < text_.size() || refill()) {
    if (std::exchange(after_return_, false) && text_[position_] == '\n') ++position_;
    const std::string_view rest = std::string_view(text_).substr(position_);
    const auto end = std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; });
    keep({rest.begin(), end});
    position_ += end - rest.begin();
    if (end == rest.end()) continue;
    after_return_ = text_[position_++] == '\r';
    return true;
  }
  return length_ > 0 || in_comment_;
}

std::string_view InputLines::line() const {
  if (length_ > longest_) {
    throw LimitExceeded(fmt::format(
        "this line has {} bytes; the limit is {}, which is 1/{} of the memory that --max-bytes and "
        "ulimit allow",
        length_, longest_, kBytesPerCharacter));
  }
  // Files that were joined may each start with a byte-order mark.
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  return std::string_view(line_).substr(line_.starts_with(kMark) ? kMark.size() : 0);
}

}  // namespace unbessel::cli
