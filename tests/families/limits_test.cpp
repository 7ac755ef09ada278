// Every limit at 0, at infinity and at an infinite order, against the values on the way there.
#include <cmath>
#include <complex>
#include <numbers>
#include <sstream>

#include "support/expect.hpp"

namespace unbessel::testing {
namespace {

using Plane = std::complex<double>;

struct Variant {
  Function function;
  unsigned derivatives;

  bool is_spherical() const { return name(function).starts_with("sph"); }
  bool is_logarithm() const { return name(function).starts_with("log"); }
  bool is_modified() const {
    const std::string_view kind = name(function).substr(is_spherical() || is_logarithm() ? 4 : 0);
    return kind[0] == 'i' || kind[0] == 'k';
  }
  bool is_single_valued(Plane order) const {
    const bool is_first_kind = name(function)[0] == 'j' || name(function)[0] == 'i';
    return is_spherical() ||
           (is_first_kind && !name(function).ends_with("dnu") && order == std::rint(order.real()));
  }

  /// Absent after a domain error. Overflow and underflow keep the sign of each part.
  template <class Order>
  std::optional<Plane> at(const Order& order, Plane z) const {
    try {
      const Complex value = evaluate(function, order, z, bits(12), derivative(derivatives));
      return Plane(value.real().to_double(), value.imag().to_double());
    } catch (const std::domain_error&) {
      return std::nullopt;
    }
  }
};

// Every function but the zeros, with the second and third derivatives where they exist.
std::vector<Variant> all_variants() {
  std::vector<Variant> all;
  for (int index = 0; index < static_cast<int>(Function::j_zero); ++index) {
    const auto function = static_cast<Function>(index);
    all.push_back({function, 0});
    if (function < Function::j_prime) all.insert(all.end(), {{function, 2}, {function, 3}});
  }
  return all;
}

std::vector<Plane> orders_for(const Variant& variant) {
  if (variant.is_spherical()) return {-4, -3, -2, -1, 0, 1, 2, 3};
  std::vector<Plane> orders = {0, {0, 1}, {1.5, -1}, {-1.5, 1}, {3.25, 0.5}};
  for (const double size : {0.25, 0.5, 0.75, 1.0, 1.375, 1.5, 1.75, 2.0, 2.5, 3.0, 3.5})
    orders.insert(orders.end(), {size, -size});
  return orders;
}

std::string describe(const std::optional<Plane>& value) {
  if (!value) return "a domain error";
  if (std::isnan(value->real()) && std::isnan(value->imag())) return "NaN";
  std::ostringstream text;
  text << *value;
  return text.str();
}

// The limit that values far along a path imply. Where a part changes sign among them, it is a zero
// without a sign of its own, or there is no limit.
class Approach {
 public:
  /// A part that stays below `small` tends to 0.
  Approach(double small, bool imag_zero_is_negative)
      : small_(small), imag_zero_(imag_zero_is_negative ? -0.0 : 0.0) {}

  void add(const std::optional<Plane>& value) {
    is_defined_ = is_defined_ && value.has_value();
    if (!value) return;
    real_.add(value->real());
    imag_.add(value->imag());
  }
  /// For the paths on which the reference promises no direction.
  void forget_signs() { real_.oscillates = imag_.oscillates = true; }
  bool oscillates() const { return real_.oscillates && imag_.oscillates; }

  std::optional<Plane> limit() const {
    if (!is_defined_) return std::nullopt;
    const Plane value(limit_of(real_, 0.0), limit_of(imag_, imag_zero_));
    return std::isnan(value.real()) || std::isnan(value.imag()) ? Plane(NAN, NAN) : value;
  }

 private:
  struct Part {
    void add(double value) {
      oscillates = oscillates || (largest >= 0 && std::signbit(value) != std::signbit(last));
      largest = std::max(largest, std::abs(value));
      last = value;
    }
    double last = 0;
    double largest = -1;
    bool oscillates = false;
  };

  double limit_of(const Part& part, double unsigned_zero) const {
    // No finite limit in these tests is as large as this. The slowest to grow, log K0, passes it.
    constexpr double kLarge = 4.5;
    if (part.oscillates) return part.largest < small_ ? unsigned_zero : NAN;
    if (part.largest < small_) return std::copysign(0.0, part.last);
    return part.largest > kLarge ? std::copysign(HUGE_VAL, part.last) : part.last;
  }

  double small_;
  double imag_zero_;
  bool is_defined_ = true;
  Part real_;
  Part imag_;
};

class LimitTable : public ::testing::Test {
 protected:
  void check(const Variant& variant, Plane order, Plane z, const std::optional<Plane>& limit) {
    ++checked_;
    const std::string got = describe(variant.at(order, z));
    const std::string expected = describe(limit);
    if (got == expected) return;
    ADD_FAILURE() << name(variant.function) << " order " << order << " z " << z << " derivative "
                  << variant.derivatives << ": " << got << ", but nearby " << expected;
  }

  int checked_ = 0;
};

// There are 24 spherical variants at 8 orders, and 36 others at 27.
constexpr int kVariantsAndOrders = 24 * 8 + 36 * 27;

TEST_F(LimitTable, AtZero) {
  for (const Variant& variant : all_variants()) {
    for (const Plane order : orders_for(variant)) {
      for (const Plane z : {Plane(0.0, 0.0), {0.0, -0.0}, {-0.0, 0.0}, {-0.0, -0.0}}) {
        const double side = variant.is_single_valued(order) ? std::copysign(1, z.real()) : 1;
        Approach approach(1e-9, std::signbit(z.imag()));
        approach.add(variant.at(order, {side * 0x1p-200, z.imag()}));
        if (order.imag() != 0) approach.forget_signs();
        check(variant, order, z, approach.limit());
      }
    }
  }
  EXPECT_EQ(checked_, 4 * kVariantsAndOrders);
}

// Each infinite direction, with the other part of either sign, zero or not. At the order 3/2 the
// first correction to the scaled Hankel functions vanishes where that part is 2 or -2.
std::vector<Plane> infinite_points() {
  std::vector<Plane> points;
  for (const double infinity : {HUGE_VAL, -HUGE_VAL}) {
    for (const double other : {0.0, -0.0, 2.0, -2.0, -0.25})
      points.insert(points.end(), {{infinity, other}, {other, infinity}});
    points.insert(points.end(), {{infinity, HUGE_VAL}, {infinity, -HUGE_VAL}});
  }
  return points;
}

TEST_F(LimitTable, AtInfinity) {
  for (const Variant& variant : all_variants()) {
    for (const Plane order : orders_for(variant)) {
      for (const Plane z : infinite_points()) {
        const bool has_direction =
            order.imag() == 0 && std::isinf(z.real()) != std::isinf(z.imag());
        const bool may_oscillate = std::isinf(variant.is_modified() ? z.imag() : z.real());
        // A scaled Hankel function can oscillate about a point other than 0, so it needs more
        // samples.
        const bool is_offset =
            variant.function == Function::h1_scaled || variant.function == Function::h2_scaled;
        const int period = is_offset ? 32 : 2;
        const int samples = has_direction && may_oscillate ? period : 1;
        Approach approach(0.1, std::signbit(z.imag()));
        for (int k = 0; k < samples && !approach.oscillates(); ++k) {
          const double far = 1e8 + 2 * std::numbers::pi * k / period;
          const auto finite = [far](double x) { return std::isinf(x) ? std::copysign(far, x) : x; };
          approach.add(variant.at(order, {finite(z.real()), finite(z.imag())}));
        }
        if (!has_direction) approach.forget_signs();
        check(variant, order, z, approach.limit());
      }
    }
  }
  EXPECT_EQ(checked_, 24 * kVariantsAndOrders);
}

TEST_F(LimitTable, AtInfiniteOrders) {
  const Plane points[] = {{0.0, 0.0}, {-0.0, 0.0}, {0.0, -0.0}, {1, 0.0},  {2, -0.0}, {4, 0.0},
                          {5, 0.0},   {-2, 0.0},   {-2, -0.0},  {0.0, -2}, {1, 1}};
  for (const Variant& variant : all_variants()) {
    for (const double sign : {1.0, -1.0}) {
      for (const Plane z : points) {
        // The logarithm of I at a falling order is real only half of the time, and has no limit.
        const bool is_real_at_times =
            variant.function == Function::log_i && sign < 0 && z.imag() == 0 && z.real() >= 0;
        Approach approach(1e-9, std::signbit(z.imag()));
        for (int k = 0; k < 8 && !approach.oscillates(); ++k) {
          const double size = variant.is_spherical() ? 60 + k : 60.125 + 0.75 * k;
          approach.add(variant.at(sign * size, z));
        }
        check(variant, sign * HUGE_VAL, z, is_real_at_times ? Plane(NAN, NAN) : approach.limit());
      }
    }
  }
  EXPECT_EQ(checked_, 60 * 2 * 11);
}

// No value near these limits is in range. But past the first few orders, the limits have period 4.
TEST_F(LimitTable, AtHugeOrders) {
  std::vector<Plane> points = infinite_points();
  points.insert(points.end(), {{0.0, 0.0}, {-0.0, -0.0}});
  for (const Variant& variant : all_variants()) {
    for (int quarters = 0; quarters < 16; quarters += variant.is_spherical() ? 4 : 1) {
      for (const int sign : {1, -1}) {
        const mpq_class small = sign * mpq_class(8 + quarters / 4.0);
        const mpq_class huge = small + sign * (mpq_class(1) << 70);
        for (const Plane z : points) {
          ++checked_;
          ASSERT_EQ(describe(variant.at(huge, z)), describe(variant.at(small, z)))
              << name(variant.function) << " " << huge.get_str() << " " << z << " "
              << variant.derivatives;
        }
      }
    }
  }
  EXPECT_EQ(checked_, (24 * 4 + 36 * 16) * 2 * 26);
}

}  // namespace
}  // namespace unbessel::testing
