// The public functions: each hands its arguments to the current instruction set.
#include <algorithm>

#include <unbessel/fast.hpp>

#include "fast/instruction_set.hpp"

namespace unbessel {
namespace {

using fast::detail::current_instruction_set;
using fast::detail::Form;
using fast::detail::Kind;

template <class Entry, class T, class... Leading>
void on_spans(const Entry& entry, std::span<const T> x, std::span<T> out, Leading... leading) {
  entry.many(leading..., x.data(), out.data(), std::min(x.size(), out.size()));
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
#define UNBESSEL_ANY_ORDER(name, kind, form)                                                 \
  double fast::name(double order, double x) noexcept {                                       \
    return current_instruction_set().any_order.one(Kind::kind, Form::form, order, x);        \
  }                                                                                          \
  void fast::name(double order, std::span<const double> x, std::span<double> out) noexcept { \
    on_spans(current_instruction_set().any_order, x, out, Kind::kind, Form::form, order);    \
  }
#define UNBESSEL_SEQUENCE(name, kind, form)                                                  \
  void fast::name##_sequence(double first_order, double x, std::span<double> out) noexcept { \
    current_instruction_set().sequence(Kind::kind, Form::form, first_order, x, out.data(),   \
                                       std::ssize(out));                                     \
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
UNBESSEL_ROUGH(float, floats)
UNBESSEL_ROUGH(double, doubles)

std::string_view fast::instruction_set() noexcept { return current_instruction_set().name; }

}  // namespace unbessel
