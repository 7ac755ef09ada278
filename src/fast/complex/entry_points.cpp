// The public functions of a complex argument: each hands its arguments to the current instruction
// set.
#include <algorithm>

#include <unbessel/fast_complex.hpp>

#include "fast/complex/kernels.hpp"
#include "fast/instruction_set.hpp"

namespace unbessel::fast {
namespace {

using detail::ComplexFunction;
using detail::Letter;
using detail::Variant;
using Number = std::complex<double>;

const detail::ComplexKernels& kernels() { return *detail::current_instruction_set().complex; }

double kernel_order(ComplexFunction function, double order) {
  return function.variant == Variant::spherical ? order + 0.5 : order;
}

// The standard lays an array of std::complex out as real and imaginary parts in turn.
double* parts_of(std::span<Number> values) { return reinterpret_cast<double*>(values.data()); }

Number one(ComplexFunction function, double order, Number z) {
  const detail::Point value =
      kernels().one(function, kernel_order(function, order), {z.real(), z.imag()});
  return {value.re, value.im};
}

void many(ComplexFunction function, double order, std::span<const Number> z,
          std::span<Number> out) {
  kernels().many(function, kernel_order(function, order), reinterpret_cast<const double*>(z.data()),
                 parts_of(out), std::min(z.size(), out.size()));
}

// The lanes of a vector share the order, so each run of equal orders is one array.
template <class Order>
void many(ComplexFunction function, std::span<const Order> orders, std::span<const Number> z,
          std::span<Number> out) {
  const std::size_t count = std::min({orders.size(), z.size(), out.size()});
  for (std::size_t from = 0, to = 0; from < count; from = to) {
    for (to = from + 1; to < count && orders[to] == orders[from];) ++to;
    if (to - from == 1) {
      out[from] = one(function, orders[from], z[from]);
    } else {
      many(function, orders[from], z.subspan(from, to - from), out.subspan(from));
    }
  }
}

void sequence(ComplexFunction function, double first_order, Number z, std::span<Number> out) {
  kernels().sequence(function, kernel_order(function, first_order), {z.real(), z.imag()},
                     parts_of(out), std::ssize(out));
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): the parameters are types and names
#define UNBESSEL_DEFINE(name, Order, letter, variant)                                 \
  Number name(Order order, Number z) noexcept {                                       \
    return one({Letter::letter, Variant::variant}, order, z);                         \
  }                                                                                   \
  void name(Order order, std::span<const Number> z, std::span<Number> out) noexcept { \
    many({Letter::letter, Variant::variant}, order, z, out);                          \
  }                                                                                   \
  void name(std::span<const Order> orders, std::span<const Number> z,                 \
            std::span<Number> out) noexcept {                                         \
    many({Letter::letter, Variant::variant}, orders, z, out);                         \
  }                                                                                   \
  void name##_sequence(Order first_order, Number z, std::span<Number> out) noexcept { \
    sequence({Letter::letter, Variant::variant}, first_order, z, out);                \
  }
// NOLINTEND(bugprone-macro-parentheses)
UNBESSEL_COMPLEX_FUNCTIONS(UNBESSEL_DEFINE)
#undef UNBESSEL_DEFINE

void riccati_bessel_j_logderiv_sequence(int first, Number z, std::span<Number> out) noexcept {
  kernels().logderiv_sequence(first, {z.real(), z.imag()}, parts_of(out), std::ssize(out));
}

}  // namespace unbessel::fast
