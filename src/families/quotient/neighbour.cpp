#include "families/quotient/neighbour.hpp"

#include "direct/direct.hpp"
#include "elementary/elementary.hpp"
#include "families/common/half_order.hpp"
#include "families/cylinder/values.hpp"
#include "families/quotient/formula.hpp"
#include "families/quotient/fraction.hpp"
#include "methods/rough.hpp"
#include "methods/series_sum.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// Whether a point with these two parts lies on an axis, or just beside it.
bool hugs_axis(const Exact& across, const Exact& along) {
  return across.is_zero() ||
         across.near().exponent() < std::min<int64_t>(along.near().exponent(), 0) - 8;
}

// The bits that the two series of J or I lose, if they are the quickest way to the quotient. The
// thresholds are set by `unbessel-bench family`.
std::optional<int64_t> loss_of_two_series(const OrderQuotient& at, int64_t bits,
                                          Strategy strategy) {
  constexpr int64_t kMostBits = 20000;
  // A later attempt may be after a tiny part, which the functions themselves keep apart.
  const bool applies = (at.kind == Kind::j || at.kind == Kind::i) && at.order.sign() >= 0 &&
                       strategy.method == Method::automatic && strategy.attempt == 0;
  if (!applies || bits > kMostBits || is_falsified()) return std::nullopt;
  const std::complex<double> w = at.w.to_double();
  const double size = std::sqrt(std::norm(w));
  const double spread = size * size / (2 * std::abs(at.order.estimate().real()) + 2);
  if (!(size < 0.36 * static_cast<double>(bits) || spread < 32)) return std::nullopt;
  const bool grows = at.kind == Kind::i && at.order.is_real();
  const double share = grows ? 1 - w.real() / std::max(size, 1e-100) : 1;
  return to_word(estimated(kBitsPerNat * std::min(size, spread) * std::clamp(share, 0.0, 1.0))) + 2;
}

// The powers and the gamma functions cancel, but for z / (2 (order + 1)) (DLMF 10.2.2, 10.25.2).
template <class Number>
Number by_two_series(const OrderQuotient& at, int64_t bits) {
  Call& call = Call::current();
  call.note(Method::series);
  call.working_bits = std::max(call.working_bits, bits);
  const Order above = at.order.plus(1);
  const Problem problem = {at.order, at.w, at.kind == Kind::i, true, false};
  const Number half = ldexp(at.w.enclose<Number>(bits + 16), -1);
  Number q = multiply(half, half, bits + 16);
  if (!problem.modified) q.negate();
  const auto sum = [&](const Order& order) {
    return series_sum(problem.with(order), q, false, Engine::rectangular, bits).first;
  };
  return divide(multiply(sum(above), half, bits),
                multiply(sum(at.order), above.enclose<Number>(bits), bits), bits);
}

// Where the function is a complex combination of two real ones, the quotient has one part that can
// be far below the other. By the Wronskians (DLMF 10.5.2, 10.28.2) that part is the number which
// this returns, over |w| |f(order)|^2.
std::optional<Ball> wronskian_factor(const OrderQuotient& at, int64_t bits) {
  const bool is_on_cut = at.w.imag.is_zero() && at.w.real.sign() < 0;
  if (!at.order.is_real() || !(is_on_cut || (at.kind == Kind::y && at.w.real.is_zero())))
    return std::nullopt;
  const Ball cosine = sin_cos_pi<Ball>(at.order, bits).cosine;
  if (at.kind == Kind::k) return -(cosine * pi(bits));
  const Ball wronskian = Ball(2 * at.step) / pi(bits);
  if (!is_on_cut) return cosine * wronskian;
  const Ball twice_square = ldexp(cosine * cosine, 1);
  return (at.kind == Kind::y ? -twice_square : Ball(1) - ldexp(twice_square, 1)) * wronskian;
}

// Two plain values by the direct route are quicker than any other way here.
bool has_direct_route(const OrderQuotient& at, int64_t bits, Strategy strategy) {
  const bool is_modified = at.kind == Kind::i || at.kind == Kind::k;
  if (strategy.method != Method::automatic || at.kind == Kind::h1 || at.kind == Kind::h2 ||
      !at.order.is_real() || !at.order.is_small() || !is_positive(at.w) ||
      is_hankel_polynomial(at.kind, at.order)) {
    return false;
  }
  const bool is_second = at.kind == Kind::y || at.kind == Kind::k;
  return plan_directly(is_modified, is_second, at.order.enclose<Ball>(64), at.w, bits).has_value();
}

ComplexBall by_two_values(const OrderQuotient& at, bool may_scale, int64_t bits,
                          Strategy strategy) {
  const std::optional<Ball> factor = wronskian_factor(at, bits);
  // Hankel's expansions give the scaled functions without an exponential.
  const bool is_scaled = may_scale && (at.kind == Kind::i || at.kind == Kind::k) && !factor &&
                         prefers(std::abs(at.w.to_double()) > 0.36 * static_cast<double>(bits));
  const Request request = {
      {at.kind, is_scaled ? Form::scaled : Form::plain}, at.order, at.w, strategy};
  const ComplexBall here = cylinder_value(request, bits);
  ComplexBall quotient =
      divide(cylinder_value(request.with(request.shape, at.order.plus(at.step)), bits), here, bits);
  if (!factor) return quotient;
  const bool is_on_cut = at.w.imag.is_zero();
  const Ball size = abs(is_on_cut ? at.w.real : at.w.imag).enclose(bits);
  const Ball norm =
      add(multiply(here.real, here.real, bits), multiply(here.imag, here.imag, bits), bits);
  (is_on_cut ? quotient.imag : quotient.real) = *factor / (size * norm);
  return quotient;
}

ComplexBall quotient_at_w(const OrderQuotient& at, int64_t bits, Strategy strategy) {
  if ((at.kind == Kind::h1 || at.kind == Kind::h2) && at.order.sign() < 0) {
    // The factor exp(+-i pi order) of DLMF 10.4.6 would mix J into the far larger Y.
    OrderQuotient reflected = at;
    reflected.order = -at.order;
    reflected.step = -at.step;
    return -quotient_at_w(reflected, bits, strategy);
  }
  if (prefers(has_direct_route(at, bits, strategy)))
    return by_two_values(at, false, bits, strategy);
  if (at.kind == Kind::i && at.step > 0 && at.is_real() && strategy.method == Method::automatic) {
    if (std::optional<Ball> ratio = i_ratio_by_fraction(at.order, at.w.real, bits))
      return std::move(*ratio);
  }
  if (at.step > 0) {
    if (const std::optional<int64_t> loss = loss_of_two_series(at, bits, strategy)) {
      require_bits(static_cast<double>(bits + *loss));
      return at.is_real() ? by_two_series<Ball>(at, bits + *loss)
                          : by_two_series<ComplexBall>(at, bits + *loss);
    }
  }
  if (at.kind == Kind::k && at.order.is_half_integer() && strategy.method == Method::automatic) {
    const auto here = hankel_polynomial(at.order, at.w, bits);
    const auto next = hankel_polynomial(at.order.plus(at.step), at.w, bits);
    if (here && next) return hankel_degree(at.order) == 0 ? *next : divide(*next, *here, bits);
  }
  return by_two_values(at, true, bits, strategy);
}

}  // namespace

OrderQuotient::OrderQuotient(Kind of_kind, const Order& at_order, const ExactPoint& z, int its_step)
    : kind(of_kind), order(at_order), w(z), step(its_step) {
  if (z.imag.sign_bit()) {
    symmetry.conjugated = true;
    w = conj(z);
    order = order.conjugate();
    if (kind == Kind::h1 || kind == Kind::h2) kind = kind == Kind::h1 ? Kind::h2 : Kind::h1;
  }
  if (kind == Kind::y && order.is_half_integer()) {
    // Y is J at the negated order, with a sign that alternates (DLMF 10.47.4).
    kind = Kind::j;
    order = -order;
    step = -step;
    symmetry.quarters = 2;
  }
  if (kind == Kind::j || kind == Kind::i) {
    turn_first_kind();
  } else if (kind != Kind::y) {
    turn_second_kind();
  }
}

// At i^m w the function is exp(i pi m order / 2) times J or I at w (DLMF 10.11.1, 10.27.6).
void OrderQuotient::turn_first_kind() {
  // The real and the imaginary part of the argument of I.
  const Exact& growth = kind == Kind::i ? w.real : w.imag;
  const Exact& phase = kind == Kind::i ? w.imag : w.real;
  const Kind next = hugs_axis(growth, phase) ? Kind::j : Kind::i;
  const int m = next != kind ? 1 : (w.real.sign() < 0 ? 2 : 0);
  kind = next;
  if (m != 0) w = rotate(w, -m);
  symmetry.quarters += m * step;
}

// At i^m w the function is a constant times exp(-i pi m order / 2) times K or H2 at w
// (DLMF 10.27.8, 10.11.5). A short polynomial serves in the whole plane.
void OrderQuotient::turn_second_kind() {
  const bool is_short = order.is_half_integer() && order.log2() < 2.5;
  int m = 0;
  if (kind == Kind::k) {
    m = !is_short && hugs_axis(w.real, w.imag) ? 1 : 0;
  } else if (is_short || !hugs_axis(w.imag, w.real)) {
    m = kind == Kind::h1 ? 1 : (is_short || w.real.sign() >= 0 ? -1 : 0);
  } else if (kind == Kind::h1 && w.real.sign() < 0) {
    m = 2;
  }
  if (m == 0) return;
  kind = kind == Kind::k || m == 2 ? Kind::h2 : Kind::k;
  w = rotate(w, -m);
  if (w.imag.is_zero()) w.imag = {};
  symmetry.quarters -= m * step;
}

bool OrderQuotient::is_real() const {
  if (!order.is_real() || !w.imag.is_zero()) return false;
  if (w.real.sign() > 0) return kind != Kind::h1 && kind != Kind::h2;
  if (kind == Kind::k) return order.is_half_integer();
  // The factor 1 - 4 cos^2 of `wronskian_factor` vanishes.
  const std::optional<mpq_class> fraction = order.fraction().rational(16);
  return kind == Kind::h2 && fraction && fraction->get_den() == 3;
}

ComplexBall OrderQuotient::enclose(int64_t bits, Strategy strategy) const {
  return symmetry(quotient_at_w(*this, bits, strategy));
}

// With P the polynomial and order = n + 1/2, I is a multiple of P(-w) - (-1)^n exp(-2w) P(w).
ComplexBall OrderQuotient::rational_term(int64_t bits) const {
  UNBESSEL_REQUIRE(kind == Kind::i && order.is_half_integer());
  const ExactPoint left = rotate(w, 2);
  return symmetry(divide(scaled_polynomial(order.plus(step), left, bits, {}),
                         scaled_polynomial(order, left, bits, {}), bits));
}

// By the Wronskian it is 2e / (P(-w) (P(-w) - e P(w))), with e = (-1)^n exp(-2w).
ComplexBall OrderQuotient::exponential_term(int64_t bits) const {
  UNBESSEL_REQUIRE(kind == Kind::i && order.is_half_integer());
  const ComplexBall point = w.enclose<ComplexBall>(bits);
  const ComplexBall left = -(scaled_polynomial(order, rotate(w, 2), bits, {}) * point);
  const ComplexBall right = scaled_polynomial(order, w, bits, {}) * point;
  const ComplexBall e =
      rotate(exp_of_parts(w, -2, -2, bits), 2 * modulo_four(spherical_index(order)));
  return symmetry(divide(ldexp(e, 1), left * (left - e * right), bits));
}

}  // namespace unbessel::detail
