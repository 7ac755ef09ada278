// The Kelvin functions at 0, at infinity and at an infinite order. The limit at 0 is that of the
// first term of the series that has the wanted part (DLMF 10.65.1, 10.65.3).
#include "elementary/elementary.hpp"
#include "families/common/symmetry.hpp"
#include "families/kelvin/kelvin.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// The sign of one part of i^quarters exp(i pi eighths order / 4), for eighths = 1 or +-3.
int sign_of_turn(const Order& order, int64_t eighths, int64_t quarters, bool imaginary) {
  const Ball& whole = order.whole();
  int64_t angle = eighths * to_word(whole - ldexp(nearest_integer(ldexp(whole, -3)), 3));
  angle += 2 * quarters - (imaginary ? 2 : 0);
  if (const std::optional<mpq_class> fraction = order.fraction().rational(16)) {
    const mpq_class sum = long{angle} + long{eighths} * *fraction;
    if (sum.get_den() == 1 && (sum.get_num().get_si() & 3) == 2) return 0;
  }
  for (int64_t bits = 64;; bits *= 2) {
    require_bits(static_cast<double>(bits));
    const Ball rest = order.fraction().enclose(bits) * Ball(eighths) + Ball(angle & 1);
    const int sign = rotate(cis(ldexp(rest * pi(bits), -2), bits), angle >> 1).real.sign();
    if (sign != 0) return sign;
  }
}

}  // namespace

// Term k is i^k exp(3 pi i order / 4) x^(order + 2k) / (order + k)!, times a positive number.
Limit KelvinFamily::first_kind_at_zero(const Query& query) const {
  const bool is_reflected = query.order.is_integer() && query.order.sign() < 0;
  const Order order = is_reflected ? -query.order : query.order;
  for (int64_t k = 0;; ++k) {
    int sign = sign_of_turn(order, 3, k, is_imaginary_part_) * sign_of_factorial(order.plus(k));
    if (derivative_ != 0) sign *= compare(order, -2 * k);
    if (sign == 0) continue;
    const bool is_negative = (sign < 0) != (is_reflected && order.is_odd());
    const int power = compare(order, derivative_ - 2 * k);
    if (power != 0)
      return real_limit(power > 0 ? Exact::zero(is_negative) : Exact::infinity(is_negative),
                        query.z);
    // The term is 1 at order 0, and the derivative of x / sqrt(8) at order 1.
    const Exact size =
        derivative_ == 0 ? Exact(Ball(1)) : Exact(Algebraic::nearest_root({-1, 0, 8}, 1));
    return real_limit(is_negative ? -size : size, query.z);
  }
}

// With m = |order|, the first term is x^-m times exp(-3 pi i m / 4), or exp(pi i m / 4) at a
// negative order. For m > 1 the second is -i x^2 times that.
Limit KelvinFamily::second_kind_at_zero(const Query& query) const {
  const ExactPoint& x = query.z;
  const bool is_slope = derivative_ != 0;
  if (query.order.is_zero()) {
    if (!is_imaginary_part_) return real_limit(Exact::infinity(is_slope), x);
    return is_slope ? real_limit({}, x) : real_limit(Exact::from(-0.25), x, 1);
  }
  const bool is_negative = query.order.sign() < 0;
  const Order m = is_negative ? -query.order : query.order;
  const auto sign_of_term = [&](int64_t k) {
    return sign_of_turn(m, is_negative ? 1 : -3, -k, is_imaginary_part_);
  };
  if (const int first = sign_of_term(0); first != 0)
    return real_limit(Exact::infinity((first < 0) != is_slope), x);
  // Now m is a multiple of 2/3. At 2/3 itself the next term of ker is a negative multiple of x^m.
  const bool is_below_zero = compare(m, 1) < 0 || sign_of_term(1) < 0;
  const int power = -compare(m, 2);
  if (power == 0) return real_limit(is_slope ? Exact::zero(true) : Exact::from(0.5), x);
  if (power < 0) return real_limit(Exact::infinity(is_below_zero != is_slope), x);
  return real_limit(is_slope ? Exact::infinity(is_below_zero) : Exact::zero(is_below_zero), x);
}

std::optional<Limit> KelvinFamily::special_value(const Query& query) const {
  if (!query.z.is_finite()) return is_first_kind_ ? Limit::none() : real_limit({}, query.z);
  if (!query.z.is_zero()) return std::nullopt;
  return is_first_kind_ ? first_kind_at_zero(query) : second_kind_at_zero(query);
}

// The phase turns without end, so only a modulus that vanishes leaves a limit.
Limit KelvinFamily::at_infinite_order(const Inputs& inputs) const {
  const bool vanishes = is_first_kind_ && inputs.order.real.sign() > 0 && inputs.z.is_finite();
  return vanishes ? real_limit({}, inputs.z) : Limit::none();
}

}  // namespace unbessel::detail
