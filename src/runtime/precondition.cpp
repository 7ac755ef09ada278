#include "runtime/precondition.hpp"

#include <stdexcept>
#include <string>

#include "runtime/call.hpp"

namespace unbessel::detail {

void report_broken_precondition(const char* condition) {
  throw std::logic_error(std::string("internal error: the precondition '") + condition +
                         "' does not hold");
}

void refuse_count(double count) { refuse(std::abs(count), "bits or terms", 0x1p60); }

}  // namespace unbessel::detail
