// The entry points for the limits.
#include <stdexcept>

#include <unbessel/options.hpp>

#include "runtime/call.hpp"

namespace unbessel {

Limits limits() { return detail::stored_limits(); }

void set_limits(const Limits& wanted) {
  if (wanted.bits < 1 || !(wanted.seconds > 0) || wanted.bytes == 0) {
    throw std::invalid_argument("limits must be positive");
  }
  detail::store_limits(wanted);
}

double deadline() { return detail::stored_deadline(); }

void set_deadline(double seconds) {
  if (!(seconds > 0)) throw std::invalid_argument("the deadline must be positive");
  detail::store_deadline(seconds);
}

}  // namespace unbessel
