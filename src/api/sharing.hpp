// Many independent values of one call, shared among threads.
#pragma once

#include <cstddef>
#include <functional>

namespace unbessel::detail {

/// Runs `work(k)` for every k < count, on up to so many threads, as part of the current call. Each
/// value has the whole limit on time. After a failure no new values are begun, and the exception of
/// the lowest k is thrown.
void share_values(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& work);

}  // namespace unbessel::detail
