#include "runtime/shared.hpp"

#include <new>

#include <pthread.h>

namespace unbessel::detail {
namespace {

// The child's thread has a new identity, so it may not unlock what its parent locked.
[[maybe_unused]] const int kForkHandlers =
    pthread_atfork([] { shared_state_mutex().lock(); }, [] { shared_state_mutex().unlock(); },
                   [] { new (&shared_state_mutex()) std::shared_mutex; });

}  // namespace

std::shared_mutex& shared_state_mutex() {
  static Lazy<std::shared_mutex> lock;
  return lock.get();
}

}  // namespace unbessel::detail
