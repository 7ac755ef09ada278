#include "exact/order.hpp"

#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {

Order::Order(const Exact& real, Exact imag) : imag_(std::move(imag)) {
  UNBESSEL_REQUIRE(real.is_finite() && imag_.is_finite());
  const Ball& near = real.near();
  if (real.is_zero()) {
    // The commonest order of all needs no work.
  } else if (real.is_dyadic() && near.far() == nullptr && near.low() >= 0) {
    whole_ = near;
    whole_.set_precision(kExact);
  } else if (real.is_dyadic()) {
    whole_ = nearest_integer(near);
    if (whole_.is_zero() || near.far() == nullptr)
      fraction_ = Exact(subtract(near, whole_, kExact));
  } else {
    const double size = std::max(real.near().log2(), 0.0);
    require_bits(size);
    if (size > 64) Call::current().spend(40 * multiplication_cost(size));
    if (const auto parts = size > 64 ? real.factored() : std::nullopt;
        parts && parts->twos == -1 && parts->fives >= 0 && parts->value.get_den() == 1) {
      // A half-integer with a power of five that was not multiplied out.
      *this = Order(Exact(real.rational(HUGE_VAL).value()), imag_);
      return;
    }
    // For any other number some precision shows which integer is nearest.
    for (auto precision = to_word(size) + 64;; precision *= 2) {
      require_bits(static_cast<double>(precision));
      const Ball value = real.enclose(precision);
      whole_ = nearest_integer(value);
      if ((Ball::from_double(0.5) - abs(value - whole_)).sign() > 0) break;
    }
    fraction_ = real.plus(-whole_);
  }
  update_estimate();
}

std::optional<SmallRational> Order::small_rational() const {
  if (!is_real() || !is_small()) return std::nullopt;
  if (fraction_.is_zero()) return SmallRational{nearest(), 1};
  SmallRational part{};
  if (fraction_.is_dyadic()) {
    const Ball& value = fraction_.near();
    if (value.far() != nullptr || value.lowest_bit() < -59) return std::nullopt;
    const auto size = static_cast<int64_t>(value.limbs()[0] >> (64 + value.lowest_bit()));
    part = {value.negative() ? -size : size, int64_t{1} << -value.lowest_bit()};
  } else {
    const auto value = fraction_.rational(124);
    if (!value || bit_length(value->get_den()) > 59) return std::nullopt;
    part = {value->get_num().get_si(), value->get_den().get_si()};
  }
  if ((std::abs(estimate_.real()) + 1) * static_cast<double>(part.denominator) > 0x1p60) {
    return std::nullopt;
  }
  return SmallRational{nearest() * part.denominator + part.numerator, part.denominator};
}

Order Order::operator-() const {
  Order result = *this;
  result.whole_.negate();
  result.fraction_ = -fraction_;
  result.imag_ = -imag_;
  result.estimate_ = -estimate_;
  return result;
}

Order Order::conjugate() const {
  Order result = *this;
  result.imag_ = -imag_;
  result.estimate_ = std::conj(estimate_);
  return result;
}

Order Order::real_part() const {
  Order result = *this;
  result.imag_ = {};
  result.update_estimate();
  return result;
}

Order Order::plus(int64_t integer) const {
  Order result = *this;
  result.whole_ = whole_ + Ball(integer);
  result.update_estimate();
  return result;
}

Order Order::moved_by(const Ball& step) const {
  Order result(fraction_.plus(step), imag_);
  result.whole_ = result.whole_ + whole_;
  result.update_estimate();
  return result;
}

}  // namespace unbessel::detail
