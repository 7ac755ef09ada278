// Compiled once for each instruction set, which UNBESSEL_ISA names. Nothing here may call an
// inline function from outside that namespace: the linker could hand this copy to other callers.
#include "fast/instruction_set.hpp"

#include <unbessel/detail/kernels/forms.hpp>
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

template <Kind kKind, Form kForm>
struct AnyOrder {
  using Lane = double;
  template <class V>
  static UNBESSEL_INLINE V at(double order, V x) {
    return in_any_form<kKind, kForm>(order, x);
  }
};

struct Airy {
  using Lane = double;
  template <class V>
  static UNBESSEL_INLINE V at(AiryForm form, V x) {
    return airy(form, x);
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

/// The plain and scaled functions of any order, with short ways for the commonest calls.
template <Kind kKind, Form kForm>
struct Cylinder {
  using General = Loops<AnyOrder<kKind, kForm>, double, double>;
  template <int kOrder>
  using Fixed = Loops<FixedOrder<double, kKind, kOrder, kForm>, double>;

  static __attribute__((noinline)) double positive(double order, double x) {
    return rounded(positive_order<kKind>(kForm == Form::scaled, order, x));
  }

  static double one(double order, double x) {
    if (order == 0) return Fixed<0>::one(x);
    if (order == 1) return Fixed<1>::one(x);
    if (order > 0 && x > 0 && order + x < kInfinity) return positive(order, x);
    return General::one(order, x);
  }

  static void many(double order, const double* x, double* out, std::size_t count) {
    if (order == 0) return Fixed<0>::many(x, out, count);
    if (order == 1) return Fixed<1>::many(x, out, count);
    General::many(order, x, out, count);
  }
};

template <Kind kKind, Form kForm>
constexpr Entry<double, double> entry_with_order() {
  if constexpr (kForm == Form::plain || kForm == Form::scaled) {
    return {Cylinder<kKind, kForm>::one, Cylinder<kKind, kForm>::many};
  } else {
    return Loops<AnyOrder<kKind, kForm>, double, double>::kEntry;
  }
}

#define UNBESSEL_WITH_ORDER(name, kind, form) entry_with_order<Kind::kind, Form::form>(),
#define UNBESSEL_ENTRY(name, kind, order, form) \
  Loops<FixedOrder<T, Kind::kind, order, Form::form>, T>::kEntry,
template <class T>
constexpr Entries<T> kEntries = {
    UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_ENTRY) Loops<RoughFixedOrder<T, 0>, T>::kEntry,
    Loops<RoughFixedOrder<T, 1>, T>::kEntry, Loops<RoughAnyOrder<T>, T, int>::kEntry};

}  // namespace

extern const ComplexKernels kComplexKernels;
// clang-format off
extern const InstructionSet kInstructionSet = {
    UNBESSEL_ISA_NAME, kEntries<float>, kEntries<double>,
    UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_WITH_ORDER)
    UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_WITH_ORDER)
    Loops<Airy, double, AiryForm>::kEntry,
    sequence, &kComplexKernels};
// clang-format on

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
