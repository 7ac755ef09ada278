#include "runtime/call.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <string>

#include <sys/resource.h>

namespace unbessel::detail {
namespace {

constexpr Limits kDefaults;
// GMP counts limbs in an int, and a product has twice as many as its factors.
constexpr std::int64_t kMostBits = std::int64_t{1} << 35;
// Below this the limits on memory are not worth a system call.
constexpr double kSmallMemory = 1 << 20;

std::atomic<std::int64_t> bit_limit = kDefaults.bits;
std::atomic<double> second_limit = kDefaults.seconds;
std::atomic<std::size_t> byte_limit = kDefaults.bytes;

thread_local Call* current_call = nullptr;

[[noreturn]] void refuse(double needed, const char* unit, double limit) {
  char text[160];
  std::snprintf(text, sizeof(text), "this call needs about %.3g %s; the limit is %.10g", needed,
                unit, limit);
  throw LimitExceeded(text);
}

// GMP aborts when an allocation fails, so the process's own caps count as limits too.
double most_bytes() {
  auto limit = static_cast<double>(byte_limit.load(std::memory_order_relaxed));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit cap{};
    if (getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
      limit = std::min(limit, 0.75 * static_cast<double>(cap.rlim_cur));
    }
  }
  return limit;
}

void require_bytes(double bytes) {
  if (bytes < kSmallMemory) return;
  const double limit = most_bytes();
  if (!(bytes <= limit)) refuse(bytes, "bytes of memory", limit);
}

// A few dozen numbers are alive at once, counting the room for one product or quotient.
double bytes_at(double bits) {
  constexpr double kNumbersAlive = 48;
  return kNumbersAlive * bits / 8;
}

}  // namespace

Limits stored_limits() { return {bit_limit, second_limit, byte_limit}; }

void store_limits(const Limits& wanted) {
  bit_limit = std::min(wanted.bits, kMostBits);
  second_limit = wanted.seconds;
  byte_limit = wanted.bytes;
}

Call::Call(const Options& options) noexcept : options_(options), outer_(current_call) {
  current_call = this;
}

Call::~Call() { current_call = outer_; }

Call& Call::current() noexcept {
  if (current_call == nullptr) [[unlikely]] {
    static const Options defaults;
    thread_local Call outermost(defaults);
  }
  return *current_call;
}

void Call::afford(double nanoseconds) const {
  const double total = nanoseconds_ + nanoseconds;
  const double limit = second_limit.load(std::memory_order_relaxed);
  if (!(total <= 1e9 * limit)) refuse(1e-9 * total, "seconds", limit);
}

void Call::spend(double nanoseconds, double bytes) {
  checkpoint();
  nanoseconds_ += nanoseconds;
  afford(0);
  require_bytes(bytes);
}

Limb* Call::workspace(std::int64_t count) {
  if (count > workspace_size_) {
    workspace_.reset();  // so that the two are never held at once
    workspace_size_ = 0;
    workspace_.reset(new Limb[count]);
    workspace_size_ = count;
  }
  return workspace_.get();
}

void require_bits(double bits) {
  const auto limit = static_cast<double>(bit_limit.load(std::memory_order_relaxed));
  if (!(bits <= limit)) refuse(bits, "bits of precision", limit);
  require_bytes(bytes_at(bits));
}

bool Call::can_spare(double bytes) const {
  bytes *= std::max<double>(options_.threads, 1);
  return bytes < kSmallMemory ||
         bytes + bytes_at(static_cast<double>(working_bits)) <= most_bytes();
}

// Fitted on a 2 GHz Xeon: GMP's schoolbook and Toom ranges, and our transform.
double multiplication_cost(double bits) {
  const double limbs = bits / 64 + 1;
  if (limbs < 30) return 30 + 0.7 * limbs * limbs;
  if (limbs < 1000) return 4.0 * limbs * std::sqrt(limbs);
  return 12.7 * limbs * std::log2(limbs);
}

}  // namespace unbessel::detail
