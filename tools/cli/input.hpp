// The input of `unbessel eval --batch`.
#pragma once

#include <optional>
#include <string>

#include "files/encoding.hpp"

namespace unbessel::cli {

/// The lines of standard input, with any line ends. They are in UTF-8, or in UTF-16 or UTF-32 with
/// a byte-order mark. Standard output is flushed before each wait, since the writer may be waiting
/// for an answer.
class InputLines {
 public:
  InputLines();

  /// Reads the next line, and returns false at the end.
  bool advance();
  /// The line up to its comment. Throws LimitExceeded if it was too long to be kept.
  std::string_view line() const;

 private:
  bool read_more();
  bool refill();
  void keep(std::string_view piece);

  std::size_t longest_;
  std::optional<files::Decoder> decoder_;
  std::string raw_;
  std::string text_;
  std::size_t position_ = 0;
  bool has_ended_ = false;
  bool after_return_ = false;

  std::string line_;
  std::size_t length_ = 0;  // of the line up to its comment, whether it is kept or not
  bool in_comment_ = false;
};

}  // namespace unbessel::cli
