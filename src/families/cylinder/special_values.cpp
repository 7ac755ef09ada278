#include "families/cylinder/special_values.hpp"

#include <stdexcept>

#include "elementary/elementary.hpp"
#include "families/cylinder/limit.hpp"
#include "methods/problem.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// A zero without a sign of its own is +0 in the real part. In the imaginary part it takes the sign
// of Im z, as it does for any real value.
Limit limit_from(const Trends& trends, const ExactPoint& z) {
  const auto signed_size = [](const Trend& part) {
    return part.sign < 0 && !part.size.is_nan() ? -part.size : part.size;
  };
  const Exact imag =
      trends.imag.sign == 0 ? Exact::zero(z.imag.sign_bit()) : signed_size(trends.imag);
  return {{signed_size(trends.real), imag}, trends.pi_power};
}

[[noreturn]] void refuse_logarithm_of_limit() {
  throw std::domain_error("the function is not positive there, so its logarithm is not real");
}

// The only finite limit of I or K other than 0 is I0(0) = 1, which is approached from above.
Trends logarithm_of_limit(const Trends& value) {
  const Exact& size = value.real.size;
  if (size.is_nan()) return value;
  if (value.real.sign <= 0 || value.imag.sign != 0) refuse_logarithm_of_limit();
  if (size.is_infinite()) return value;
  return {size.is_zero() ? Trend::to_infinity(-1) : Trend::to_zero(1)};
}

// Y outgrows J, so the scaled H1 tends to Y (sin x + i cos x), for x >= 0. Neither factor is zero
// at an algebraic x > 0.
Trends scaled_h1_at_infinite_order(const Exact& x) {
  if (x.is_zero()) return {Trend::to_infinity(-1), Trend::to_infinity(-1)};
  for (int64_t bits = 64;; bits *= 2) {
    require_bits(static_cast<double>(bits));
    const ComplexBall phase = exp_of_parts({{}, x}, 0, 1, bits);
    if (phase.real.sign() != 0 && phase.imag.sign() != 0)
      return {Trend::to_infinity(-phase.imag.sign()), Trend::to_infinity(-phase.real.sign())};
  }
}

// As the order grows, J and I are like (z/2)^order / Gamma(1 + order), and -Y and K like its
// reciprocal (DLMF 10.19.1, 10.19.2, 10.41.1, 10.41.2). Off the positive axis the phase turns
// without end.
Trends limit_at_rising_order(const Shape& shape, const ExactPoint& z, bool on_axis) {
  if (shape.is_first_kind())
    return {Trend::to_zero(on_axis ? alternating(shape.form == Form::order_derivative) : 0)};
  if (!on_axis) return Trends::no_limit();
  const Trend k = Trend::to_infinity(alternating(shape.derivative % 2 != 0));
  if (shape.kind == Kind::k) return {k};
  const Trend y = k.times(-1);
  if (shape.kind == Kind::y) return {y};
  const Trends h1 = shape.form == Form::scaled ? scaled_h1_at_infinite_order(z.real)
                                               : Trends{Trend::to_zero(1), y};
  return shape.kind == Kind::h1 ? h1 : h1.conjugate();
}

// Negating the order brings a factor that oscillates with it, and so does negating x > 0. For the
// spherical functions, and for each Hankel function on one side of the cut, the two factors cancel
// (DLMF 10.4.6, 10.11.5, 10.47.14).
Trends limit_at_falling_order_on_the_left(const Shape& shape, const ExactPoint& z) {
  const int chain_rule = alternating(shape.derivative % 2 != 0);
  const auto mirrored = [&](Kind kind) {
    return limit_at_rising_order(shape.with(kind), {-z.real, {}}, true).times(chain_rule);
  };
  if (shape.form != Form::spherical) {
    if (shape.kind != (z.imag.sign_bit() ? Kind::h2 : Kind::h1)) return Trends::no_limit();
    return mirrored(shape.kind == Kind::h1 ? Kind::h2 : Kind::h1).times(-1);
  }
  // At the order -n - 1 and at -x, j and y are y and j at n and x, and i tends to -2k / pi.
  if (shape.kind == Kind::k) return Trends::no_limit();
  if (shape.is_first_kind()) return mirrored(Kind::y);
  if (shape.kind == Kind::y) return mirrored(Kind::j);
  const Trends h1 = {mirrored(Kind::y).real, mirrored(Kind::j).real};
  return shape.kind == Kind::h1 ? h1 : h1.conjugate();
}

Trends limit_at_infinite_order(const Shape& shape, bool is_rising, const ExactPoint& z) {
  if (shape.form == Form::zero)
    return is_rising ? Trends{Trend::to_infinity(1)} : Trends::no_limit();
  const bool is_spherical = shape.form == Form::spherical;
  const bool is_left = is_spherical ? z.real.sign_bit() : z.real.sign() < 0;
  if (shape.form == Form::logarithm && is_left) refuse_logarithm_of_limit();
  const bool on_axis = z.imag.is_zero() && !is_left;
  if (is_rising) return limit_at_rising_order(shape, z, on_axis);
  if (z.imag.is_zero() && is_left) return limit_at_falling_order_on_the_left(shape, z);
  // K is even in the order, and the spherical y of order -n - 1 is j of order n up to its sign.
  if (shape.kind == Kind::k) {
    return limit_at_rising_order(shape, z, on_axis)
        .times(alternating(shape.form == Form::order_derivative));
  }
  return is_spherical && shape.kind == Kind::y ? Trends() : Trends::no_limit();
}

Limit limit_in_form(const Shape& shape, const Trends& trends, const ExactPoint& z) {
  return limit_from(shape.form == Form::logarithm ? logarithm_of_limit(trends) : trends, z);
}

}  // namespace

Limit cylinder_limit_in_order(const Shape& shape, const ExactPoint& order, const ExactPoint& z) {
  if (!order.imag.is_zero() || !z.is_finite()) return Limit::none();
  return limit_in_form(shape, limit_at_infinite_order(shape, !order.real.sign_bit(), z), z);
}

std::optional<Limit> cylinder_limit(const Request& request) {
  const Shape& shape = request.shape;
  const ExactPoint& z = request.z;
  if (shape.form == Form::zero) {
    const bool is_origin = shape.kind == Kind::j && shape.derivative == 1 &&
                           request.order.is_zero() && same(z.real, Exact(Ball(1)));
    return is_origin ? std::optional(limit_from({}, z)) : std::nullopt;
  }
  if (!z.is_finite()) return limit_in_form(shape, limit_at_infinity(request), z);
  if (z.is_zero()) return limit_in_form(shape, limit_at_zero(request), z);
  return std::nullopt;
}

}  // namespace unbessel::detail
