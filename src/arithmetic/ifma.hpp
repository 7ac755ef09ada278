// Arithmetic on digits of 52 bits, eight to a vector, for processors with AVX-512 IFMA. From ten
// limbs on it is two to five times as fast as GMP's. `multiply`, and all that is built
// on ifma_lanes.hpp, may run only if `is_usable` is true.
#pragma once

#include <cstdint>

#include "runtime/buffer.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail::ifma {

#if defined(__x86_64__) && !defined(UNBESSEL_NO_IFMA)
#define UNBESSEL_HAS_IFMA
#endif

/// While it lives, this thread works as on a processor without these instructions. It has no effect
/// unless kChecked is true.
class Absent {
 public:
  Absent();
  Absent(const Absent&) = delete;
  Absent& operator=(const Absent&) = delete;
  ~Absent();

  static bool is_in_force();

 private:
  bool outer_;
};

/// Whether the processor has the instructions. Estimates of costs ask this.
inline bool is_present() {
#if defined(UNBESSEL_HAS_IFMA)
  return __builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vbmi") &&
         __builtin_cpu_supports("avx512bw") && !(kChecked && Absent::is_in_force());
#else
  return false;
#endif
}
inline bool is_usable() { return is_present() && !is_falsified(); }

/// The shorter factor of a product has at most this many limbs, so that a column fits a word.
constexpr std::int64_t kMostLimbs = 800;

/// Writes a b to a_size + b_size limbs, for a_size >= b_size. If `skipped` is not 0, so many low
/// limbs are left undefined, and the rest falls short by less than two units.
void multiply(Limb* to, const Limb* a, std::int64_t a_size, const Limb* b, std::int64_t b_size,
              std::int64_t skipped);

}  // namespace unbessel::detail::ifma
