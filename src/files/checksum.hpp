// The CRC of POSIX's `cksum`, so that anyone can check a table without this library.
#pragma once

#include <cstdint>
#include <string_view>

namespace unbessel::files {

class Checksum {
 public:
  void add(std::string_view bytes);
  std::uint32_t value() const;
  std::uint64_t bytes() const { return bytes_; }

 private:
  std::uint32_t state_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace unbessel::files
