// The lines of a text file in any Unicode encoding and with any line ends, as UTF-8.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "files/encoding.hpp"

namespace unbessel::files {

/// Fills a buffer with up to so many bytes, and returns how many. 0 is the end.
using Source = std::function<std::size_t(char*, std::size_t)>;

class Lines {
 public:
  explicit Lines(Source source) : source_(std::move(source)) {}

  /// False at the end. Unicode's minus signs and spaces come as their ASCII kin.
  bool next(std::string& line);
  /// Of the last line, from 1.
  std::uint64_t number() const { return number_; }

 private:
  bool refill();

  Source source_;
  std::string raw_;
  std::string text_;
  std::size_t position_ = 0;
  std::optional<Decoder> decoder_;  // empty until the first bytes are read
  bool after_return_ = false;
  std::uint64_t number_ = 0;
};

}  // namespace unbessel::files
