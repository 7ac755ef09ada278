#include "families/airy/airy.hpp"

#include "families/airy/expansions.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

ComplexBall airy_by_method(const AiryProblem& problem, int64_t bits, Method forced) {
  return takes_airy_series(problem.z, bits, forced) ? airy_by_series(problem, bits, forced)
                                                    : airy_by_asymptotic(problem, bits);
}

// Whether Im z is so small that a few Taylor terms from the real axis span it.
bool is_beside_real_axis(const ExactPoint& z, int64_t bits) {
  if (z.imag.is_zero()) return false;
  const int64_t size = std::max<int64_t>(z.real.near().exponent(), 0);
  return prefers(2 * z.imag.near().exponent() + size < -bits - 32);
}

ComplexBall airy_in_upper_half(const AiryProblem& problem, int64_t bits, Method forced) {
  return is_beside_real_axis(problem.z, bits) ? airy_beside_real_axis(problem, bits, forced)
                                              : airy_by_method(problem, bits, forced);
}

// Airy's equation, differentiated k times, is f^(k + 2) = z f^(k) + k f^(k - 1) (DLMF 9.2.1).
ComplexBall airy_derivative(Airy kind, int64_t order, const ExactPoint& point, int64_t bits,
                            Method forced) {
  // A complex product widens a rectangle by up to half a bit, once in two steps.
  bits += 4 + (point.imag.is_zero() ? 0 : order / 4);
  Call& call = Call::current();
  call.spend(static_cast<double>(order) * 4 * multiplication_cost(static_cast<double>(bits)));
  const ComplexBall z = point.enclose<ComplexBall>(bits);
  ComplexBall before;
  ComplexBall value = airy_in_upper_half({kind, false, AiryScale::plain, point}, bits, forced);
  ComplexBall next = airy_in_upper_half({kind, true, AiryScale::plain, point}, bits, forced);
  for (int64_t k = 0; k + 1 < order; ++k) {
    call.checkpoint();
    ComplexBall after = z * value + before * Ball(k);
    before = std::exchange(value, std::exchange(next, std::move(after)));
  }
  return next;
}

}  // namespace

// The methods leave the same error in both parts, which would hide a tiny imaginary part. With
// h = iy, the terms t(k) of the Taylor series about x are real and imaginary by turns, and obey
// k (k - 1) t(k) = x h^2 t(k - 2) + h^3 t(k - 3).
ComplexBall airy_beside_real_axis(const AiryProblem& problem, int64_t bits, Method forced) {
  constexpr int64_t kTerms = 5;
  const ExactPoint foot = {problem.z.real, {}};
  const auto at_foot = [&](bool is_prime) {
    return airy_by_method({problem.kind, is_prime, AiryScale::plain, foot}, bits, forced);
  };
  const ComplexBall h = {{}, problem.z.imag.enclose(bits)};
  const ComplexBall a = h * h * foot.real.enclose(bits);
  const ComplexBall b = h * h * h;
  ComplexBall terms[kTerms] = {at_foot(false), at_foot(true) * h};
  for (int64_t k = 2; k < kTerms; ++k) {
    terms[k] = (a * terms[k - 2] + (k > 2 ? b * terms[k - 3] : ComplexBall())) / Ball(k * (k - 1));
  }
  ComplexBall sum;
  for (int64_t k = 0; k < kTerms; ++k) sum = sum + terms[k] * Ball(problem.is_prime ? k : 1);
  // From k = 5 on, k |t(k)| is at most r times the largest of the three terms before it. So each
  // further three of them, with or without the factor k, are smaller by r.
  const Bound r = ldexp(a.upper() + b.upper(), -2);
  Ball last_three;
  for (int64_t k = kTerms - 3; k < kTerms; ++k)
    last_three = last_three + abs(terms[k].real) + abs(terms[k].imag);
  sum =
      sum + disc<ComplexBall>(last_three, error_term<"airy.taylor_tail">(geometric_tail(r) * 3.0));
  if (problem.is_prime) sum = sum / h;
  return problem.scale == AiryScale::plain ? sum
                                           : sum * airy_scale_factor(problem.kind, problem.z, bits);
}

// By DLMF 9.7(ii), a scaled function goes like z^(-1/4) and its derivative like z^(1/4), and so do
// the plain ones along the negative axis, where they oscillate.
std::optional<Limit> AiryFamily::special_value(const Query& query) const {
  const ExactPoint& z = query.z;
  if (z.is_finite()) return std::nullopt;
  const int64_t order = derivative_ + query.derivative;
  const bool is_scaled = scale_ == AiryScale::scaled;
  const bool is_to_the_right = z.real.is_infinite() && !z.real.sign_bit() && z.imag.is_finite();
  const bool is_on_axis = z.imag.is_zero();
  const bool is_negative = kind_ == Airy::ai && order % 2 != 0;
  const auto limit = [&](Exact real) {
    return Limit({std::move(real), Exact::zero(z.imag.sign_bit())});
  };
  if (is_to_the_right && kind_ == Airy::ai && !is_scaled)
    return limit(Exact::zero(is_negative && is_on_axis));
  if (is_to_the_right && is_on_axis && !(is_scaled && order == 0))
    return limit(Exact::infinity(is_negative));
  return order == 0 && (is_scaled || is_on_axis) ? limit({}) : Limit::none();
}

// The functions are real on the real axis, so the lower half-plane follows by conjugation.
ComplexBall AiryFamily::enclose(const Query& query, int64_t bits) const {
  if (query.z.imag.sign_bit()) {
    const ExactPoint above = {query.z.real, -query.z.imag};
    return conj(enclose({query.order, above, nullptr, query.derivative, query.strategy}, bits));
  }
  const int64_t order = derivative_ + query.derivative;
  if (order > 1) return airy_derivative(kind_, order, query.z, bits, query.strategy.method);
  return airy_in_upper_half({kind_, order == 1, scale_, query.z}, bits, query.strategy.method);
}

}  // namespace unbessel::detail
