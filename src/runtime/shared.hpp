// What all threads share, in a form that survives a fork. A static variable with a constructor
// would not: if another thread is inside that constructor at the fork, the child waits for it
// forever. A test checks that the core has no such variable.
#pragma once

#include <atomic>
#include <memory>
#include <shared_mutex>

#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail {

/// Turns the test modes off while it lives, for a value that outlasts the call that makes it.
struct FullAccuracy {
  FalseEstimates true_estimates{0};
  EarlyTruncation no_truncation{0};
};

/// A value of a modest, fixed size that is made on first use, without a lock and outside the
/// limits. Threads that race each make one, and all but the first throw theirs away. It is never
/// freed, since other threads may use it while the program exits.
template <class Value>
class Lazy {
 public:
  /// `make()` returns the value.
  template <class Make>
  Value& get(const Make& make) {
    Value* known = value_.load(std::memory_order_acquire);
    return known != nullptr ? *known : fill(make);
  }
  Value& get() {
    return get([] { return Value(); });
  }

 private:
  template <class Make>
  [[gnu::noinline]] Value& fill(const Make& make) {
    const FullAccuracy accuracy;
    const Call call{Call::Unlimited()};
    std::unique_ptr<Value> made(new Value(make()));
    Value* known = nullptr;
    return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

  std::atomic<Value*> value_ = nullptr;
};

/// The one lock of the cache and of the tables that grow. A fork waits for it, and the child gets a
/// fresh one. Nothing is computed while it is held.
std::shared_mutex& shared_state_mutex();

}  // namespace unbessel::detail
