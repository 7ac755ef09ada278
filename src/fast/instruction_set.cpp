// Compiled once for each instruction set, which UNBESSEL_ISA names. Nothing here may call an
// inline function from outside that namespace: the linker could hand this copy to other callers.
#include "fast/instruction_set.hpp"

#include <unbessel/detail/kernels/rough.hpp>

#include "fast/lanes.hpp"
#include "fast/sequence.hpp"

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {
namespace {

/// A kernel has `Lane`, the type it computes in, and `at`, for one such value or a vector of them.
template <class T, Kind kKind, int kOrder, Form kForm>
struct FixedOrder {
  using Lane = double;
  template <class V>
  static UNBESSEL_INLINE V at(V x) {
    return order01<T, kKind, kOrder, kForm>(x);
  }
};

struct AnyOrder {
  using Lane = double;
  template <class V>
  static UNBESSEL_INLINE V at(Kind kind, Form form, double order, V x) {
    return any_order(kind, form, order, x);
  }
};

template <class T, int kOrder>
struct RoughFixedOrder {
  using Lane = T;
  template <class V>
  static UNBESSEL_INLINE V at(V x) {
    return rough01<kOrder>(x);
  }
};

template <class T>
struct RoughAnyOrder {
  using Lane = T;
  template <class V>
  static UNBESSEL_INLINE V at(int order, V x) {
    return rough_jn(order, x);
  }
};

template <class Kernel, class T, class... Leading>
struct Loops {
  static __attribute__((noinline)) T one(Leading... leading, T x) {
    return static_cast<T>(Kernel::at(leading..., static_cast<typename Kernel::Lane>(x)));
  }

  static void many(Leading... leading, const T* x, T* out, std::size_t count) {
    using V = Lanes<typename Kernel::Lane>;
    constexpr std::size_t kLanes = kLaneCount<typename Kernel::Lane>;
    if constexpr (kLanes == 1) {
      for (std::size_t k = 0; k < count; ++k) out[k] = one(leading..., x[k]);
    } else {
      const std::size_t whole = count - count % kLanes;
      for (std::size_t k = 0; k < whole; k += kLanes)
        store(Kernel::at(leading..., load<V>(x + k)), out + k);
      if (whole != count) last_lanes<kLanes>(leading..., x + whole, out + whole, count - whole);
    }
  }

  /// The spare lanes repeat an argument, so they open no further branch of the kernel.
  template <std::size_t kLanes>
  static __attribute__((noinline)) void last_lanes(Leading... leading, const T* x, T* out,
                                                   std::size_t count) {
    T lanes[kLanes];
    for (std::size_t k = 0; k < kLanes; ++k) lanes[k] = x[k < count ? k : 0];
    many(leading..., lanes, lanes, kLanes);
    memcpy(out, lanes, count * sizeof(T));
  }

  static constexpr Entry<T, Leading...> kEntry = {one, many};
};

#define UNBESSEL_ENTRY(name, kind, order, form) \
  Loops<FixedOrder<T, Kind::kind, order, Form::form>, T>::kEntry,
template <class T>
constexpr Entries<T> kEntries = {
    UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_ENTRY) Loops<RoughFixedOrder<T, 0>, T>::kEntry,
    Loops<RoughFixedOrder<T, 1>, T>::kEntry, Loops<RoughAnyOrder<T>, T, int>::kEntry};

}  // namespace

extern const ComplexKernels kComplexKernels;
extern const InstructionSet kInstructionSet = {
    UNBESSEL_ISA_NAME, kEntries<float>,
    kEntries<double>,  Loops<AnyOrder, double, Kind, Form, double>::kEntry,
    sequence,          &kComplexKernels};

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
