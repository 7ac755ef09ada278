#include "arithmetic/limbs.hpp"

#include <algorithm>

#include "arithmetic/spectrum.hpp"

namespace unbessel::detail {

void multiply_long(Limb* to, const Limb* a, std::int64_t a_size, const Limb* b,
                   std::int64_t b_size) {
  // A far longer factor goes in slices, which keeps the transforms in the cache.
  constexpr std::int64_t kSlice = 8;
  const std::int64_t slice =
      prefers(a_size > 2 * kSlice * b_size) ? std::min(kSlice * b_size, a_size) : a_size;
  const bool is_square = a == b && a_size == b_size;
  if (prefers(a_size + b_size < 5 * kTransformLimbs) || !Spectra::can_hold(slice + b_size, 1)) {
    is_square ? mpn_sqr(to, a, a_size) : static_cast<void>(mpn_mul(to, a, a_size, b, b_size));
    return;
  }
  Spectra spectra(is_square ? 1 : 2, slice + b_size);
  spectra.assign(0, {b, b + b_size});
  const Spectra::Product product = {0, is_square ? 0 : 1};
  for (std::int64_t done = 0; done < a_size; done += slice) {
    const std::int64_t size = std::min(slice, a_size - done);
    if (!is_square) spectra.assign(1, {a + done, a + done + size});
    const Limb* part = spectra.sum(product.right, {&product, 1}).limbs.data();
    if (done == 0) {
      copy_limbs(to, part, size + b_size);
    } else {
      mpn_add(to + done, part, size + b_size, to + done, b_size);
    }
  }
}

// Mulders' short product. With n = size, it sums at least every a[i] b[j] with i + j >= n - 1. The
// others add up to less than n units of the upper half. Each of the fewer than n calls in all also
// drops its own lower half, which is less than one unit.
void multiply_high(Limb* to, const Limb* a, const Limb* b, std::int64_t size) {
  constexpr std::int64_t kSplitFrom = 12;
  if (digits_pay(size, true)) return ifma::multiply(to, a, size, b, size, size);
  if (size < kSplitFrom) {
    mpn_mul_n(to, a, b, size);
    return;
  }
  const std::int64_t low = size < 200 ? (size * 3) / 10 : size / 5;
  const std::int64_t high = size - low;
  mpn_mul_n(to + 2 * low, a + low, b + low, high);
  // The corners' products fit below the limbs just written.
  multiply_high(to, a + high, b, low);
  mpn_add(to + size, to + size, size, to + low, low);
  multiply_high(to, a, b + high, low);
  mpn_add(to + size, to + size, size, to + low, low);
}

}  // namespace unbessel::detail
