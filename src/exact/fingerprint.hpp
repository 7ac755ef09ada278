// Exact numbers remembered only to recognise them again.
#pragma once

#include <memory>

#include "exact/order.hpp"

namespace unbessel::detail {

/// It holds no block of GMP's. A thread may keep an entry of the cache long after the cache was
/// cleared, and by then the caller may have changed GMP's allocator.
class Fingerprint {
 public:
  explicit Fingerprint(const Exact& number);

  /// May miss the equality of two algebraic numbers that were made apart.
  bool is_of(const Exact& number) const {
    return number.is_dyadic() ? is_dyadic_ && same(numerator_, number.near())
                              : is_of_source(number);
  }
  std::size_t bytes() const { return bytes_of(numerator_) + bytes_of(denominator_); }

 private:
  bool is_of_source(const Exact& number) const;

  // A dyadic number is the numerator. Another rational one is as in Factored, without its sign.
  Ball numerator_;
  Ball denominator_;
  int64_t twos_ = 0;
  int64_t fives_ = 0;
  std::weak_ptr<const Exact::Source> source_;
  bool is_dyadic_;
  bool sign_bit_;
};

class OrderFingerprint {
 public:
  explicit OrderFingerprint(const Order& order)
      : whole_(order.whole()), fraction_(order.fraction()), imag_(order.imag()) {}

  bool is_of(const Order& order) const {
    return same(whole_, order.whole()) && fraction_.is_of(order.fraction()) &&
           imag_.is_of(order.imag());
  }
  std::size_t bytes() const { return bytes_of(whole_) + fraction_.bytes() + imag_.bytes(); }

 private:
  Ball whole_;
  Fingerprint fraction_;
  Fingerprint imag_;
};

}  // namespace unbessel::detail
