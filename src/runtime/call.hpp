// The call that this thread is serving: its limits, its cancellation and its counters.
#pragma once

#include <cstdint>
#include <memory>

#include <unbessel/options.hpp>

#include "runtime/buffer.hpp"

namespace unbessel::detail {

class Call {
 public:
  /// Becomes the thread's current call while it lives.
  explicit Call(const Options& options) noexcept;
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

  /// Outside any call, one with the default options.
  static Call& current() noexcept;

  const Options& options() const { return options_; }
  /// Throws Cancelled if the caller has asked for it.
  void checkpoint() const {
    if (options_.cancel != nullptr && options_.cancel->load(std::memory_order_relaxed)) {
      throw Cancelled();
    }
  }
  /// Throws LimitExceeded unless there is time left for so much work.
  void afford(double nanoseconds) const;
  /// Books work that is about to start, or throws LimitExceeded.
  void spend(double nanoseconds, double bytes = 0);
  /// Whether each of its threads may take so much more memory than its precision accounts for.
  bool can_spare(double bytes) const;
  /// Lets the next value of a long sequence have the whole time limit again.
  void reset_spending() { nanoseconds_ = 0; }

  /// Uninitialised room that stays mapped from one long product to the next. Each request ends
  /// the one before.
  Limb* workspace(std::int64_t count);

  void note(Method method) { methods_used |= 1U << static_cast<unsigned>(method); }

  std::int64_t terms = 0;
  std::int64_t working_bits = 0;
  int retries = 0;
  unsigned methods_used = 0;  ///< one bit for each Method

 private:
  const Options& options_;
  Call* outer_;
  double nanoseconds_ = 0;
  std::unique_ptr<Limb[]> workspace_;
  std::int64_t workspace_size_ = 0;
};

Limits stored_limits();
void store_limits(const Limits& wanted);

/// Throws LimitExceeded for a precision past the limit, in bits or in memory.
void require_bits(double bits);

/// Estimated nanoseconds for a product of two numbers of this many bits.
double multiplication_cost(double bits);

}  // namespace unbessel::detail
