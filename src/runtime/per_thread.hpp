#pragma once

#include <utility>

namespace unbessel::detail {

/// This thread's own Value, made on first use. Null once the thread has begun to end, since the
/// library may still be called from destructors and atexit handlers.
template <class Value>
Value* per_thread() {
  static thread_local Value* value = nullptr;
  static thread_local bool has_ended = false;
  struct Owner {
    ~Owner() {
      has_ended = true;
      delete std::exchange(value, nullptr);
    }
  };
  if (value == nullptr && !has_ended) [[unlikely]] {
    static thread_local const Owner owner;
    value = new Value();
  }
  return value;
}

}  // namespace unbessel::detail
