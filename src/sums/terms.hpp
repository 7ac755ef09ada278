// What the series engines are told about a sum of t(k), k < count, with t(0) = 1.
#pragma once

#include <algorithm>
#include <bit>

#include "arithmetic/bound.hpp"
#include "runtime/buffer.hpp"
#include "runtime/error_term.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail {

/// No sum has more terms, so that products of two indices fit a machine word.
constexpr int64_t kMostTerms = int64_t{1} << 27;

/// A bound of each term from that of the one before. It is seldom normalised, so that the next
/// product need not wait.
class TermBound {
 public:
  explicit TermBound(Bound start) : value_(start.significand()), exponent_(start.exponent()) {}

  /// As Bound::times, for a factor within 2^+-700.
  [[gnu::always_inline]] Bound times(Bound other, double factor) {
    UNBESSEL_ASSERT(!other.is_zero() && factor > 0x1p-700 && factor < 0x1p700);
    value_ *= other.significand() * factor * Bound::kUp;
    exponent_ += other.exponent();
    const Bound term = Bound::normal(value_, exponent_);
    if (std::abs(term.exponent() - exponent_) > 300 || std::abs(exponent_) > (1 << 30))
        [[unlikely]] {
      *this = TermBound(term);
    }
    return term;
  }

 private:
  double value_;
  int64_t exponent_;
};

/// Bounds of the terms. In the engines they only steer the working precision of each step, but
/// `trim` needs them to be true.
class TermSizes {
 public:
  /// The sum is wanted to `bits` bits below its largest term.
  explicit TermSizes(int64_t bits) : bits_(bits) {
    UNBESSEL_REQUIRE(bits > 0);
    *end_++ = 1;
  }
  TermSizes(const TermSizes&) = delete;
  TermSizes& operator=(const TermSizes&) = delete;
  ~TermSizes() = default;

  [[gnu::always_inline]] void push(Bound term) {
    if (end_ == room_) [[unlikely]] {
      grow();
    }
    *end_++ = term.exponent();
    peak_ = std::max(peak_, term.exponent());
  }
  /// Whether a term of `size` times 2^shift lies below the last bit that is wanted of the sum.
  bool is_negligible(Bound size, int64_t shift = 0) const {
    return size.exponent() + shift <= peak_ - truncation_bits(bits_);
  }

  /// Takes away the last terms while they are negligible, and returns a bound of their sum.
  Bound trim();

  int64_t count() const { return end_ - start_; }
  int64_t exponent(int64_t k) const {
    UNBESSEL_ASSERT(0 <= k && k < count());
    return estimated_bits(start_[k]);
  }
  /// For single operations, leaving room for one error from each term.
  int64_t precision() const { return bits_ + std::bit_width(static_cast<uint64_t>(count())); }
  int64_t unit() const { return peak_ - precision(); }

 private:
  void grow();

  int64_t few_[256];
  Vector<int64_t> many_;
  int64_t* start_ = few_;
  int64_t* end_ = few_;
  int64_t* room_ = std::end(few_);
  int64_t bits_;
  int64_t peak_ = 1;
};

/// One sum, or two that share their terms.
template <class Number>
struct Sums {
  Number first;
  Number second;
};

}  // namespace unbessel::detail
