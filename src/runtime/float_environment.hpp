// The caller's floating-point environment, set aside for the length of a call.
#pragma once

#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace unbessel::detail {

/// While it lives, doubles round to nearest, keep their subnormals and never trap. Estimates may
/// then overflow freely. Afterwards the caller has its own modes and flags again.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment() noexcept {
    if (has_default_modes()) [[likely]] {
      return;
    }
    state_ = State::saved_whole;
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment() { restore(); }

  /// Gives the caller its environment back early.
  void restore() {
    if (state_ == State::saved_whole) std::fesetenv(&saved_);
    if (state_ == State::saved_flags) restore_flags();
    state_ = State::restored;
  }

 private:
#if defined(__x86_64__)
  // Saving the whole environment would take longer than a warm call, so the usual case only reads
  // the one register that governs doubles.
  static constexpr unsigned kFlags = 0x3f;
  static constexpr unsigned kDefaultModes = 0x1f80;
  bool has_default_modes() const { return (control_ & ~kFlags) == kDefaultModes; }
  void restore_flags() const {
    if (_mm_getcsr() != control_) _mm_setcsr(control_);
  }
  unsigned control_ = _mm_getcsr();
#else
  static bool has_default_modes() { return false; }
  static void restore_flags() {}
#endif
  enum class State { saved_flags, saved_whole, restored };
  State state_ = State::saved_flags;
  std::fenv_t saved_;
};

}  // namespace unbessel::detail
