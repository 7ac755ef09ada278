#include "families/quotient/fraction.hpp"

#include "arithmetic/short_ball.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "runtime/estimate.hpp"

namespace unbessel::detail {
namespace {

// The first k at which the denominators of the convergents, followed in doubles, have a product
// B(k - 1) B(k) above 2^bits. An estimate, which is absent past `most`.
std::optional<int64_t> fraction_length(double order, double x, int64_t bits, int64_t most) {
  const double goal = power_of_two(std::clamp<int64_t>(bits, 1, 900)) * (1 + 2 * (order + 1) / x);
  const double step = 2 / x;
  double before = 0;
  double last = 1;
  for (int64_t k = 1; k <= most; ++k) {
    before = std::exchange(last, (order + static_cast<double>(k)) * step * last + before);
    if (before * last > goal) return k;
  }
  return std::nullopt;
}

// So many steps take as long as two values of I, which come from Debye's expansion, from Hankel's
// or from the series. Set by `unbessel-bench family ratios`.
int64_t most_fraction_steps(double order, double x, int64_t bits) {
  if (order * order > 4 * x && x > 30) return 180;
  return x > 0.3 * static_cast<double>(bits) ? 80 : 30;
}

template <class Short>
Ball convergent(const Ball& order, const Ball& x, int64_t length, int64_t bits) {
  const Short step = ldexp(Short(x).inverse(bits), 1);
  Short term = order.is_zero() ? step : (Short(order) + Short(1)) * step;
  const Short first = term;
  term = term + step;
  // The numerators A and the denominators B, from the indices 1 and 2 on.
  Short a[2] = {Short(1), term};
  Short b[2] = {first, first * term + Short(1)};
  int newest = 1;
  for (int64_t k = 3; k <= length; ++k, newest ^= 1) {
    term = term + step;
    a[newest ^ 1] = term * a[newest] + a[newest ^ 1];
    b[newest ^ 1] = term * b[newest] + b[newest ^ 1];
  }
  Ball ratio = (a[newest] * b[newest].inverse(bits)).ball(bits);
  return ratio.widen(
      error_term<"fraction.gap">(Bound(1) / product_down(b[0].lower(), b[1].lower())));
}

}  // namespace

std::optional<Ball> i_ratio_by_fraction(const Order& order, const Exact& x, int64_t bits) {
  UNBESSEL_REQUIRE(order.is_real() && x.sign() > 0);
  // Each step loses a little, and these cover all of them.
  constexpr int64_t kLostBits = 10;
  const int64_t working = bits + kLostBits;
  const bool is_moderate = std::abs(x.near().exponent()) < 50 && order.is_small() &&
                           (order.is_integer() || order.fraction().near().exponent() > -1000);
  if (working > kMostShortBits || order.sign() < 0 || !is_moderate || is_falsified())
    return std::nullopt;
  const double size = x.to_double();
  const double nu = order.estimate().real();
  const std::optional<int64_t> length =
      fraction_length(nu, size, truncation_bits(bits), most_fraction_steps(nu, size, bits));
  if (!length) return std::nullopt;
  Call& call = Call::current();
  call.note(Method::miller);
  call.terms += *length;
  call.working_bits = std::max(call.working_bits, working);
  return with_short_length(working, [&](auto n) {
    return convergent<ShortBall<n>>(order.enclose<Ball>(working), x.enclose(working), *length,
                                    working);
  });
}

}  // namespace unbessel::detail
