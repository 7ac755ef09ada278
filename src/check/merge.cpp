// Joins the shards of an exhaustive check.
#include "check/shard_state.hpp"
#include "files/file.hpp"
#include "files/message.hpp"
#include "reference/shards.hpp"

namespace unbessel::check {

Result merge(const std::vector<std::string>& shards) {
  using files::printable;
  const reference::FullRange range;
  std::vector<ShardState> states;
  std::vector<Shard> numbers;
  for (const std::string& path : shards) {
    try {
      states.push_back(parse_shard(files::read_small_file(path)));
    } catch (...) {
      files::rethrow_at(fmt::format("'{}' is no shard of a check", printable(path)));
    }
    const std::vector<std::string>& first = states[0].identity;
    const std::vector<std::string>& last = states.back().identity;
    if (const auto [one, other] =
            std::mismatch(first.begin(), first.end(), last.begin(), last.end());
        first != last) {
      files::refuse("'{}' and '{}' are not shards of one check: one has {} and the other {}",
                    printable(shards[0]), printable(path), one != first.end() ? *one : "less",
                    other != last.end() ? *other : "less");
    }
    numbers.push_back(states.back().record.spec.shard);
  }
  const std::vector<std::size_t> order = reference::shard_order(numbers, shards);
  Record whole = states[0].record;
  whole.spec.shard = {};
  whole.tally = {};
  for (const std::size_t k : order) {
    whole.tally.absorb(states[k].record.tally);
    whole.is_complete = whole.is_complete && states[k].record.is_complete;
  }
  return result_of(std::move(whole));
}

}  // namespace unbessel::check
