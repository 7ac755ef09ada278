#include "sums/terms.hpp"

#include "runtime/call.hpp"

namespace unbessel::detail {

Bound TermSizes::trim() {
  const int64_t most = unit() - 2;
  const int64_t before = count();
  while (count() > 1 && end_[-1] <= most) --end_;
  const double taken = error_factor<"terms.trimmed_count">(static_cast<double>(before - count()));
  return error_term<"terms.trimmed">(ldexp(Bound(taken), most));
}

void TermSizes::grow() {
  const int64_t size = count();
  if (size >= kMostTerms) throw LimitExceeded("a series needs more than 2^27 terms");
  // Bounding a term takes at least this many nanoseconds.
  constexpr double kBoundCost = 6;
  const auto terms = static_cast<double>(size);
  Call::current().admit(kBoundCost * terms, 3 * sizeof(int64_t) * terms);
  if (many_.empty()) many_.assign(start_, end_);
  many_.resize(2 * size);
  start_ = many_.data();
  end_ = start_ + size;
  room_ = end_ + size;
}

}  // namespace unbessel::detail
