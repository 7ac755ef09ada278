#include "direct/direct.hpp"

#include "direct/formulas.hpp"

namespace unbessel::detail {
namespace {

template <int n>
Quick<n> quick_of(const Exact& x) {
  return x.is_dyadic() ? Quick<n>::of(x.near()) : Quick<n>::of(x.enclose(64 * n));
}

void note(const DirectPlan& plan) {
  Call& call = Call::current();
  call.note(plan.by_hankel ? Method::asymptotic : Method::series);
  call.working_bits = std::max(call.working_bits, plan.sum_bits);
}

}  // namespace

Ball real_directly(const DirectPlan& plan, const Ball& order, const Exact& x, int64_t bits) {
  note(plan);
  return with_quick_length(plan.limbs, [&](auto n) {
    return Formulas<Quick<n>>(plan, order, quick_of<n>(x)).value().ball(bits);
  });
}

ComplexBall complex_directly(const DirectPlan& plan, const Ball& order, const ExactPoint& z,
                             int64_t bits) {
  note(plan);
  return with_quick_length(plan.limbs, [&](auto n) {
    const auto [real, imag] =
        Formulas<QuickComplex<n>>(plan, order, {quick_of<n>(z.real), quick_of<n>(z.imag)}).value();
    return ComplexBall(real.ball(bits), imag.ball(bits));
  });
}

}  // namespace unbessel::detail
