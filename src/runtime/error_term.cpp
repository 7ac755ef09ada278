#include "runtime/error_term.hpp"

#include <cstdlib>
#include <cstring>
#include <utility>

namespace unbessel::detail {
namespace {

thread_local std::int64_t early_bits = 0;

}  // namespace

bool is_dropped_by_environment(const char* name) {
  const char* dropped = kChecked ? std::getenv("UNBESSEL_DROP") : nullptr;
  return dropped != nullptr && std::strcmp(dropped, name) == 0;
}

EarlyTruncation::EarlyTruncation(std::int64_t bits) : outer_(std::exchange(early_bits, bits)) {}
EarlyTruncation::~EarlyTruncation() { early_bits = outer_; }
std::int64_t EarlyTruncation::current() { return early_bits; }

}  // namespace unbessel::detail
