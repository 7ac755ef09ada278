#include "families/cylinder/axes.hpp"

#include "elementary/elementary.hpp"
#include "families/cylinder/connection.hpp"
#include "families/cylinder/tiny_parts.hpp"
#include "families/cylinder/values.hpp"

namespace unbessel::detail {
namespace {

// At a real order, a derivative in the argument is a sum of values, which keep their parts apart.
bool needs_parts(const Request& request) {
  const ExactPoint& z = request.z;
  if (!z.real.is_zero() && !z.imag.is_zero()) return false;
  if (!request.order.is_real()) {
    const Placement place(request, 0);
    return has_recessive_imaginary_part({request.order, place.w, true, true, true});
  }
  return request.shape.form == Form::order_derivative && z.real.sign() <= 0 &&
         !request.order.is_zero();
}

// At an imaginary order K is real and its derivative in the order imaginary. The derivative of I
// has the real part -(sin(pi order) K)' / pi.
void mend_parts(Pair& derivatives, Pair& values, const Order& order, bool is_in_order,
                int64_t bits) {
  if (!is_in_order) {
    derivatives.second.imag = {};
    derivatives.first.imag = imaginary_part_of_i(order, derivatives.second.real, bits);
    return;
  }
  values.second.imag = {};
  derivatives.second.real = {};
  const auto [sine, cosine] = sin_cos_pi<ComplexBall>(order, bits);
  derivatives.first.real =
      sine.imag * derivatives.second.imag / pi(bits) - cosine.real * values.second.real;
}

const Ball& tighter(const Ball& a, const Ball& b) {
  return a.is_zero() || prefers(a.accuracy() >= b.accuracy()) ? a : b;
}

}  // namespace

bool has_recessive_imaginary_part(const Problem& problem) {
  constexpr double kLarge = 8;
  const Order& order = problem.order;
  return problem.first && !order.is_real() && order.is_imaginary() && problem.z.imag.is_zero() &&
         problem.z.real.to_double() > kLarge + std::abs(order.estimate().imag());
}

Ball imaginary_part_of_i(const Order& order, const Ball& k, int64_t bits) {
  return -(sin_cos_pi<ComplexBall>(order, bits).sine.imag * k / pi(bits));
}

// The chain rule or the product rule on the connection formula.
ComplexBall derivative_by_parts(const Request& request, int64_t bits,
                                ComplexBall directly(const Request&, int64_t)) {
  if (!needs_parts(request)) return directly(request, bits);
  const Shape& shape = request.shape;
  UNBESSEL_REQUIRE(shape.form == Form::plain || shape.form == Form::order_derivative);
  const Placement place(request, 0);
  const Order order = place.conjugated ? request.order.conjugate() : request.order;
  const auto [factors, slopes] = factors_along_order(place, order, bits);
  const bool is_in_order = shape.form == Form::order_derivative;
  if (!order.is_real() && factors.first.is_zero()) return directly(request, bits);
  const bool mends = !order.is_real();
  const auto both = [&](auto* enclose_one, const Shape& of, bool first, bool second) {
    Pair pair;
    if (first)
      pair.first = enclose_one(
          {of.with(place.modified ? Kind::i : Kind::j), order, place.w, request.strategy}, bits);
    if (second)
      pair.second = enclose_one(
          {of.with(place.modified ? Kind::k : Kind::y), order, place.w, request.strategy}, bits);
    return pair;
  };
  Pair derivatives =
      both(directly, shape, !factors.first.is_zero(), !factors.second.is_zero() || mends);
  Pair values = both(enclose, shape.with(Form::plain), is_in_order && !slopes.first.is_zero(),
                     is_in_order && (!slopes.second.is_zero() || mends));
  if (mends) mend_parts(derivatives, values, order, is_in_order, bits);
  const ComplexBall sum = factors.first * derivatives.first + factors.second * derivatives.second +
                          slopes.first * values.first + slopes.second * values.second;
  ComplexBall turned = rotate(sum, -place.quarters * shape.derivative);
  if (place.conjugated) turned.imag.negate();
  // A part that vanishes at the simpler order cancels in the product rule.
  if (!is_in_order || !has_simpler_order(request, bits)) return turned;
  const ComplexBall other = directly(request, bits);
  return {tighter(turned.real, other.real), tighter(turned.imag, other.imag)};
}

}  // namespace unbessel::detail
