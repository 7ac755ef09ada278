// Every term of an error bound passes through a function here, which does nothing in the shipped
// library. tools/mutate.sh finds the terms by their names, drops each in turn from a checked build,
// and lists those whose loss no test notices.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "runtime/precondition.hpp"

namespace unbessel::detail {

template <std::size_t kSize>
struct TermName {
  constexpr TermName(const char (&name)[kSize]) { std::copy_n(name, kSize, text); }
  char text[kSize];
};

/// Whether the environment variable UNBESSEL_DROP holds this name. Only checked builds ask.
bool is_dropped_by_environment(const char* name);

template <TermName kName>
inline const bool kIsDropped = is_dropped_by_environment(kName.text);

/// A summand of a bound. Dropped, it is zero.
template <TermName kName, class Value>
[[gnu::always_inline]] inline Value error_term(Value term) {
  if constexpr (kChecked) {
    if (kIsDropped<kName>) return Value();
  }
  return term;
}

/// A factor of a bound that is at least 1. Dropped, it is 1.
template <TermName kName, class Value>
[[gnu::always_inline]] inline Value error_factor(Value factor) {
  if constexpr (kChecked) {
    if (kIsDropped<kName>) return Value(1);
  }
  return factor;
}

/// While it lives, this thread's series stop so many bits early but keep their working precision.
/// Their tails then outweigh all rounding errors, so a test can see the bound of a tail. It has no
/// effect unless kChecked is true.
class EarlyTruncation {
 public:
  explicit EarlyTruncation(std::int64_t bits);
  EarlyTruncation(const EarlyTruncation&) = delete;
  EarlyTruncation& operator=(const EarlyTruncation&) = delete;
  ~EarlyTruncation();

  static std::int64_t current();

 private:
  std::int64_t outer_;
};

/// How many bits below its largest term a series may be cut, when it is wanted to `bits` bits.
inline std::int64_t truncation_bits(std::int64_t bits) {
  return kChecked ? bits - EarlyTruncation::current() : bits;
}

}  // namespace unbessel::detail
