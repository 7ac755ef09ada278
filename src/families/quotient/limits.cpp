// The quotients at 0, at infinity, at an infinite order and at their poles.
#include "families/common/half_order.hpp"
#include "families/common/symmetry.hpp"
#include "families/quotient/ends.hpp"
#include "families/quotient/quotient.hpp"
#include "runtime/call.hpp"
#include "sums/exact_sum.hpp"

namespace unbessel::detail {
namespace {

// The sign of |Re order| - 1/2.
int compare_with_half(const Order& order) {
  if (order.has_half()) return std::abs(order.estimate().real()) == 0.5 ? 0 : 1;
  return order.whole().is_zero() ? -1 : 1;
}

// The limit of sign x^power at 0, for a power of which only the sign matters.
Exact limit_of_power(int sign, int power) {
  if (power == 0) return Exact(Ball(sign));
  return power < 0 ? Exact::infinity(sign < 0) : Exact::zero(sign < 0);
}

// Only the zeros of Hankel's polynomials are numbers that a caller can give exactly. They lie to
// the left of the imaginary axis of K, and within the degree plus 1 of 0. As the polynomials are
// irreducible, such a number has at least their degree.
bool is_pole(Kind kind, const Order& order, const ExactPoint& z) {
  if (!is_hankel_polynomial(kind, order) || order.log2() > 12) return false;
  const auto degree = static_cast<double>(hankel_degree(order));
  const ExactPoint w = rotate(z, kind == Kind::k ? 0 : (kind == Kind::h1 ? -1 : 1));
  if (w.real.sign() >= 0 || degree > 2 * degree_of(z.real) * degree_of(z.imag) ||
      std::abs(w.log2()) > 13) {
    return false;
  }
  const Separation separation(order, z);
  for (int64_t bits = 64;; bits *= 2) {
    require_bits(static_cast<double>(bits));
    const ComplexBall value = scaled_polynomial(order, w, bits, {});
    if (!value.lower().is_zero()) return false;
    if (separation.proves_zero(value.upper())) return true;
  }
}

}  // namespace

// The term in 1 / z decides, if there is one. Else the quotient of the two functions goes like z
// for a power series. For the others it is like z^(2 |order| - 1), up to the first power.
Limit QuotientFamily::at_zero(const Query& query) const {
  const Order& order = query.order;
  const QuotientFormula formula = formula_at(order);
  const ComplexBall residue = formula.residue(order, 64);
  const bool is_series = is_power_series(kind_, order);
  const int power = is_series ? 1 : compare_with_half(order);
  const int side = query.z.real.sign_bit() && (is_series || order.is_half_integer()) ? -1 : 1;
  const auto pole = [side](const Ball& part) {
    return part.is_zero() ? Exact() : Exact::infinity(part.sign() * side < 0);
  };
  if (!order.is_real()) {
    if (residue.is_zero()) return power > 0 ? real_limit({}, query.z) : Limit::none();
    if (!is_series && order.is_imaginary()) return Limit::none();
    return ExactPoint{pole(residue.real), pole(residue.imag)};
  }
  const bool is_hankel = kind_ == Kind::h1 || kind_ == Kind::h2;
  Exact real;
  if (!residue.is_zero()) {
    real = pole(residue.real);
  } else if (formula.constant != 0) {
    real = Exact(Ball(formula.constant));
  } else if (is_series) {
    const int sign = formula.leading_sign() * compare(order, -formula.step);
    real = limit_of_power(formula.sign * sign * side, 1);
  } else if (power != 0 || !is_hankel) {
    const int sign = power > 0 ? (kind_ == Kind::k ? side : -side) : 1;
    real = limit_of_power(formula.sign * sign, power);
  }
  if (!is_hankel) return real_limit(real, query.z);
  // The imaginary part is the slope of the phase (DLMF 10.18.8).
  return ExactPoint{real, limit_of_power((kind_ == Kind::h1) == is_logarithmic() ? 1 : -1, power)};
}

Limit QuotientFamily::at_infinity(const Query& query) const {
  const std::optional<SingleWave> wave = SingleWave::of(kind_, query.order, query.z);
  if (!wave) return Limit::none();
  const QuotientFormula formula(kind_, quotient_, 1);
  const ComplexBall limit = formula.of({}, rotate(ComplexBall(Ball(1)), wave->quarters), kExact);
  if (!limit.is_real()) return ExactPoint{{}, Exact(limit.imag)};
  if (!limit.is_zero()) return real_limit(Exact(limit.real), query.z);
  // The complement goes like (order + 1/2) / x.
  return real_limit(Exact::zero(query.order.sign() < 0 && compare_with_half(query.order) > 0),
                    query.z);
}

std::optional<Limit> QuotientFamily::special_value(const Query& query) const {
  if (!query.z.is_finite()) return at_infinity(query);
  if (query.z.is_zero()) return at_zero(query);
  return is_pole(kind_, query.order, query.z) ? std::optional(Limit::none()) : std::nullopt;
}

// J and I are like (x/2)^order / order!, and the others like its reciprocal
// (DLMF 10.19.1, 10.19.2).
Limit QuotientFamily::at_infinite_order(const Inputs& inputs) const {
  const ExactPoint& x = inputs.z;
  if (!is_positive(inputs.order) || !is_positive(x) || !x.is_finite()) return Limit::none();
  const bool falls = kind_ == Kind::j || kind_ == Kind::i;
  if (falls && !is_logarithmic())
    return real_limit(Exact(Ball(quotient_ == QuotientForm::complement ? 1 : 0)), x);
  const Exact real = Exact::infinity(is_logarithmic() && !falls);
  if (kind_ != Kind::h1 && kind_ != Kind::h2) return real_limit(real, x);
  return ExactPoint{real, Exact::zero((kind_ == Kind::h1) != is_logarithmic())};
}

}  // namespace unbessel::detail
