#include "files/checksum.hpp"

#include <array>

namespace unbessel::files {
namespace {

constexpr std::size_t kSlices = 16;

// kRemainders[k][b] is the remainder of the byte b followed by k zero bytes.
constexpr auto kRemainders = [] {
  std::array<std::array<std::uint32_t, 256>, kSlices> table{};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t state = byte << 24;
    for (auto& slice : table) {
      for (int bit = 0; bit < 8; ++bit) state = (state << 1) ^ ((state >> 31) * 0x04c11db7);
      slice[byte] = state;
    }
  }
  return table;
}();

std::uint32_t after_byte(std::uint32_t state, unsigned char byte) {
  return (state << 8) ^ kRemainders[0][(state >> 24) ^ byte];
}

}  // namespace

void Checksum::add(std::string_view bytes) {
  bytes_ += bytes.size();
  std::uint32_t state = state_;
  for (; bytes.size() >= kSlices; bytes.remove_prefix(kSlices)) {
    std::uint32_t next = 0;
    // Last first, so that only four of the look-ups wait for the state.
#pragma GCC unroll 16
    for (std::size_t k = 0; k < kSlices; ++k) {
      const std::size_t i = kSlices - 1 - k;
      const auto byte = static_cast<unsigned char>(bytes[i]);
      next ^= kRemainders[k][i < 4 ? byte ^ ((state >> (24 - 8 * i)) & 255) : byte];
    }
    state = next;
  }
  for (const char byte : bytes) state = after_byte(state, byte);
  state_ = state;
}

std::uint32_t Checksum::value() const {
  std::uint32_t state = state_;
  for (std::uint64_t length = bytes_; length != 0; length >>= 8) {
    state = after_byte(state, length & 255);
  }
  return ~state;
}

}  // namespace unbessel::files
