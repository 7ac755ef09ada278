// The traits in the table of functions, against the values that the core gives.
#include <algorithm>
#include <cmath>

#include <unbessel/unbessel.hpp>

#include "check/measure.hpp"
#include "files/scratch.hpp"

namespace unbessel::testing {
namespace {

using catalog::FunctionRow;
using catalog::Waves;

std::vector<FunctionRow> rows_of_values() {
  std::vector<FunctionRow> rows;
  for (const FunctionRow& row : catalog::kFunctionRows) {
    if (!row.has_index()) rows.push_back(row);
  }
  return rows;
}

Complex value_of(const FunctionRow& row, double order, double x) {
  return evaluate(row.id, row.has_order() ? order : 0, x, bits(53));
}

double real_part(const FunctionRow& row, double order, double x) {
  return value_of(row, order, x).real().to_double();
}

TEST(Traits, TellWhereAValueIsReal) {
  int checked = 0;
  for (const FunctionRow& row : rows_of_values()) {
    for (const double order : {2.0, 2.25, 2.5}) {
      if (order != 2 && (!row.has_order() || row.orders == catalog::Domain::whole)) continue;
      EXPECT_EQ(value_of(row, order, 1.5).is_real(), !row.is_complex()) << row.name;
      // A function of real arguments only has no value at all where it would be complex.
      if (row.arguments == catalog::Domain::real) continue;
      EXPECT_EQ(value_of(row, order, -1.5).is_real(),
                row.is_real_below_zero(order == 2, order == 2.5))
          << row.name << " " << order;
      ++checked;
    }
  }
  EXPECT_GE(checked, 64);
}

TEST(Traits, TellTheSymmetries) {
  int checked = 0;
  for (const FunctionRow& row : rows_of_values()) {
    const auto vanishes = [&](double x) { return mpc_cmp_si(value_of(row, 0, x).mpc(), 0) == 0; };
    const bool is_odd = row.has_order() && vanishes(1.5) && vanishes(2.5);
    EXPECT_EQ(is_odd, row.is_odd_in_order) << row.name;
    if (!row.is_real_below_zero(true) || row.arguments == catalog::Domain::real) continue;
    for (const int order : {2, 3}) {
      const double ratio = real_part(row, order, -1.5) / real_part(row, order, 1.5);
      const double power = order == 2 ? 1 : -1;
      const bool is_always_odd = row.parity == catalog::Parity::odd;
      EXPECT_EQ(ratio == power,
                is_always_odd ? power < 0 : row.parity == catalog::Parity::like_order)
          << row.name;
      EXPECT_EQ(ratio == -power,
                is_always_odd ? power > 0 : row.parity == catalog::Parity::unlike_order)
          << row.name;
      ++checked;
    }
  }
  EXPECT_GE(checked, 40);
}

TEST(Traits, TellWhereTheWavesAreAndHowHigh) {
  constexpr double kOrder = 6;
  int checked = 0;
  for (const FunctionRow& row : rows_of_values()) {
    if (row.is_complex()) continue;
    const check::Envelope envelope(row.id, kOrder);
    const double side = row.waves == Waves::airy ? -1 : 1;
    int changes = 0;
    double highest = 0;
    double before = real_part(row, kOrder, side * 60);
    for (int step = 1; step <= 100; ++step) {
      const double x = side * (60 + step / 8.0);
      const double value = real_part(row, kOrder, x);
      changes += std::exchange(before, value) * value < 0 ? 1 : 0;
      if (row.waves == Waves::none) continue;
      ASSERT_TRUE(envelope.is_among_zeros(x)) << row.name;
      if (row.amplitude != catalog::Amplitude::modulus) {
        highest = std::max(highest, std::abs(value) / envelope.at(x));
        continue;
      }
      // With the right companion the modulus is smooth, as DLMF 9.8.20 and 9.8.21 give it.
      const Complex own = value_of(row, kOrder, x);
      const Complex other = value_of(catalog::row_of(row.companion.value()), kOrder, x);
      const double modulus =
          std::hypot(std::hypot(value, own.imag().to_double()),
                     std::hypot(other.real().to_double(), other.imag().to_double()));
      if (row.waves == Waves::kelvin) {
        // The leading terms of DLMF 10.67.1 to 10.67.8, with the first correction at order 6.
        const double growth = std::log(modulus * std::sqrt(x)) + (modulus > 1 ? 0.92 : -0.23);
        EXPECT_NEAR(std::abs(growth), x / std::numbers::sqrt2 - 12.7 / x, 0.02) << row.name;
        continue;
      }
      highest = modulus * std::sqrt(std::numbers::pi);
      const double power = std::log(highest) / std::log(-x);
      EXPECT_NEAR(std::abs(power), 0.25, 1e-5) << row.name;
      EXPECT_TRUE(power > 0 || !row.is_slope) << row.name;
    }
    EXPECT_EQ(changes >= (row.waves == Waves::kelvin ? 2 : 3), row.waves != Waves::none)
        << row.name;
    if (row.waves == Waves::none) continue;
    ++checked;
    if (row.amplitude == catalog::Amplitude::modulus) continue;
    EXPECT_EQ(changes >= 7, row.waves == Waves::poles) << row.name;
    // A derivative in the order swings about pi/2 times as far as its function.
    EXPECT_GT(highest, 0.98) << row.name;
    if (row.waves != Waves::poles) {
      EXPECT_LT(highest, row.zeros || row.is_slope ? 1.02 : 1.6) << row.name;
    }
    EXPECT_FALSE(envelope.is_among_zeros(row.cylinder_order(kOrder))) << row.name;
  }
  EXPECT_GE(checked, 20);
}

TEST(Traits, NameTheFunctionThatGivesTheZeros) {
  int checked = 0;
  for (const FunctionRow& row : rows_of_values()) {
    if (!row.zeros) continue;
    const FunctionRow& zeros = catalog::row_of(*row.zeros);
    const double order = row.has_order() ? row.cylinder_order(2.0) - zeros.order_shift : 0;
    const double x = evaluate_real(zeros.id, order, 3, bits(53)).to_double();
    const Complex value = value_of(row, 2, x);
    EXPECT_LT(std::hypot(value.real().to_double(), value.imag().to_double()), 1e-14) << row.name;
    EXPECT_EQ(x < 0, row.waves == Waves::airy) << row.name;
    ++checked;
    if (!zeros.has_order()) continue;
    const std::string refusal =
        refusal_of<std::logic_error>([&] { evaluate_real(zeros.id, -0.25, 3, bits(53)); });
    EXPECT_TRUE(contains(refusal, zeros.takes_negative_orders ? "nothing was refused" : "order"));
  }
  EXPECT_GE(checked, 16);
}

}  // namespace
}  // namespace unbessel::testing
