// The kernels as compiled for one instruction set, and the choice among the sets.
#pragma once

#include <atomic>
#include <cstddef>
#include <span>

#include "fast/kernels/names.hpp"

namespace unbessel::fast::detail {

/// A function of one value and of an array, after its leading parameters.
template <class T, class... Leading>
struct Entry {
  T (*one)(Leading..., T x);
  void (*many)(Leading..., const T* x, T* out, std::size_t count);
};

template <class T>
struct Entries {
#define UNBESSEL_MEMBER(name, ...) Entry<T> name;
  UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_MEMBER)
#undef UNBESSEL_MEMBER
  Entry<T> rough_j0;
  Entry<T> rough_j1;
  Entry<T, int> rough_jn;
};

struct ComplexKernels;

struct InstructionSet {
  const char* name;
  Entries<float> floats;
  Entries<double> doubles;
#define UNBESSEL_MEMBER(name, ...) Entry<double, double> name;
  UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_MEMBER)
  /// These take the order n + 1/2.
  UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_MEMBER)
#undef UNBESSEL_MEMBER
  Entry<double, AiryForm> airy;
  void (*sequence)(Kind, Form, double first_order, double x, double* out, std::ptrdiff_t count);
  const ComplexKernels* complex;
};

/// The instruction sets in this build that the processor can run, best first.
std::span<const InstructionSet* const> available_instruction_sets();
/// For tests and benchmarks: every later call uses this instruction set.
void use_instruction_set(const InstructionSet& set);

/// Null until the first call, so that static initialisers may call the library.
extern __attribute__((visibility("hidden"))) std::atomic<const InstructionSet*>
    chosen_instruction_set;
__attribute__((cold)) const InstructionSet& choose_instruction_set();

inline const InstructionSet& current_instruction_set() {
  const InstructionSet* set = chosen_instruction_set.load(std::memory_order_relaxed);
  return set != nullptr ? *set : choose_instruction_set();
}

}  // namespace unbessel::fast::detail
