#include "families/cylinder/vanishing.hpp"

#include "sums/exact_sum.hpp"
#include "sums/expansion.hpp"

namespace unbessel::detail {
namespace {

// K, H1 and H2 at a half-integer order: an exponential times a polynomial in z^(-1/2).
bool is_elementary(const Request& request) {
  const Shape& shape = request.shape;
  const bool is_value =
      shape.form == Form::plain || shape.form == Form::spherical || shape.form == Form::scaled;
  return is_value && request.order.is_half_integer() &&
         (shape.is_hankel() || shape.kind == Kind::k);
}

// From the third on, a derivative is A f + B f' with polynomials A and B that may vanish together.
bool is_high_derivative(const Request& request) {
  const Shape& shape = request.shape;
  return (shape.form == Form::plain || shape.form == Form::spherical) && shape.derivative >= 3;
}

// An algebraic integer of degree D whose conjugates are all below H is 0 or above H^-D. Here it is
// a polynomial of degree `power` in the inputs and their conjugates, cleared of denominators, with
// coefficients below (4 power)^power. Square roots and i raise the degree at most 32 times.
double liouville_bits(const Request& request, double power) {
  const Order& order = request.order;
  const ExactPoint& z = request.z;
  const double degree = 32 * degree_of(z.real) * degree_of(z.imag) * degree_of(order.fraction()) *
                        degree_of(order.imag());
  const double length = z.real.length() + z.imag.length() + order.fraction().length() +
                        order.imag().length() + order.log2() + 8;
  return (degree + 2) * power * (2 * length + std::log2(4 * power));
}

void prove_elementary(const Request& request, ComplexBall& value) {
  const Shape& shape = request.shape;
  if (shape.form == Form::scaled && shape.is_hankel() && request.z.imag.is_zero() &&
      std::abs(request.order.estimate().real()) == 0.5) {
    // It is a power of i times sqrt(2 / (pi z)).
    if (value.real.sign() != 0) value.imag = {};
    if (value.imag.sign() != 0) value.real = {};
    return;
  }
  const double size = std::abs(request.z.to_double());
  const double bits = bits_to_prove_zero(request) + (shape.form == Form::scaled ? 0 : 1.5 * size);
  if (!(bits < 0x1p50)) return;
  const Bound least = Bound::two_to(-to_word(bits) - 1);
  const bool real_vanishes = value.real.upper() < least;
  const bool imag_vanishes = value.imag.upper() < least;
  // An exponential mixes the parts, so that only the whole is a multiple of an algebraic number.
  if (shape.form != Form::scaled && !(real_vanishes && imag_vanishes)) return;
  if (real_vanishes) value.real = {};
  if (imag_vanishes) value.imag = {};
}

// With a step of z, term d of the two basic solutions is z^d A / d! and z^(d + 1) B / d!.
void prove_derivative(const Request& request, ComplexBall& value, int64_t bits) {
  const double needed = bits_to_prove_zero(request);
  if (value.real.sign() != 0 || value.imag.sign() != 0 || needed > static_cast<double>(bits))
    return;
  const int64_t d = request.shape.derivative;
  const ComplexBall z = request.z.enclose<ComplexBall>(bits);
  const Equation equation = {request.order, request.shape.is_modified() ? 1 : -1};
  for (const int slope : {0, 1}) {
    const Jet<ComplexBall> jet = {Ball(1 - slope), Ball(slope)};
    const auto terms = expand(equation, z, z, jet, bits, d + 1).terms;
    ComplexBall term = terms[d];
    // A spherical function has the further factor (1 + t)^(-1/2).
    Ball binomial(1, bits);
    for (int64_t j = 1; j <= d && request.shape.form == Form::spherical; ++j) {
      binomial = binomial * Ball(1 - 2 * j) / Ball(2 * j);
      term = term + terms[d - j] * binomial;
    }
    if (!(term.upper() < Bound::two_to(-to_word(needed) - 1))) return;
  }
  value = {};
}

}  // namespace

double bits_to_prove_zero(const Request& request) {
  const auto d = static_cast<double>(request.shape.derivative);
  if (is_elementary(request)) {
    return liouville_bits(request, 2 * (std::abs(request.order.estimate().real()) + d) + 2);
  }
  if (!is_high_derivative(request)) return 0;
  return liouville_bits(request, (request.shape.form == Form::spherical ? 2 : 1) * (d + 2));
}

void prove_zero_parts(const Request& request, ComplexBall& value, int64_t bits) {
  if (is_elementary(request)) {
    prove_elementary(request, value);
  } else if (is_high_derivative(request)) {
    prove_derivative(request, value, bits);
  }
}

}  // namespace unbessel::detail
