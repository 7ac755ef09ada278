// The rounding loop on a family of the test's own, which has a further parameter.
#include "rounding/loop.hpp"

#include "runtime/call.hpp"
#include "support/balls.hpp"

namespace unbessel::testing {
namespace {

// sqrt(order + parameter index). Its first two enclosures are useless on purpose.
class Root final : public detail::Family {
 public:
  std::optional<detail::Limit> special_value(const detail::Query& /*query*/) const override {
    return std::nullopt;
  }
  ComplexBall enclose(const detail::Query& query, std::int64_t bits) const override {
    attempts.push_back(query.strategy.attempt);
    if (query.strategy.attempt < 2) return Ball::unknown();
    return sqrt(query.order.enclose<Ball>(bits) +
                query.parameter->enclose(bits) * query.z.real.enclose(bits));
  }
  mutable std::vector<int> attempts;
};

TEST(Loop, PassesTheParameterAndTheAttemptToAFamily) {
  const Options options;
  detail::Call call(options);
  call.retries = 7;  // only a statistic
  const catalog::FunctionRow row = {.id = {},
                                    .name = "root",
                                    .signature = catalog::Signature::order_parameter_index,
                                    .meaning = "",
                                    .formula = "",
                                    .dlmf = "",
                                    .aliases = ""};
  const Root family;
  Mpfr out(100);
  detail::Target target = {out, Rounding::down, detail::Overflow::refuse, -100, 100};
  detail::Targets targets = {target, nullptr};
  const auto evaluate_at = [&](const mpq_class& index, const detail::Exact& parameter) {
    evaluate_into({row, family}, exact_point({1}), exact_point({index}), targets, &parameter);
  };
  evaluate_at(3, detail::Exact(mpq_class(1, 3)));
  Mpfr expected(100);
  mpfr_sqrt_ui(expected, 2, MPFR_RNDD);
  EXPECT_TRUE(mpfr_equal_p(out, expected));
  EXPECT_EQ(family.attempts, (std::vector{0, 1, 2}));
  EXPECT_EQ(call.retries, 9);

  evaluate_at(3, detail::Exact::nan());
  EXPECT_TRUE(mpfr_nan_p(out));
  EXPECT_TRUE(throws<std::domain_error>("the index of a zero", [&] { evaluate_at(0.5, {}); }));
}

}  // namespace
}  // namespace unbessel::testing
