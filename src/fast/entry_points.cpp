// The public functions: each hands its arguments to the current instruction set.
#include <algorithm>

#include <unbessel/fast.hpp>

#include "fast/instruction_set.hpp"

namespace unbessel {
namespace {

using fast::detail::AiryForm;
using fast::detail::current_instruction_set;
using fast::detail::Form;
using fast::detail::Kind;

template <class Entry, class T, class... Leading>
void on_spans(const Entry& entry, std::span<const T> x, std::span<T> out, Leading... leading) {
  entry.many(leading..., x.data(), out.data(), std::min(x.size(), out.size()));
}

/// The order that the kernels take. For a spherical function it is n + 1/2.
double kernel_order(double order) { return order; }
double kernel_order(int n) { return n + 0.5; }

/// The lanes of a vector share their order, so only a run of equal orders is vectorised.
template <class Order>
void on_pairs(const fast::detail::Entry<double, double>& entry, std::span<const Order> orders,
              std::span<const double> x, std::span<double> out) {
  constexpr std::size_t kShortestRun = 3;
  const std::size_t count = std::min({orders.size(), x.size(), out.size()});
  for (std::size_t first = 0, end = 0; first < count; first = end) {
    const Order order = orders[first];
    for (end = first + 1; end < count && orders[end] == order;) ++end;
    if (end - first >= kShortestRun) {
      entry.many(kernel_order(order), &x[first], &out[first], end - first);
    } else {
      for (std::size_t k = first; k < end; ++k) out[k] = entry.one(kernel_order(order), x[k]);
    }
  }
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): the parameters are types and names
#define UNBESSEL_TYPED(name, T, entry)                                    \
  T name(T x) noexcept { return current_instruction_set().entry.one(x); } \
  void name(std::span<const T> x, std::span<T> out) noexcept {            \
    on_spans(current_instruction_set().entry, x, out);                    \
  }
#define UNBESSEL_FIXED_ORDER(name, ...) \
  UNBESSEL_TYPED(fast::name, float, floats.name) UNBESSEL_TYPED(fast::name, double, doubles.name)
#define UNBESSEL_WITH_ORDER(Order, name)                                                    \
  double fast::name(Order order, double x) noexcept {                                       \
    return current_instruction_set().name.one(kernel_order(order), x);                      \
  }                                                                                         \
  void fast::name(Order order, std::span<const double> x, std::span<double> out) noexcept { \
    on_spans(current_instruction_set().name, x, out, kernel_order(order));                  \
  }                                                                                         \
  void fast::name(std::span<const Order> orders, std::span<const double> x,                 \
                  std::span<double> out) noexcept {                                         \
    on_pairs(current_instruction_set().name, orders, x, out);                               \
  }
#define UNBESSEL_SEQUENCE_FROM(Order, name, kind, form)                                      \
  void fast::name##_sequence(Order first_order, double x, std::span<double> out) noexcept {  \
    current_instruction_set().sequence(Kind::kind, Form::form, kernel_order(first_order), x, \
                                       out.data(), std::ssize(out));                         \
  }
#define UNBESSEL_ANY_ORDER(name, ...) UNBESSEL_WITH_ORDER(double, name)
#define UNBESSEL_SEQUENCE(...) UNBESSEL_SEQUENCE_FROM(double, __VA_ARGS__)
#define UNBESSEL_SPHERICAL(name, ...) \
  UNBESSEL_WITH_ORDER(int, name) UNBESSEL_SEQUENCE_FROM(int, name, __VA_ARGS__)
#define UNBESSEL_AIRY(name, ...)                                               \
  double fast::name(double x) noexcept {                                       \
    return current_instruction_set().airy.one(AiryForm{__VA_ARGS__}, x);       \
  }                                                                            \
  void fast::name(std::span<const double> x, std::span<double> out) noexcept { \
    on_spans(current_instruction_set().airy, x, out, AiryForm{__VA_ARGS__});   \
  }
#define UNBESSEL_ROUGH(T, entries)                                             \
  UNBESSEL_TYPED(rough::j0, T, entries.rough_j0)                               \
  UNBESSEL_TYPED(rough::j1, T, entries.rough_j1)                               \
  T rough::jn(int order, T x) noexcept {                                       \
    return current_instruction_set().entries.rough_jn.one(order, x);           \
  }                                                                            \
  void rough::jn(int order, std::span<const T> x, std::span<T> out) noexcept { \
    on_spans(current_instruction_set().entries.rough_jn, x, out, order);       \
  }
// NOLINTEND(bugprone-macro-parentheses)

UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_FIXED_ORDER)
UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_ANY_ORDER)
UNBESSEL_SEQUENCE_FUNCTIONS(UNBESSEL_SEQUENCE)
UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_SPHERICAL)
UNBESSEL_AIRY_FUNCTIONS(UNBESSEL_AIRY)
UNBESSEL_ROUGH(float, floats)
UNBESSEL_ROUGH(double, doubles)

std::string_view fast::instruction_set() noexcept { return current_instruction_set().name; }

}  // namespace unbessel
