// The validator's hunt on each real function. It knows the zeros of J, Y and the Airy functions, so
// the hunts leave out the negative fractional orders, whose other zeros accuracy_test.cpp covers.
#include <unbessel/check.hpp>

#include "sampling.hpp"

namespace unbessel::testing {
namespace {

constexpr std::size_t kHunts = 3;

struct Hunt {
  std::size_t number;
  const char* what;
  const char* orders;
  const char* whole_orders;
  const char* range;
  const char* airy_range;
};

/// Away from zeros, the validator's own measure is held to the bound. Next to them the bound is in
/// ulp of the modulus, which is found for the cases with the largest errors.
class Validation {
 public:
  explicit Validation(std::size_t hunt) : turn_(hunt) {}

  template <class Call, class Scale>
  void run(const char* name, const char* orders, const char* range, Call call, Scale scale_at) {
    // By default a function meets one of the hunts, on one instruction set. With more effort it
    // meets them all.
    const std::size_t sets = fast::detail::available_instruction_sets().size();
    const std::size_t turn = turn_++;
    std::size_t set = 0;
    on_every_instruction_set([&] {
      const bool is_chosen = set++ == turn % sets && turn % kHunts == 0;
      if (!is_chosen && samples(1) == 1) return;
      const check::Result result =
          check::callable<double>(call, {.function = function_named(name),
                                         .orders = orders,
                                         .range = range,
                                         .samples = static_cast<std::uint64_t>(samples(200))});
      EXPECT_EQ(result.wrong_nans.count + result.wrong_infinities.count + result.crashes.count, 0)
          << result.text();
      count_ += result.count;
      for (const check::Case& c : result.elsewhere.worst)
        elsewhere_.add(c.ulp, name, number(c.order), number(c.argument));
      std::vector<check::Case> near = result.next_to_zeros.worst;
      if (result.next_to_zeros.worst_absolute) near.push_back(*result.next_to_zeros.worst_absolute);
      for (const check::Case& c : near) {
        const long double scale = scale_at(number(c.order), number(c.argument), number(c.expected));
        near_zeros_.add(ulp_error(0.0, c.absolute, scale), name, number(c.order),
                        number(c.argument));
      }
    });
  }

  void report(const std::string& what) const {
    std::printf("  %s: %llu values\n", what.c_str(), count_);
    elsewhere_.expect_at_most(kAnyOrderBound, "away from zeros");
    near_zeros_.expect_at_most(kAnyOrderBound, "next to zeros");
  }

 private:
  static double number(const std::string& text) { return std::strtod(text.c_str(), nullptr); }

  std::size_t turn_;
  unsigned long long count_ = 0;
  WorstError elsewhere_;
  WorstError near_zeros_;
};

/// The size that the bound refers to next to a zero. Three digits of it are enough, so the function
/// under test may supply its partner.
template <class Order>
auto modulus_of(const WithOrder<Order>& f) {
  return [&f](double order, double x, double value) -> long double {
    if (f.form == Form::logarithm) return 1;
    // Each list has Y right after J.
    const WithOrder<Order>& partner = (&f)[f.kind == Kind::j ? 1 : -1];
    return std::hypot(value, partner.one(static_cast<Order>(order), std::abs(x)));
  };
}

void validate(const Hunt& hunt) {
  Validation validation(hunt.number);
  for (const AnyOrder& f : with_real_order())
    validation.run(f.name, hunt.orders, hunt.range, f.one, modulus_of(f));
  for (const auto& f : kSpherical)
    validation.run(f.name, hunt.whole_orders, hunt.range, f.one, modulus_of(f));
  for (const Airy& f : kAiry) {
    validation.run(f.name, "", hunt.airy_range, f.one,
                   std::bind_front([](AiryForm form, double /*order*/, double x,
                                      double value) { return airy_error_scale(form, x, value); },
                                   f.form));
  }
  validation.report(hunt.what);
}

TEST(RealValidator, TheAxis) {
  validate({0, "the axis", "0,0.3,2.25,-7,31.9", "0,2,30", "-150:150", "-40:40"});
}

TEST(RealValidator, TurningPoints) {
  validate({1, "turning points", "40,500.3,2000", "40,2000", "0:2400", "-15:15"});
}

TEST(RealValidator, EdgesOfTheRange) {
  validate({2, "edges of the range", "0,0.7,2,2.5,60.5", "0,1,60", "0:1.7e308", "-1e10:1.7e308"});
}

}  // namespace
}  // namespace unbessel::testing
