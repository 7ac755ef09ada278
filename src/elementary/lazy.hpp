// Constants that are computed when first asked for and then shared by all threads.
#pragma once

#include <array>
#include <atomic>
#include <memory>

#include "arithmetic/ball.hpp"

namespace unbessel::detail {

/// Tables of constants exist at these two precisions.
constexpr int64_t kShortTableBits = 576;
constexpr int64_t kLongTableBits = 5120;

/// Entries are never freed, since other threads may use them while the program exits.
template <class Value, std::size_t kSize>
class LazyTable {
 public:
  /// `make(bits)` gives the entry at a precision; `bits` is at most kLongTableBits.
  template <class Make>
  const Value& at(std::size_t index, int64_t bits, const Make& make) {
    const bool is_long = bits > kShortTableBits;
    std::atomic<const Value*>& slot = slots_[2 * index + (is_long ? 1 : 0)];
    const Value* known = slot.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    return fill(slot, is_long, make);
  }

 private:
  template <class Make>
  [[gnu::noinline]] const Value& fill(std::atomic<const Value*>& slot, bool is_long,
                                      const Make& make) {
    const Value* known = nullptr;
    auto made =
        std::make_unique<const Value>(make((is_long ? kLongTableBits : kShortTableBits) + 16));
    return slot.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

  std::array<std::atomic<const Value*>, 2 * kSize> slots_{};
};

}  // namespace unbessel::detail
