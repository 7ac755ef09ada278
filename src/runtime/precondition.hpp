// Checks of preconditions, and the one way from a double to a machine integer.
#pragma once

#include <cmath>
#include <cstdint>

namespace unbessel::detail {

/// True in the builds for tests, sanitizers and fuzzing.
#if defined(UNBESSEL_CHECKS)
constexpr bool kChecked = true;
#else
constexpr bool kChecked = false;
#endif

/// Throws std::logic_error. It means a fault in the library, never one in the caller's input.
[[noreturn, gnu::cold]] void report_broken_precondition(const char* condition);

/// Checked in every build. It is for a condition whose failure could give a wrong value unnoticed.
#define UNBESSEL_REQUIRE(condition)                  \
  (__builtin_expect(static_cast<bool>(condition), 1) \
       ? void()                                      \
       : ::unbessel::detail::report_broken_precondition(#condition))

/// Checked only where kChecked is true, because the check would slow down an inner loop.
#define UNBESSEL_ASSERT(condition) \
  (::unbessel::detail::kChecked ? UNBESSEL_REQUIRE(condition) : void())

[[noreturn, gnu::cold]] void refuse_count(double count);

/// The whole part of a count of bits or terms, or of an exponent. Throws LimitExceeded for NaN and
/// for a size of 2^60 or more, so that sums of a few such numbers cannot overflow.
inline std::int64_t to_word(double value) {
  if (!(std::abs(value) < 0x1p60)) [[unlikely]] {
    refuse_count(value);
  }
  return static_cast<std::int64_t>(value);
}

}  // namespace unbessel::detail
