// Finds the instruction sets that the processor has.
#include <array>

#include "fast/instruction_set.hpp"

namespace unbessel::fast::detail {

// clang-format off
inline namespace avx512 { extern const InstructionSet kInstructionSet; }
inline namespace avx2 { extern const InstructionSet kInstructionSet; }
inline namespace sse4 { extern const InstructionSet kInstructionSet; }
inline namespace neon { extern const InstructionSet kInstructionSet; }
inline namespace portable { extern const InstructionSet kInstructionSet; }
// clang-format on

namespace {

struct AvailableSets {
  std::array<const InstructionSet*, 4> sets{};
  std::size_t count = 0;

  AvailableSets() {
#if defined(UNBESSEL_X86_SETS)
    __builtin_cpu_init();
    const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                          __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    if (has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
      sets[count++] = &avx512::kInstructionSet;
    }
    if (has_avx2) sets[count++] = &avx2::kInstructionSet;
    if (__builtin_cpu_supports("sse4.2")) sets[count++] = &sse4::kInstructionSet;
#elif defined(UNBESSEL_NEON_SET)
    sets[count++] = &neon::kInstructionSet;
#endif
    sets[count++] = &portable::kInstructionSet;
  }
};

}  // namespace

constinit std::atomic<const InstructionSet*> chosen_instruction_set = nullptr;

std::span<const InstructionSet* const> available_instruction_sets() {
  static const AvailableSets list;
  return {list.sets.data(), list.count};
}

void use_instruction_set(const InstructionSet& set) {
  chosen_instruction_set.store(&set, std::memory_order_relaxed);
}

const InstructionSet& choose_instruction_set() {
  const InstructionSet& best = *available_instruction_sets().front();
  use_instruction_set(best);
  return best;
}

}  // namespace unbessel::fast::detail
