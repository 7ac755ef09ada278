#include "sums/short_steps.hpp"

#include "arithmetic/fixed.hpp"
#include "runtime/precondition.hpp"

namespace unbessel::detail {
namespace {

template <int n>
struct Steps {
  static void affine(Limb* to, const Limb* a, std::int64_t word, const Limb* offset,
                     std::int64_t shift) {
    Fixed<n + 1> product = times_word<n>(a - n, word);
    accumulate<n + 1>(product.data(), offset - n - 1);
    Fixed<n + 2> sum;
    sum[0] = 0;
#pragma GCC unroll 16
    for (int i = 0; i <= n; ++i) sum[i + 1] = product[i];
    shift_down<n>(to - n, sum, shift + 64);
  }

  [[gnu::noinline]] static Fixed<n + 1> long_product(const Limb* a, const Limb* b) {
    return signed_product<n>(a - n, b - n);
  }
  [[gnu::always_inline]] static Fixed<n + 1> product(const Limb* a, const Limb* b) {
    if constexpr (n <= 3) return signed_product<n>(a - n, b - n);
    return long_product(a, b);
  }

  static void scale(Limb* a, const Limb* b, std::int64_t shift) {
    shift_down<n>(a - n, product(a, b), shift + 64);
  }

  static void scale_complex(Limb* a, const Limb* b, std::int64_t shift) {
    Fixed<n + 1> real = product(a, b);
    Fixed<n + 1> imag = product(a + kPartStride, b);
    accumulate<n + 1, true>(real.data(), product(a + kPartStride, b + kPartStride).data());
    accumulate<n + 1>(imag.data(), product(a, b + kPartStride).data());
    shift_down<n>(a - n, real, shift + 64);
    shift_down<n>(a + kPartStride - n, imag, shift + 64);
  }

  static void add(Limb* to, const Limb* a, std::int64_t shift) {
    Fixed<n> copy;
#pragma GCC unroll 16
    for (int i = 0; i < n; ++i) copy[i] = a[i - n];
    Fixed<n> shifted;
    shift_down<n>(shifted.data(), copy, shift);
    accumulate<n>(to - n, shifted.data());
  }

  [[gnu::flatten]] static void whole_steps(Limb* __restrict m, Limb* __restrict d,
                                           const Limb* __restrict z,
                                           std::span<const ShortStep> steps) {
    for (const ShortStep& step : steps) {
      shift_down<n>(d - n, times_word<n>(d - n, step.word), step.shrink);
      scale(m, z, step.shift);
      add(m, d, step.gap);
    }
  }

  static constexpr ShortSteps kAll = {affine, scale, scale_complex, add, whole_steps};
};

}  // namespace

const ShortSteps& ShortSteps::of(std::int64_t n) {
  static constexpr ShortSteps kTable[kShortLimbs] = {
      Steps<1>::kAll, Steps<2>::kAll, Steps<3>::kAll, Steps<4>::kAll, Steps<5>::kAll,
      Steps<6>::kAll, Steps<7>::kAll, Steps<8>::kAll, Steps<9>::kAll};
  UNBESSEL_ASSERT(1 <= n && n <= kShortLimbs);
  return kTable[n - 1];
}

}  // namespace unbessel::detail
