// Block j of n entries is a polynomial a + x^(n/2) b modulo x^n - w(j)^2. It splits into the blocks
// 2j and 2j + 1, which are a + w(j) b and a - w(j) b.
#include "arithmetic/transform.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "runtime/shared.hpp"

namespace unbessel::detail::lanes {
namespace {

using std::int64_t;

// w(j) is the product of a root of order 2^(k + 2) for each bit k of j.
class Roots {
 public:
  UNBESSEL_LANES Roots() {
    Vector roots[kBits];
    roots[kBits - 1] = of_highest_order();
    for (int k = kBits - 1; k > 0; --k) roots[k - 1] = reduced_product(roots[k], roots[k]);
    fill(low_, roots, kLowBits);
    fill(high_, roots + kLowBits, kBits - kLowBits);
  }

  UNBESSEL_LANES_INLINE Vector operator()(int64_t j) const {
    if (j < kLow) return low_[j];
    return reduced_product(low_[j % kLow], high_[j / kLow]);
  }
  // The roots of one order come in the reverse sequence of their negated inverses.
  UNBESSEL_LANES_INLINE Vector negated_inverse(int64_t j) const {
    return j == 0 ? all(-1) : (*this)(j ^ (std::bit_floor(static_cast<std::uint64_t>(j)) - 1));
  }

 private:
  static constexpr int kBits = std::countr_zero(std::uint64_t{kLongestTransform}) - 1;
  static constexpr int kLowBits = 12;
  static constexpr int64_t kLow = 1 << kLowBits;

  UNBESSEL_LANES static Vector of_highest_order() {
    constexpr int kShift = kBits + 1;
    Vector result = all(0);
    for (int base = 2, missing = 4; missing > 0; ++base) {
      const Vector root = power(all(base), {kPrimes[0] >> kShift, kPrimes[1] >> kShift,
                                            kPrimes[2] >> kShift, kPrimes[3] >> kShift});
      Vector turned = root;
      for (int k = 0; k < kBits; ++k) turned = reduced_product(turned, turned);
      for (int i = 0; i < 4; ++i) {
        if (result[i] != 0 || turned[i] != -1) continue;
        result[i] = root[i];
        --missing;
      }
    }
    return result;
  }

  UNBESSEL_LANES static void fill(Vector* table, const Vector* roots, int bits) {
    table[0] = all(1);
    for (int k = 0; k < bits; ++k) {
      for (int j = 0; j < 1 << k; ++j) table[(1 << k) + j] = reduced_product(table[j], roots[k]);
    }
  }

  alignas(64) Vector low_[kLow];
  alignas(64) Vector high_[1 << (kBits - kLowBits)];
};

const Roots& roots() {
  static Lazy<const Roots> table;
  return table.get();
}

// Blocks up to this size stay in the first-level cache, and are done level by level.
constexpr int64_t kCachedBlock = 256;

// Of the pairs (x[i], x[half + i]) with i < count.
UNBESSEL_LANES void split_in_two(Vector* x, int64_t half, int64_t count, Vector w) {
  for (int64_t i = 0; i < count; ++i) {
    const Vector a = reduce(x[i]);
    const Vector b = times(x[half + i], w);
    x[i] = a + b;
    x[half + i] = a - b;
  }
}

UNBESSEL_LANES void join_two(Vector* x, int64_t half, int64_t count, Vector negated_inverse) {
  for (int64_t i = 0; i < count; ++i) {
    const Vector u = x[i];
    const Vector v = x[half + i];
    x[i] = reduce(u + v);
    x[half + i] = times(v - u, negated_inverse);
  }
}

UNBESSEL_LANES_INLINE void split_in_four(const Roots& w, Vector* x, int64_t quarter, int64_t j) {
  const Vector outer = w(j);
  const Vector left = w(2 * j);
  const Vector right = w(2 * j + 1);
  for (Vector* end = x + quarter; x != end; ++x) {
    const Vector a = reduce(x[0]);
    const Vector b = x[quarter];
    const Vector c = times(x[2 * quarter], outer);
    const Vector d = times(x[3 * quarter], outer);
    const Vector sum = times(b + d, left);
    const Vector difference = times(b - d, right);
    x[0] = (a + c) + sum;
    x[quarter] = (a + c) - sum;
    x[2 * quarter] = (a - c) + difference;
    x[3 * quarter] = (a - c) - difference;
  }
}

UNBESSEL_LANES_INLINE void join_four(const Roots& w, Vector* x, int64_t quarter, int64_t j) {
  const Vector outer = w.negated_inverse(j);
  const Vector left = w.negated_inverse(2 * j);
  const Vector right = w.negated_inverse(2 * j + 1);
  for (Vector* end = x + quarter; x != end; ++x) {
    const Vector a = x[0] + x[quarter];
    const Vector b = times(x[quarter] - x[0], left);
    const Vector c = x[2 * quarter] + x[3 * quarter];
    const Vector d = times(x[3 * quarter] - x[2 * quarter], right);
    x[0] = reduce(a + c);
    x[quarter] = reduce(b + d);
    x[2 * quarter] = times(c - a, outer);
    x[3 * quarter] = times(d - b, outer);
  }
}

bool is_power_of_four(int64_t size) {
  return std::countr_zero(static_cast<uint64_t>(size)) % 2 == 0;
}

UNBESSEL_LANES void split_whole(const Roots& w, Vector* x, int64_t size, int64_t j) {
  if (!is_power_of_four(size)) {
    split_in_two(x, size / 2, size / 2, w(j));
    for (int i = 0; i < 2; ++i) split_whole(w, x + i * size / 2, size / 2, 2 * j + i);
  } else if (size > kCachedBlock) {
    split_in_four(w, x, size / 4, j);
    for (int i = 0; i < 4; ++i) split_whole(w, x + i * size / 4, size / 4, 4 * j + i);
  } else {
    int64_t blocks = 1;
    for (; size > 4; size /= 4, blocks *= 4) {
      for (int64_t i = 0; i < blocks; ++i) split_in_four(w, x + i * size, size / 4, j * blocks + i);
    }
    for (int64_t i = 0; i < blocks; ++i) split_in_four(w, x + 4 * i, 1, j * blocks + i);
  }
}

UNBESSEL_LANES void join_whole(const Roots& w, Vector* x, int64_t size, int64_t j) {
  if (!is_power_of_four(size)) {
    for (int i = 0; i < 2; ++i) join_whole(w, x + i * size / 2, size / 2, 2 * j + i);
    join_two(x, size / 2, size / 2, w.negated_inverse(j));
  } else if (size > kCachedBlock) {
    for (int i = 0; i < 4; ++i) join_whole(w, x + i * size / 4, size / 4, 4 * j + i);
    join_four(w, x, size / 4, j);
  } else {
    int64_t blocks = size / 4;
    for (int64_t i = 0; i < blocks; ++i) join_four(w, x + 4 * i, 1, j * blocks + i);
    for (size = 16, blocks /= 4; blocks > 0; size *= 4, blocks /= 4) {
      for (int64_t i = 0; i < blocks; ++i) join_four(w, x + i * size, size / 4, j * blocks + i);
    }
  }
}

void clear(Vector* x, int64_t from, int64_t to) {
  std::memset(x + from, 0, (to - from) * sizeof(Vector));
}

UNBESSEL_LANES void split_part(const Roots& w, Vector* x, int64_t size, int64_t j, int64_t filled,
                               int64_t count) {
  if (count == size && (filled == size || size <= kCachedBlock)) {
    clear(x, filled, size);
    split_whole(w, x, size, j);
    return;
  }
  const int64_t half = size / 2;
  const int64_t pairs = std::max<int64_t>(filled - half, 0);
  filled -= pairs;
  split_in_two(x, half, pairs, w(j));
  if (count > half) {
    std::memcpy(x + half + pairs, x + pairs, (filled - pairs) * sizeof(Vector));
    split_part(w, x + half, half, 2 * j + 1, filled, count - half);
  }
  split_part(w, x, half, 2 * j, filled, std::min(count, half));
}

// The entries from `count` on are already `size` times the coefficients.
UNBESSEL_LANES void join_part(const Roots& w, Vector* x, int64_t size, int64_t j, int64_t count) {
  if (count == 0) return;
  if (count == size) return join_whole(w, x, size, j);
  const int64_t half = size / 2;
  const Vector root = w(j);
  if (count >= half) {
    join_whole(w, x, half, 2 * j);
    for (int64_t i = count - half; i < half; ++i) {
      x[half + i] = reduce(x[i] - times(x[half + i], root));
      x[i] = reduce(x[i] + x[half + i]);
    }
    join_part(w, x + half, half, 2 * j + 1, count - half);
    join_two(x, half, count - half, w.negated_inverse(j));
    return;
  }
  const Vector one_half = (all(1) - kEach.primes) * 0.5;
  for (int64_t i = count; i < half; ++i) x[i] = times(x[i] + times(x[half + i], root), one_half);
  join_part(w, x, half, 2 * j, count);
  for (int64_t i = 0; i < count; ++i) x[i] = reduce(x[i] + x[i] - times(x[half + i], root));
}

}  // namespace

void transform(Vector* x, int64_t size, int64_t filled, int64_t count) {
  split_part(roots(), x, size, 0, filled, count);
}

void transform_back(Vector* x, int64_t size, int64_t count) {
  clear(x, count, size);
  join_part(roots(), x, size, 0, count);
}

}  // namespace unbessel::detail::lanes
