// Constants that are computed when first asked for and then shared by all threads.
#pragma once

#include <array>
#include <memory>
#include <mutex>

#include "arithmetic/ball.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {

/// Tables of constants exist at these two precisions.
constexpr int64_t kShortTableBits = 576;
constexpr int64_t kLongTableBits = 5120;

/// Each entry is made on first use, at the lower of the two precisions that serves.
template <class Value, std::size_t kSize>
class LazyTable {
 public:
  /// `make(bits)` gives the entry at a precision; `bits` is at most kLongTableBits.
  template <class Make>
  const Value& at(std::size_t index, int64_t bits, const Make& make) {
    UNBESSEL_REQUIRE(index < kSize);
    UNBESSEL_ASSERT(bits <= kLongTableBits);
    const bool is_long = bits > kShortTableBits;
    return slots_[2 * index + (is_long ? 1 : 0)].get(
        [&] { return make((is_long ? kLongTableBits : kShortTableBits) + 16); });
  }

 private:
  std::array<Lazy<const Value>, 2 * kSize> slots_{};
};

/// A constant beyond the tables' precision that takes longer than the calls that need it. The most
/// precise one so far is kept.
template <class Value>
class LongestKept {
 public:
  template <class Make>
  std::shared_ptr<const Value> at(int64_t bits, const Make& make) {
    Entry& entry = entry_.get();
    {
      const std::shared_lock lock(shared_state_mutex());
      if (entry.bits >= bits) return entry.value;
    }
    // A little to spare, so that a retry does not make it again.
    bits += bits / 128 + 64;
    const FullAccuracy accuracy;
    auto made = std::make_shared<const Value>(make(bits));
    const std::lock_guard lock(shared_state_mutex());
    if (bits > entry.bits) entry = {made, bits};
    return made;
  }

 private:
  struct Entry {
    std::shared_ptr<const Value> value;
    int64_t bits = 0;
  };
  Lazy<Entry> entry_;
};

}  // namespace unbessel::detail
