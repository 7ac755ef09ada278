#include "direct/direct.hpp"

#include "direct/formulas.hpp"
#include "direct/native.hpp"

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
  if (plan.is_twofold && has_fused_products()) {
    const Quick<2> value =
        Formulas<Twofold>(plan, order, Twofold::of(quick_of<2>(x))).value().quick();
    // A value that is this much short of its bits will still mostly round.
    constexpr int64_t kLenience = 4;
    if (value.error < power_above(kLenience - bits)) return value.ball(bits);
  }
  return with_quick_length(plan.limbs, [&](auto n) {
    return Formulas<Quick<n>>(plan, order, quick_of<n>(x)).value().ball(bits);
  });
}

std::optional<NearestDouble> nearest_double_directly(bool modified, bool second, double order,
                                                     double x) {
  // About one call in a hundred is left undecided.
  constexpr int64_t kBits = 61;
  const auto is_moderate = [](double a) {
    return power_of_two(kLeastDirectExponent) <= a && a < power_of_two(kMostDirectExponent);
  };
  if (!is_moderate(x) || (order != 0 && !is_moderate(order)) || !has_fused_products())
    return std::nullopt;
  const bool is_simple = nearest_whole(2 * order) == 2 * order;
  const auto plan = plan_directly({modified, second, order, is_simple, x, 0, kBits});
  if (!plan || !plan->is_twofold) return std::nullopt;
  Call::current().spend(plan->cost);
  note(*plan);
  const Twofold exact_order = {order, 0, 0};
  return nearest_double(
      Formulas<Twofold>(*plan, exact_order, split_order(exact_order, is_simple), {x, 0, 0})
          .value());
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
