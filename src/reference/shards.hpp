// What the merges of tables and of checks share.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <unbessel/table.hpp>

namespace unbessel::reference {

using table::Shard;

/// The places in `shards` of shard 1, 2, ... Refuses one that is missing or given twice.
std::vector<std::size_t> shard_order(const std::vector<Shard>& shards,
                                     const std::vector<std::string>& names);

}  // namespace unbessel::reference
