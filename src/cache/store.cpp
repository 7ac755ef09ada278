#include "cache/store.hpp"

#include <list>
#include <mutex>
#include <shared_mutex>
#include <unordered_map>

#include <unbessel/options.hpp>

namespace unbessel {
namespace detail {

std::atomic<std::size_t> store_limit = std::size_t{64} << 20;
std::atomic<uint64_t> store_generation = 0;

namespace {

std::size_t total_bytes(const Entry& entry) {
  constexpr std::size_t kNodes = 160;  // of the list, of the map, and the counts of shared_ptr
  const Order& order = entry.order;
  const double lengths =
      order.fraction().is_dyadic() ? 0 : std::min(order.fraction().length(), 1e6);
  return kNodes + sizeof(Entry) + entry.bytes + bytes_of(order.whole()) +
         bytes_of(order.fraction().near()) + bytes_of(order.imag().near()) +
         static_cast<std::size_t>(lengths / 8);
}

// Eviction is by second chance: the oldest entry goes, unless it was used since its last turn.
struct Store {
  using Queue = std::list<std::shared_ptr<const Entry>>;

  void drop(Queue::iterator at) {
    const Entry& entry = **at;
    entry.dropped = true;
    bytes -= total_bytes(entry);
    places.erase(entry.key.hash(entry.order));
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

  std::shared_mutex mutex;
  Queue queue;
  std::unordered_map<uint64_t, Queue::iterator> places;
  std::size_t bytes = 0;
};

// Never destroyed, since other threads may call while the program exits.
Store& store() {
  static auto* const instance = new Store;
  return *instance;
}

}  // namespace

std::shared_ptr<const Entry> find_entry(const Order& order, const Key& key) {
  Store& all = store();
  const std::shared_lock lock(all.mutex);
  const auto found = all.places.find(key.hash(order));
  if (found == all.places.end() || !(*found->second)->is(order, key)) return nullptr;
  (*found->second)->touch();
  return *found->second;
}

void keep_entry(std::shared_ptr<const Entry> entry) {
  Store& all = store();
  const std::size_t bytes = total_bytes(*entry);
  const uint64_t hash = entry->key.hash(entry->order);
  const std::unique_lock lock(all.mutex);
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
  const std::unique_lock lock(all.mutex);
  detail::store_limit = bytes;
  all.shrink_to(bytes);
}

std::size_t cache_limit() { return detail::store_limit; }

std::size_t cache_size() {
  const std::shared_lock lock(detail::store().mutex);
  return detail::store().bytes;
}

void clear_cache() {
  const std::unique_lock lock(detail::store().mutex);
  detail::store().shrink_to(0);
}

}  // namespace unbessel
