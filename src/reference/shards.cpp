#include "reference/shards.hpp"

#include <algorithm>
#include <numeric>

#include "files/message.hpp"

namespace unbessel::reference {

std::vector<std::size_t> shard_order(const std::vector<Shard>& shards,
                                     const std::vector<std::string>& names) {
  if (shards.empty()) files::refuse("there are no shards to merge");
  std::vector<std::size_t> order(shards.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return shards[a].index < shards[b].index; });
  const std::uint64_t count = shards[0].count;
  for (std::size_t k = 1; k < order.size(); ++k) {
    if (shards[order[k]].index != shards[order[k - 1]].index) continue;
    files::refuse("'{}' and '{}' are both shard {}/{}", files::printable(names[order[k - 1]]),
                  files::printable(names[order[k]]), shards[order[k]].index, count);
  }
  if (order.size() == count) return order;
  std::size_t present = 0;
  while (present < order.size() && shards[order[present]].index == present + 1) ++present;
  const std::uint64_t others = count - order.size() - 1;
  files::refuse("shard {}/{} is missing{}", present + 1, count,
                others > 0 ? fmt::format(", and {} more", others) : "");
}

}  // namespace unbessel::reference
