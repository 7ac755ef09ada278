// Seeded random numbers that are the same on every machine and can be drawn in any order.
#pragma once

#include <cstdint>

namespace unbessel::reference {

/// Output `index` of SplitMix64 (Steele, Lea and Flood). Tables depend on it: it must never change.
inline std::uint64_t random_word(std::uint64_t seed, std::uint64_t index) {
  std::uint64_t word = seed + (index + 1) * 0x9e3779b97f4a7c15;
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

}  // namespace unbessel::reference
