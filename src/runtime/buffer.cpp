#include "runtime/buffer.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include <mpfr.h>

namespace unbessel::detail {
namespace {

// Blocks have sizes 2^n up to 2^kLargestClass; larger ones cost far more to fill than to allocate.
constexpr int kLargestClass = 17;
constexpr std::size_t kBytesKeptPerThread = std::size_t{2} << 20;

#if defined(__SANITIZE_ADDRESS__)
constexpr bool kPooled = false;  // so that the sanitizer sees each block's true size and lifetime
#else
constexpr bool kPooled = true;
#endif

struct FreeBlock {
  FreeBlock* next;
};

// Trivially destructible, so that it outlives the destructors that still release blocks.
struct Pool {
  std::array<FreeBlock*, kLargestClass + 1> lists;
  std::size_t room;
  bool opened;
};
thread_local Pool pool;

struct Drain {
  ~Drain() {
    pool.room = 0;
    for (FreeBlock*& list : pool.lists) {
      while (list != nullptr) ::operator delete(std::exchange(list, list->next));
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);  // MPFR's constants, which it would leak
  }
};

int size_class(std::size_t bytes) { return std::bit_width(std::max<std::size_t>(bytes, 64) - 1); }

}  // namespace

void* pool_allocate(std::size_t bytes) {
  const int index = size_class(bytes);
  const bool pooled = kPooled && index <= kLargestClass;
  if (pooled && pool.lists[index] != nullptr) {
    pool.room += std::size_t{1} << index;
    return std::exchange(pool.lists[index], pool.lists[index]->next);
  }
  if (!pool.opened) {
    thread_local const Drain drain;
    pool.opened = true;
    pool.room = kBytesKeptPerThread;
  }
  return ::operator new(pooled ? std::size_t{1} << index : bytes);
}

void pool_release(void* block, std::size_t bytes) noexcept {
  const int index = size_class(bytes);
  if (!kPooled || index > kLargestClass || pool.room < (std::size_t{1} << index)) {
    ::operator delete(block);
    return;
  }
  pool.room -= std::size_t{1} << index;
  pool.lists[index] = new (block) FreeBlock{pool.lists[index]};
}

}  // namespace unbessel::detail
