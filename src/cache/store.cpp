#include "cache/store.hpp"

#include <list>
#include <mutex>
#include <shared_mutex>
#include <unordered_map>

#include <unbessel/options.hpp>

#include "runtime/shared.hpp"

namespace unbessel {
namespace detail {

std::atomic<std::size_t> store_limit = std::size_t{64} << 20;
std::atomic<uint64_t> store_generation = 0;

namespace {

std::size_t total_bytes(const Entry& entry) {
  constexpr std::size_t kNodes = 160;  // of the list, of the map, and the counts of shared_ptr
  return kNodes + sizeof(Entry) + entry.bytes + entry.order.bytes();
}

// Eviction is second-chance FIFO. The shared mutex guards all of it.
struct Store {
  using Queue = std::list<std::shared_ptr<const Entry>>;

  void drop(Queue::iterator at) {
    const Entry& entry = **at;
    entry.dropped = true;
    bytes -= total_bytes(entry);
    places.erase(entry.hash);
    queue.erase(at);
    ++store_generation;
  }
  void shrink_to(std::size_t limit) {
    for (std::size_t chances = queue.size(); bytes > limit;) {
      if (chances > 0 && queue.front()->used.exchange(false)) {
        --chances;
        queue.splice(queue.end(), queue, queue.begin());
      } else {
        drop(queue.begin());
      }
    }
  }

  Queue queue;
  std::unordered_map<uint64_t, Queue::iterator> places;
  std::size_t bytes = 0;
};

Store& store() {
  static Lazy<Store> instance;
  return instance.get();
}

}  // namespace

std::shared_ptr<const Entry> find_entry(const Order& order, const Key& key) {
  Store& all = store();
  const std::shared_lock lock(shared_state_mutex());
  const auto found = all.places.find(key.hash(order));
  if (found == all.places.end() || !(*found->second)->is(order, key)) return nullptr;
  (*found->second)->touch();
  return *found->second;
}

void keep_entry(std::shared_ptr<const Entry> entry) {
  Store& all = store();
  const std::size_t bytes = total_bytes(*entry);
  const uint64_t hash = entry->hash;
  const std::unique_lock lock(shared_state_mutex());
  const std::size_t limit = store_limit;
  if (bytes > limit) {
    entry->dropped = true;
    return;
  }
  if (const auto old = all.places.find(hash); old != all.places.end()) all.drop(old->second);
  all.shrink_to(limit - bytes);
  Store::Queue node = {std::move(entry)};
  all.places.emplace(hash, node.begin());
  all.queue.splice(all.queue.end(), node);
  all.bytes += bytes;
}

}  // namespace detail

void set_cache_limit(std::size_t bytes) {
  detail::Store& all = detail::store();
  const std::unique_lock lock(detail::shared_state_mutex());
  detail::store_limit = bytes;
  all.shrink_to(bytes);
}

std::size_t cache_limit() { return detail::store_limit; }

std::size_t cache_size() {
  const detail::Store& all = detail::store();
  const std::shared_lock lock(detail::shared_state_mutex());
  return all.bytes;
}

void clear_cache() {
  // The constants that MPFR has kept for us are the only other blocks from GMP's allocator.
  mpfr_mp_memory_cleanup();
  detail::Store& all = detail::store();
  const std::unique_lock lock(detail::shared_state_mutex());
  all.shrink_to(0);
}

}  // namespace unbessel
